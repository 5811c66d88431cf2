/* The cascade's rules for a limit and its error, on sequences whose limit is known. */
#include "studies/cascade/limit.h"
#include "support/job.h"
#include "support/noise.h"

static const RgfDecay DECAY = {0.6, 0.25};

static RgfSequence sequence_of(rgf_job *job, const double *values, size_t count, double error) {
  rgf_estimate *levels = rgf_array(job, rgf_estimate, count);
  rgf_estimate *changes = rgf_array(job, rgf_estimate, count);
  for (size_t n = 0; n < count; n++) {
    levels[n] = job->independent(job, values[n], error);
    changes[n] = rgf_constant(0);
  }
  return (RgfSequence){count, levels, changes};
}

static RgfLimit limit_of(const double *values, size_t count, double error) {
  g_autoptr(RgfArena) arena = rgf_arena_new();
  RgfLimit limit =
      rgf_limit_of(sequence_of(job_for_arithmetic(arena), values, count, error), DECAY);
  limit.value = rgf_constant(limit.value.value);
  return limit;
}

static void test_slow_drift_counts_in_full(void) {
  const RgfLimit limit = limit_of((double[]){2, 1.8, 1.64}, 3, 1e-4);
  g_assert_cmpfloat(limit.value.value, ==, 1.64);
  g_assert_cmpfloat_with_epsilon(limit.systematic, 0.64, 1e-9);
  g_assert_false(limit.diverges);
}

static void test_noise_picks_no_level(void) {
  const RgfLimit limit = limit_of((double[]){1.001, 1, 1.02}, 3, 0.02);
  g_assert_cmpfloat_with_epsilon(limit.value.value, 1.01, 1e-12);
  g_assert_cmpfloat(limit.systematic, >, 0.01);
  g_assert_false(limit.diverges);
}

static void test_growing_change(void) {
  const RgfLimit limit = limit_of((double[]){1.01, 1, 1.2}, 3, 0.002);
  g_assert_cmpfloat(limit.value.value, ==, 1);
  g_assert_cmpfloat_with_epsilon(limit.systematic, 0.2, 1e-9);
  g_assert_true(limit.diverges);
}

static void test_change_of_sign(void) {
  const RgfLimit limit = limit_of((double[]){1.1, 1, 1.04}, 3, 0.002);
  g_assert_cmpfloat_with_epsilon(limit.value.value, 1.02, 1e-12);
  g_assert_cmpfloat(limit.systematic, >, 0.04);
  g_assert_false(limit.diverges);
}

static void test_accidental_agreement(void) {
  g_assert_cmpfloat_with_epsilon(limit_of((double[]){1.3, 1, 1}, 3, 0.002).systematic, 0.1, 1e-9);
}

static void test_basis(void) {
  g_autoptr(RgfArena) arena = rgf_arena_new();
  rgf_job *job = job_for_arithmetic(arena);
  RgfSequence sequence = sequence_of(job, (double[]){1}, 1, 0.01);
  sequence.basis_changes = (rgf_estimate[]){job->independent(job, 0.05, 0.03)};
  g_assert_cmpfloat_with_epsilon(rgf_limit_of(sequence, DECAY).systematic, 0.04, 1e-12);
}

/* y_n = 1 + slow (p - p_0) r^n + fast q^n, for the parameters p = 1, 1.5 and 2. */
static RgfKernels kernels_of(rgf_job *job, double best, double fast, RgfDecay decay, double error,
                             RgfStream *stream) {
  static const double parameters[] = {1, 1.5, 2};
  RgfKernels kernels = {.parameters = parameters};
  for (size_t k = 0; k < 3; k++) {
    double values[4];
    for (size_t n = 0; n < 4; n++)
      values[n] = 1 + (parameters[k] - best) * pow(decay.slow, (double)n) +
                  fast * pow(decay.fast, (double)n) + error * rgf_stream_normal(stream);
    kernels.sequences[k] = sequence_of(job, values, 4, error);
  }
  return kernels;
}

/* At the crossing the last change is zero, yet the answer is off. The error must see that. */
static void test_drift_at_the_crossing(void) {
  g_autoptr(RgfArena) arena = rgf_arena_new();
  rgf_job *job = job_for_arithmetic(arena);
  RgfStream stream = rgf_stream_make(1);
  const RgfKernels kernels = kernels_of(job, 1.5, 0.4, DECAY, 1e-9, &stream);
  bool found = false;
  const rgf_estimate crossing = rgf_kernels_crossing(&kernels, &found);
  g_assert_true(found);
  g_assert_cmpfloat_with_epsilon(crossing.value, 1.5 - 0.4 * 0.0625 * 0.75 / (0.36 * 0.4), 1e-6);
  const RgfLimit limit =
      rgf_limit_at_crossing(job, &kernels, crossing, rgf_constant((double)NAN), DECAY);
  const double miss = fabs(limit.value.value - 1);
  g_assert_cmpfloat(miss, >, 0.01);
  g_assert_cmpfloat_with_epsilon(limit.systematic, miss, miss / 2);

  const RgfKernels beyond = kernels_of(job, 3, 0, DECAY, 1e-9, &stream);
  g_assert_cmpfloat(rgf_kernels_crossing(&beyond, &found).value, ==, 2);
  g_assert_false(found);
}

/* Changing the last level by d moves the crossing, and so the answer by d / (1 − 0.6). */
static void test_basis_at_the_crossing(void) {
  g_autoptr(RgfArena) arena = rgf_arena_new();
  rgf_job *job = job_for_arithmetic(arena);
  RgfStream stream = rgf_stream_make(1);
  RgfKernels kernels = kernels_of(job, 1.5, 0, DECAY, 1e-9, &stream);
  const rgf_estimate changes[] = {rgf_constant(0), rgf_constant(0), rgf_constant(0),
                                  rgf_constant(0.01)};
  for (size_t k = 0; k < 3; k++)
    kernels.sequences[k].basis_changes = changes;
  const RgfLimit limit =
      rgf_limit_at_crossing(job, &kernels, rgf_constant(1.5), rgf_constant((double)NAN), DECAY);
  g_assert_cmpfloat_with_epsilon(limit.systematic, 0.01 / (1 - DECAY.slow), 1e-5);
}

static RgfMean total_of(RgfLimit limit) {
  return (RgfMean){limit.value.value, .error = hypot(rgf_error(limit.value), limit.systematic)};
}

/* A total error may cover more than it claims, but not less, and must not be vacuous. */
static void assert_covers(Coverage coverage, double squared_pulls) {
  for (int k = 0; k < 2; k++) {
    const double claimed = erf((k + 1) / sqrt(2));
    g_test_message("%d errors cover %.3f", k + 1, coverage.within[k] / coverage.trials);
    g_assert_cmpfloat(coverage.within[k] / coverage.trials, >,
                      claimed - 4 * sqrt(claimed * (1 - claimed) / coverage.trials));
  }
  g_test_message("pulls of width %.2f", sqrt(squared_pulls / coverage.trials));
  g_assert_cmpfloat(sqrt(squared_pulls / coverage.trials), >, 0.5);
}

/* The amplitudes range from far below the noise to far above it, and the decays up to the slowest.
 */
static void test_coverage(void) {
  RgfStream stream = rgf_stream_make(2);
  Coverage coverage[2] = {0};
  double squared_pulls[2] = {0};
  for (size_t trial = 0; trial < 2000; trial++) {
    g_autoptr(RgfArena) arena = rgf_arena_new();
    rgf_job *job = job_for_arithmetic(arena);
    const RgfDecay decay = {0.3 + 0.3 * rgf_stream_uniform(&stream),
                            0.25 * rgf_stream_uniform(&stream)};
    const double error = pow(10, -3.5 + 2 * rgf_stream_uniform(&stream));
    const RgfKernels kernels = kernels_of(job, 1.2 + 0.6 * rgf_stream_uniform(&stream),
                                          0.3 * rgf_stream_normal(&stream), decay, error, &stream);
    bool found = false;
    const rgf_estimate crossing = rgf_kernels_crossing(&kernels, &found);
    const RgfMean totals[] = {
        total_of(rgf_limit_of(kernels.sequences[1], DECAY)),
        total_of(
            found ? rgf_limit_at_crossing(job, &kernels, crossing, rgf_constant((double)NAN), DECAY)
                  : rgf_limit_of(rgf_kernels_at(job, &kernels, crossing), DECAY))};
    for (size_t k = 0; k < 2; k++) {
      coverage_add(&coverage[k], totals[k], 1);
      squared_pulls[k] += pow((totals[k].mean - 1) / totals[k].error, 2);
    }
  }
  for (size_t k = 0; k < 2; k++)
    assert_covers(coverage[k], squared_pulls[k]);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/limit/slow-drift", test_slow_drift_counts_in_full);
  g_test_add_func("/limit/noise", test_noise_picks_no_level);
  g_test_add_func("/limit/growing-change", test_growing_change);
  g_test_add_func("/limit/change-of-sign", test_change_of_sign);
  g_test_add_func("/limit/accidental-agreement", test_accidental_agreement);
  g_test_add_func("/limit/basis", test_basis);
  g_test_add_func("/limit/drift-at-the-crossing", test_drift_at_the_crossing);
  g_test_add_func("/limit/basis-at-the-crossing", test_basis_at_the_crossing);
  g_test_add_func("/limit/coverage", test_coverage);
  return g_test_run();
}
