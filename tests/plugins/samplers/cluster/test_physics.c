/* The cluster samplers and auto, on every instruction set, against known results. */
#include "support/exact.h"
#include "support/plain.h"
#include "support/sampling.h"

#include <math.h>
#include <unistd.h>

typedef struct {
  const char *name, *sampler, *sides;
  const char *operators; /* two of them */
  double couplings[2];
} IsingCase;

static const IsingCase ising_cases[] = {
    {"/wolff/frustrated", "wolff", "4x4", "s0;s1", {0.3, -0.06}},
    {"/wolff/free", "wolff", "2x2", "s0;s1", {0, 0}},
    {"/wolff/size-2", "wolff", "2x2x2x2", "s0;pair-11", {0.1, -0.02}},
    {"/swendsen-wang/frustrated", "swendsen-wang", "4x4", "s0;s1", {0.3, -0.06}},
    {"/swendsen-wang/long-range", "swendsen-wang", "3x3", "s0;pair-21", {-0.2, 0.05}},
    {"/swendsen-wang/size-2", "swendsen-wang", "2x2x2", "s0;s1", {0.1, -0.02}},
    {"/wolff/sides", "wolff", "2x5", "s0;pair-21", {0.3, 0.04}},
    {"/wolff/field", "wolff", "3x1x4", "s0;field", {0.35, -0.1}},
    {"/swendsen-wang/sides", "swendsen-wang", "5x2", "s0;pair-21", {0.3, 0.04}},
    {"/swendsen-wang/field", "swendsen-wang", "1x3x4", "s0;field", {0.35, -0.1}},
    {"/clusters-only/frustrated", "./clusters-only.so", "4x4", "s0;s1", {0.3, -0.06}},
    {"/clusters-only/sides", "./clusters-only.so", "2x5", "s0;pair-21", {0.3, 0.04}},
    {"/clusters-only/size-2", "./clusters-only.so", "2x2x2x2", "s0;pair-11", {0.1, -0.02}},
    {"/auto/frustrated", "auto", "4x4", "s0;s1", {0.3, -0.06}},
    {"/auto/free", "auto", "2", "s0;s1", {0, 0}},
    {"/auto/plaquette", "auto", "4x4", "s0;plaquette", {0.25, 0.1}},
};

/* The two operators and the product of all spins, which flips of a fixed number would conserve. */
enum {
  QUANTITIES = 3
};

static void measure(const Plain *plain, double *values) {
  plain_measure(plain, values);
  values[2] = 1;
  for (size_t x = 0; x < plain->lattice.volume; x++)
    values[2] *= plain->spins[x];
}

static void enumerate(Plain *plain, const double *couplings, double *means) {
  const size_t volume = plain->lattice.volume;
  double partition = 0, sums[QUANTITIES] = {0}, values[QUANTITIES];
  for (size_t bits = 0; bits < 1U << volume; bits++) {
    for (size_t x = 0; x < volume; x++)
      plain->spins[x] = bits >> x & 1 ? 1 : -1;
    measure(plain, values);
    const double weight = exp((double)volume * plain_dot(2, couplings, values));
    partition += weight;
    for (size_t k = 0; k < QUANTITIES; k++)
      sums[k] += weight * values[k];
  }
  for (size_t k = 0; k < QUANTITIES; k++)
    means[k] = sums[k] / partition;
}

static void test_against_enumeration(gconstpointer data) {
  const IsingCase *test = data;
  const size_t sweeps = 40000;
  const rgf_lattice lattice = rig_lattice(test->sides, 1);
  g_autoptr(RgfBasis) basis = rig_basis(test->operators, lattice);
  g_autoptr(Plain) plain = plain_new(lattice, basis, NULL, 1);
  double exact[QUANTITIES], values[QUANTITIES];
  enumerate(plain, test->couplings, exact);

  g_autoptr(SamplingChain) chain =
      sampling_chain_new(test->sampler, lattice, test->operators, test->couplings, 1);
  g_autofree double *series = g_new(double, QUANTITIES *sweeps);
  sampling_chain_thermalise(chain, 100);
  for (size_t sweep = 0; sweep < sweeps; sweep++) {
    sampling_chain_sweep(chain, 1);
    plain_load(plain, chain->field);
    measure(plain, values);
    for (size_t k = 0; k < QUANTITIES; k++)
      series[k * sweeps + sweep] = values[k];
  }
  for (size_t k = 0; k < QUANTITIES; k++) {
    const RgfMean mean = rgf_gamma_analyse(series + k * sweeps, &sweeps, 1);
    rig_assert_agree(mean.mean, mean.error, exact[k], 1e-12);
  }
}

/* No reflection leaves these terms alone, so every cluster has to pass both tests. */
static void test_without_symmetry(gconstpointer sampler) {
  const char *operators = "s0;field;on-site polynomial=0.5phi2+4phi1*phi2^2-6phi1^3*phi2";
  const double couplings[] = {0.8, 0.1, 0.2};
  const size_t sweeps = 20000;
  const rgf_lattice lattice = rig_lattice("20", 2);
  double exact[3], values[3];
  exact_means(lattice, operators, couplings, exact);
  g_autoptr(RgfInstance) meter = rig_instance("operators", lattice, operators, NULL, 1);
  g_autoptr(SamplingChain) chain = sampling_chain_new(sampler, lattice, operators, couplings, 1);
  g_autofree double *series = g_new(double, 3 * sweeps);
  sampling_chain_thermalise(chain, 200);
  for (size_t sweep = 0; sweep < sweeps; sweep++) {
    sampling_chain_sweep(chain, 1);
    g_assert_true(rgf_instance_measure(meter, chain->field, values, NULL));
    for (size_t k = 0; k < 3; k++)
      series[k * sweeps + sweep] = values[k];
  }
  for (size_t k = 0; k < 3; k++) {
    const RgfMean mean = rgf_gamma_analyse(series + k * sweeps, &sweeps, 1);
    rig_assert_agree(mean.mean, mean.error, exact[k], 1e-9);
    g_assert_cmpfloat(mean.error, <, 0.03);
  }
}

/* A field beyond the caches has its own loops. The links of a long Ising chain are independent, so
 * one field gives their mean with a known error. */
static void test_large_field(void) {
  const double coupling = 0.8, exact = tanh(coupling);
  const rgf_lattice lattice = rgf_lattice_make(1, 1, 2200000);
  g_autoptr(SamplingChain) chain =
      sampling_chain_new("./clusters-only.so", lattice, "s0", &coupling, 1);
  sampling_chain_thermalise(chain, 10);
  sampling_chain_sweep(chain, 14);
  g_autoptr(RgfInstance) meter = rig_instance("operators", lattice, "s0", NULL, 1);
  double link;
  g_assert_true(rgf_instance_measure(meter, chain->field, &link, NULL));
  rig_assert_agree(link, sqrt((1 - exact * exact) / (double)lattice.volume), exact, 0);
}

/* A reflection changes one component in N, so clusters alone take about N sweeps to decorrelate. */
static void add_cluster_tests(const char *path, const char *sampler) {
  sampling_add_tests(path,
                     (SamplingSubject){.samplers = sampler, .effort = 3, .max_components = 7});
  sampling_add_tests(path,
                     (SamplingSubject){.samplers = sampler, .effort = 20, .min_components = 8});
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/clusters-only/large-field", test_large_field);
  g_autofree char *folder = g_test_build_filename(G_TEST_BUILT, "plugins/samplers/cluster", NULL);
  g_assert_cmpint(chdir(folder), ==, 0);
  add_cluster_tests("/wolff", "wolff");
  add_cluster_tests("/swendsen-wang", "swendsen-wang");
  add_cluster_tests("/clusters-only", "./clusters-only.so");
  sampling_add_tests("/auto", (SamplingSubject){.samplers = "auto"});
  g_test_add_data_func("/wolff/without-symmetry", "wolff", test_without_symmetry);
  g_test_add_data_func("/swendsen-wang/without-symmetry", "swendsen-wang", test_without_symmetry);
  for (size_t i = 0; i < G_N_ELEMENTS(ising_cases); i++)
    g_test_add_data_func(ising_cases[i].name, &ising_cases[i], test_against_enumeration);
  return g_test_run();
}
