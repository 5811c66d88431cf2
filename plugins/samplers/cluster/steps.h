/* The steps from a site to its neighbours in the plain layout, in a form that suits vector code:
 * a fixed distance, less a period for each edge of the lattice that the step crosses. */
#pragma once

#include "samplers/cluster/embedding.h"

/* The step crosses the edge of this axis if the index modulo `period` is above `after`. */
typedef struct {
  size_t axis;
  int32_t after;
  uint32_t period;
} RgfCrossing;

/* Its offset is taken forwards along each axis. */
typedef struct {
  uint32_t distance;
  float coupling; /* K, or a bound on |K| if some K varies */
  size_t crossing_count;
  RgfCrossing crossings[RGF_MAX_DIMENSIONS];
} RgfStep;

typedef struct {
  RgfStep *items; /* one for each direction */
  size_t count;
  bool varying; /* some K depends on the spins */
  bool distant; /* the field does not fit into the nearer caches */
  bool remote;  /* nor into a core's share of the last one */
  size_t last_axis;
  /* The indices along each axis and those before it. */
  int32_t periods[RGF_MAX_DIMENSIONS];
  double inverse_periods[RGF_MAX_DIMENSIONS];
} RgfSteps;

/* In create. A site has `width` indices: 1 to number the spins, or N to number their components.
 * There must be fewer than 2^31 of them. */
bool rgf_steps_init(RgfSteps *steps, const rgf_host *host, const RgfEmbedding *embedding,
                    size_t width);
