/* For kernels: a list of bonds from members x of a cluster to their neighbours y, and the vector
 * passes over it. A bond is set if its uniform number is below 1 − exp(−K s_x s_y). */
#pragma once

#include "samplers/cluster/mirror.h"
#include "samplers/cluster/steps.h"
#include "support/select.h"

/* Each array has room for a vector past the last bond. */
typedef struct {
  size_t count;
  int32_t *ends;   /* y */
  float *pulls;    /* K s_x */
  float *chances;  /* the uniform numbers */
  float *heights;  /* s_y */
  int32_t *places; /* where K varies: RGF_BATCH times the direction, plus the member's place */
} RgfBonds;

enum {
  RGF_BOND_ARRAYS = 5,
  RGF_BATCH = 128 /* the most members whose bonds are listed at once */
};

/* The length of each array. */
RGF_INLINE size_t rgf_bonds_room(const RgfSteps *steps) {
  return RGF_BATCH * steps->count + RGF_LANES;
}

RGF_INLINE RgfBonds rgf_bonds_in(float *memory, size_t room) {
  return (RgfBonds){.ends = (int32_t *)memory,
                    .pulls = memory + room,
                    .chances = memory + 2 * room,
                    .heights = memory + 3 * room,
                    .places = (int32_t *)(memory + 4 * room)};
}

/* Fills the last vector with bonds that are never set. */
RGF_INLINE void rgf_bonds_close(RgfBonds *bonds, size_t count) {
  bonds->count = count;
  memset(bonds->ends + count, 0, sizeof(rgf_vec));
  rgf_store(bonds->pulls + count, rgf_splat(0));
  rgf_store(bonds->chances + count, rgf_splat(1));
}

/* Sites modulo a period. Double precision gives the exact quotient. */
RGF_INLINE rgf_mask rgf_sites_modulo(rgf_mask sites, int32_t period, double inverse) {
  typedef double doubles __attribute__((vector_size(8 * RGF_LANES)));
  const doubles quotient = __builtin_convertvector(sites, doubles) * inverse + 0.5 * inverse;
  return sites - period * __builtin_convertvector(quotient, rgf_mask);
}

/* Lists the bonds of `count` members, and draws their uniform numbers. It leaves out those that no
 * s_y could set: with b = |K s_x|, a bond's probability is at most b / (1 + b/2). So most weak
 * bonds never cost a look at their neighbour. */
RGF_INLINE void rgf_bonds_list(bool varying, RgfBonds *bonds, const RgfSteps *plan,
                               const int32_t *members, const float *heights, size_t count,
                               rgf_random *generator) {
  const RgfBonds list = *bonds;
  const RgfStep *const steps = plan->items, *const last = steps + plan->count;
  const size_t top = plan->last_axis;
  rgf_random random = *generator;
  size_t listed = 0;
  for (size_t m = 0; m < count; m += RGF_LANES) {
    const rgf_mask real = rgf_lane_index() < (int32_t)(count - m);
    const rgf_mask sites = rgf_load_mask(members + m) & real;
    const rgf_vec height = rgf_keep(real, rgf_load(heights + m));
    rgf_mask within[RGF_MAX_DIMENSIONS];
    for (size_t mu = 0; mu < top; mu++)
      within[mu] = rgf_sites_modulo(sites, plan->periods[mu], plan->inverse_periods[mu]);
    within[top] = sites;
    for (const RgfStep *step = steps; step < last; step++) {
      rgf_bits ends = (rgf_bits)sites + step->distance;
      const RgfCrossing *edge = step->crossings, *const last_edge = edge + step->crossing_count;
      do
        ends -= (rgf_bits)(within[edge->axis] > edge->after) & edge->period;
      while (++edge < last_edge);
      const rgf_vec pull = step->coupling * height, chance = rgf_random_uniform(&random);
      const rgf_selection kept =
          rgf_selection_of(rgf_mask_bits(chance < rgf_abs(pull) * (1.0F - 0.5F * chance)));
      rgf_append(list.ends + listed, kept, (rgf_vec)ends);
      rgf_append(list.pulls + listed, kept, pull);
      rgf_append(list.chances + listed, kept, chance);
      if (varying)
        rgf_append(list.places + listed, kept,
                   (rgf_vec)(rgf_lane_index() + (int32_t)((size_t)(step - steps) * RGF_BATCH + m)));
      listed += kept.count;
    }
  }
  *generator = random;
  rgf_bonds_close(bonds, listed);
}

RGF_INLINE void rgf_bonds_prefetch(size_t n, const RgfBonds *bonds, const float *spins) {
  for (const int32_t *end = bonds->ends; end < bonds->ends + bonds->count; end++)
    __builtin_prefetch(spins + (size_t)*end * n);
}

RGF_INLINE void rgf_bonds_find_heights(size_t n, const RgfBonds *bonds, const float *restrict r,
                                       const float *spins) {
  const int32_t *ends = bonds->ends;
  float *restrict heights = bonds->heights;
  for (size_t i = 0, count = bonds->count; i < count; i += RGF_LANES)
    rgf_store(heights + i, rgf_mirror_heights(n, r, spins, ends + i));
}

/* Keeps the ends of the bonds that are set, and on request their heights. */
RGF_INLINE void rgf_bonds_keep_set(bool with_heights, RgfBonds *bonds) {
  const RgfBonds list = *bonds;
  size_t kept = 0;
  for (size_t i = 0; i < list.count; i += RGF_LANES) {
    const rgf_vec heights = rgf_load(list.heights + i);
    const rgf_vec probability = -rgf_expm1(-rgf_load(list.pulls + i) * heights);
    const rgf_selection set =
        rgf_selection_of(rgf_mask_bits(rgf_load(list.chances + i) < probability));
    rgf_append(list.ends + kept, set, (rgf_vec)rgf_load_mask(list.ends + i));
    if (with_heights)
      rgf_append(list.heights + kept, set, heights);
    kept += set.count;
  }
  bonds->count = kept;
}
