/* With w = b (L/8)^−ω the leading correction of an action, and C = k w + c L^−2,
 *
 *   ln(U − 1) = ln(U* − 1) + C, with k = 1
 *   g         = g_c + (δ + C) / (∂ ln(ξ/L) / ∂g)
 *   ln χ      = a + (2 − η) ln(L/8) + C
 *   ln slope  = a + y ln(L/8) + C.
 *
 * Each quantity has its own k, which is the same for all actions, and its own a and c for each
 * action. δ is RGF_FIT_XI_EXCESS. */
#include "studies/finite-size/form.h"

#include <math.h>

size_t rgf_form_share(size_t actions, RgfQuantity quantity) {
  return rgf_fit_amplitude(actions) + quantity;
}

static size_t c_index(size_t actions, size_t action, RgfQuantity quantity) {
  return rgf_form_share(actions, RGF_QUANTITIES) + action * RGF_QUANTITIES + quantity;
}

static size_t a_index(size_t actions, size_t action, RgfQuantity quantity) {
  return c_index(actions, actions, RGF_BINDER) + action * (RGF_QUANTITIES - RGF_SUSCEPTIBILITY) +
         (quantity - RGF_SUSCEPTIBILITY);
}

size_t rgf_form_parameter_count(size_t actions) {
  return a_index(actions, actions, RGF_SUSCEPTIBILITY);
}

/* The amplitudes of corrections are of order one. All other widths only keep a fit to poor data
 * finite, and are far wider than any error that is worth quoting. */
void rgf_form_prior(size_t actions, size_t parameter, double *mean, double *width) {
  static const double universal[RGF_FIT_UNIVERSALS] = {[RGF_FIT_Y] = 3,
                                                       [RGF_FIT_ETA] = 2,
                                                       [RGF_FIT_LOG_OMEGA] = 0.7,
                                                       [RGF_FIT_BINDER] = 10,
                                                       [RGF_FIT_XI_EXCESS] = 1};
  *mean = parameter == RGF_FIT_Y ? 1 : 0;
  if (parameter < RGF_FIT_UNIVERSALS)
    *width = universal[parameter];
  else if (parameter < rgf_form_share(actions, RGF_BINDER))
    *width = (parameter - RGF_FIT_UNIVERSALS) % 2 == 0 ? 0.3 : 100;
  else if (parameter < c_index(actions, 0, RGF_BINDER))
    *width = 1;
  else
    *width = parameter < a_index(actions, 0, RGF_SUSCEPTIBILITY) ? 4 : 100;
}

static double log_size(RgfDatum datum) {
  return log((double)datum.data->size / RGF_REFERENCE_SIZE);
}

/* What a correction of 1 adds to the datum. */
static double unit(RgfDatum datum) {
  return datum.quantity == RGF_COUPLING ? 1 / datum.data->response : 1;
}

/* Gives `factor` times a parameter, and notes the derivative. */
static double linear(RgfForm form, size_t parameter, double factor, double *gradient) {
  if (gradient)
    gradient[parameter] += factor;
  return factor * form.values[parameter];
}

static double without_corrections(RgfForm form, RgfDatum datum, double *gradient) {
  const size_t action = datum.data->action;
  if (datum.quantity == RGF_BINDER)
    return linear(form, RGF_FIT_BINDER, 1, gradient);
  if (datum.quantity == RGF_COUPLING)
    return linear(form, rgf_fit_critical(action), 1, gradient) +
           linear(form, RGF_FIT_XI_EXCESS, unit(datum), gradient);
  const double amplitude = linear(form, a_index(form.actions, action, datum.quantity), 1, gradient);
  if (datum.quantity == RGF_SUSCEPTIBILITY)
    return amplitude + 2 * log_size(datum) + linear(form, RGF_FIT_ETA, -log_size(datum), gradient);
  return amplitude + linear(form, RGF_FIT_Y, log_size(datum), gradient);
}

double rgf_form_value(RgfForm form, RgfDatum datum, double *gradient) {
  const size_t b = rgf_fit_amplitude(datum.data->action);
  const size_t k = rgf_form_share(form.actions, datum.quantity);
  const size_t c = c_index(form.actions, datum.data->action, datum.quantity);
  const double omega = exp(form.values[RGF_FIT_LOG_OMEGA]);
  const double decay = unit(datum) * exp(-omega * log_size(datum));
  const double leading =
      linear(form, b, decay * (datum.quantity == RGF_BINDER ? 1 : form.values[k]), gradient);
  if (gradient) {
    gradient[RGF_FIT_LOG_OMEGA] = -omega * log_size(datum) * leading;
    if (datum.quantity != RGF_BINDER)
      gradient[k] = decay * form.values[b];
  }
  return without_corrections(form, datum, gradient) + leading +
         linear(form, c, unit(datum) * pow((double)datum.data->size, -2), gradient);
}

/* A correction L^−ε is expected to reach a quarter at L = 2, where no expansion holds any more.
 * That is a coefficient of 1 for ε = 2, and of 4 for ε = 4. Where the fitted c is clearly larger
 * than 1, the expansion fails earlier, and the higher coefficients grow with it. */
void rgf_form_omitted(RgfForm form, RgfDatum datum, double terms[RGF_OMITTED_TERMS]) {
  const double *values = form.values, *errors = form.errors;
  const size_t b = rgf_fit_amplitude(datum.data->action);
  const size_t c = c_index(form.actions, datum.data->action, datum.quantity);
  const double size = (double)datum.data->size;
  const double omega = exp(values[RGF_FIT_LOG_OMEGA]), y = fmax(values[RGF_FIT_Y], 0.5);
  const double decay = exp(-omega * log_size(datum)), w = values[b] * decay;
  const double second = sqrt(fmax(1, values[c] * values[c] - errors[c] * errors[c])) / size / size;
  /* Amplitudes vary with g, which lies L^−y from g_c. Ratios such as U have no amplitude. */
  const double distance = datum.quantity >= RGF_SUSCEPTIBILITY ? pow(size, -y) : 0;

  terms[RGF_OMITTED_BACKGROUND] = second * pow(size, fmin(fabs(values[RGF_FIT_ETA]), 0.5));
  terms[RGF_OMITTED_SLOPE] = datum.quantity >= RGF_XI_SLOPE ? pow(size, -y - omega) : 0;
  terms[RGF_OMITTED_FOURTH] = 4 * second * second;
  terms[RGF_OMITTED_SIXTH] = 16 * second * second * second;
  terms[RGF_OMITTED_OFF_CRITICAL] =
      4 * hypot(values[RGF_FIT_XI_EXCESS], errors[RGF_FIT_XI_EXCESS]) * distance;
  terms[RGF_OMITTED_CROSS] = 2 * w * second;
  terms[RGF_OMITTED_SHIFT] = w * distance;
  /* The error of k b has a part that is of second order in the errors of k and b. */
  terms[RGF_OMITTED_PRODUCT] =
      datum.quantity == RGF_BINDER
          ? 0
          : errors[rgf_form_share(form.actions, datum.quantity)] * errors[b] * decay;
  terms[RGF_OMITTED_SQUARE] = w * w;
  terms[RGF_OMITTED_CUBE] = w * w * w;
  for (size_t t = 0; t < RGF_OMITTED_TERMS; t++)
    terms[t] *= unit(datum);
}

/* Similar actions have similar corrections, and so have the slopes. Were their coefficients taken
 * as independent, the fit would count on them to average out. */
double rgf_form_correlation(RgfOmitted term, RgfDatum a, RgfDatum b) {
  const bool slopes = a.quantity >= RGF_XI_SLOPE && b.quantity >= RGF_XI_SLOPE;
  const double by_quantity = a.quantity == b.quantity ? 1 : slopes ? 0.5 : 0;
  const bool shared = a.data->action == b.data->action || term >= RGF_FIRST_UNIVERSAL_TERM;
  return by_quantity * (shared ? 1 : 0.5);
}
