/* The studies `fixed-point` and `tune`, against published and reference values. */
#include "studies/fixed-point/bases.h"
#include "support/trial.h"

#include <math.h>

static void test_fixed_point(void) {
  g_autoptr(rgf_results) results =
      trial_run(MODEL(3, 3, 16) "[pipeline]\nstudy=fixed-point\n[stochastic]\nc.s0=3.1\nc.s1=2.5\n"
                                "[zip]\ncouplings.s0=0.13;0.10\ncouplings.s1=0.014;0.02\n"
                                "[run]\nmeasurements=4000\nchains=2\n",
                NULL);
  for (long point = 0; point < 2; point++) {
    trial_assert_rough_row(trial_row(results, point, -1, NULL, "fixed_point.s0"), 0.119, 0.001,
                           0.006);
    trial_assert_row(trial_row(results, point, -1, NULL, "fixed_point.s1"), 0.0164, 0.0002);
    trial_assert_rough_row(trial_row(results, point, -1, NULL, "lambda.2"), 0.62509, 0.021, 0.2);
    const rgf_row *lambda = trial_row(results, point, -1, NULL, "lambda.1");
    trial_assert_rough_row(lambda, 2.60012, 0.052, 0.3);
    g_assert_cmpfloat(trial_row(results, point, -1, NULL, "relevant")->value, ==, 1);
    g_assert_cmpfloat_with_epsilon(trial_row(results, point, -1, NULL, "nu")->value,
                                   log(2) / log(lambda->value), 1e-12);
    g_assert_cmpfloat_with_epsilon(trial_row(results, point, -1, NULL, "nu_linear")->value,
                                   1 / (lambda->value - 1), 1e-12);
    g_assert_cmpfloat_with_epsilon(trial_row(results, point, -1, NULL, "omega")->value,
                                   -log2(trial_row(results, point, -1, NULL, "lambda.2")->value),
                                   1e-12);
  }
}

static void test_no_fixed_point(void) {
  g_autoptr(rgf_results) plane =
      trial_run(MODEL(2, 3, 16) "[couplings]\ns0=0.7\n[stochastic]\nc.s0=2\n"
                                "[pipeline]\nstudy=fixed-point\n",
                NULL);
  g_assert_true(trial_has_note(plane, "no *fixed point found*"));
  g_assert_null(rgf_results_find(plane, 0, -1, "fixed_point.s0"));

  g_autoptr(rgf_results) hot =
      trial_run(MODEL(3, 3, 8) "[couplings]\ns0=0.06\n[pipeline]\nstudy=fixed-point;tune\n", NULL);
  g_assert_true(trial_has_note(hot, "*ended on the trivial one*"));
  g_assert_true(trial_has_note(hot, "tune was not run*"));
  g_assert_null(rgf_results_find(hot, 0, -1, "fixed_point.s0"));
}

/* reference.csv has ξ/ξ' = 1.9669(59) at c = 3.35 and 2.511 at 2.3. The curve is convex, so its
 * slope at 3.35 lies between that chord's and half of it, and ξ/ξ' = 2 at c = 3.25(3). */
static void test_tune_feeds_fixed_point(void) {
  g_autoptr(rgf_results) results =
      trial_run(MODEL(3, 3, 16) "[couplings]\ns0=0.231\n[stochastic]\nc.s0=2\n"
                                "[pipeline]\nstudy=tune;fixed-point\nestimator=likelihood\n"
                                "[run]\nmeasurements=6000\nchains=2\n",
                NULL);
  trial_assert_rough_row(trial_row(results, 0, -1, NULL, "c_opt.s0"), 3.25, 0.03, 0.1);
  /* With that kernel the fixed point is where ξ/L crosses, up to the error of c; with c = 2 it
   * would be near 0.238. */
  trial_assert_row(trial_row(results, 0, -1, NULL, "fixed_point.s0"), 0.231001, 0.0003);
}

/* Σ g_i S_i and Σ g'_i S'_i differ by a constant, whatever the field. */
static void test_other_bases(void) {
  const double d = 3;
  const double g[] = {0.13, 0.016, -0.0015, 0.004};
  const double s[] = {1.1, 6.4, 6.8, 12.2};
  const double derivative[] = {2 * s[0], 2 * s[1] - 8 * d * s[0], s[2] - 8 * d * s[0],
                               s[3] - 4 * d * s[0]};
  rgf_estimate couplings[4];
  for (size_t i = 0; i < 4; i++)
    couplings[i] = rgf_constant(g[i]);
  const RgfOtherBases bases = rgf_other_bases(couplings, 3, 5);
  double difference = 0;
  for (size_t i = 0; i < 4; i++)
    difference += g[i] * s[i] - bases.derivative[i].value * derivative[i];
  g_assert_cmpfloat(fabs(difference), <, 1e-12);
}

/* φ_x·φ_{x+(a,b)} on a field that winds on two circles, one along each axis of the plane. */
typedef struct {
  double radius_squared[2];
  double k[2];
} Helix;

static double dot(const Helix *helix, int a, int b) {
  return helix->radius_squared[0] * cos(helix->k[0] * a) +
         helix->radius_squared[1] * cos(helix->k[1] * b);
}

/* Σ g_i S_i per site, from the operators' definitions. */
static double lattice_action(const Helix *helix, const double g[4]) {
  double s[4] = {0};
  for (int mu = 0; mu < 2; mu++) {
    const double p = dot(helix, !mu, mu);
    s[0] += p;
    s[3] += 4 * p * p;
    for (int nu = 0; nu < 2; nu++) {
      const double b = dot(helix, !mu - !nu, mu - nu);
      s[1] += dot(helix, !mu + !nu, mu + nu) + b;
      s[3] += 2 * p * dot(helix, !nu, nu) - 4 * p * b + b * b + 2 * b;
    }
  }
  s[2] = 4 * s[0] * s[0];
  return g[0] * s[0] + g[1] * s[1] + g[2] * s[2] + g[3] * s[3];
}

/* The covariant action of docs/method.md. Unequal circles tell α, L_1 and L_2 apart. */
static void test_covariant_couplings(void) {
  const double g[] = {0.13, 0.016, -0.005, 0.008};
  const rgf_estimate couplings[] = {rgf_constant(g[0]), rgf_constant(g[1]), rgf_constant(g[2]),
                                    rgf_constant(g[3])};
  const RgfOtherBases bases = rgf_other_bases(couplings, 2, 5);
  static const Helix helices[] = {
      {{1, 0}, {0.02, 0}}, {{0.5, 0.5}, {0.02, 0.02}}, {{0.2, 0.8}, {0.03, 0.01}}};
  for (const Helix *helix = helices; helix < helices + G_N_ELEMENTS(helices); helix++) {
    double gradient = 0, laplacian = 0, tensor = 0;
    for (size_t mu = 0; mu < 2; mu++) {
      const double k2 = 2 - 2 * cos(helix->k[mu]);
      gradient += helix->radius_squared[mu] * k2;
      laplacian += helix->radius_squared[mu] * k2 * k2;
      tensor += pow(helix->radius_squared[mu] * k2, 2);
    }
    const double quartic = (bases.alpha.value / 4 * laplacian + bases.l1.value / 16 * tensor +
                            (bases.l2.value - 4 * bases.alpha.value) / 16 * gradient * gradient) /
                           2;
    const double lattice =
        5 * (lattice_action(&(Helix){{1, 0}, {0, 0}}, g) - lattice_action(helix, g));
    g_assert_cmpfloat_with_epsilon(lattice - bases.zeta.value / 8 * gradient, quartic,
                                   0.003 * fabs(quartic));
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/fixed-point/from-two-starts", test_fixed_point);
  g_test_add_func("/fixed-point/none", test_no_fixed_point);
  g_test_add_func("/fixed-point/other-bases", test_other_bases);
  g_test_add_func("/fixed-point/covariant", test_covariant_couplings);
  g_test_add_func("/tune/feeds-fixed-point", test_tune_feeds_fixed_point);
  return g_test_run();
}
