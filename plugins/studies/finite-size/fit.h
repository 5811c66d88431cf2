/* One correlated fit of finite-size scaling to several lattice sizes and actions. All quantities
 * are taken at the coupling where ξ/L has one fixed value. docs/exponents.md gives the form. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* g is the coupling that is tuned to the critical point, and p the improving one. */
typedef enum {
  RGF_BINDER,              /* ln(U − 1), where U is the Binder ratio */
  RGF_COUPLING,            /* g */
  RGF_SUSCEPTIBILITY,      /* ln χ */
  RGF_XI_SLOPE,            /* ln |∂(ξ/L)/∂g| */
  RGF_BINDER_SLOPE,        /* ln |∂U/∂g| */
  RGF_SECOND_XI_SLOPE,     /* ln |∂(ξ/L)/∂p| */
  RGF_SECOND_BINDER_SLOPE, /* ln |∂U/∂p| */
  RGF_QUANTITIES
} RgfQuantity;

/* The data of one action on one lattice. They are independent of all others. */
typedef struct {
  size_t action;
  size_t size;
  double values[RGF_QUANTITIES]; /* NaN for one that was not measured */
  double covariance[RGF_QUANTITIES][RGF_QUANTITIES];
  double response; /* ∂ ln(ξ/L) / ∂g */
} RgfSizeData;

enum {
  RGF_MAX_ACTIONS = 6,
  /* The amplitude of the leading correction is its value in ln(U − 1) on a lattice of this size. */
  RGF_REFERENCE_SIZE = 8
};

/* The parameters that a fit reports. Two more for each action follow these. */
enum {
  RGF_FIT_Y,         /* 1/ν */
  RGF_FIT_ETA,       /* η */
  RGF_FIT_LOG_OMEGA, /* ln ω */
  RGF_FIT_BINDER,    /* ln(U − 1) on an infinite lattice */
  RGF_FIT_XI_EXCESS, /* 1 − the critical ξ/L over the fixed one */
  RGF_FIT_UNIVERSALS,
  RGF_FIT_PARAMETERS = RGF_FIT_UNIVERSALS + 2 * RGF_MAX_ACTIONS
};

static inline size_t rgf_fit_amplitude(size_t action) {
  return RGF_FIT_UNIVERSALS + 2 * action;
}

static inline size_t rgf_fit_critical(size_t action) {
  return RGF_FIT_UNIVERSALS + 2 * action + 1;
}

typedef struct {
  size_t actions;
  size_t smallest; /* size that was fitted */
  double chi_squared;
  double degrees; /* of freedom */
  double values[RGF_FIT_PARAMETERS];
  /* It holds the noise of the data, and the terms that the form leaves out. */
  double covariance[RGF_FIT_PARAMETERS][RGF_FIT_PARAMETERS];
  /* Two parts of each variance: from the noise, and from what is left of the leading correction. */
  double statistical[RGF_FIT_PARAMETERS];
  double correction[RGF_FIT_PARAMETERS];
  double
      xi_correction; /* the likely size of the leading correction of ξ/L, for an amplitude of 1 */
} RgfFit;

/* Fits the data whose size is at least `smallest`. False if they do not define a fit. */
bool rgf_fit(const RgfSizeData *data, size_t count, size_t smallest, RgfFit *fit);
