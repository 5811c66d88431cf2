/* The plan by which a lattice is cut into sub-lattices, one for each lane of a vector.
 *
 * All lanes stand at the same place in their sub-lattices, so a kernel is the plain loop over one
 * of them. Around it lies a halo with copies of the spins next door, so a neighbour is always at a
 * fixed offset. Any axis but the first may be cut unevenly, so that odd sizes fill the lanes too;
 * the shorter parts then sit out the last slice. lanes.h carries the plan out. */
#pragma once

#include "support/isa.h"

typedef enum {
  RGF_READ,  /* spins are only read, and sub-lattices may be thin */
  RGF_UPDATE /* sites that are visited at once share no term */
} rgf_access;

typedef struct {
  size_t size; /* of the lattice; 1 for an axis that it does not have */
  size_t parts;
  ptrdiff_t extent; /* of the longest part */
  ptrdiff_t halo;
  ptrdiff_t stride; /* in vectors */
  /* For each lane: the lattice coordinate at which its part starts, and the part's extent. */
  int32_t start[RGF_MAX_LANES], length[RGF_MAX_LANES];
} rgf_axis;

typedef struct rgf_tables rgf_tables;

typedef struct {
  rgf_lattice lattice;
  rgf_access access;
  size_t width;   /* the lanes of a vector */
  size_t lanes;   /* those in use; the others hold unit vectors that mean nothing */
  size_t vectors; /* the size of a field with its halo */
  /* The halo is filled only where it is at most this many links away from the sub-lattice. So
   * nearest neighbours need its faces, but not its edges and corners. */
  ptrdiff_t radius;
  bool uneven; /* some parts are shorter than others */
  rgf_axis axes[RGF_MAX_DIMENSIONS];
  rgf_tables *tables; /* see tables.h */
} rgf_layout;

/* The cheapest layout with a halo for all the host's operators. The host owns it. NULL: failure. */
const rgf_layout *rgf_layout_create(const rgf_host *host, rgf_isa isa, rgf_access access);
/* A layout to read, with a halo also for all sites up to so many links away. Where the operators
 * reach that far, it is their own layout, and the field is converted only once. */
const rgf_layout *rgf_layout_create_reaching(const rgf_host *host, rgf_isa isa, size_t links);
/* A layout to read, with a halo for the nearest neighbours alone. */
const rgf_layout *rgf_layout_create_nearest(const rgf_host *host, rgf_isa isa);

/* The work of a sweep over the host's lattice with vectors of this width, in arbitrary units that
 * count each vector operation once. */
double rgf_layout_work(const rgf_host *host, size_t width);

/* How many bytes lie between a spin and its neighbour at `to` - `from`, for rgf_neighbour. Both are
 * sites of one term; equal results mean equal sites. */
ptrdiff_t rgf_layout_offset(const rgf_layout *layout, const int32_t *from, const int32_t *to);

/* For describe: records "lanes", the number in use and the number that a vector has. */
void rgf_layout_describe(const rgf_host *host, const rgf_layout *layout);
