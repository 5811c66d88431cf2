/* Plugins of the kind RGF_STUDY. A study requests ensembles, derives quantities from them, and
 * writes these as rows of the results.
 *
 * A study is plain sequential code, and all that it does must follow from its parameters and its
 * ensembles. To resume a stopped run, the host runs the study again: a request whose chains are
 * already on disk returns at once. So a study saves no state, and knows nothing of threads. */
#ifndef RGFLOW_EXT_STUDY_H
#define RGFLOW_EXT_STUDY_H

#include <rgflow/ext/estimate.h>
#include <rgflow/ext/results.h>
#include <rgflow/ext/tuning.h>
#include <rgflow/plugin.h>

#include <string.h>

#define RGF_STUDY_VERSION 1

/* ---- What is simulated ---- */

/* A plugin with its parameters, under the name that the config gives it. Only the host makes these.
 */
typedef struct rgf_instance {
  const char *name;
  const char *plugin;
  uint32_t flags; /* as in rgf_plugin */
} rgf_instance;

typedef struct rgf_instances {
  size_t count;
  const rgf_instance *const *items;
} rgf_instances;

/* One ensemble, and what is measured on it. Get one from job->copy, and change its members. */
typedef struct rgf_setup {
  size_t struct_size;
  size_t dimensions;
  size_t components;
  size_t sides[RGF_MAX_DIMENSIONS];

  rgf_instances action;
  double *couplings;              /* one for each operator of the action */
  const double *kernel_couplings; /* those that the blockings see; NULL for the same */
  /* It starts with the operators that it shares with the action, in the action's order. */
  rgf_instances truncation;
  rgf_instances operators; /* measured besides those of the action and the truncation */
  rgf_instances samplers;
  rgf_instances coarse_samplers; /* for simulations of the truncated action */
  rgf_instances blockings;
  rgf_instances estimators; /* they work on level 1 */
  rgf_instances observables;

  size_t levels; /* how often each blocking is applied, if the lattice allows it */
  /* Unless 0, it replaces `levels`: each blocking goes on while all sides stay at least this long.
   */
  size_t shortest_side;
  size_t measurements; /* over all chains */
  size_t interval;     /* sweeps for each measurement */
  bool stored;         /* the sampler reads configurations, which exist only at these couplings */
  /* How often each blocking with RGF_NOISY is drawn. The further draws are named "BLOCKING draw 2"
   * and so on, and measure only operators and sectors. If there are several levels, they start from
   * the first draw's level 1. A run that rgflow 1.0 began has no further draws. */
  size_t draws;
} rgf_setup;

typedef struct rgf_ensemble {
  size_t struct_size;
  const rgf_setup *setup;
  rgf_instances operators; /* all that are measured, those of the action first */
  size_t measurements;
} rgf_ensemble;

typedef struct rgf_request {
  const rgf_setup *setup;
  const char *purpose; /* a word that is stored with the ensemble, as "search" */
  bool partial;        /* after a stop, the measurements so far will do */
  /* It only shows a search the way, and may lie far off, so its chains' warnings are dropped. */
  bool quiet;
  /* Set by job->simulate; NULL if the ensemble has failed or was stopped. */
  const rgf_ensemble *ensemble;
} rgf_request;

/* ---- What was measured ---- */

/* Where a quantity belongs: the cells of its row. Level 0 is the simulated lattice, level n has
 * been blocked n times, and -1 is no level. The names may be NULL. */
typedef struct rgf_place {
  long level;
  const char *blocking;
  const char *estimator;
} rgf_place;

/* The series that one instance has measured on one level. */
typedef struct rgf_primaries {
  size_t struct_size;
  size_t count;
  const char *const *names;
  const rgf_series *const *series;
  size_t volume; /* of that level */
  /* From the observable's rgf_sector, if it has one. Otherwise NULL and 1. */
  const char *sector;
  size_t components;
} rgf_primaries;

typedef struct rgf_values {
  size_t count;
  const char *const *names;
  const rgf_estimate *values;
} rgf_values;

/* ---- The host ---- */

/* What a study is given for one point of the scan. All that it hands out stays valid until the
 * point's last study has ended, unless it is released. */
typedef struct rgf_job rgf_job;
struct rgf_job {
  size_t struct_size;
  const rgf_host *host; /* for the study's parameters */
  const rgf_statistics *statistics;

  /* The point as the config gives it. What a study changes here, the next study starts from. */
  rgf_setup *setup;
  /* All points that rgf_study.joins has put together; the first is `setup`. */
  size_t point_count;
  rgf_setup *const *setups;
  const char *const *scan_keys; /* as "couplings.s0"; ends with NULL */
  long point;                   /* of the scan; it gets the rows, and only conclude may change it */
  /* The study stands in the list again later, so its rows and tables are dropped this time. */
  bool repeated;
  bool last; /* no study follows this one */
  /* The run was stopped, so an ensemble is missing or partial. */
  bool stopped;

  /* Zeroed memory; never NULL. */
  void *(*allocate)(rgf_job *job, size_t count, size_t size);
  /* release frees all that was made after mark gave this number: memory, setups, ensembles,
   * series and estimates. None of it may have been handed on. */
  size_t (*mark)(rgf_job *job);
  void (*release)(rgf_job *job, size_t mark);

  /* A copy to change. Its name keys its random numbers, so each copy of one setup needs its own.
   * Without a name (NULL) it takes the place of the original, which is then not simulated. */
  rgf_setup *(*copy)(rgf_job *job, const rgf_setup *setup, const char *format, ...)RGF_PRINTF(3);
  /* An instance of a plugin with its defaults, or NULL if there is no such plugin of this kind. */
  const rgf_instance *(*instance)(rgf_job *job, uint32_t kind, const char *plugin);
  /* A copy with `suffix` added to its name, and one numeric parameter changed unless `key` is NULL.
   * If the plugin refuses that, it gives NULL, and sets *reason unless `reason` is NULL. */
  const rgf_instance *(*vary)(rgf_job *job, const rgf_instance *instance, const char *suffix,
                              const char *key, double value, const char **reason);
  /* The parameter `key` of a blocking and its present value, or NaN. Without a key (NULL), the
   * parameter that the blocking offers for tuning, or NULL. */
  rgf_tuning (*tuning)(rgf_job *job, const rgf_instance *blocking, const char *key);
  /* A blocking's scale factor. */
  size_t (*scale)(rgf_job *job, const rgf_instance *blocking);
  /* The root of the sum of an operator's squared coefficients. That is about how much it
   * fluctuates per site on random fields. */
  double (*norm)(rgf_job *job, const rgf_instance *instance);

  /* Simulates the requests side by side, and returns whether it has all ensembles. If not, the
   * study need only return false. `share` guesses their part of the study's remaining work. */
  bool (*simulate)(rgf_job *job, rgf_request *requests, size_t count, double share);
  /* The primaries of an observable or an estimator, by its name; NULL if it has none at this place.
   * The name NULL gives S / V for each of the ensemble's operators. A blocking's own name gives its
   * score for each coupling, on level 1. */
  const rgf_primaries *(*primaries)(const rgf_ensemble *ensemble, rgf_place place,
                                    const char *instance);
  /* What the instance makes of these means of its primaries, or with NULL of their plain means: an
   * observable's results, or an estimator's couplings. */
  rgf_values (*reduce)(const rgf_primaries *primaries, const rgf_estimate *means);
  /* The operators and the results of all observables, under the names of their rows. */
  rgf_values (*observe)(const rgf_ensemble *ensemble, rgf_place place);
  /* A value with an error that is independent of all others, such as a systematic one. */
  rgf_estimate (*independent)(rgf_job *job, double value, double error);

  /* Writes a row. An undefined estimate gives a warning instead. */
  void (*put)(rgf_job *job, rgf_place place, rgf_estimate estimate, const char *format, ...)
      RGF_PRINTF(4);
  /* Makes this its point's main ensemble, and writes its couplings and what observe gives on every
   * level. It does nothing unless the study is the last of the list. */
  void (*put_ensemble)(rgf_job *job, const rgf_ensemble *ensemble);
  /* Adds a line to a table: numbers for a figure that are not results of their own. `columns` are
   * separated by ";", and there is one cell for each. */
  void (*tabulate)(rgf_job *job, rgf_place place, const char *name, const char *columns,
                   const double *cells);
  void (*remark)(rgf_job *job, const char *format, ...) RGF_PRINTF(2);
  void (*warn)(rgf_job *job, const char *format, ...) RGF_PRINTF(2);
  /* Gives the reason and the remedy before run returns false. In check, each call refuses the
   * config, and `key` names the setting at fault, as "study.levels". */
  void (*fail)(rgf_job *job, const char *key, const char *format, ...) RGF_PRINTF(3);

  /* Keeps an answer for the later studies of the list. received gives NaN for an unknown name. */
  void (*hand_on)(rgf_job *job, rgf_estimate answer, const char *format, ...) RGF_PRINTF(3);
  rgf_estimate (*received)(rgf_job *job, const char *format, ...) RGF_PRINTF(2);
  /* Says that the study has found no answer, so that the later ones are not run. */
  void (*give_up)(rgf_job *job);
};

/* ---- The study ---- */

enum {
  RGF_USES_BLOCKING = 1 << 0,  /* without it, a blocking is optional and has no default */
  RGF_USES_ESTIMATOR = 1 << 1, /* likewise */
  RGF_MOVES_COUPLINGS =
      1 << 2,               /* it simulates other couplings, so stored configurations won't do */
  RGF_NEEDS_SQUARE = 1 << 3 /* the truncation must have just the operators of the action */
};

/* Its parameters are keys of [study], or of its own section. `self` is what create left there. */
typedef struct rgf_study {
  size_t struct_size;
  uint32_t version;
  bool (*run)(rgf_job *job, void *self);

  /* The rest is optional. check, effort and joins get a job that cannot simulate or write. */
  uint32_t needs;
  /* Plugins that are added to the observables if the config has none of them, separated by ";". */
  const char *observables;
  /* Refuses a point before any work is done, through job->fail. */
  void (*check)(rgf_job *job, void *self);
  /* About how many ensembles like the point's own it simulates. Without this, one. */
  double (*effort)(rgf_job *job, void *self);
  /* Whether points that differ only in this scanned key, as "model.size", are run together. */
  bool (*joins)(rgf_job *job, void *self, const char *key);
  /* Called once when all points have ended, to add rows and tables that follow from the whole scan.
   * Any row may be missing. The job has no host and no setup: it can only compute and write. */
  void (*conclude)(rgf_job *job, const rgf_stored_run *run);
} rgf_study;

/* ---- Shorthands ---- */

/* One ensemble, or NULL. */
static inline const rgf_ensemble *rgf_simulate(rgf_job *job, const rgf_setup *setup,
                                               const char *purpose, double share) {
  rgf_request request = {setup, purpose, false, NULL, false};
  job->simulate(job, &request, 1, share);
  return request.ensemble;
}

/* The place with this level and neither blocking nor estimator. */
static inline rgf_place rgf_level(long level) {
  const rgf_place place = {level, NULL, NULL};
  return place;
}

/* The value of this name, or NaN. */
static inline rgf_estimate rgf_value_named(rgf_values values, const char *name) {
  for (size_t i = 0; i < values.count; i++)
    if (strcmp(values.names[i], name) == 0)
      return values.values[i];
  return rgf_constant(nan(""));
}

#endif
