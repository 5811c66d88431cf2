/* Wolff's single-cluster update, for every action that embedding.h can express. */
#pragma once

#include "samplers/cluster/action.h"
#include "samplers/cluster/steps.h"

typedef struct {
  double clusters;
  double flips;
} RgfClusterTally;

typedef struct {
  uint64_t tunings;
  RgfClusterTally learnt; /* in thermalisation, whose early updates fade */
  RgfClusterTally since;
} RgfWolffState;

typedef struct RgfWolff RgfWolff;

/* Flips clusters, each in a random plane, and counts them in a zeroed tally. It stops
 * early once `limit` spins have flipped, which only thermalisation may ask for. */
typedef bool RgfWolffKernel(const rgf_host *host, const RgfWolff *wolff, rgf_field *field,
                            size_t clusters, double limit, RgfClusterTally *tally);
RGF_KERNEL_DECLARE(RgfWolffKernel, rgf_wolff_grow);

/* Each round flips the clusters of so many seeds. The first rounds start with a rotation. */
typedef struct {
  size_t count, seeds, rotations;
} RgfRounds;

/* The same for clusters in single components of the spins. */
typedef bool RgfComponentKernel(const rgf_host *host, const RgfWolff *wolff, rgf_field *field,
                                RgfRounds rounds, double limit, RgfClusterTally *tally);
RGF_KERNEL_DECLARE(RgfComponentKernel, rgf_wolff_flip_components);

struct RgfWolff {
  RgfClusterAction action;
  RgfSteps steps;
  RgfSteps component_steps; /* without items unless components can be flipped one by one */
  float strength;           /* twice a bound on the field that a spin can feel */
  bool frustrated;          /* the strongest K is always positive, but another can be negative */
  /* A bit for each site, set for the members of the growing cluster. The type is none that the
   * compiler could take for a size_t, which it would then have to load again. */
  unsigned long long *marks;
  RgfWolffState *state;
};

/* In create. */
bool rgf_wolff_init(RgfWolff *wolff, const rgf_host *host);
/* The share of the lattice that a cluster held in thermalisation; 1 before that. */
double rgf_wolff_cluster_share(const RgfWolff *wolff, const rgf_host *host);
/* As many clusters as hold `coverage` times the lattice, and at least one. */
size_t rgf_wolff_clusters_for(const RgfWolff *wolff, const rgf_host *host, double coverage);
/* Needs a usable action. */
bool rgf_wolff_update(RgfWolff *wolff, const rgf_host *host, rgf_field *field, size_t clusters);
/* Does about as much, and faster where the action has only pairs. It then also rotates the whole
 * field, and leaves it to other moves to correct the rounding errors in the spins' lengths. */
bool rgf_wolff_update_fast(RgfWolff *wolff, const rgf_host *host, rgf_field *field,
                           size_t clusters);
bool rgf_wolff_tuned(const RgfWolff *wolff);
/* For updates of this many clusters, records "clusters", "cluster-size" and "flips-per-site". */
void rgf_wolff_describe(const RgfWolff *wolff, const rgf_host *host, size_t clusters);
