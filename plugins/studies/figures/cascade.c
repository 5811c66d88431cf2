/* The answers and figures of `cascade`. */
#include "studies/figures/common.h"

#define SECTORS "y_t;y_h;y[0-9]"

/* An exponent of each level against one column of a table, if that column varies. */
static void declare_table(const rgf_display *display, const char *name, const char *x,
                          const char *exponent, const char *against) {
  g_autoptr(GPtrArray) tables = rgf_select_tables(display->run, name);
  g_autofree char *figure = g_strconcat(exponent, "-", name, NULL);
  g_autofree char *caption = g_strdup_printf("%s on each level, against %s.", exponent, against);
  g_autofree char *columns = g_strdup_printf("%s;%s;%s.error", x, exponent, exponent);
  for (guint i = 0; i < tables->len; i++) {
    const rgf_stored_table *table = tables->pdata[i];
    if (rgf_stored_cell(table, 0, x) == rgf_stored_cell(table, table->lines - 1, x))
      continue;
    display->figure(
        display,
        &(rgf_figure){
            .name = figure, .caption = caption, .x = x, .y = exponent, .place = &table->place});
    display->layer(
        display,
        &(rgf_layer){.style = RGF_CURVE, .table = table, .columns = columns, .by = "level"});
    display->layer(display, &(rgf_layer){.style = RGF_Y_MARK,
                                         .row = display->find(display, &table->place,
                                                              RGF_FINAL_LEVEL, exponent)});
  }
}

static void declare_answers(const rgf_display *display) {
  display->answers(display, &(rgf_answers){.title = "From the step that ends on each level",
                                           .level = RGF_BLOCKED_LEVELS,
                                           .rows = RGF_EXPONENTS ";" SECTORS ";lambda.1"});
  display->answers(display,
                   &(rgf_answers){.title = "Critical exponents",
                                  .level = RGF_FINAL_LEVEL,
                                  .rows = RGF_EXPONENTS ";" SECTORS ";*_opt;*_opt.*;cascade_size"});
  display->answers(display, &(rgf_answers){.title = "The parts of the exponents' errors",
                                           .level = RGF_FINAL_LEVEL,
                                           .rows = "!*_opt.*;*.*;basis_size",
                                           .flags = RGF_NOT_ON_TERMINAL});
}

static void declare(const rgf_display *display) {
  declare_answers(display);
  rgf_declare_final(display, RGF_EXPONENTS ";y[0-9];*_opt;*_opt.*");
  g_autoptr(GPtrArray) exponents =
      rgf_select_names(display->run, RGF_BLOCKED_LEVELS, "nu;eta;omega;y[0-9]");
  for (guint i = 0; i < exponents->len; i++)
    display->curves(display,
                    &(rgf_curves){.level = RGF_BLOCKED_LEVELS,
                                  .rows = exponents->pdata[i],
                                  .along = RGF_ALONG_LEVEL,
                                  .caption = "The exponent from the step that ends on each level. "
                                             "A band is the final estimate with its total error.",
                                  .mark = exponents->pdata[i]});
  declare_table(display, "kernel", "parameter", "nu", "the parameter of the kernel");
  for (guint i = 0; i < exponents->len; i++)
    declare_table(display, "basis", "operators", exponents->pdata[i], "the size of the basis");
  rgf_declare_observables_last(display);
}

const rgf_figures rgf_cascade_figures = {declare};
