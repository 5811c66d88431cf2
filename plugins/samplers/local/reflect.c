/* Over-relaxation and the antithetic move, for a batch. They do so little at a site that for pair
 * actions they gather h themselves, and use it while it is in the registers. */
#include "samplers/local/reflect.h"

#include "samplers/local/accept.h"
#include "samplers/local/antithetic.h"

/* Gathers the h of a long spin chunk by chunk, and multiplies each chunk at once. */
RGF_INLINE rgf_products gather_long(size_t n, const rgf_summand *pairs, size_t pair_count,
                                    const rgf_vec *spin, rgf_vec *restrict h) {
  rgf_vec square = {0}, overlap = {0}, norm = {0};
  size_t a = 0;
  for (; a + RGF_CHUNK <= n; a += RGF_CHUNK) {
    rgf_fetch_chunk(n, &pairs[pair_count - 1], spin + a);
    rgf_sum_chunk(RGF_CHUNK, pairs, pair_count, true, spin + a, h + a);
    square += rgf_dot(RGF_CHUNK, h + a, h + a);
    overlap += rgf_dot(RGF_CHUNK, h + a, spin + a);
    norm += rgf_dot(RGF_CHUNK, spin + a, spin + a);
  }
  for (; a < n; a++) {
    rgf_sum_chunk(1, pairs, pair_count, true, spin + a, h + a);
    square += h[a] * h[a];
    overlap += h[a] * spin[a];
    norm += spin[a] * spin[a];
  }
  return rgf_products_from(square, overlap, norm);
}

/* Sets h, for an action of pairs. Three of them are the commonest case, and are unrolled. */
RGF_INLINE rgf_products gather(size_t n, const rgf_local *action, const rgf_vec *spin,
                               rgf_vec *restrict h) {
  if (n > RGF_CHUNK && action->pair_count == 3)
    return gather_long(n, action->pairs, 3, spin, h);
  if (n > RGF_CHUNK && action->pair_count > 0)
    return gather_long(n, action->pairs, action->pair_count, spin, h);
  rgf_gather_pairs(n, action, spin, h);
  return rgf_products_of(n, h, spin);
}

RGF_INLINE void overrelax_pairs_of(size_t n, const rgf_batch *batch, const rgf_local *action) {
  for (size_t i = 0; i < batch->count; i++) {
    rgf_vec *spin = rgf_batch_site(n, batch, i).spin;
    rgf_spin h;
    rgf_reflect(n, rgf_overrelaxation(gather(n, action, spin, h)), h, spin, spin);
  }
}

/* A copy of three pairs can stay in the registers, since no store can change it. */
RGF_INLINE rgf_mask overrelax_pairs(size_t n, const rgf_batch *batch) {
  const rgf_local action = *batch->pairs;
  if (action.pair_count == 3) {
    const rgf_summand pairs[] = {action.pairs[0], action.pairs[1], action.pairs[2]};
    overrelax_pairs_of(n, batch, &(rgf_local){.pair_count = 3, .pairs = pairs});
  } else {
    overrelax_pairs_of(n, batch, &action);
  }
  return (rgf_mask){0} + (int32_t)batch->count;
}

RGF_INLINE rgf_mask overrelax(size_t n, const rgf_batch *batch, rgf_random *random) {
  if (batch->pairs)
    return overrelax_pairs(n, batch);
  rgf_spin proposals;
  for (size_t i = 0; i < batch->count; i++) {
    const rgf_site site = rgf_batch_site(n, batch, i);
    rgf_reflect(n, rgf_overrelaxation(rgf_products_of(n, site.h, site.spin)), site.h, site.spin,
                rgf_destination(n, batch, i, proposals));
  }
  return rgf_correct(n, batch, random, proposals);
}

/* The chord magnifies rounding errors by r, which for short spins can be large. */
RGF_INLINE rgf_mask follow_chords(size_t n, const rgf_batch *batch, rgf_random *random) {
  rgf_assume(n >= 2);
  rgf_products products[RGF_MAX_BATCH];
  rgf_chord chords[RGF_MAX_BATCH];
  rgf_reflection reflections[RGF_MAX_BATCH];
  rgf_spin proposals;
  for (size_t i = 0; i < batch->count; i++) {
    const rgf_site site = rgf_batch_site(n, batch, i);
    products[i] = batch->pairs ? gather(n, batch->pairs, site.spin, batch->h + i * n)
                               : rgf_products_of(n, site.h, site.spin);
  }
  for (size_t i = 0; i < batch->count; i++)
    chords[i] = rgf_chord_of(n, products[i]);
  for (size_t i = 0; i < batch->count; i++)
    reflections[i] = rgf_antithetic(n, random, products[i], chords[i]);
  for (size_t i = 0; i < batch->count; i++) {
    const rgf_site site = rgf_batch_site(n, batch, i);
    rgf_vec *image = rgf_destination(n, batch, i, proposals);
    rgf_reflect(n, reflections[i], site.h, site.spin, image);
    if (n <= 4)
      rgf_renormalise(n, image);
  }
  return rgf_correct(n, batch, random, proposals);
}

RGF_INLINE rgf_mask antithetic(size_t n, const rgf_batch *batch, rgf_random *random) {
  if (n != 3)
    return follow_chords(n, batch, random);
  rgf_spin proposals;
  for (size_t i = 0; i < batch->count && batch->pairs; i++)
    rgf_gather_pairs(n, batch->pairs, rgf_batch_site(n, batch, i).spin, batch->h + i * n);
  rgf_propose_antithetic(batch, proposals);
  for (size_t i = 0; i < batch->count && rgf_is_linear(batch); i++)
    rgf_copy(n, rgf_batch_site(n, batch, i).spin, proposals + i * n);
  return rgf_correct(n, batch, random, proposals);
}

RGF_DEFINE_UPDATE(overrelax)
RGF_DEFINE_UPDATE(antithetic)
