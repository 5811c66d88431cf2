/* Lays out rows as a table of text. */
#include "report/display.h"
#include "report/text.h"

enum {
  MOST_SCHEMES_ABREAST = 6,
  MOST_POINTS_ABREAST = 2,
  MOST_LINES = 400
};

typedef struct {
  RgfDisplay *display;
  const GPtrArray *quantities;
  const GPtrArray *places; /* a row for each point, scheme and level */
  rgf_shown_table table;
  GPtrArray *cells;
} Layout;

static void add_cell(Layout *layout, const char *text) {
  g_ptr_array_add(layout->cells, rgf_keep(layout->display->memory, rgf_text_line(text)));
}

static void add_value(Layout *layout, const rgf_row *place, const RgfQuantity *quantity) {
  const rgf_row *row =
      rgf_view_beside(layout->display->view, place, quantity->level, quantity->name);
  g_autofree char *text =
      !row ? NULL
      : rgf_text_matches(quantity->name, "*.statistical;*.systematic;*.systematic.*")
          ? rgf_text_rounded(row->value, 2)
          : rgf_text_measured(row->value, row->error);
  add_cell(layout, text);
}

static void lay_out_by_quantity(Layout *layout, RgfAxes axes) {
  const GPtrArray *places = layout->places;
  const guint count = MIN(layout->quantities->len, MOST_LINES);
  add_cell(layout, "");
  for (guint k = 0; k < places->len; k++)
    add_cell(layout, rgf_display_place(layout->display, places->pdata[k], axes, FALSE));
  add_cell(layout, "");
  for (guint i = 0; i < count; i++) {
    const RgfQuantity *quantity = layout->quantities->pdata[i];
    add_cell(layout, quantity->name);
    for (guint k = 0; k < places->len; k++)
      add_value(layout, places->pdata[k], quantity);
    add_cell(layout, rgf_display_meaning(layout->display, quantity->name));
  }
  layout->table.width = places->len + 2;
  layout->table.names = 1;
  layout->table.explained = true;
  layout->table.omitted = layout->quantities->len - count;
}

/* As "a, b: what both mean; c: what it means". */
static const char *legend_of(RgfDisplay *display, const GPtrArray *quantities) {
  g_autoptr(GString) legend = g_string_new(NULL);
  for (guint i = 0; i < quantities->len; i++) {
    const RgfQuantity *quantity = quantities->pdata[i];
    const RgfQuantity *next = i + 1 < quantities->len ? quantities->pdata[i + 1] : NULL;
    const char *meaning = rgf_display_meaning(display, quantity->name);
    if (*meaning && next && g_str_equal(meaning, rgf_display_meaning(display, next->name)))
      g_string_append_printf(legend, "%s, ", quantity->name);
    else if (*meaning)
      g_string_append_printf(legend, "%s: %s; ", quantity->name, meaning);
  }
  return rgf_display_text(display, "%.*s", MAX((int)legend->len - 2, 0), legend->str);
}

static void lay_out_by_place(Layout *layout, RgfAxes axes) {
  const RgfView *view = layout->display->view;
  const GPtrArray *quantities = layout->quantities;
  g_autoptr(GPtrArray) shown = rgf_thinned(layout->places, MOST_LINES);
  RGF_FOR_AXES(axis, axes) {
    add_cell(layout, view->keys[axis]);
    layout->table.names++;
  }
  for (guint i = 0; i < quantities->len; i++)
    add_cell(layout, ((const RgfQuantity *)quantities->pdata[i])->name);
  for (guint k = 0; k < shown->len; k++) {
    RGF_FOR_AXES(axis, axes) {
      g_autofree char *value = rgf_text_scanned(rgf_axes_text(view, shown->pdata[k], axis));
      add_cell(layout, value);
    }
    for (guint i = 0; i < quantities->len; i++)
      add_value(layout, shown->pdata[k], quantities->pdata[i]);
  }
  layout->table.width = layout->table.names + quantities->len;
  layout->table.legend = legend_of(layout->display, quantities);
  layout->table.omitted = layout->places->len - shown->len;
}

static int compare_points(gconstpointer a, gconstpointer b) {
  const long one = (*(const rgf_row *const *)a)->point, other = (*(const rgf_row *const *)b)->point;
  return (one > other) - (one < other);
}

/* The rows of the quantity that has the most, and then any row that their lines would not show. */
static GPtrArray *places_new(const RgfView *view, const GPtrArray *quantities) {
  const RgfQuantity *most = quantities->pdata[0];
  for (guint i = 1; i < quantities->len; i++)
    if (((const RgfQuantity *)quantities->pdata[i])->rows->len > most->rows->len)
      most = quantities->pdata[i];
  GPtrArray *places = rgf_thinned(most->rows, G_MAXUINT);
  for (guint i = 0; i < quantities->len; i++) {
    const RgfQuantity *quantity = quantities->pdata[i];
    g_autoptr(GHashTable) reached = g_hash_table_new(NULL, NULL);
    for (guint k = 0; k < places->len; k++)
      g_hash_table_add(reached, (gpointer)(uintptr_t)rgf_view_beside(
                                    view, places->pdata[k], quantity->level, quantity->name));
    for (guint k = 0; k < quantity->rows->len; k++)
      if (!g_hash_table_contains(reached, quantity->rows->pdata[k]))
        g_ptr_array_add(places, quantity->rows->pdata[k]);
  }
  g_ptr_array_sort(places, compare_points);
  return places;
}

/* Marks the rows as listed. Returns the quantities without imaginary parts that are all zero. */
static GPtrArray *list_rows(RgfDisplay *display, const GPtrArray *quantities) {
  GPtrArray *shown = g_ptr_array_new();
  for (guint i = 0; i < quantities->len; i++) {
    const RgfQuantity *quantity = quantities->pdata[i];
    gboolean says_nothing = g_str_has_suffix(quantity->name, ".im");
    for (guint k = 0; k < quantity->rows->len; k++) {
      g_hash_table_add(display->listed, quantity->rows->pdata[k]);
      says_nothing &= ((const rgf_row *)quantity->rows->pdata[k])->value == 0;
    }
    if (!says_nothing)
      g_ptr_array_add(shown, quantities->pdata[i]);
  }
  return shown;
}

void rgf_tables_add(RgfDisplay *display, const rgf_answers *answers, const GPtrArray *quantities) {
  const RgfView *view = display->view;
  const uint32_t hidden = RGF_NOT_ON_TERMINAL | RGF_NOT_IN_REPORTS;
  g_autoptr(GPtrArray) shown = list_rows(display, quantities);
  if (!shown->len || (answers->flags & hidden) == hidden)
    return;
  g_autoptr(GPtrArray) places = places_new(view, shown);
  g_autoptr(GPtrArray) cells = g_ptr_array_new();
  Layout layout = {display, shown, places, {.section = answers->section, .legend = ""}, cells};
  const rgf_row *first = rgf_first(places);
  const RgfAxes varying = rgf_axes_varying(view, places) & ~RGF_AXES(RGF_AXIS_QUANTITY);
  const RgfAxes locating =
      first->point < 0 ? 0 : rgf_axes_scanned(view) & ~rgf_axes_named(view, answers->across);
  const guint points_abreast = first->level == RGF_FINAL_LEVEL ? MOST_POINTS_ABREAST : 0;
  const char *where = "";
  if (places->len > (varying & ~RGF_AXES_SCHEME ? points_abreast : MOST_SCHEMES_ABREAST)) {
    lay_out_by_place(&layout, varying | locating);
  } else {
    lay_out_by_quantity(&layout, varying);
    where = rgf_display_place(display, first, locating & ~varying, FALSE);
  }
  layout.table.title = rgf_display_text(
      display, "%s%s%s", answers->title ? answers->title : "Results", *where ? ", at " : "", where);
  rgf_tables_add_cells(display, layout.table, cells, answers->flags);
}

static gboolean are_alike(const rgf_shown_table *a, const rgf_shown_table *b) {
  gboolean alike = a->lines == b->lines && a->width == b->width && g_str_equal(a->title, b->title);
  for (size_t i = 0; alike && i < a->lines * a->width; i++)
    alike = g_str_equal(a->cells[i], b->cells[i]);
  return alike;
}

void rgf_tables_add_cells(RgfDisplay *display, rgf_shown_table table, const GPtrArray *cells,
                          uint32_t flags) {
  table.lines = cells->len / table.width;
  table.cells = rgf_keep(display->memory, g_memdup2(cells->pdata, cells->len * sizeof(char *)));
  for (guint i = 0; i < display->tables->len; i++)
    if (are_alike(&table, display->tables->pdata[i]))
      return;
  const RgfShownTable kept = {table, flags};
  g_ptr_array_add(display->tables, g_memdup2(&kept, sizeof kept));
}
