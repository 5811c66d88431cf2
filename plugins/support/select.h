/* Appends chosen lanes of vectors to lists, without a branch. */
#pragma once

#include "support/vector.h"

/* For eight bits: the places of those that are set, in successive bytes. */
#define RGF_PLACE(bits, i)                                                                         \
  ((uint64_t)((bits) >> (i)&1) * (i) << 8 * __builtin_popcount((bits) & ((1 << (i)) - 1)))
#define RGF_PLACES(b)                                                                              \
  (RGF_PLACE(b, 1) | RGF_PLACE(b, 2) | RGF_PLACE(b, 3) | RGF_PLACE(b, 4) | RGF_PLACE(b, 5) |       \
   RGF_PLACE(b, 6) | RGF_PLACE(b, 7))
#define RGF_PLACES_4(b) RGF_PLACES(b), RGF_PLACES((b) + 1), RGF_PLACES((b) + 2), RGF_PLACES((b) + 3)
#define RGF_PLACES_16(b)                                                                           \
  RGF_PLACES_4(b), RGF_PLACES_4((b) + 4), RGF_PLACES_4((b) + 8), RGF_PLACES_4((b) + 12)
#define RGF_PLACES_64(b)                                                                           \
  RGF_PLACES_16(b), RGF_PLACES_16((b) + 16), RGF_PLACES_16((b) + 32), RGF_PLACES_16((b) + 48)

typedef struct {
  size_t count;
  unsigned bits;
  rgf_mask order; /* the chosen lanes, and then any */
} rgf_selection;

RGF_INLINE rgf_selection rgf_selection_of(unsigned bits) {
  rgf_selection selection = {.bits = bits};
#if defined(RGF_X86) && RGF_LANES == 16
  selection.count = (size_t)__builtin_popcount(bits);
#elif defined(RGF_X86) && RGF_LANES == 8
  static const uint64_t places[] = {RGF_PLACES_64(0), RGF_PLACES_64(64), RGF_PLACES_64(128),
                                    RGF_PLACES_64(192)};
  selection.order = (rgf_mask)_mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)&places[bits]));
  selection.count = (size_t)__builtin_popcount(bits);
#else
  for (int lane = 0; lane < RGF_LANES; lane++)
    selection.count += bits >> lane & 1;
#endif
  return selection;
}

/* Writes the chosen lanes of x, each of 32 bits, and may write up to a whole vector. */
RGF_INLINE void rgf_append(void *list, rgf_selection selection, rgf_vec x) {
#if defined(RGF_X86) && RGF_LANES == 16
  rgf_store(list, _mm512_mask_compress_ps(x, (__mmask16)selection.bits, x));
#elif defined(RGF_X86) && RGF_LANES == 8
  rgf_store(list, rgf_permute(x, selection.order));
#else
  for (size_t lane = 0, count = 0; lane < RGF_LANES; count += selection.bits >> lane++ & 1)
    memcpy((char *)list + 4 * count, &(int32_t){((rgf_mask)x)[lane]}, 4);
#endif
}
