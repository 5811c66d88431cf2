/* The limit that a scaling dimension reaches after many steps, from its values on a few levels.
 * Nothing here knows a true value: every choice follows from how the levels agree with each other.
 * docs/method.md explains the rules. */
#pragma once

#include "studies/shared/job.h"

typedef struct {
  size_t count;
  const rgf_estimate *values;        /* by level */
  const rgf_estimate *basis_changes; /* what the last third of the operators has done to each */
} RgfSequence;

/* The factors by which a deviation from the limit shrinks in one step. */
typedef struct {
  double slow; /* the slowest of all */
  double fast; /* the slowest that is left when the kernel has cancelled that one */
} RgfDecay;

typedef struct {
  rgf_estimate value;
  double systematic;
  bool diverges; /* the last change is clearly larger than the one before */
} RgfLimit;

/* For a fixed kernel. */
RgfLimit rgf_limit_of(RgfSequence sequence, RgfDecay decay);

/* One dimension for three values of a kernel's parameter, in rising order, on two levels or more.
 */
typedef struct {
  const double *parameters;
  RgfSequence sequences[3];
} RgfKernels;

/* The parameter at which the last two levels agree. If there is none, *found is false, and the
 * result is where they come closest. */
rgf_estimate rgf_kernels_crossing(const RgfKernels *kernels, bool *found);
/* The sequence at this parameter, by interpolation. */
RgfSequence rgf_kernels_at(rgf_job *job, const RgfKernels *kernels, rgf_estimate parameter);
/* The limit at its own crossing. `other` is the crossing of another dimension, or NaN. */
RgfLimit rgf_limit_at_crossing(rgf_job *job, const RgfKernels *kernels, rgf_estimate crossing,
                               rgf_estimate other, RgfDecay decay);
