/* Tests of the shared vector code. Each check_*.c is a kernel file: it is compiled for every
 * instruction set, and once more as "wide", with 16 lanes of generic vectors, so that any machine
 * exercises what AVX-512 runs. */
#pragma once

#include "support/isa.h"
#include "support/rig.h"

typedef void CheckList(void);
#define DECLARE_CHECKS(name) CheckList name##_baseline, name##_avx2, name##_avx512, name##_wide
DECLARE_CHECKS(add_maths_checks);
DECLARE_CHECKS(add_draw_checks);
DECLARE_CHECKS(add_lanes_checks);
DECLARE_CHECKS(add_leapfrog_checks);
DECLARE_CHECKS(add_clusters_checks);

#define ADD_CHECK(name) g_test_add_func("/" G_STRINGIFY(RGF_ISA) "/" #name, name)

/* As much of a host as the shared code needs. */
typedef struct {
  rgf_host host;
  rgf_sides sides;
  RgfBasis *basis;
  GPtrArray *blocks;
  RgfStream stream;
} MockHost;

/* Takes over the basis, which may be NULL. */
MockHost *mock_host_new(rgf_lattice lattice, RgfBasis *basis, uint64_t seed);
void mock_host_free(MockHost *mock);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MockHost, mock_host_free)

/* The mean of independent samples. */
typedef struct {
  double count, sum, squares;
} Tally;

static inline void tally_add(Tally *tally, double sample) {
  tally->count++;
  tally->sum += sample;
  tally->squares += sample * sample;
}

#define tally_assert(tally, expected) tally_check(G_STRLOC, #tally, &(tally), expected)
void tally_check(const char *place, const char *what, const Tally *tally, double expected);
