/* What lanes.c needs to carry out a layout: the copies that fill the halo, and the order of a
 * sweep. The tables grow with the lattice, so they are made at the first use and not in create.
 *
 * A slot is the place of one spin of vectors. Slots are counted through the sub-lattice together
 * with its halo, along axis 0 first. */
#pragma once

#include "support/layout.h"

#include <rgflow/ext/views.h>

#define RGF_MAX_BATCH 16

/* Lane i of slot `to` shows lane source[i] of slot `from`, or another slot where that is -1. */
typedef struct {
  uint32_t from, to;
  int8_t source[RGF_MAX_LANES];
} rgf_image;

/* So many sites that share no term, and the images that must be renewed once they have changed. */
typedef struct {
  uint16_t site_count;
  uint16_t active; /* bit i is set if lane i stands on sites of the lattice */
  uint32_t image_count;
} rgf_batch_plan;

struct rgf_tables {
  bool made;
  char name[128];
  rgf_view view;

  /* All images. Where a part is short, its last slice belongs to the halo and is among them. */
  size_t image_count;
  rgf_image *images;

  /* For RGF_UPDATE: the batches of a sweep, and their sites and images one batch after another. */
  size_t batch_count;
  rgf_batch_plan *batches;
  uint32_t *batch_slots;
  rgf_image *batch_images;
  size_t
      batch_reach; /* about so many batches after a site, a sweep has passed all its neighbours */
};

/* Makes the tables unless they exist, all but the view's functions. May use the scratch space. */
bool rgf_tables_make(const rgf_host *host, const rgf_layout *layout);
/* The part of this that plans the batches. */
bool rgf_tables_plan_sweep(const rgf_host *host, const rgf_layout *layout);

/* `at` holds coordinates in the sub-lattice, which are negative in the halo before it. */
static inline uint32_t rgf_slot_at(const rgf_layout *layout, const ptrdiff_t *at) {
  ptrdiff_t slot = 0;
  for (size_t mu = RGF_MAX_DIMENSIONS; mu-- > 0;) {
    const rgf_axis *axis = &layout->axes[mu];
    slot = slot * (axis->extent + 2 * axis->halo) + axis->halo + at[mu];
  }
  return (uint32_t)slot;
}

/* Steps `at` along the axes from `first` on, through the halo too if `margin` is 1. So first = 0
 * gives the next site and first = 1 the next row. False after the last. */
static inline bool rgf_advance(const rgf_layout *layout, size_t first, ptrdiff_t margin,
                               ptrdiff_t *at) {
  for (size_t mu = first; mu < RGF_MAX_DIMENSIONS; mu++) {
    const rgf_axis *axis = &layout->axes[mu];
    if (++at[mu] < axis->extent + margin * axis->halo)
      return true;
    at[mu] = -margin * axis->halo;
  }
  return false;
}

/* Bit i is set if lane i has a site of its own at these coordinates within the extents. */
static inline unsigned rgf_active_bits(const rgf_layout *layout, const ptrdiff_t *at) {
  unsigned bits = (1U << layout->lanes) - 1;
  for (size_t mu = 1; mu < RGF_MAX_DIMENSIONS && layout->uneven; mu++)
    for (size_t lane = 0; lane < layout->lanes && at[mu] + 1 == layout->axes[mu].extent; lane++)
      bits &= ~((unsigned)(at[mu] >= layout->axes[mu].length[lane]) << lane);
  return bits;
}
