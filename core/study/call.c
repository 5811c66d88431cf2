/* Calls a study's callbacks, and fills the table of functions that it gets. */
#include "study/call.h"

#include "statistics/estimate.h"
#include "study/ensemble.h"
#include "study/instances.h"
#include "study/requests.h"
#include "study/rows.h"
#include "study/setups.h"

void rgf_call_fail(RgfCall *call, long point, const GError *error) {
  call->explained = TRUE;
  if (!call->job->fatal)
    rgf_note_once(call->job->results, point, RGF_NOTE_ERROR, error->message);
}

const char *rgf_call_format(const RgfCall *call, const char *format, va_list arguments) {
  g_autofree char *raw = g_strdup_vprintf(format, arguments);
  return rgf_arena_keep(call->arena, g_utf8_make_valid(raw, -1), g_free);
}

static void *allocate(rgf_job *job, size_t count, size_t size) {
  return rgf_arena_allocate(rgf_call_of(job)->arena, count, size);
}

static size_t mark(rgf_job *job) {
  return rgf_arena_mark(rgf_call_of(job)->arena);
}

static void release(rgf_job *job, size_t position) {
  rgf_arena_release(rgf_call_of(job)->arena, position);
}

static rgf_estimate independent(rgf_job *job, double value, double error) {
  return rgf_independent(rgf_call_of(job)->arena, value, error);
}

G_GNUC_PRINTF(3, 4) static void fail(rgf_job *job, const char *key, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const char *text = rgf_call_format(rgf_call_of(job), format, arguments);
  va_end(arguments);
  if (rgf_call_of(job)->complaints)
    rgf_complain(rgf_call_of(job)->complaints, key ? key : "pipeline.study", "%s", text);
  else if (job->host)
    job->host->fail(job->host, key, "%s", text);
}

G_GNUC_PRINTF(3, 4)
static void hand_on(rgf_job *job, rgf_estimate answer, const char *format, ...) {
  const RgfCall *call = rgf_call_of(job);
  va_list arguments;
  va_start(arguments, format);
  const char *name = rgf_call_format(call, format, arguments);
  va_end(arguments);
  for (guint p = 0; call->group && p < call->group->len; p++)
    g_hash_table_insert(((RgfJobPoint *)g_ptr_array_index(call->group, p))->answers, g_strdup(name),
                        g_memdup2(&answer, sizeof answer));
}

G_GNUC_PRINTF(2, 3) static rgf_estimate received(rgf_job *job, const char *format, ...) {
  const RgfCall *call = rgf_call_of(job);
  va_list arguments;
  va_start(arguments, format);
  const char *name = rgf_call_format(call, format, arguments);
  va_end(arguments);
  const rgf_estimate *answer =
      call->group ? g_hash_table_lookup(((RgfJobPoint *)call->group->pdata[0])->answers, name)
                  : NULL;
  return answer ? *answer : rgf_constant((double)NAN);
}

static void give_up(rgf_job *job) {
  rgf_call_of(job)->gave_up = TRUE;
}

RgfCall rgf_call_make(RgfArena *arena) {
  return (RgfCall){.arena = arena,
                   .public = {.struct_size = sizeof(rgf_job),
                              .statistics = &rgf_statistics_table,
                              .allocate = allocate,
                              .mark = mark,
                              .release = release,
                              .copy = rgf_setups_copy,
                              .instance = rgf_instances_load,
                              .vary = rgf_instances_vary,
                              .tuning = rgf_instances_tuning,
                              .scale = rgf_instances_scale,
                              .norm = rgf_instances_norm,
                              .simulate = rgf_requests_simulate,
                              .primaries = rgf_ensemble_primaries,
                              .reduce = rgf_ensemble_reduce,
                              .observe = rgf_ensemble_observe,
                              .independent = independent,
                              .put = rgf_rows_put,
                              .put_ensemble = rgf_rows_put_ensemble,
                              .tabulate = rgf_rows_tabulate,
                              .remark = rgf_rows_remark,
                              .warn = rgf_rows_warn,
                              .fail = fail,
                              .hand_on = hand_on,
                              .received = received,
                              .give_up = give_up}};
}

static const rgf_study *methods_of(const RgfChoice *study) {
  return study->module->plugin.methods;
}

/* The study's instance is no part of the arena, so that the study cannot release it. */
static RgfInstance *create(RgfCall *call, char **key, GError **error) {
  const RgfContext context = {.lattice = rgf_setups_lattice(call->public.setup)};
  RgfInstance *instance = rgf_instance_new(call->study, &context, key, error);
  call->public.host = instance ? rgf_instance_host(instance) : NULL;
  return instance;
}

gboolean rgf_call_run(RgfCall *call, GError **error) {
  g_autoptr(RgfInstance) instance = create(call, NULL, error);
  if (!instance)
    return FALSE;
  RGF_RUNNING(rgf_instance_label(instance));
  const bool ran = methods_of(call->study)->run(&call->public, rgf_instance_self(instance));
  return rgf_host_outcome(instance, ran, RGF_FAILED, error);
}

/* A call that only asks the study about a point. */
typedef struct {
  RgfCall call;
  RgfInstance *instance; /* NULL if the study refuses the point */
} Question;

static void clear_question(Question *question) {
  rgf_instance_free(question->instance);
  rgf_arena_free(question->call.arena);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Question, clear_question)

static const rgf_study *ask(Question *question, const RgfPoint *point, size_t turn,
                            RgfComplaints *complaints) {
  RgfCall *call = &question->call;
  *call = rgf_call_make(rgf_arena_new());
  call->study = g_ptr_array_index(point->studies, turn);
  call->public.last = turn + 1 == point->studies->len;
  call->public.scan_keys = point->scan_keys;
  call->complaints = complaints;
  call->public.setup = rgf_setups_show(call->arena, point->setup, -1);
  call->public.setups = &call->public.setup;
  call->public.point_count = 1;
  g_autofree char *key = NULL;
  g_autoptr(GError) error = NULL;
  question->instance = create(call, &key, &error);
  if (error && complaints) {
    g_autofree char *setting = key ? g_strconcat("study.", key, NULL) : g_strdup("pipeline.study");
    rgf_complain(complaints, setting, "%s", error->message);
  }
  static const rgf_study no_callbacks = {0};
  return question->instance ? methods_of(call->study) : &no_callbacks;
}

void rgf_studies_check(const RgfPoint *point, RgfComplaints *complaints) {
  for (size_t turn = 0; turn < point->studies->len; turn++) {
    g_auto(Question) question = {0};
    const rgf_study *study = ask(&question, point, turn, complaints);
    if (study->check) {
      RGF_RUNNING(rgf_instance_label(question.instance));
      study->check(&question.call.public, rgf_instance_self(question.instance));
    }
  }
}

double rgf_studies_effort(const RgfPoint *point, size_t count) {
  double sum = 0;
  for (size_t turn = 0; turn < count; turn++) {
    g_auto(Question) question = {0};
    const rgf_study *study = ask(&question, point, turn, NULL);
    RGF_RUNNING(study->effort ? rgf_instance_label(question.instance) : NULL);
    sum += study->effort
               ? study->effort(&question.call.public, rgf_instance_self(question.instance))
               : 1;
  }
  return sum;
}

gboolean rgf_study_joins(const RgfPoint *point, size_t turn, const char *key) {
  if (!methods_of(g_ptr_array_index(point->studies, turn))->joins)
    return FALSE;
  g_auto(Question) question = {0};
  const rgf_study *study = ask(&question, point, turn, NULL);
  RGF_RUNNING(study->joins ? rgf_instance_label(question.instance) : NULL);
  return study->joins &&
         study->joins(&question.call.public, rgf_instance_self(question.instance), key);
}
