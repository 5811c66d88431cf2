/* Runs the checks of the shared vector code for each instruction set that the machine has. */
#include "checks.h"
#include "support/isas.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static MockHost *owner(const rgf_host *host) {
  return GSIZE_TO_POINTER(GPOINTER_TO_SIZE(host));
}

/* Blocks have their exact size, so that a sanitizer sees any overrun. */
static void *filled_block(const rgf_host *host, size_t bytes, int byte) {
  void *block;
  g_assert_cmpint(posix_memalign(&block, 64, bytes), ==, 0);
  g_ptr_array_add(owner(host)->blocks, block);
  return memset(block, byte, bytes);
}

static void *allocate(const rgf_host *host, size_t bytes) {
  return filled_block(host, bytes, 0);
}

static void *scratch(const rgf_host *host, size_t bytes) {
  return filled_block(host, bytes, 0xff); /* NaN */
}

static void random_words(const rgf_host *host, uint64_t *words, size_t count) {
  rgf_stream_fill(&owner(host)->stream, words, count);
}

static const void *extension(const rgf_host *host, const char *name) {
  static const rgf_on_site on_site = {.polynomial = rgf_stencil_polynomial};
  if (g_str_equal(name, RGF_EXT_SIDES))
    return &owner(host)->sides;
  return g_str_equal(name, RGF_EXT_ON_SITE) ? &on_site : NULL;
}

MockHost *mock_host_new(rgf_lattice lattice, RgfBasis *basis, uint64_t seed) {
  MockHost *mock = g_new(MockHost, 1);
  *mock = (MockHost){{.struct_size = sizeof(rgf_host),
                      .lattice = lattice,
                      .allocate = allocate,
                      .scratch = scratch,
                      .random = random_words,
                      .extension = extension},
                     rgf_lattice_sides(lattice),
                     basis ? basis : rgf_basis_new(),
                     g_ptr_array_new_with_free_func(free),
                     rgf_stream_make(seed)};
  mock->host.operator_count = mock->basis->len;
  mock->host.operators = (const rgf_stencil *const *)mock->basis->pdata;
  return mock;
}

void mock_host_free(MockHost *mock) {
  g_ptr_array_unref(mock->basis);
  g_ptr_array_unref(mock->blocks);
  g_free(mock);
}

void tally_check(const char *place, const char *what, const Tally *tally, double expected) {
  const double rounding = 2e-7;
  double mean = tally->sum / tally->count, variance = tally->squares / tally->count - mean * mean;
  rig_check_agree(place, what, mean, sqrt(fabs(variance) / tally->count), expected,
                  rounding * fabs(expected));
}

static gboolean avx512_pays(const char *sides, const char *operators) {
  const rgf_lattice lattice = rig_lattice(sides, 3);
  g_autoptr(MockHost) mock = mock_host_new(lattice, rig_basis(operators, lattice), 0);
  return rgf_isa_avx512_pays(&mock->host);
}

static void test_widest_set_only_where_it_pays(void) {
  g_assert_true(avx512_pays("32x32x32", "s0"));
  g_assert_true(avx512_pays("16x16x64", "s0;s1"));
  g_assert_false(avx512_pays("6x6x6", "s0"));
  g_assert_false(avx512_pays("7x7x7", "s0;s1"));
  g_assert_false(avx512_pays("17x17", "s0"));
}

#define ADD_ALL(isa)                                                                               \
  (add_maths_checks_##isa(), add_draw_checks_##isa(), add_lanes_checks_##isa(),                    \
   add_leapfrog_checks_##isa(), add_clusters_checks_##isa())

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/isa/widest-set-only-where-it-pays", test_widest_set_only_where_it_pays);
  ADD_ALL(baseline);
  ADD_ALL(wide);
#ifdef RGF_DISPATCH_X86
  if (g_strv_contains(isas_available(), "avx2"))
    ADD_ALL(avx2);
  if (g_strv_contains(isas_available(), "avx512"))
    ADD_ALL(avx512);
#endif
  return g_test_run();
}
