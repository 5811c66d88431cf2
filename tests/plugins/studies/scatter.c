/* Over many seeds, results scatter as their errors say. */
#include "support/trial.h"

#include <math.h>

enum {
  SEEDS = 400
};

/* The variance over the seeds, in units of the mean squared error, is 1 ± sqrt(2 / seeds). With 400
 * seeds, four of those errors are a factor 1.33 in the variance, or 15% in the error. */
static void assert_scatter(const rgf_results *results, const char *scheme, const char *quantity) {
  double sums[3] = {0};
  for (long run = 0; run < SEEDS; run++) {
    const rgf_row *row = trial_row(results, run, 1, scheme, quantity);
    sums[0] += row->value / SEEDS;
    sums[1] += row->value * row->value / SEEDS;
    sums[2] += row->error * row->error / SEEDS;
  }
  const double chi_squared = (sums[1] - sums[0] * sums[0]) * SEEDS / (SEEDS - 1) / sums[2];
  g_test_message("%s scatters by %.2f errors", quantity, sqrt(chi_squared));
  rig_check_agree(G_STRLOC, quantity, log(chi_squared), sqrt(2.0 / (SEEDS - 1)), 0, 0);
}

static void test_step(void) {
  g_autoptr(rgf_results) results = trial_run(
      MODEL(2, 3,
            8) "[couplings]\ns0=0.35\n[stochastic]\nc.s0=2.8\n[pipeline]\nstudy=step\n"
               "estimator=demon;likelihood\n[study]\nxi-ratio=true\n"
               "[run]\nchains=1\nmeasurements=600\ncheck-start=false\n[scan]\nrun.seed=1:400:400\n",
      NULL);
  static const char *const cases[][2] = {{"demon", "g.s0"},          {"demon", "lambda.1"},
                                         {"demon", "xi_ratio"},      {"likelihood", "g.s0"},
                                         {"likelihood", "lambda.1"}, {NULL, "difference.g.s0"}};
  for (size_t k = 0; k < G_N_ELEMENTS(cases); k++)
    assert_scatter(results, cases[k][0], cases[k][1]);
}

/* The draws give four strongly correlated controls, whose weights come from binned series. */
static void test_draws(void) {
  g_autoptr(rgf_results) results =
      trial_run(MODEL(2, 3, 16) "[couplings]\ns0=0.35\n[stochastic]\nc.s0=2.8\n[pipeline]\n"
                                "study=step\nestimator=likelihood\ntruncation=s0;s1;s2;s3\n"
                                "observables=none\n[study]\nrefine-matrix=false\n"
                                "[run]\nchains=1\nmeasurements=1200\nseries=binned\n"
                                "check-start=false\n[scan]\nrun.seed=1:400:400\n",
                NULL);
  static const char *const quantities[] = {"g.s0", "g.s1", "g.s2", "g.s3", "t.s0.s0"};
  for (size_t k = 0; k < G_N_ELEMENTS(quantities); k++)
    assert_scatter(results, NULL, quantities[k]);
}

/* The total errors of a cascade on the 2D Ising model cover the exact exponents at least as often
 * as they claim, within four binomial errors. */
static void test_cascade(void) {
  enum {
    RUNS = 60
  };
  g_autoptr(rgf_results) results = trial_run(
      MODEL(2, 1,
            32) "[couplings]\ns0=0.44068679351\n[pipeline]\nstudy=cascade\n"
                "blocking=projection\nobservables=none\noperators=pair-11;s1;plaquette;pair-21\n"
                "[run]\nchains=1\nmeasurements=4000\n[scan]\nrun.seed=1:60:60\n",
      NULL);
  static const struct {
    const char *name;
    double exact;
    double largest_error;
  } exponents[] = {{"nu", 1, 0.08}, {"eta", 0.25, 0.03}};
  for (size_t e = 0; e < G_N_ELEMENTS(exponents); e++) {
    double within[2] = {0};
    double error = 0;
    for (long run = 0; run < RUNS; run++) {
      const rgf_row *row = trial_row(results, run, -1, NULL, exponents[e].name);
      error += row->error / RUNS;
      for (int k = 0; k < 2; k++)
        within[k] += (fabs(row->value - exponents[e].exact) <= (k + 1) * row->error) / (double)RUNS;
    }
    g_test_message("%s: errors of %.4f cover %.2f, and twice those %.2f", exponents[e].name, error,
                   within[0], within[1]);
    g_assert_cmpfloat(error, <, exponents[e].largest_error);
    for (int k = 0; k < 2; k++) {
      const double claimed = erf((k + 1) / sqrt(2));
      g_assert_cmpfloat(within[k], >, claimed - 4 * sqrt(claimed * (1 - claimed) / RUNS));
    }
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/scatter/step", test_step);
  g_test_add_func("/scatter/draws", test_draws);
  g_test_add_func("/scatter/cascade", test_cascade);
  return g_test_run();
}
