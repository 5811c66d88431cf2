/* For kernels: turns all spins of a field in the plain layout by the same random rotation. */
#pragma once

#include "support/random.h"
#include "support/transpose.h"

#define RGF_LATER(s, i) ((i) + (s))

/* Rotates pairs of neighbouring components: φ_a → cosines[a] φ_a + sines[a] φ_(a + partners[a]). */
typedef struct {
  float cosines[RGF_MAX_COMPONENTS], sines[RGF_MAX_COMPONENTS];
  int32_t partners[RGF_MAX_COMPONENTS];
} RgfRotation;

/* The pairs start at component `first`, and each gets a uniform angle. */
RGF_INLINE void rgf_rotation_draw(size_t n, size_t first, rgf_random *random,
                                  RgfRotation *rotation) {
  for (size_t a = 0; a < n; a++) {
    rotation->cosines[a] = 1;
    rotation->sines[a] = 0;
    rotation->partners[a] = a > 0 ? -1 : 1;
  }
  for (size_t a = first; a + 1 < n; a += 2) {
    rgf_vec cosine, sine;
    rgf_random_circle(random, &cosine, &sine);
    rotation->cosines[a] = rotation->cosines[a + 1] = cosine[0];
    rotation->sines[a] = sine[0];
    rotation->sines[a + 1] = -sine[0];
    rotation->partners[a] = 1;
  }
}

RGF_INLINE void rgf_rotate_spin(size_t n, const RgfRotation *rotation, float *spin) {
  for (size_t a = 0; a + 1 < n; a++)
    if (rotation->partners[a] > 0) {
      const float first = spin[a], second = spin[a + 1];
      spin[a] = rotation->cosines[a] * first + rotation->sines[a] * second;
      spin[a + 1] = rotation->cosines[a] * second - rotation->sines[a] * first;
    }
}

/* For n ≥ 2. RGF_LANES spins fill n vectors, so each lane of each of those always meets the same
 * component. Its partner is in the lane before or after it. Reads one vector further, as a field
 * allows. */
RGF_INLINE void rgf_rotate_field(size_t n, const RgfRotation *rotation, float *spins,
                                 size_t volume) {
  const size_t groups = volume / RGF_LANES;
  float cosines[RGF_MAX_COMPONENTS * RGF_LANES], sines[RGF_MAX_COMPONENTS * RGF_LANES];
  int32_t partners[RGF_MAX_COMPONENTS * RGF_LANES];
  for (size_t i = 0; i < n * RGF_LANES; i += n) {
    memcpy(cosines + i, rotation->cosines, n * sizeof *cosines);
    memcpy(sines + i, rotation->sines, n * sizeof *sines);
    memcpy(partners + i, rotation->partners, n * sizeof *partners);
  }
  rgf_vec previous = {0};
  for (float *at = spins; at < spins + groups * n * RGF_LANES;)
    for (size_t i = 0; i < n * RGF_LANES; i += RGF_LANES, at += RGF_LANES) {
      const rgf_vec own = rgf_load(at), next = rgf_load(at + RGF_LANES);
      const rgf_vec partner =
          rgf_select(rgf_load_mask(partners + i) > 0, RGF_SHUFFLE(own, next, RGF_LATER, 1),
                     RGF_SHUFFLE(previous, own, RGF_LATER, RGF_LANES - 1));
      rgf_store(at, rgf_load(cosines + i) * own + rgf_load(sines + i) * partner);
      previous = own;
    }
  for (size_t x = groups * RGF_LANES; x < volume; x++)
    rgf_rotate_spin(n, rotation, spins + x * n);
}
