/* The form that finite-size scaling fits, and the likely size of the terms that it leaves out. */
#pragma once

#include "studies/finite-size/fit.h"

/* One number to be fitted. */
typedef struct {
  const RgfSizeData *data;
  RgfQuantity quantity;
} RgfDatum;

/* The form has the parameters of RgfFit for its actions, and then further amplitudes. */
typedef struct {
  size_t actions;
  const double *values;
  const double *errors;
} RgfForm;

size_t rgf_form_parameter_count(size_t actions);
/* The parameter k: how much of the leading correction a quantity has. */
size_t rgf_form_share(size_t actions, RgfQuantity quantity);
/* What is assumed of a parameter before any data: a normal distribution of this mean and width. */
void rgf_form_prior(size_t actions, size_t parameter, double *mean, double *width);
/* The predicted datum. `gradient` is NULL, or holds a zero for each parameter. */
double rgf_form_value(RgfForm form, RgfDatum datum, double *gradient);

typedef enum {
  /* Corrections that every action has. */
  RGF_OMITTED_BACKGROUND,
  RGF_OMITTED_SLOPE,
  RGF_OMITTED_FOURTH,
  RGF_OMITTED_SIXTH,
  RGF_OMITTED_OFF_CRITICAL,
  /* Those that vanish with the leading correction w. */
  RGF_OMITTED_CROSS,
  RGF_OMITTED_SHIFT,
  RGF_OMITTED_PRODUCT,
  /* Of these, the ones whose coefficients are the same for all actions. */
  RGF_OMITTED_SQUARE,
  RGF_OMITTED_CUBE,
  RGF_OMITTED_TERMS,
  RGF_FIRST_LEADING_TERM = RGF_OMITTED_CROSS,
  RGF_FIRST_UNIVERSAL_TERM = RGF_OMITTED_SQUARE
} RgfOmitted;

/* Each omitted term of a datum, with a coefficient of the likely size. */
void rgf_form_omitted(RgfForm form, RgfDatum datum, double terms[RGF_OMITTED_TERMS]);
/* The correlation between the unknown coefficients of one omitted term in two data. */
double rgf_form_correlation(RgfOmitted term, RgfDatum a, RgfDatum b);
