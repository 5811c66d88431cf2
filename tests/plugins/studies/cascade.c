/* The study `cascade`, against exact and published exponents. */
#include "support/trial.h"

#include <math.h>

static void test_ising(void) {
  g_autoptr(rgf_results) results =
      trial_run(MODEL(2, 1, 32) "[couplings]\ns0=0.44068679351\n[pipeline]\nstudy=cascade\n"
                                "blocking=projection\nobservables=none\n"
                                "operators=pair-11;s1;plaquette;pair-21;s2\n[run]\nmeasurements="
                                "120000\nseries=binned\n",
                NULL);
  const rgf_row *nu = trial_row(results, 0, -1, NULL, "nu");
  const rgf_row *eta = trial_row(results, 0, -1, NULL, "eta");
  trial_assert_rough_row(nu, 1, 0, 0.04);
  trial_assert_rough_row(eta, 0.25, 0, 0.008);
  g_assert_cmpfloat_with_epsilon(nu->value, 1, 0.02);
  g_assert_cmpfloat_with_epsilon(eta->value, 0.25, 0.01);
  /* At N = 1, s2 is a multiple of s1. */
  g_assert_cmpfloat(trial_row(results, 0, -1, NULL, "basis_size")->value, <=, 5);
  g_assert_cmpfloat_with_epsilon(nu->error,
                                 hypot(trial_row(results, 0, -1, NULL, "nu.statistical")->value,
                                       trial_row(results, 0, -1, NULL, "nu.systematic")->value),
                                 1e-12);
}

static void test_chooses_its_kernel(void) {
  g_autoptr(rgf_results) results = trial_run(
      MODEL(3, 2, 16) "[couplings]\ns0=0.22708238\n[pipeline]\nstudy=cascade\nobservables=none\n"
                      "operators=pair-11;s1;pair-111;link-squared;corner;plaquette\n"
                      "[study]\ncandidates=4;1;1.4;2;2.8\n[run]\nmeasurements=12000\n",
      NULL);
  const rgf_row *nu = trial_row(results, 0, -1, "stochastic", "nu");
  trial_assert_rough_row(nu, 0.67169, 0.00007, 0.025);
  g_assert_true(trial_has_note(results, "*two levels cannot tell*"));
  g_assert_cmpfloat(trial_row(results, 0, -1, NULL, "nu.statistical")->value, <, 0.01);
  g_assert_cmpfloat_with_epsilon(nu->value, 0.67169, 0.03);
  g_assert_false(trial_has_note(results, "*at no value of*"));
}

static void test_each_blocking_has_its_own_depth(void) {
  static const char *const lists[] = {"pipeline.blocking=four;two", "pipeline.blocking=two;four"};
  for (size_t k = 0; k < G_N_ELEMENTS(lists); k++) {
    g_autoptr(rgf_results) results =
        trial_run(MODEL(2, 1, 32) "[couplings]\ns0=0.44068679\n[pipeline]\nstudy=cascade\n"
                                  "[four]\nplugin=projection\nscale=4\n[two]\nplugin=projection\n"
                                  "[study]\ncandidates=none\n[run]\nmeasurements=200\n",
                  lists[k]);
    long deepest[2] = {0};
    for (size_t i = 0; i < rgf_results_count(results); i++) {
      const rgf_row *row = rgf_results_row(results, i);
      long *own = &deepest[g_str_equal(row->blocking, "two")];
      *own = MAX(*own, row->level);
    }
    g_assert_cmpint(deepest[0], ==, 1);
    g_assert_cmpint(deepest[1], ==, 3);
  }
}

/* Four draws would halve an error that came from the kernel alone. That of η mostly does, while ν
 * also has the noise of the fields. The draws share level 1, and write no rows of their own. */
static void test_draws_average_the_kernels_noise(void) {
  static const char config[] =
      MODEL(3, 3, 16) "[couplings]\ns0=0.231\n[pipeline]\nstudy=cascade\n"
                      "observables=none\noperators=pair-11\n[stochastic]\nkappa=1.35\n"
                      "[run]\nmeasurements=8000\n";
  g_autoptr(rgf_results) one = trial_run(config, NULL);
  g_autoptr(rgf_results) four = trial_run(config, "study.draws=4");
  for (size_t k = 0; k < 2; k++) {
    const rgf_row *single = trial_row(one, 0, 2, "stochastic", k ? "eta" : "nu");
    const rgf_row *pooled = trial_row(four, 0, 2, "stochastic", k ? "eta" : "nu");
    trial_assert_rough_row(pooled, single->value, single->error, single->error);
    g_assert_cmpfloat(pooled->error, >, 0.4 * single->error);
    g_assert_cmpfloat(pooled->error, <, (k ? 0.7 : 0.9) * single->error);
  }
  g_assert_cmpfloat(trial_row(four, 0, 1, "stochastic", "nu")->value, ==,
                    trial_row(one, 0, 1, "stochastic", "nu")->value);
  g_assert_cmpuint(four->rows->len, ==, one->rows->len);
}

static double lambda_on_level_2(const char *folder, const char *overrides) {
  g_free(trial_execute(
      folder,
      MODEL(2, 2, 512) "[couplings]\ns0=0.2\n[pipeline]\nstudy=cascade\n"
                       "observables=none\n[study]\nlevels=2\n"
                       "[run]\nmeasurements=60\nchains=1\nburn-in=0\nthermalisation=5\n",
      overrides, 1, RGF_DONE));
  g_autoptr(rgf_results) results = trial_open(folder);
  return trial_row(results, 0, 2, "stochastic", "lambda.1")->value;
}

/* The stored measurements of a run that rgflow 1.0 began have only one draw. */
static void test_large_lattices_get_draws(void) {
  g_autoptr(Scratch) usual = scratch_new();
  g_autoptr(Scratch) eight = scratch_new();
  g_autoptr(Scratch) one = scratch_new();
  const double pooled = lambda_on_level_2(usual, NULL);
  const double single = lambda_on_level_2(one, "study.draws=1");
  g_assert_cmpfloat(pooled, ==, lambda_on_level_2(eight, "study.draws=8"));
  g_assert_cmpfloat(pooled, !=, single);

  g_autofree char *path = g_build_filename(usual, "out", "checkpoints", "manifest.ini", NULL);
  g_assert_true(g_file_set_contents(path, "[checkpoints]\nformat_version=1\n", -1, NULL));
  g_assert_cmpfloat(lambda_on_level_2(usual, NULL), ==, single);
}

/* A lattice of 32² needs 1049 measurements, which cost as much as 16,784 on 8². */
static void test_long_runs_take_larger_lattices(void) {
  static const struct {
    const char *set;
    double size;
  } cases[] = {{"run.measurements=3900", 8},
               {"run.measurements=16700", 16},
               {"run.measurements=16800", 32},
               {"run.measurements=7200|study.equal-time=true", 32},
               {"run.measurements=16800|study.largest=31", 16}};
  for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
    g_autoptr(rgf_results) results =
        trial_run(MODEL(2, 1, 8) "[couplings]\ns0=0.44068679\n[pipeline]\nstudy=cascade\n"
                                 "blocking=projection\n[study]\nlargest=64\n",
                  cases[k].set);
    g_assert_cmpfloat(trial_row(results, 0, -1, NULL, "cascade_size")->value, ==, cases[k].size);
    g_assert_true(
        isfinite(trial_row(results, 0, lround(log2(cases[k].size)) - 2, NULL, "nu")->value));
  }
}

static void test_refusals(void) {
  static const char *const cases[][2] = {
      {"pipeline.blocking=identity", "*pipeline.blocking*does not coarsen*"},
      {"study.levels=4", "*study.levels*only 3 times*"},
      {"study.candidates=1;2", "*study.candidates*at least three*"},
      {"study.candidates=1;2;3|study.levels=1", "*study.candidates*two levels*"},
      {"study.candidates=1;2;3|study.parameter=c.s1", "*study.parameter*no real parameter 'c.s1'*"},
      {"study.candidates=1;2;3|stochastic.kappa=1", "*study.parameter*cannot be set*"},
      {"pipeline.study=matching|study.coupling=s1", "*study.coupling*not an operator*"},
      {"pipeline.study=step|study.delta=0.1;0.1", "*study.delta*one for each*"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scratch) folder = scratch_new();
    g_autofree char *said =
        trial_execute(folder, MODEL(2, 2, 16) "[couplings]\ns0=0.5\n[pipeline]\nstudy=cascade\n",
                      cases[i][0], 1, RGF_BAD_INPUT);
    trial_assert_matches(said, cases[i][1]);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/cascade/ising", test_ising);
  g_test_add_func("/cascade/chooses-its-kernel", test_chooses_its_kernel);
  g_test_add_func("/cascade/own-depth", test_each_blocking_has_its_own_depth);
  g_test_add_func("/cascade/draws", test_draws_average_the_kernels_noise);
  g_test_add_func("/cascade/usual-draws", test_large_lattices_get_draws);
  g_test_add_func("/cascade/larger-lattices", test_long_runs_take_larger_lattices);
  g_test_add_func("/cascade/refusals", test_refusals);
  return g_test_run();
}
