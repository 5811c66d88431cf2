/* One call into a study plugin, and the rgf_job that the plugin gets for it. */
#pragma once

#include "study/job.h"

typedef struct {
  rgf_job public;
  RgfArena *arena;
  const RgfChoice *study;
  RgfComplaints *complaints; /* only in check */

  /* Only in run and conclude. */
  rgf_results *results;
  GPtrArray *doubts;

  /* Only in run. */
  RgfJob *job;
  GPtrArray *group;   /* RgfJobPoint */
  GHashTable *labels; /* of the job's ensembles → their identities */
  guint first_table;  /* those before it are of other studies */
  gboolean explained; /* an ensemble has failed, and its error is noted */
  gboolean gave_up;
} RgfCall;

static inline RgfCall *rgf_call_of(rgf_job *job) {
  return (RgfCall *)job;
}

/* With the functions of its rgf_job. The caller adds the rest. */
RgfCall rgf_call_make(RgfArena *arena);
gboolean rgf_call_run(RgfCall *call, GError **error);
/* Notes the error, which fails the point when the study has ended. */
void rgf_call_fail(RgfCall *call, long point, const GError *error);
/* The text belongs to the arena. */
const char *rgf_call_format(const RgfCall *call, const char *format, va_list arguments)
    G_GNUC_PRINTF(2, 0);

/* An RgfPointCheck. */
void rgf_studies_check(const RgfPoint *point, RgfComplaints *complaints);
/* About how many ensembles like its own the point's first `count` studies simulate. */
double rgf_studies_effort(const RgfPoint *point, size_t count);
gboolean rgf_study_joins(const RgfPoint *point, size_t turn, const char *key);
