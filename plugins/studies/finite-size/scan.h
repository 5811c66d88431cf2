/* What `improve` and `scaling` share: a few actions that differ in the improving coupling, each
 * simulated on a range of sizes at the coupling where ξ/L has one fixed value. */
#pragma once

#include "studies/finite-size/curve.h"
#include "studies/finite-size/selection.h"
#include "studies/finite-size/sizes.h"
#include "studies/shared/job.h"

typedef struct {
  double improving; /* the value of that coupling */
  double exchange; /* −∂g/∂p along the critical line, for the varied coupling g and that one, p */
  RgfSizes sizes;
  RgfCurve curves[RGF_MAX_SIZES];
  double couplings[RGF_MAX_SIZES]; /* g, where ξ/L has its fixed value */
} RgfAction;

typedef struct {
  rgf_job *job;
  const char *study;
  size_t varied;                 /* its index in the action */
  const char *varied_name;       /* that of its operator */
  const rgf_instance *improving; /* or NULL */
  double work;                   /* in measurements times sites */
  RgfSizes sizes;
  double xi_over_size;
  size_t action_count;
  RgfAction actions[RGF_MAX_ACTIONS];

  /* From the last rgf_scan_fit. */
  size_t data_count;
  RgfSizeData data[RGF_MAX_ACTIONS * RGF_MAX_SIZES];
  RgfSelection selection;
  /* The scan has found no critical point, and has said so. */
  bool lost;
} RgfScan;

/* The functions that give a bool give false when the study cannot go on. It then returns `lost`. */

/* Finds the critical point of the job's own action, which becomes the first action. It has the
 * sizes up to this fraction of the largest. */
bool rgf_scan_start(RgfScan *scan, rgf_job *job, const char *study, double fraction);
/* Adds an action unless its critical point is not found. `near` is the action to start from. */
bool rgf_scan_add(RgfScan *scan, const RgfAction *near, double improving, double fraction);
/* Adds the next action beyond this one, for a direction of +1 or −1, if that is in reach. */
bool rgf_scan_step(RgfScan *scan, const RgfAction *from, int direction, double fraction);
/* Adds two actions, if possible one on either side of the first. */
bool rgf_scan_surround(RgfScan *scan, double fraction);

/* One more ensemble on each size of each action, with shares[action] of the work. */
bool rgf_scan_simulate(RgfScan *scan, const double shares[RGF_MAX_ACTIONS], double progress);

enum {
  RGF_WITH_SECOND_SLOPES = 1 << 0,
  /* The study's last fit, whose data and doubts are reported. */
  RGF_FINAL_FIT = 1 << 1
};
bool rgf_scan_fit(RgfScan *scan, unsigned flags);
/* Changes the fixed value of ξ/L, by so little that reweighting can follow. */
void rgf_scan_move(RgfScan *scan, double xi_over_size);
/* Makes the largest lattice of this action the one whose observables the report shows. */
void rgf_scan_put_ensemble(const RgfScan *scan, const RgfAction *action);

/* Gives a setup this value of the improving coupling, and if need be the operator. */
void rgf_scan_set_improving(const RgfScan *scan, rgf_setup *setup, double improving);

/* The keys, and the callbacks of rgf_study that go with them. */
#define RGF_SCAN_KEYS(default_effort)                                                              \
  RGF_COUPLING_KEY, RGF_EQUAL_TIME_KEY,                                                            \
      {.name = "improving",                                                                        \
       .type = RGF_TEXT,                                                                           \
       .fallback = "pair-11",                                                                      \
       .help = "The operator whose coupling changes the leading correction to scaling, or none"},  \
      {.name = "smallest",                                                                         \
       .type = RGF_INTEGER,                                                                        \
       .fallback = "4",                                                                            \
       .minimum = 4,                                                                               \
       .maximum = 1024,                                                                            \
       .help = "The smallest lattice size"},                                                       \
      {.name = "largest",                                                                          \
       .type = RGF_INTEGER,                                                                        \
       .minimum = 8,                                                                               \
       .maximum = 65536,                                                                           \
       .help = "The largest lattice size; by default model.size, and more in a long run"},         \
  {                                                                                                \
    .name = "effort", .type = RGF_REAL, .fallback = (default_effort), .minimum = 1e-3,             \
    .maximum = 1e6, .help = "The work, as a multiple of run.measurements on model.size"            \
  }
/* NULL for none. */
const char *rgf_scan_improving_name(rgf_job *job);
/* NULL for none, or if there is no such operator. */
const rgf_instance *rgf_scan_improving(rgf_job *job);
void rgf_scan_check(rgf_job *job, void *self);
double rgf_scan_effort(rgf_job *job, void *self);
