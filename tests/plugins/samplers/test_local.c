/* What the local samplers promise besides their distribution: tuning, state, limits and extremes.
 */
#include "support/isas.h"
#include "support/plain.h"
#include "support/sampling.h"

#include <math.h>

static const char *const samplers[] = {"metropolis", "heatbath", "overrelax", "lhmc",
                                       "lhmc dynamics=group"};
#define FOR_EACH_SAMPLER(text)                                                                     \
  for (const char *const *(text) = samplers; (text) < samplers + G_N_ELEMENTS(samplers); (text)++)

static double recorded(const SamplingChain *chain, const char *name) {
  return sampling_recorded(chain->samplers->pdata[0], name);
}

static void check_tuning(const char *text, size_t components, double coupling, double aim) {
  g_autoptr(SamplingChain) chain =
      sampling_chain_new(text, rgf_lattice_make(2, components, 16), "s0", &coupling, 1);
  g_assert_false(rgf_instance_tuned(chain->samplers->pdata[0]));
  sampling_chain_thermalise(chain, 150);
  double step_size = recorded(chain, "step-size");
  sampling_chain_sweep(chain, 30);
  g_assert_cmpfloat(recorded(chain, "step-size"), ==, step_size);
  g_assert_cmpfloat_with_epsilon(recorded(chain, "acceptance"), aim, 0.05);
}

static void test_tuning(void) {
  check_tuning("metropolis", 3, 1, 0.5);
  check_tuning("metropolis hits=3", 2, 100, 0.5);
  check_tuning("metropolis", 32, 1, 0.5);
  check_tuning("lhmc", 3, 100, 0.85);
  check_tuning("lhmc", 32, 1, 0.85);
  check_tuning("lhmc dynamics=group", 4, 1, 0.85);
}

static void test_given_step_is_kept(void) {
  g_autoptr(SamplingChain) chain = sampling_chain_new(
      "metropolis step-size=4", rgf_lattice_make(2, 3, 8), "s0", (double[]){500}, 1);
  sampling_chain_thermalise(chain, 500);
  sampling_chain_sweep(chain, 20);
  g_assert_cmpfloat(recorded(chain, "step-size"), ==, 4);
  g_assert_cmpfloat(sampling_norm_error(chain->field), <, 1e-5);
  g_autoptr(GVariant) description = rgf_instance_describe(chain->samplers->pdata[0]);
  g_autofree char *text = g_variant_print(description, FALSE);
  g_assert_nonnull(g_strrstr(text, "of the proposals were accepted"));
}

/* A restored sampler goes on exactly, and another instruction set can take its state. */
static void test_state(void) {
  rgf_lattice lattice = rgf_lattice_make(2, 3, 12);
  const double couplings[] = {0.4, 0.02};
  size_t bytes = rgf_lattice_bytes(lattice);
  FOR_EACH_SAMPLER(text) {
    g_autoptr(SamplingChain) first = sampling_chain_new(*text, lattice, "s0;s2", couplings, 1);
    g_autoptr(SamplingChain) second = sampling_chain_new(*text, lattice, "s0;s2", couplings, 1);
    isas_use("baseline");
    g_autoptr(RgfInstance) other = rig_instance(*text, lattice, "s0;s2", couplings, 1);
    isas_use(NULL);
    sampling_chain_thermalise(first, 10);
    g_autoptr(GBytes) saved = rgf_instance_save(first->samplers->pdata[0]);
    g_assert_true(rgf_instance_restore(second->samplers->pdata[0], saved, NULL));
    g_assert_true(rgf_instance_restore(other, saved, NULL));
    g_assert_cmpfloat(sampling_recorded(other, "acceptance"), ==, recorded(first, "acceptance"));
    memcpy(second->field->spins, first->field->spins, bytes);
    sampling_chain_sweep(first, 3);
    sampling_chain_sweep(second, 3);
    g_assert_cmpint(memcmp(first->field->spins, second->field->spins, bytes), ==, 0);
  }
}

/* Two samplers share the field in lanes. `period` sweeps pass between its conversions. */
static GBytes *sweep_in_lanes(rgf_lattice lattice, int period) {
  static const char *const texts[] = {"heatbath", "overrelax sweeps=2"};
  g_autoptr(rgf_field) field = rig_random_field(lattice, 1);
  g_autoptr(RgfViews) views = rgf_views_new();
  g_autoptr(GPtrArray) both = g_ptr_array_new_with_free_func((GDestroyNotify)rgf_instance_free);
  for (size_t s = 0; s < 2; s++)
    g_ptr_array_add(
        both, rig_instance_with_views(texts[s], lattice, "s0;s1", (double[]){0.4, 0.02}, 1, views));
  for (int sweep = 1; sweep <= 12; sweep++) {
    g_autoptr(GBytes) before = g_bytes_new(field->spins, rgf_lattice_bytes(lattice));
    g_assert_true(rgf_instance_sweep(both->pdata[sweep % 2], field, NULL));
    g_assert_cmpint(memcmp(field->spins, g_bytes_get_data(before, NULL), g_bytes_get_size(before)),
                    ==, 0);
    if (sweep % period == 0)
      rgf_views_close(views);
  }
  return g_bytes_new(field->spins, rgf_lattice_bytes(lattice));
}

/* Checkpoints cause conversions, so those must change nothing: also with idle and spare lanes. */
static void test_conversions_change_nothing(gconstpointer isa) {
  static const char *const shapes[] = {"12x12", "9x5", "7x7x7", "3x11x13"};
  isas_use(isa);
  for (size_t k = 0; k < G_N_ELEMENTS(shapes); k++) {
    g_autoptr(GBytes) often = sweep_in_lanes(rig_lattice(shapes[k], 2 + k), 1);
    g_autoptr(GBytes) once = sweep_in_lanes(rig_lattice(shapes[k], 2 + k), 12);
    g_assert_true(g_bytes_equal(often, once));
  }
  isas_use(NULL);
}

static void test_spins_stay_unit_vectors(void) {
  static const double couplings[] = {0, 1e-30, -0.5, 1e6};
  static const size_t components[] = {2, 3, 4, 9};
  FOR_EACH_SAMPLER(text) {
    for (size_t k = 0; k < 16; k++) {
      rgf_lattice lattice = rgf_lattice_make(2, components[k % 4], 1 + k % 5);
      g_autoptr(SamplingChain) chain =
          sampling_chain_new(*text, lattice, "s0", &couplings[k / 4], k);
      sampling_chain_thermalise(chain, 200);
      g_assert_cmpfloat(sampling_norm_error(chain->field), <, 3e-6);
    }
  }
}

static void test_most_components(void) {
  FOR_EACH_SAMPLER(text) {
    g_autoptr(SamplingChain) chain =
        sampling_chain_new(*text, rgf_lattice_make(1, 256, 4), "s0;s2", (double[]){0.5, 0.001}, 1);
    sampling_chain_sweep(chain, 2);
    g_assert_cmpfloat(recorded(chain, "acceptance"), >, 0);
    g_assert_cmpfloat(sampling_norm_error(chain->field), <, 1e-5);
  }
}

static void check_overrelaxation(const char *text, size_t size) {
  rgf_lattice lattice = rgf_lattice_make(3, 3, size);
  const double couplings[] = {0.2, 0.03};
  g_autoptr(SamplingChain) chain = sampling_chain_new(text, lattice, "s0;s1", couplings, 1);
  g_autoptr(RgfInstance) meter = rig_instance("operators", lattice, "s0;s1", NULL, 0);
  double before[2], after[2];
  rgf_instance_measure(meter, chain->field, before, NULL);
  sampling_chain_sweep(chain, 1);
  rgf_instance_measure(meter, chain->field, after, NULL);
  g_assert_cmpfloat(recorded(chain, "acceptance"), ==, 1);
  g_assert_cmpfloat(fabs(after[0] - before[0]), >, 1e-4);
  g_assert_cmpfloat_with_epsilon(plain_dot(2, couplings, after), plain_dot(2, couplings, before),
                                 1e-6);
}

/* On the larger lattice, several sweeps go through the field together. */
static void test_overrelaxation_keeps_the_action(void) {
  check_overrelaxation("overrelax sweeps=50", 9);
  check_overrelaxation("overrelax sweeps=6", 91);
}

/* Without a coupling every flip is accepted, and yet all 16 fields must come up. */
static void test_ising_is_ergodic(void) {
  g_autoptr(SamplingChain) chain =
      sampling_chain_new("metropolis", rgf_lattice_make(2, 1, 2), "s0", (double[]){0}, 1);
  unsigned seen = 0;
  for (int sweep = 0; sweep < 2000; sweep++) {
    sampling_chain_sweep(chain, 1);
    unsigned pattern = 0;
    for (unsigned site = 0; site < 4; site++)
      pattern |= (unsigned)(chain->field->spins[site] > 0) << site;
    seen |= 1U << pattern;
  }
  g_assert_cmphex(seen, ==, 0xffff);
}

static void assert_refused(const char *text, size_t components, const char *remedy) {
  g_autoptr(RgfChoice) choice = rig_choice(text);
  rgf_lattice lattice = rgf_lattice_make(2, components, 4);
  g_autoptr(RgfBasis) basis = rig_basis("s0", lattice);
  RgfContext context = {.lattice = lattice, .basis = basis, .couplings = (double[]){1}};
  g_autoptr(GError) error = NULL;
  g_assert_null(rgf_instance_new(choice, &context, NULL, &error));
  g_assert_nonnull(g_strrstr(error->message, remedy));
}

static void test_refusals(void) {
  assert_refused("lhmc", 1, "use heatbath or metropolis");
  assert_refused("heatbath", 257, "256");
  isas_use("sse9");
  assert_refused("heatbath", 3, "baseline, avx2 or avx512");
  isas_use(NULL);
}

static void test_instruction_set_is_capped(void) {
  double lanes = 4;
  for (const char *const *isa = isas_available(); *isa; isa++, lanes *= 2) {
    isas_use(*isa);
    g_autoptr(RgfInstance) sampler =
        rig_instance("heatbath", rgf_lattice_make(3, 3, 32), "s0", (double[]){0.2}, 0);
    g_assert_cmpfloat(sampling_recorded(sampler, "lanes"), ==, lanes);
  }
  isas_use(NULL);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/local/tuning", test_tuning);
  g_test_add_func("/local/given-step-is-kept", test_given_step_is_kept);
  g_test_add_func("/local/state", test_state);
  isas_add_test("/local/conversions-change-nothing", test_conversions_change_nothing);
  g_test_add_func("/local/spins-stay-unit-vectors", test_spins_stay_unit_vectors);
  g_test_add_func("/local/most-components", test_most_components);
  g_test_add_func("/local/overrelaxation-keeps-the-action", test_overrelaxation_keeps_the_action);
  g_test_add_func("/local/ising-is-ergodic", test_ising_is_ergodic);
  g_test_add_func("/local/refusals", test_refusals);
  g_test_add_func("/local/instruction-set-is-capped", test_instruction_set_is_capped);
  return g_test_run();
}
