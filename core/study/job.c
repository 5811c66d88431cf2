/* Runs a job's studies in turn. */
#include "study/job.h"

#include "study/call.h"
#include "study/doubts.h"
#include "study/rows.h"
#include "study/setups.h"

static const RgfPoint *plan_point(const RgfPlan *plan, long index) {
  return g_ptr_array_index(plan->points, index);
}

RgfJob *rgf_job_new(const RgfJobRules *rules) {
  RgfJob *job = g_new0(RgfJob, 1);
  job->rules = rules;
  job->points = g_array_new(FALSE, TRUE, sizeof(RgfJobPoint));
  job->results = rgf_results_new();
  job->origins = g_array_new(FALSE, FALSE, sizeof(RgfOrigin));
  job->doubts = rgf_doubts_new();
  job->batch = g_ptr_array_new_with_free_func(g_free);
  g_mutex_init(&job->lock);
  return job;
}

void rgf_job_free(RgfJob *job) {
  rgf_results_free(job->results);
  g_array_unref(job->points);
  g_array_unref(job->origins);
  g_ptr_array_unref(job->doubts);
  g_ptr_array_unref(job->batch);
  g_clear_error(&job->fatal);
  g_mutex_clear(&job->lock);
  g_free(job);
}

void rgf_job_add_point(RgfJob *job, long index) {
  const RgfJobPoint point = {index, .state = RGF_POINT_DONE};
  g_array_append_val(job->points, point);
  job->work += rgf_setup_work(plan_point(job->rules->plan, index)->setup);
}

void rgf_job_abort(RgfJob *job, const GError *error) {
  if (!job->fatal)
    job->fatal = g_error_copy(error);
  job->stopped = TRUE;
  *job->rules->stop = true;
}

char *rgf_point_group(const RgfPlan *plan, long index, size_t first, size_t last) {
  const RgfPoint *point = plan_point(plan, index);
  GString *text = g_string_new(NULL);
  gboolean joined = FALSE;
  for (size_t k = 0; plan->scan_keys[k]; k++) {
    size_t turn = first;
    while (turn <= last && !rgf_study_joins(point, turn, plan->scan_keys[k]))
      turn++;
    joined = joined || turn <= last;
    if (turn > last)
      g_string_append_printf(text, "%s\n", point->scanned[k]);
  }
  if (!joined)
    g_string_printf(text, "%ld", index);
  return g_string_free(text, FALSE);
}

/* The job's points that go on, as arrays of RgfJobPoint that the study runs on together. */
static GPtrArray *form_groups(RgfJob *job, size_t turn) {
  GPtrArray *groups = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
  g_autoptr(GHashTable) by_text = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint p = 0; p < job->points->len; p++) {
    RgfJobPoint *point = &g_array_index(job->points, RgfJobPoint, p);
    if (point->ended)
      continue;
    g_autofree char *text = rgf_point_group(job->rules->plan, point->index, turn, turn);
    if (!g_hash_table_contains(by_text, text)) {
      g_ptr_array_add(groups, g_ptr_array_new());
      g_hash_table_insert(by_text, g_strdup(text), groups->pdata[groups->len - 1]);
    }
    g_ptr_array_add(g_hash_table_lookup(by_text, text), point);
  }
  return groups;
}

static gboolean has_error(const rgf_results *results, long point) {
  for (guint i = 0; i < results->notes->len; i++) {
    const RgfNote *note = g_ptr_array_index(results->notes, i);
    if (note->point == point && note->severity == RGF_NOTE_ERROR)
      return TRUE;
  }
  return FALSE;
}

static void run_study(RgfJob *job, RgfArena *arena, GHashTable *labels, GPtrArray *group,
                      size_t turn) {
  const GPtrArray *studies = job->rules->plan->studies;
  const RgfJobPoint *first = g_ptr_array_index(group, 0);
  rgf_setup **setups = rgf_arena_array(arena, rgf_setup *, group->len);
  for (guint p = 0; p < group->len; p++) {
    setups[p] = ((RgfJobPoint *)g_ptr_array_index(group, p))->setup;
    if (turn > 0)
      rgf_setups_relabel(arena, setups[p], "next");
  }
  RgfCall call = rgf_call_make(arena);
  call.study = g_ptr_array_index(plan_point(job->rules->plan, first->index)->studies, turn);
  call.results = job->results;
  call.doubts = job->doubts;
  call.job = job;
  call.group = group;
  call.labels = labels;
  call.public.scan_keys = plan_point(job->rules->plan, first->index)->scan_keys;
  call.public.point = first->index;
  call.public.last = turn + 1 == studies->len;
  call.public.setup = setups[0];
  call.public.setups = setups;
  call.public.point_count = group->len;
  call.public.stopped = job->stopped;
  for (size_t later = turn + 1; later < studies->len; later++)
    call.public.repeated |= g_str_equal(studies->pdata[later], studies->pdata[turn]);
  job->results->author = studies->pdata[turn];

  call.first_table = job->results->tables->len;
  g_autoptr(GError) error = NULL;
  const gboolean failed = !rgf_call_run(&call, &error) && !job->stopped;
  if (failed && !call.explained)
    rgf_call_fail(&call, first->index, error);
  if (call.gave_up && !call.public.last) {
    g_autofree char *text = g_strdup_printf("%s was not run: the study before it found no answer",
                                            (const char *)studies->pdata[turn + 1]);
    rgf_note_once(job->results, first->index, RGF_NOTE_WARNING, text);
  }
  for (guint p = 0; p < group->len; p++) {
    RgfJobPoint *point = g_ptr_array_index(group, p);
    if (failed || has_error(job->results, point->index))
      point->state = RGF_POINT_FAILED;
    point->ended = error || call.gave_up || point->state == RGF_POINT_FAILED;
  }
}

static void check_fields_saved(RgfJob *job, const RgfJobPoint *point) {
  for (guint i = 0; i < job->origins->len; i++)
    if (g_array_index(job->origins, RgfOrigin, i).save_every > 0)
      return;
  if (plan_point(job->rules->plan, point->index)->setup->save_every > 0)
    rgf_note_once(job->results, point->index, RGF_NOTE_WARNING,
                  "no configurations were saved, since this study simulates no one ensemble at the "
                  "given couplings; save them with study = ensemble");
}

static void set_progress(RgfJob *job, double done, double study_end) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
  job->done = done;
  job->study_end = study_end;
}

/* The share of the job's work that its first `count` studies do. */
static double share_of(const RgfJob *job, size_t count) {
  const RgfPoint *point =
      plan_point(job->rules->plan, g_array_index(job->points, RgfJobPoint, 0).index);
  if (count == 0 || count == point->studies->len)
    return count > 0;
  const double share =
      rgf_studies_effort(point, count) / rgf_studies_effort(point, point->studies->len);
  return share >= 0 && share <= 1 ? share : (double)count / point->studies->len;
}

void rgf_job_run(RgfJob *job) {
  const RgfPlan *plan = job->rules->plan;
  g_autoptr(RgfArena) arena = rgf_arena_new();
  g_autoptr(GHashTable) labels = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  for (guint p = 0; p < job->points->len; p++) {
    RgfJobPoint *point = &g_array_index(job->points, RgfJobPoint, p);
    point->setup = rgf_setups_show(arena, plan_point(plan, point->index)->setup, point->index);
    point->answers =
        rgf_arena_keep(arena, g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                       (GDestroyNotify)g_hash_table_unref);
  }
  for (size_t turn = 0; turn < plan->studies->len; turn++) {
    g_autoptr(GPtrArray) groups = form_groups(job, turn);
    const double start = share_of(job, turn), share = share_of(job, turn + 1) - start;
    for (guint g = 0; g < groups->len; g++) {
      set_progress(job, start + share * g / groups->len, start + share * (g + 1) / groups->len);
      run_study(job, arena, labels, g_ptr_array_index(groups, g), turn);
    }
  }
  for (guint p = 0; p < job->points->len; p++) {
    RgfJobPoint *point = &g_array_index(job->points, RgfJobPoint, p);
    if (job->stopped)
      point->state = job->results->rows->len > 0 ? RGF_POINT_PARTIAL : RGF_POINT_PENDING;
    if (point->state == RGF_POINT_DONE)
      check_fields_saved(job, point);
  }
  set_progress(job, 1, 1);
}

double rgf_job_progress(RgfJob *job) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
  double work = 0;
  double finished = 0;
  for (guint i = 0; i < job->batch->len; i++) {
    const RgfTask *task = g_ptr_array_index(job->batch, i);
    const double size = rgf_setup_work(task->setup);
    work += size;
    finished += size * task->progress;
  }
  return job->done + (work > 0 ? job->batch_share * finished / work : 0);
}
