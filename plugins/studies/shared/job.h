/* Shorthands on rgf_job for the bundled studies. All that they make belongs to the job. */
#pragma once

#include "studies/figures/figures.h"

#include <glib.h>
#include <rgflow/ext/on-site.h>
#include <rgflow/ext/study.h>

/* A zeroed array. */
#define rgf_array(job, Type, count) ((Type *)(job)->allocate(job, count, sizeof(Type)))
const char *rgf_text(rgf_job *job, const char *format, ...) G_GNUC_PRINTF(2, 3);
double *rgf_values_of(rgf_job *job, const rgf_estimate *estimates, size_t count);

/* The study's own parameters. A count without a value is 0. */
static inline double rgf_key_number(const rgf_job *job, const char *key) {
  return job->host->number(job->host, key);
}
size_t rgf_key_count(const rgf_job *job, const char *key);
/* In lower case, or NULL. */
const char *rgf_key_name(rgf_job *job, const char *key);

rgf_instances rgf_list(rgf_job *job, const rgf_instance *const *items, size_t count);
/* The index of the instance with this name, or -1. */
gssize rgf_index_of(rgf_instances list, const char *name);

/* A request after whose stop the measurements so far will do. */
const rgf_ensemble *rgf_simulate_main(rgf_job *job, const rgf_setup *setup, double share);

/* ∂ ln(weight) / ∂g_index = N S_index: its covariance with anything that is measured on the
 * ensemble is that thing's derivative by the coupling. */
const rgf_series *rgf_conjugate(rgf_job *job, const rgf_ensemble *ensemble, size_t index);
/* ∂estimate / ∂g_index, for an estimate from this ensemble. */
rgf_estimate rgf_response(rgf_job *job, const rgf_ensemble *ensemble, rgf_estimate estimate,
                          size_t index);

/* For the studies that move one coupling. */
#define RGF_EQUAL_TIME_KEY                                                                         \
  {                                                                                                \
    .name = "equal-time", .type = RGF_BOOLEAN, .fallback = "false",                                \
    .help = "Scales the work so that every N takes about as long as N = 3"                         \
  }

/* What that key multiplies the work by. A site takes a time in proportion to about N + ½. */
static inline double rgf_equal_time_factor(rgf_job *job) {
  return rgf_key_number(job, "equal-time") != 0 ? 3.5 / ((double)job->setup->components + 0.5) : 1;
}

#define RGF_COUPLING_KEY                                                                           \
  {                                                                                                \
    .name = "coupling", .type = RGF_TEXT,                                                          \
    .help = "The operator whose coupling varies; by default the action's first"                    \
  }
/* Its index in the action, or -1. */
gssize rgf_varied_coupling(rgf_job *job);
void rgf_check_varied_coupling(rgf_job *job, void *self);

/* Defines the entry point of a study that works on every model. */
#define RGF_BUNDLED_STUDY(study_name, study_summary, keys, study, figures)                         \
  static const void *extension(const char *name) {                                                 \
    const void *table = rgf_study_extension(name, &(figures));                                     \
    return table ? table : rgf_accept_sides_and_on_site(name);                                     \
  }                                                                                                \
  const rgf_plugin *rgf_plugin_entry(void) {                                                       \
    static const rgf_plugin plugin = {.struct_size = sizeof(rgf_plugin),                           \
                                      .abi_version = RGF_ABI_VERSION,                              \
                                      .kind = RGF_STUDY,                                           \
                                      .name = (study_name),                                        \
                                      .version = "1",                                              \
                                      .summary = (study_summary),                                  \
                                      .parameters = (keys),                                        \
                                      .methods = &(study),                                         \
                                      .extension = extension};                                     \
    return &plugin;                                                                                \
  }
