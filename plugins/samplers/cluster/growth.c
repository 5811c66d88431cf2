/* Grows single clusters breadth first, and reflects each spin as it joins. The bonds of a batch of
 * members go through each pass together, so that no branch depends on a single bond. */
#include "samplers/cluster/bonds.h"
#include "samplers/cluster/coupling.h"
#include "samplers/cluster/wolff.h"

#include <math.h>

typedef struct {
  rgf_random random;
  RgfMirror mirror;
  const RgfWolff *wolff;
  float *spins;
  RgfBonds bonds;
  size_t size;
  int32_t *members;
  unsigned long long *marks;
  float *heights; /* of the members, before their reflection */
} Growth;

RGF_INLINE bool is_member(const Growth *growth, int32_t site) {
  return growth->marks[(uint32_t)site / 64] >> (uint32_t)site % 64 & 1;
}

/* Adds the ends of the listed bonds to the cluster, unless they are members, and reflects them. */
RGF_INLINE void admit(size_t n, Growth *growth) {
  const RgfBonds bonds = growth->bonds;
  unsigned long long *restrict marks = growth->marks;
  int32_t *restrict members = growth->members;
  float *restrict heights = growth->heights, *restrict spins = growth->spins;
  size_t size = growth->size;
  for (size_t i = 0; i < bonds.count; i++) {
    const uint32_t site = (uint32_t)bonds.ends[i];
    const unsigned long long word = marks[site / 64];
    marks[site / 64] = word | 1ULL << site % 64;
    members[size] = (int32_t)site;
    heights[size] = bonds.heights[i];
    size += !(word >> site % 64 & 1);
  }
  for (size_t m = growth->size; m < size; m++)
    rgf_mirror_shift(n, growth->mirror.r, -2 * heights[m], spins + (size_t)members[m] * n);
  growth->size = size;
}

/* Keeps the bonds to new sites that the bounds on K leave a chance. */
static size_t keep_open_bonds(Growth *growth, size_t first) {
  const RgfDirection *directions = growth->wolff->action.embedding.directions;
  const RgfBonds bonds = growth->bonds;
  size_t kept = 0;
  for (size_t i = 0; i < bonds.count; i++) {
    const size_t place = (size_t)bonds.places[i];
    const RgfDirection *direction = &directions[place / RGF_BATCH];
    const float product = growth->heights[first + place % RGF_BATCH] * bonds.heights[i];
    const float low = product * direction->lowest, high = product * direction->highest;
    const bool open =
        (bonds.chances[i] < (low > high ? low : high)) & !is_member(growth, bonds.ends[i]);
    bonds.ends[kept] = bonds.ends[i];
    bonds.chances[kept] = bonds.chances[i];
    bonds.heights[kept] = bonds.heights[i];
    bonds.places[kept] = bonds.places[i];
    kept += open;
  }
  return kept;
}

/* Replaces the bound on K by its value. */
RGF_INLINE void find_couplings(size_t n, Growth *growth, size_t first) {
  RgfBonds *bonds = &growth->bonds;
  rgf_bonds_close(bonds, keep_open_bonds(growth, first));
  for (size_t i = 0; i < bonds->count; i++) {
    const size_t place = (size_t)bonds->places[i], member = first + place % RGF_BATCH;
    bonds->pulls[i] =
        growth->heights[member] * rgf_coupling_between(n, &growth->wolff->action, place / RGF_BATCH,
                                                       growth->mirror.r, growth->spins,
                                                       growth->members[member], bonds->ends[i]);
  }
}

static void list_bonds(Growth *growth, bool varying, size_t first, size_t end) {
  const int32_t *members = growth->members + first;
  const float *heights = growth->heights + first;
  if (varying)
    rgf_bonds_list(true, &growth->bonds, &growth->wolff->steps, members, heights, end - first,
                   &growth->random);
  else
    rgf_bonds_list(false, &growth->bonds, &growth->wolff->steps, members, heights, end - first,
                   &growth->random);
}

/* Tests the bonds of the members in [first, end), and admits the sites that they reach. */
RGF_INLINE void extend(size_t n, Growth *growth, size_t first, size_t end) {
  const bool varying = n > 1 && growth->wolff->steps.varying;
  RgfBonds *bonds = &growth->bonds;
  list_bonds(growth, varying, first, end);
  if (growth->wolff->steps.distant)
    rgf_bonds_prefetch(n, bonds, growth->spins);
  rgf_bonds_find_heights(n, bonds, growth->mirror.r, growth->spins);
  if (varying)
    find_couplings(n, growth, first);
  rgf_bonds_keep_set(true, bonds);
  admit(n, growth);
}

/* The log-weight that the members in [first, end) lose in the field, leaving out those that gain.
 */
static double loss_in_field(const Growth *growth, float field_height, size_t first, size_t end) {
  float loss = 0;
  for (size_t m = first; m < end; m++)
    loss += fmaxf(2 * field_height * growth->heights[m], 0);
  return (double)loss;
}

/* The log-weight that the reflected cluster has lost in the other on-site terms. */
static double loss_in_rest(size_t n, const Growth *growth, rgf_polynomial rest) {
  rgf_sum loss = {0};
  for (size_t m = 0; rest.count > 0 && m < growth->size; m += RGF_LANES)
    rgf_sum_add(&loss, rgf_mirror_changes(n, growth->mirror.r, rest, growth->spins,
                                          growth->members + m, growth->size - m));
  return rgf_sum_total(&loss);
}

/* A loss below this has the probability exp(−loss) of being allowed. */
static double draw_allowance(Growth *growth) {
  return -log((double)rgf_random_uniform(&growth->random)[0]);
}

/* Grows the cluster from its seed, and returns whether its flip stands. The field acts as a bond
 * from each site to a ghost spin that cannot flip. The first such bond ends the growth, so little
 * time goes into large clusters that would be refused. The rest of the terms has gains and losses
 * that largely cancel, and gets one Metropolis test at the end. */
RGF_INLINE bool grow(size_t n, Growth *growth) {
  const RgfPotential *potential = &growth->wolff->action.potential;
  const bool symmetric = growth->mirror.symmetric;
  const float field_height =
      symmetric ? 0 : rgf_mirror_height(n, growth->mirror.r, potential->field);
  double allowance = field_height != 0 ? draw_allowance(growth) : 0;
  for (size_t first = 0, end; first < growth->size; first = end) {
    end = first + RGF_BATCH < growth->size ? first + RGF_BATCH : growth->size;
    if (field_height != 0)
      allowance -= loss_in_field(growth, field_height, first, end);
    if (allowance < 0)
      return false;
    extend(n, growth, first, end);
  }
  return symmetric || loss_in_rest(n, growth, potential->rest) < draw_allowance(growth);
}

RGF_INLINE void flip_cluster(size_t n, Growth *growth, size_t volume) {
  const RgfClusterAction *action = &growth->wolff->action;
  rgf_mirror_turn(n, &growth->mirror, &action->potential, &growth->random);
  const size_t seed = rgf_draw_below(&growth->random, volume);
  growth->bonds.ends[0] = (int32_t)seed;
  growth->bonds.heights[0] = rgf_mirror_height(n, growth->mirror.r, growth->spins + seed * n);
  growth->bonds.count = 1;
  growth->size = 0;
  admit(n, growth);
  const bool refused = !grow(n, growth);
  for (size_t m = 0; refused && m < growth->size; m++)
    rgf_mirror_shift(n, growth->mirror.r, 2 * growth->heights[m],
                     growth->spins + (size_t)growth->members[m] * n);
  for (size_t m = 0; m < growth->size; m++)
    growth->marks[(uint32_t)growth->members[m] / 64] = 0;
}

RGF_INLINE void flip_clusters(size_t n, Growth *growth, rgf_field *field, size_t clusters,
                              double limit, RgfClusterTally *tally) {
  /* Free Ising spins flip one at a time, so a count without a coin would fix their product. */
  if (n == 1)
    clusters += rgf_draw_below(&growth->random, 2);
  for (size_t i = 0; i < clusters && tally->flips < limit; i++) {
    flip_cluster(n, growth, field->lattice.volume);
    tally->clusters++;
    tally->flips += (double)growth->size;
  }
  rgf_mirror_tidy(n, &growth->random, field);
}

bool RGF_KERNEL(rgf_wolff_grow)(const rgf_host *host, const RgfWolff *wolff, rgf_field *field,
                                size_t clusters, double limit, RgfClusterTally *tally) {
  const size_t members = field->lattice.volume + RGF_LANES, room = rgf_bonds_room(&wolff->steps);
  float *memory = host->scratch(host, (RGF_BOND_ARRAYS * room + 2 * members) * sizeof *memory);
  if (!memory)
    return false;
  Growth growth; /* its mirror is too large to be zeroed in each call */
  growth.wolff = wolff;
  growth.marks = wolff->marks;
  growth.spins = field->spins;
  growth.random = rgf_random_seed(host);
  growth.bonds = rgf_bonds_in(memory, room);
  growth.members = (int32_t *)(memory + RGF_BOND_ARRAYS * room);
  growth.heights = memory + RGF_BOND_ARRAYS * room + members;
  growth.mirror.drawn = 0;
  RGF_SPECIALISE(field->lattice.components, flip_clusters, &growth, field, clusters, limit, tally);
  return true;
}
