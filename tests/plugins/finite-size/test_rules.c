/* The fit of finite-size scaling and the rules around it, on made-up data. */
#include "studies/exponents/average.h"
#include "studies/finite-size/form.h"
#include "studies/finite-size/sizes.h"
#include "studies/improve/zero.h"
#include "synthetic.h"

#include <gsl/gsl_errno.h>

static const Truth USUAL = {1.3, 0.06, 0.9, 3, {0.02, -0.12, 0.16}, 1, 0.002, 16};

static RgfSizeData *items(GArray *data) {
  return &g_array_index(data, RgfSizeData, 0);
}

static RgfSelection selected(GArray *data) {
  RgfSelection selection;
  g_assert_true(rgf_select(items(data), data->len, &selection));
  return selection;
}

static void test_gradient(void) {
  g_autoptr(GArray) data = synthetic_data(&USUAL, 1, FALSE);
  const size_t count = rgf_form_parameter_count(USUAL.actions);
  g_autofree double *values = g_new(double, count);
  const RgfForm form = {USUAL.actions, values, NULL};
  for (size_t p = 0; p < count; p++)
    values[p] = sin(1 + (double)p);
  for (RgfQuantity q = 0; q < RGF_QUANTITIES; q++) {
    const RgfDatum datum = {&items(data)[data->len - 2], q};
    g_autofree double *gradient = g_new0(double, count);
    const double value = rgf_form_value(form, datum, gradient);
    for (size_t p = 0; p < count; p++) {
      values[p] += 1e-7;
      g_assert_cmpfloat_with_epsilon((rgf_form_value(form, datum, NULL) - value) / 1e-7,
                                     gradient[p], 1e-6);
      values[p] -= 1e-7;
    }
  }
}

/* Data without noise or omitted terms give back all that went in. */
static void test_exact(void) {
  Truth truth = USUAL;
  truth.further = 0;
  truth.noise = 1e-5;
  g_autoptr(GArray) data = synthetic_data(&truth, 1, FALSE);
  RgfFit fit;
  g_assert_true(rgf_fit(items(data), data->len, 4, &fit));
  g_assert_cmpfloat_with_epsilon(fit.values[RGF_FIT_Y], truth.y, 2e-4);
  g_assert_cmpfloat_with_epsilon(fit.values[RGF_FIT_ETA], truth.eta, 2e-4);
  g_assert_cmpfloat_with_epsilon(exp(fit.values[RGF_FIT_LOG_OMEGA]), truth.omega, 5e-3);
  g_assert_cmpfloat_with_epsilon(exp(fit.values[RGF_FIT_BINDER]), SYNTHETIC_BINDER, 1e-4);
  g_assert_cmpfloat_with_epsilon(fit.values[RGF_FIT_XI_EXCESS], SYNTHETIC_XI_EXCESS, 3e-4);
  for (size_t a = 0; a < truth.actions; a++) {
    g_assert_cmpfloat_with_epsilon(fit.values[rgf_fit_amplitude(a)], truth.amplitudes[a], 2e-3);
    g_assert_cmpfloat_with_epsilon(fit.values[rgf_fit_critical(a)], synthetic_critical(a), 1e-5);
  }
  /* What is left of the error is mostly systematic. */
  g_assert_cmpfloat(fit.statistical[RGF_FIT_Y], <, 0.5 * fit.covariance[RGF_FIT_Y][RGF_FIT_Y]);
}

/* The fit is nearly linear, so shifting each independent noise in turn gives its statistical error.
 */
static void test_statistical_part(void) {
  const Truth truth = {1.3, 0.06, 0.9, 1, {0}, 0, 0.01, 12};
  g_autoptr(GArray) data = synthetic_data(&truth, 1, FALSE);
  for (guint i = 0; i < data->len; i++)
    for (RgfQuantity q = 0; q < RGF_QUANTITIES; q++)
      if (q != RGF_XI_SLOPE)
        items(data)[i].values[q] = (double)NAN;
  RgfFit fit, shifted;
  g_assert_true(rgf_fit(items(data), data->len, 4, &fit));
  double variance = 0;
  for (RgfSizeData *one = items(data); one < items(data) + data->len; one++) {
    const double step = 0.1 * sqrt(one->covariance[RGF_XI_SLOPE][RGF_XI_SLOPE]);
    one->values[RGF_XI_SLOPE] += step;
    g_assert_true(rgf_fit(items(data), data->len, 4, &shifted));
    one->values[RGF_XI_SLOPE] -= step;
    variance += pow(10 * (shifted.values[RGF_FIT_Y] - fit.values[RGF_FIT_Y]), 2);
  }
  g_assert_cmpfloat_with_epsilon(variance / fit.statistical[RGF_FIT_Y], 1, 0.1);
}

static void spoil(GArray *data, size_t size, double amount) {
  for (guint i = 0; i < data->len; i++)
    if (items(data)[i].size == size)
      items(data)[i].values[RGF_SUSCEPTIBILITY] += amount;
}

static void test_smallest_size(void) {
  g_autoptr(GArray) data = synthetic_data(&USUAL, 2, FALSE);
  RgfSelection selection = selected(data);
  g_assert_cmpuint(selection.fit.smallest, ==, 4);
  g_assert_cmpuint(selection.check_count, ==, 2);
  g_assert_cmpuint(selection.checks[1].smallest, ==, 8);

  spoil(data, 6, 0.1);
  selection = selected(data);
  g_assert_cmpuint(selection.fit.smallest, ==, 8);
  g_assert_false(rgf_selection_fails(&selection));

  /* Three sizes always stay. */
  spoil(data, 12, 0.1);
  selection = selected(data);
  g_assert_cmpuint(selection.fit.smallest, ==, 10);
  g_assert_cmpuint(selection.check_count, ==, 0);
  g_assert_true(rgf_selection_fails(&selection));
  g_assert_false(rgf_select(items(data), 2, &selection));
}

/* The Binder ratio zigzags on the three largest sizes, which no small size can explain. */
static void test_stray_points(void) {
  Truth truth = USUAL;
  truth.largest = 32;
  g_autoptr(GArray) data = synthetic_data(&truth, 2, FALSE);
  for (RgfSizeData *one = items(data); one < items(data) + data->len; one++)
    if (one->size >= 20)
      one->values[RGF_BINDER] +=
          (one->size == 24 ? -6 : 3) * sqrt(one->covariance[RGF_BINDER][RGF_BINDER]);
  const RgfSelection selection = selected(data);
  g_assert_cmpfloat(selection.probability, <, 0.02);
  g_assert_cmpuint(selection.fit.smallest, ==, 4);
}

static void test_error_parts(void) {
  RgfSelection selection = {.fit = {.chi_squared = 5, .degrees = 10}, .check_count = 2};
  selection.fit.covariance[0][0] = 9 + 16 + 144;
  selection.fit.statistical[0] = 144;
  selection.fit.correction[0] = 9;
  selection.checks[0].covariance[0][0] = selection.checks[1].covariance[0][0] = 169 + 25;
  selection.checks[0].values[0] = 4.9;
  RgfAnswer answer = rgf_answer(&selection, 0);
  g_assert_cmpfloat(answer.size, ==, 0);
  g_assert_cmpfloat_with_epsilon(answer.form, 4, 1e-12);
  g_assert_cmpfloat_with_epsilon(rgf_answer_systematic(answer), 5, 1e-12);
  g_assert_cmpfloat_with_epsilon(rgf_answer_error(rgf_answer_map(answer, 0, -2)), 26, 1e-12);

  selection.checks[1].values[0] = -26;
  selection.fit.chi_squared = 40;
  answer = rgf_answer(&selection, 0);
  g_assert_cmpfloat_with_epsilon(answer.size, 24, 1e-12);
  g_assert_cmpfloat_with_epsilon(rgf_answer_error(answer), hypot(26, 24), 1e-12);
}

/* An action that is far from improved has a larger error from the leading correction. */
static void test_leading_correction(void) {
  Truth truth = USUAL;
  double parts[2];
  for (size_t k = 0; k < 2; k++) {
    truth.actions = 1;
    truth.amplitudes[0] = 0.3 * (double)k;
    g_autoptr(GArray) data = synthetic_data(&truth, 3, FALSE);
    const RgfSelection selection = selected(data);
    g_assert_cmpint(rgf_correction_seen(&selection.fit), ==, k == 1);
    parts[k] = rgf_answer(&selection, RGF_FIT_ETA).correction;
  }
  g_assert_cmpfloat(parts[1], >, 2 * parts[0]);
}

static void test_sizes(void) {
  const RgfSizes sizes = rgf_sizes(3, 4, 28), tiny = rgf_sizes(3, 4, 2);
  const size_t expected[] = {4, 6, 8, 10, 12, 16, 20, 24, 28}, fewest[] = {4, 5, 6, 8};
  g_assert_true(sizes.count == G_N_ELEMENTS(expected) &&
                !memcmp(sizes.sizes, expected, sizeof expected));
  g_assert_true(tiny.count == G_N_ELEMENTS(fewest) && !memcmp(tiny.sizes, fewest, sizeof fewest));
  g_assert_cmpuint(rgf_sizes_up_to(sizes, 0.75).count, ==, 7);
  g_assert_cmpuint(rgf_sizes_up_to(tiny, 0.5).count, ==, 4);
  for (size_t smallest = 4; smallest < 100; smallest++)
    g_assert_cmpuint(rgf_sizes(2, smallest, 0).count, >=, 3);

  double work = 0;
  for (size_t k = 0; k < sizes.count; k++)
    work += (double)rgf_sizes_measurements(&sizes, k, 1e10) * pow((double)sizes.sizes[k], 3);
  g_assert_cmpfloat_with_epsilon(work, 1e10, 1e6);
  const RgfSizes usual = rgf_sizes_for_work(3, 4, 32, 2e10);
  const RgfSizes large = rgf_sizes_for_work(3, 4, 32, 2e12);
  g_assert_cmpuint(usual.sizes[usual.count - 1], ==, 32);
  g_assert_cmpuint(large.sizes[large.count - 1], ==, 64);
}

/* Amplitudes (p − zero) (1 + p) ± error, and critical couplings 1 − 2p. */
static RgfZero zero_of(const double *couplings, size_t count, double zero, double error) {
  RgfSelection selection = {.fit = {.actions = count}};
  for (size_t a = 0; a < count; a++) {
    selection.fit.values[rgf_fit_amplitude(a)] = (couplings[a] - zero) * (1 + couplings[a]);
    selection.fit.covariance[rgf_fit_amplitude(a)][rgf_fit_amplitude(a)] = error * error;
    selection.fit.values[rgf_fit_critical(a)] = 1 - 2 * couplings[a];
  }
  return rgf_find_zero(&selection, couplings, SIZE_MAX);
}

static void test_zero(void) {
  const double couplings[] = {0, -0.4, 0.4, 0.401};
  RgfZero zero = zero_of(couplings, 4, 0.3, 1e-6);
  g_assert_cmpint(zero.outcome, ==, RGF_ZERO_FOUND);
  g_assert_cmpfloat_with_epsilon(zero.coupling, 0.3, 1e-8);
  g_assert_cmpfloat_with_epsilon(zero.critical, 0.4, 1e-8);
  g_assert_cmpfloat_with_epsilon(zero.critical_slope, -2, 1e-8);
  /* Half of the parabola's 0.1 × 0.3 over a straight line, divided by the slope. */
  g_assert_cmpfloat_with_epsilon(zero.error, 0.015 / 1.3, 1e-5);

  zero = zero_of(couplings, 3, 0, 0.01);
  g_assert_cmpfloat_with_epsilon(zero.error, 0.01, 1e-8);
  g_assert_cmpfloat_with_epsilon(zero_of(couplings, 3, -0.2, 0.01).coupling, -0.2, 1e-8);

  zero = zero_of(couplings, 3, -0.5, 0.01);
  g_assert_cmpint(zero.outcome, ==, RGF_ZERO_OUTSIDE);
  g_assert_cmpuint(zero.best, ==, 1);
  g_assert_cmpint(zero_of(couplings, 3, 0.1, 0.5).outcome, ==, RGF_ZERO_NO_CORRECTION);
}

static void test_average(void) {
  const RgfAverage precise = {10, 3, 0}, missing = {(double)NAN, 0, 0};
  RgfAverage average = rgf_average_routes(precise, (RgfAverage){12.5, 4, 0});
  g_assert_cmpfloat_with_epsilon(average.value, 10.9, 1e-12);
  g_assert_cmpfloat_with_epsilon(average.error, 2.4, 1e-12);
  average = rgf_average_routes((RgfAverage){35, 4, 0}, precise);
  g_assert_cmpfloat_with_epsilon(average.value, 19, 1e-12);
  g_assert_cmpfloat_with_epsilon(average.error, 5 * 2.4, 1e-12);
  g_assert_cmpfloat(rgf_average_routes(missing, precise).error, ==, 3);
  g_assert_cmpfloat(rgf_average_routes(precise, missing).value, ==, 10);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  gsl_set_error_handler_off();
  g_test_add_func("/finite-size/gradient", test_gradient);
  g_test_add_func("/finite-size/exact", test_exact);
  g_test_add_func("/finite-size/statistical-part", test_statistical_part);
  g_test_add_func("/finite-size/smallest-size", test_smallest_size);
  g_test_add_func("/finite-size/stray-points", test_stray_points);
  g_test_add_func("/finite-size/error-parts", test_error_parts);
  g_test_add_func("/finite-size/leading-correction", test_leading_correction);
  g_test_add_func("/finite-size/sizes", test_sizes);
  g_test_add_func("/improve/zero", test_zero);
  g_test_add_func("/exponents/average", test_average);
  return g_test_run();
}
