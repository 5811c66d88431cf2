/* Rows, tables and notes. */
#include "study/rows.h"

#include "statistics/estimate.h"
#include "study/call.h"
#include "study/doubts.h"
#include "study/ensemble.h"

void rgf_note_once(rgf_results *results, long point, RgfSeverity severity, const char *text) {
  for (guint i = 0; i < results->notes->len; i++) {
    const RgfNote *note = g_ptr_array_index(results->notes, i);
    if (note->point == point && g_str_equal(note->text, text))
      return;
  }
  rgf_results_add_note(results, point, severity, text);
}

static gboolean writes(const RgfCall *call) {
  return call->results && !call->public.repeated;
}

/* An undefined estimate gives no row, and the doubt `if_undefined`. */
static void put_row(const RgfCall *call, long point, rgf_place place, rgf_estimate estimate,
                    const char *quantity, unsigned if_defined, unsigned if_undefined) {
  const RgfMean mean = rgf_evaluate(estimate);
  const gboolean defined = isfinite(mean.mean) && isfinite(mean.error);
  rgf_doubts_add(call->doubts, point, place.level,
                 defined ? mean.doubts | if_defined : if_undefined, quantity);
  if (defined)
    rgf_results_add_row(call->results,
                        &(rgf_row){point, MAX(place.level, -1), place.blocking, place.estimator,
                                   quantity, mean.mean + 0.0, mean.error, mean.tau_int});
}

void rgf_rows_put(rgf_job *job, rgf_place place, rgf_estimate estimate, const char *format, ...) {
  const RgfCall *call = rgf_call_of(job);
  va_list arguments;
  va_start(arguments, format);
  const char *quantity = rgf_call_format(call, format, arguments);
  va_end(arguments);
  if (writes(call))
    put_row(call, call->public.point, place, estimate, quantity, 0, RGF_DOUBT_UNDEFINED);
}

void rgf_rows_put_ensemble(rgf_job *job, const rgf_ensemble *ensemble) {
  const RgfCall *call = rgf_call_of(job);
  const RgfEnsemble *whole = (const RgfEnsemble *)ensemble;
  const long point = whole->stored->point;
  if (!job->last)
    return;
  if (ensemble->measurements == 1)
    rgf_note_once(whole->results, point, RGF_NOTE_WARNING,
                  "the run is too short for any error: with one measurement each is given as 0; "
                  "raise run.measurements");
  g_free(whole->stored->purpose);
  whole->stored->purpose = g_strdup("main");
  for (size_t i = 0; i < ensemble->setup->action.count; i++) {
    g_autofree char *quantity = g_strconcat("g.", ensemble->setup->action.items[i]->name, NULL);
    put_row(call, point, rgf_level(0), rgf_constant(ensemble->setup->couplings[i]), quantity, 0, 0);
  }
  for (guint s = 0; s < whole->pipeline->levels->len; s++) {
    const RgfLevel *level = g_ptr_array_index(whole->pipeline->levels, s);
    if (level->further_draw)
      continue;
    const rgf_place place = {(long)level->number, level->blocking ? level->blocking->name : NULL,
                             NULL};
    const gboolean *constant = NULL;
    const rgf_values observed = rgf_ensemble_observe_level(whole, level, &constant);
    for (size_t i = 0; i < observed.count; i++)
      put_row(call, point, place, observed.values[i], observed.names[i],
              constant[i] ? RGF_DOUBT_CONSTANT : 0, RGF_DOUBT_MEANINGLESS);
  }
}

static gboolean is_table(const RgfTable *table, long point, rgf_place place, const char *name,
                         const char *const *columns) {
  return table->point == point && g_str_equal(table->name, name) &&
         g_str_equal(table->blocking, place.blocking ? place.blocking : "") &&
         g_str_equal(table->estimator, place.estimator ? place.estimator : "") &&
         g_strv_equal((const char *const *)table->columns, columns);
}

void rgf_rows_tabulate(rgf_job *job, rgf_place place, const char *name, const char *columns,
                       const double *cells) {
  const RgfCall *call = rgf_call_of(job);
  if (!writes(call) || !*columns)
    return;
  rgf_results *results = call->results;
  const long point = call->public.point;
  g_auto(GStrv) names = g_strsplit(columns, ";", -1);
  RgfTable *table = NULL;
  for (guint t = call->first_table; !table && t < results->tables->len; t++)
    if (is_table(results->tables->pdata[t], point, place, name, (const char *const *)names))
      table = results->tables->pdata[t];
  if (!table)
    table = rgf_results_add_table(results, point, name, place.blocking, place.estimator,
                                  (const char *const *)names);
  g_array_append_vals(table->cells, cells, g_strv_length(names));
}

G_GNUC_PRINTF(3, 0)
static void note(const RgfCall *call, RgfSeverity severity, const char *format, va_list arguments) {
  if (call->results)
    rgf_note_once(call->results, call->public.point, severity,
                  rgf_call_format(call, format, arguments));
}

void rgf_rows_remark(rgf_job *job, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  note(rgf_call_of(job), RGF_NOTE_REMARK, format, arguments);
  va_end(arguments);
}

void rgf_rows_warn(rgf_job *job, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  note(rgf_call_of(job), RGF_NOTE_WARNING, format, arguments);
  va_end(arguments);
}
