/* Where the fitted amplitudes of the leading correction pass through zero. */
#pragma once

#include "studies/finite-size/selection.h"

#include <stdint.h>

typedef enum {
  RGF_ZERO_FOUND,
  RGF_ZERO_OUTSIDE,      /* not between the simulated actions */
  RGF_ZERO_NO_CORRECTION /* none of them shows one */
} RgfZeroOutcome;

typedef struct {
  RgfZeroOutcome outcome;
  size_t best; /* the action with the smallest correction */
  /* The rest is for RGF_ZERO_FOUND. */
  double coupling, error;
  /* The critical point at exactly that coupling, and its derivative by the coupling. */
  double critical, critical_error, critical_slope;
} RgfZero;

/* couplings[a] is the improving coupling of action a. `near` is an action whose data are to count
 * most if it lies near the zero, or SIZE_MAX. */
RgfZero rgf_find_zero(const RgfSelection *selection, const double *couplings, size_t near);
