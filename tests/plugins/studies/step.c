/* The studies `ensemble`, `step`, `trajectory` and `matching`, against independent values. */
#include "support/trial.h"

#include <math.h>

static const char plane[] = MODEL(2, 3, 32) "[couplings]\ns0=0.6\n[stochastic]\nc.s0=2.8\n"
                                            "[pipeline]\nstudy=step\n";

static char *list_overrides(const char *prefix, const double *values, size_t count) {
  GString *text = g_string_new(NULL);
  for (size_t i = 0; i < count; i++)
    g_string_append_printf(text, "|%ss%zu=%.10g", prefix, i, values[i]);
  return g_string_free(text, FALSE);
}

static rgf_results *run_reference(const RigReference *row) {
  g_autofree char *couplings = list_overrides("couplings.", row->couplings, row->operator_count);
  g_autofree char *c = list_overrides("stochastic.c.", row->c, row->operator_count);
  g_autofree char *overrides =
      g_strdup_printf("model.dimensions=%zu|model.size=%zu%s%s", row->lattice.dimensions,
                      row->lattice.size, couplings, c);
  return trial_run("[model]\ncomponents=3\n[pipeline]\nstudy=step\nestimator=likelihood\n"
                   "[study]\nxi-ratio=true\nrefine-matrix=false\n[run]\nmeasurements=5000\n",
                   overrides);
}

/* The blocked rows of reference.csv, each group of which starts with g.s0. */
static void test_reference(void) {
  g_autoptr(GArray) references = rig_references();
  g_autoptr(rgf_results) results = NULL;
  for (guint i = 0; i < references->len; i++) {
    const RigReference *row = &g_array_index(references, RigReference, i);
    if (!row->blocked)
      continue;
    if (g_str_equal(row->quantity, "g.s0")) {
      rgf_results_free(results);
      results = run_reference(row);
    }
    trial_assert_rough_row(trial_row(results, 0, 1, NULL, row->quantity), row->value, row->error,
                           5 * row->error);
  }
}

/* Decimating a chain is solved exactly: tanh g' = tanh² g at N = 1. */
static void test_exact_chain(void) {
  static const char chain[] =
      MODEL(1, 1, 256) "[couplings]\ns0=0.9\n[pipeline]\nblocking=decimation\n"
                       "estimator=likelihood\n[run]\nmeasurements=6000\n";
  const double image = atanh(tanh(0.9) * tanh(0.9));
  g_autoptr(rgf_results) covariance = trial_run(chain, "pipeline.study=step");
  trial_assert_row(trial_row(covariance, 0, 0, NULL, "s0"), tanh(0.9), 0);
  trial_assert_row(trial_row(covariance, 0, 1, NULL, "beta.s0"), 0.9 - image, 0);
  trial_assert_rough_row(trial_row(covariance, 0, 1, NULL, "lambda.1"), tanh(1.8), 0, 0.03);
  g_autoptr(rgf_results) differences =
      trial_run(chain, "pipeline.study=step|study.matrix=differences");
  trial_assert_rough_row(trial_row(differences, 0, 1, NULL, "lambda.1"), tanh(1.8), 0, 0.03);

  g_autoptr(rgf_results) trajectory = trial_run(chain, "pipeline.study=trajectory");
  for (long step = 1; step <= 3; step++)
    trial_assert_rough_row(trial_row(trajectory, 0, step, NULL, "g.s0"),
                           atanh(pow(tanh(0.9), pow(2, (double)step))), 0, 0.005);
  g_assert_true(trial_has_note(trajectory, "*reached the high-temperature fixed point*"));

  g_autoptr(rgf_results) matching = trial_run(chain, "pipeline.study=matching|study.levels=2");
  trial_assert_row(trial_row(matching, 0, -1, NULL, "delta_beta"), 0.9 - image, 0);
}

static void test_covariances_match_differences(void) {
  static const char config[] =
      MODEL(3, 3, 8) "[couplings]\ns0=0.119\ns1=0.0164\n[stochastic]\nc.s0=3.1\nc.s1=2.5\n"
                     "[pipeline]\nstudy=step\nestimator=schwinger-dyson\ntruncation=s2;s1;s0\n"
                     "[run]\nmeasurements=8000\n";
  g_autoptr(rgf_results) covariance = trial_run(config, NULL);
  g_autoptr(rgf_results) automatic = trial_run(config, "study.matrix=differences");
  g_autoptr(rgf_results) axes =
      trial_run(config, "study.matrix=differences|study.delta=0.004;0.0006");
  static const char *const quantities[] = {"t.s0.s0", "t.s0.s1",  "t.s1.s0",  "t.s1.s1",
                                           "t.s2.s0", "lambda.1", "nu_linear"};
  for (size_t i = 0; i < G_N_ELEMENTS(quantities); i++) {
    const rgf_row *expected = trial_row(covariance, 0, 1, NULL, quantities[i]);
    /* The entries are of order 1, and those for s1 several times larger. */
    const double largest = g_str_has_suffix(quantities[i], ".s1") ? 1.5 : 0.25;
    g_assert_cmpfloat(expected->error, <, largest);
    trial_assert_rough_row(trial_row(automatic, 0, 1, NULL, quantities[i]), expected->value,
                           expected->error, largest);
    trial_assert_rough_row(trial_row(axes, 0, 1, NULL, quantities[i]), expected->value,
                           expected->error, largest);
  }
}

/* Against reference.csv, whose λ_1 is from covariances. */
static void test_refinement(void) {
  static const char config[] = MODEL(
      3, 3,
      16) "[couplings]\ns0=0.231\n[stochastic]\nc.s0=3.35\n"
          "[pipeline]\nstudy=step\nestimator=likelihood\n[run]\nchains=2\nmeasurements=1500\n";
  g_autoptr(rgf_results) refined = trial_run(config, NULL);
  g_autoptr(rgf_results) plain = trial_run(config, "study.refine-matrix=false");
  g_assert_cmpuint(plain->ensembles->len, ==, 1);
  g_assert_cmpfloat(trial_row(refined, 0, 1, NULL, "g.s0")->value, ==,
                    trial_row(plain, 0, 1, NULL, "g.s0")->value);
  trial_assert_rough_row(trial_row(refined, 0, 1, NULL, "lambda.1"), 2.85589, 0.031,
                         0.6 * trial_row(plain, 0, 1, NULL, "lambda.1")->error);
}

/* In the disordered phase, most of a blocked field is the kernel's own noise. Both runs have the
 * same fine fields, so they differ by less than the larger error. */
static void test_draws_cut_the_kernels_noise(gconstpointer series) {
  static const char config[] =
      MODEL(3, 3, 8) "[couplings]\ns0=0.08\ns1=0.01\n[stochastic]\nc.s0=3.1\nc.s1=2.5\n"
                     "[pipeline]\nstudy=step\nestimator=likelihood\ntruncation=s0;s1;s2;s3\n"
                     "[run]\nmeasurements=4000\n";
  g_autofree char *single = g_strconcat(series, "|study.draws=1", NULL);
  g_autoptr(rgf_results) one = trial_run(config, single);
  g_autoptr(rgf_results) usual = trial_run(config, series);
  static const char *const quantities[] = {"g.s0", "g.s1", "g.s2", "g.s3", "t.s0.s0"};
  for (size_t i = 0; i < G_N_ELEMENTS(quantities); i++) {
    const rgf_row *plain = trial_row(one, 0, 1, NULL, quantities[i]);
    const rgf_row *averaged = trial_row(usual, 0, 1, NULL, quantities[i]);
    rig_check_agree(G_STRLOC, quantities[i], averaged->value, 0, plain->value, plain->error);
    /* Eight draws can divide the error by √8 = 2.8 at most. T keeps the noise of the score. */
    g_assert_cmpfloat(averaged->error, >, plain->error / 3.5);
    g_assert_cmpfloat(averaged->error, <, (quantities[i][0] == 'g' ? 0.8 : 1) * plain->error);
  }
}

/* Both instances keep their rows, and the first its names. */
static void test_names_that_clash(void) {
  g_autoptr(rgf_results) results =
      trial_run(MODEL(2, 3, 16) "[couplings]\ns0=0.45\n[pipeline]\nobservables=near;far\n"
                                "[near]\nplugin=correlator\nmass-distance=0\n[far]\nplugin="
                                "correlator\nmass-distance=5\n"
                                "[run]\nmeasurements=200\n",
                NULL);
  g_assert_cmpfloat(trial_row(results, 0, 0, NULL, "mass")->value, !=,
                    trial_row(results, 0, 0, NULL, "far.mass")->value);
  g_assert_null(rgf_results_find(results, 0, 0, "near.mass"));
}

static void test_constant_series_warn(void) {
  g_autoptr(rgf_results) results =
      trial_run(MODEL(2, 1, 4) "[couplings]\ns0=5\n[run]\nmeasurements=200\n", NULL);
  g_assert_true(trial_has_note(results, "all measurements gave the same value of s0*"));
}

/* Only one field in 200 or so has a flipped spin. */
static void test_cold_identity(void) {
  g_autoptr(rgf_results) results =
      trial_run(MODEL(2, 1, 8) "[couplings]\ns0=1.2\n[pipeline]\nstudy=step\nblocking=identity\n"
                               "[run]\nmeasurements=40000\n",
                NULL);
  trial_assert_row(trial_row(results, 0, 1, NULL, "g.s0"), 1.2, 0);
  trial_assert_rough_row(trial_row(results, 0, 1, NULL, "lambda.1"), 1, 0, 0.15);
}

/* Where the estimator gives no g', no study may announce a fixed point or go on. */
static void test_nothing_builds_on_undetermined_couplings(void) {
  static const char *const studies[] = {"pipeline.study=fixed-point", "pipeline.study=trajectory",
                                        "pipeline.study=step|scan.couplings.s0=3;4"};
  for (size_t k = 0; k < G_N_ELEMENTS(studies); k++) {
    g_autoptr(rgf_results) results =
        trial_run(MODEL(2, 1, 8) "[couplings]\ns0=3\n[run]\nmeasurements=200\n", studies[k]);
    g_assert_null(rgf_results_find(results, 0, -1, "fixed_point.s0"));
    g_assert_null(rgf_results_find(results, 0, 1, "g.s0"));
    g_assert_true(trial_has_note(results, "*likelihood: *"));
  }
}

static void test_schemes_are_independent(void) {
  g_autoptr(rgf_results) alone = trial_run(plane, "model.size=8|run.measurements=300");
  g_autoptr(rgf_results) among =
      trial_run(plane, "model.size=8|run.measurements=300|pipeline.blocking=projection;stochastic|"
                       "pipeline.estimator=canonical-demon;demon");
  size_t compared = 0;
  for (size_t i = 0; i < rgf_results_count(alone); i++) {
    const rgf_row *row = rgf_results_row(alone, i);
    for (size_t k = 0; k < rgf_results_count(among); k++) {
      const rgf_row *other = rgf_results_row(among, k);
      if (other->level == row->level && g_str_equal(other->quantity, row->quantity) &&
          g_str_equal(other->blocking, row->blocking) &&
          g_str_equal(other->estimator, row->estimator)) {
        g_assert_cmpfloat(other->value, ==, row->value);
        compared++;
      }
    }
  }
  g_assert_cmpuint(compared, ==, rgf_results_count(alone));
  /* An estimator with a memory falls back on differences. */
  g_assert_cmpfloat(trial_row(among, 0, 1, "canonical-demon", "lambda.1")->error, >, 0);
}

static void test_trajectory_runs_off(void) {
  g_autoptr(rgf_results) results =
      trial_run(MODEL(3, 3, 8) "[couplings]\ns0=0.3\n[pipeline]\nstudy=trajectory\n"
                               "[run]\nmeasurements=200\n",
                NULL);
  g_assert_true(trial_has_note(results, "*ran off to large couplings*"));
  g_assert_null(rgf_results_find(results, 0, 8, "g.s0"));
}

/* On the first level, matching s0 is the maximum-likelihood step. That kernel keeps ξ/ξ' = 2, so
 * the deepest level, on which transients have died away, must come back to the same value. */
static void test_matching_agrees_with_step(void) {
  g_autoptr(rgf_results) results =
      trial_run(plane, "pipeline.study=matching|run.measurements=6000");
  trial_assert_row(trial_row(results, 0, 1, NULL, "delta_beta.s0"), 3 * (0.6 - 0.561836),
                   3 * 0.00025);
  trial_assert_rough_row(trial_row(results, 0, -1, NULL, "beta.s0"), 0.6 - 0.561836, 0.00025,
                         0.004);
}

static void test_short_runs_get_plain_answers(void) {
  static const char *const lengths[] = {"run.measurements=1", "run.measurements=3",
                                        "run.measurements=30"};
  for (size_t k = 0; k < G_N_ELEMENTS(lengths); k++) {
    g_autofree char *overrides = g_strconcat("model.size=8|", lengths[k], NULL);
    g_autoptr(rgf_results) results = trial_run(plane, overrides);
    g_assert_true(trial_has_note(results, "*too short*"));
    g_assert_nonnull(rgf_results_find(results, 0, 0, "s0"));
    for (size_t i = 0; i < rgf_results_count(results); i++)
      g_assert_true(
          isfinite(rgf_results_row(results, i)->value + rgf_results_row(results, i)->error));
  }
  g_autoptr(rgf_results) single =
      trial_run(plane, "model.size=8|run.measurements=1|pipeline.study=ensemble");
  g_assert_true(trial_has_note(single, "*too short for any error*"));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/step/reference", test_reference);
  g_test_add_func("/step/exact-chain", test_exact_chain);
  g_test_add_func("/step/covariances-match-differences", test_covariances_match_differences);
  g_test_add_func("/step/refinement", test_refinement);
  g_test_add_data_func("/step/draws/all", "run.series=all", test_draws_cut_the_kernels_noise);
  g_test_add_data_func("/step/draws/binned", "run.series=binned", test_draws_cut_the_kernels_noise);
  g_test_add_func("/step/names-that-clash", test_names_that_clash);
  g_test_add_func("/step/constant-series", test_constant_series_warn);
  g_test_add_func("/step/cold-identity", test_cold_identity);
  g_test_add_func("/step/undetermined", test_nothing_builds_on_undetermined_couplings);
  g_test_add_func("/step/schemes-are-independent", test_schemes_are_independent);
  g_test_add_func("/step/short-runs", test_short_runs_get_plain_answers);
  g_test_add_func("/trajectory/runs-off", test_trajectory_runs_off);
  g_test_add_func("/matching/agrees-with-step", test_matching_agrees_with_step);
  return g_test_run();
}
