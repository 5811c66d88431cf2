/* Chooses the smallest size of a fit, and splits the errors of its answers. */
#include "studies/finite-size/selection.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <stdint.h>

/* Below these probabilities of its χ², a fit loses its smallest size, and is not believed. */
static const double ACCEPTED = 0.02;
static const double FAILED = 1e-5;
/* In standard errors. */
static const double SIGNIFICANT = 3;
/* An amplitude, an exponent and one correction take three sizes. */
static const size_t FEWEST_SIZES = 3;

static size_t next_size(const RgfSizeData *data, size_t count, size_t above) {
  size_t next = SIZE_MAX;
  for (size_t i = 0; i < count; i++)
    if (data[i].size > above && data[i].size < next)
      next = data[i].size;
  return next;
}

static bool enough_sizes(const RgfSizeData *data, size_t count, size_t smallest) {
  for (size_t found = 1; found < FEWEST_SIZES; found++)
    smallest = next_size(data, count, smallest);
  return smallest != SIZE_MAX;
}

/* The fit that starts at the next size above this one. */
static bool fit_above(const RgfSizeData *data, size_t count, size_t size, RgfFit *fit) {
  const size_t smallest = next_size(data, count, size);
  return enough_sizes(data, count, smallest) && rgf_fit(data, count, smallest, fit);
}

static double probability(const RgfFit *fit) {
  return gsl_cdf_chisq_Q(fit->chi_squared, fmax(fit->degrees, 1));
}

/* Moves on to the first smallest size whose loss lowers χ² by more than chance would. A misfit on
 * the larger lattices is no reason to give up the small ones. */
static bool drop_misfit(const RgfSizeData *data, size_t count, RgfFit *fit) {
  for (RgfFit next = *fit; fit_above(data, count, next.smallest, &next);) {
    const double gain = fmax(fit->chi_squared - next.chi_squared, 0);
    if (gsl_cdf_chisq_Q(gain, fmax(fit->degrees - next.degrees, 1)) < ACCEPTED) {
      *fit = next;
      return true;
    }
  }
  return false;
}

bool rgf_select(const RgfSizeData *data, size_t count, RgfSelection *selection) {
  RgfFit *fit = &selection->fit, *checks = selection->checks;
  if (!fit_above(data, count, 0, fit))
    return false;
  while (probability(fit) < ACCEPTED)
    if (!drop_misfit(data, count, fit))
      break;
  const bool further = fit_above(data, count, fit->smallest, &checks[0]);
  selection->probability = probability(fit);
  selection->check_count = further ? 1 + fit_above(data, count, checks[0].smallest, &checks[1]) : 0;
  return true;
}

bool rgf_selection_fails(const RgfSelection *selection) {
  return !(selection->probability > FAILED);
}

double rgf_fit_inflation(const RgfFit *fit) {
  return fmax(1, fit->chi_squared / fmax(fit->degrees, 1));
}

double rgf_excess(double shift, double variance) {
  return sqrt(fmax(0, shift * shift - fmax(variance, 0)));
}

RgfAnswer rgf_answer(const RgfSelection *selection, size_t parameter) {
  const RgfFit *fit = &selection->fit;
  const double variance = fit->covariance[parameter][parameter];
  RgfAnswer answer = {
      .value = fit->values[parameter],
      .statistical = sqrt(fit->statistical[parameter]),
      .form = sqrt(fmax(0, rgf_fit_inflation(fit) * variance - fit->statistical[parameter] -
                               fit->correction[parameter])),
      .correction = sqrt(fmax(0, fit->correction[parameter]))};
  /* By chance, a fit to a part of the data differs from the fit to all by the difference of their
   * variances. Only a shift beyond twice that noise counts. */
  for (const RgfFit *check = selection->checks; check < selection->checks + selection->check_count;
       check++)
    answer.size =
        fmax(answer.size, rgf_excess(check->values[parameter] - answer.value,
                                     4 * (check->covariance[parameter][parameter] - variance)));
  return answer;
}

RgfAnswer rgf_answer_map(RgfAnswer answer, double value, double slope) {
  const double factor = fabs(slope);
  return (RgfAnswer){value, factor * answer.statistical, factor * answer.size, factor * answer.form,
                     factor * answer.correction};
}

double rgf_answer_systematic(RgfAnswer answer) {
  return hypot(answer.size, hypot(answer.form, answer.correction));
}

double rgf_answer_error(RgfAnswer answer) {
  return hypot(answer.statistical, rgf_answer_systematic(answer));
}

/* The amplitudes share the error of the limit of U, so their differences are known better. */
bool rgf_correction_seen(const RgfFit *fit) {
  for (size_t i = 0; i < fit->actions; i++) {
    const size_t a = rgf_fit_amplitude(i);
    if (fabs(fit->values[a]) > SIGNIFICANT * sqrt(fit->covariance[a][a]))
      return true;
    for (size_t j = 0; j < i; j++) {
      const size_t b = rgf_fit_amplitude(j);
      const double variance =
          fit->covariance[a][a] + fit->covariance[b][b] - 2 * fit->covariance[a][b];
      if (fabs(fit->values[a] - fit->values[b]) > SIGNIFICANT * sqrt(variance))
        return true;
    }
  }
  return false;
}
