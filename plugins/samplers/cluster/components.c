/* Flips the signs of single components of the spins, in clusters. For an action of pairs, the N
 * components are N independent Ising models as long as their magnitudes stay fixed. So a height is
 * one number in memory, and clusters in all components can grow at once.
 *
 * Every cluster that holds one of the seeds is flipped. That is exact, since the choice looks only
 * at the bonds. Between such rounds the whole field is rotated, which gives the clusters new
 * planes.
 */
#include "samplers/cluster/bonds.h"
#include "samplers/cluster/rotation.h"
#include "samplers/cluster/wolff.h"

typedef struct {
  const RgfSteps *steps;
  float *numbers; /* the field; a member's is zero for the time, so that no bond leads to it */
  RgfBonds bonds;
  size_t size;
  int32_t *members;
  float *heights; /* of the members */
} Growth;

/* Adds the numbers at these indices to the members, unless they are among them. */
RGF_INLINE void admit(Growth *growth, const int32_t *indices, size_t count) {
  float *numbers = growth->numbers, *heights = growth->heights;
  int32_t *members = growth->members;
  size_t size = growth->size;
  for (size_t i = 0; i < count; i++) {
    const int32_t index = indices[i];
    uint32_t bits;
    memcpy(&bits, numbers + index, sizeof bits);
    numbers[index] = 0;
    members[size] = index;
    memcpy(heights + size, &bits, sizeof bits);
    size += bits << 1 != 0;
  }
  growth->size = size;
}

/* Starts to fetch the neighbours that lie in other rows, long before they are read. */
RGF_INLINE void fetch_neighbours(const Growth *growth, int32_t index) {
  const uintptr_t own = (uintptr_t)(growth->numbers + index);
  for (size_t mu = 0; mu < growth->steps->last_axis; mu++) {
    const size_t bytes = (size_t)growth->steps->periods[mu] * sizeof(float);
    __builtin_prefetch((const void *)(own + bytes));
    __builtin_prefetch((const void *)(own - bytes));
  }
}

/* Tests the bonds of the members in [first, end), and admits what they reach. */
RGF_INLINE void extend(Growth *growth, size_t first, size_t end, rgf_random *random) {
  RgfBonds *bonds = &growth->bonds;
  rgf_bonds_list(false, bonds, growth->steps, growth->members + first, growth->heights + first,
                 end - first, random);
  const float *numbers = growth->numbers;
  const int32_t *ends = bonds->ends;
  float *heights = bonds->heights;
  for (size_t i = 0, count = bonds->count; i < count; i += RGF_LANES)
    for (size_t lane = 0; lane < RGF_LANES; lane++)
      heights[i + lane] = numbers[(uint32_t)ends[i + lane]];
  rgf_bonds_keep_set(false, bonds);
  if (!growth->steps->remote) {
    admit(growth, ends, bonds->count);
    return;
  }
  for (size_t i = 0; i < bonds->count; i++) {
    fetch_neighbours(growth, ends[i]);
    admit(growth, ends + i, 1);
  }
}

RGF_INLINE void restore_members(const Growth *growth, float sign) {
  const size_t lead = 64;
  size_t m = 0;
  for (; growth->steps->remote && m + lead < growth->size; m++) {
    __builtin_prefetch(growth->numbers + growth->members[m + lead], 1);
    growth->numbers[growth->members[m]] = sign * growth->heights[m];
  }
  for (; m < growth->size; m++)
    growth->numbers[growth->members[m]] = sign * growth->heights[m];
}

/* More than `most` members are left as they were. That is exact too, since the reverse flip would
 * have as many. Returns the number of flips. */
static size_t flip_round(Growth *shared, size_t indices, size_t seeds, size_t most,
                         rgf_random *generator) {
  Growth growth = *shared;
  rgf_random random = *generator;
  growth.size = 0;
  for (size_t i = 0; i < seeds && growth.size <= most; i++)
    admit(&growth, &(int32_t){(int32_t)rgf_draw_below(&random, indices)}, 1);
  for (size_t first = 0, end; first < growth.size && growth.size <= most; first = end) {
    end = first + RGF_BATCH < growth.size ? first + RGF_BATCH : growth.size;
    extend(&growth, first, end, &random);
  }
  restore_members(&growth, growth.size <= most ? -1 : 1);
  *generator = random;
  return growth.size;
}

RGF_INLINE void rotate(size_t n, rgf_field *field, size_t first, rgf_random *random) {
  if (n == 1)
    return;
  RgfRotation rotation;
  rgf_rotation_draw(n, n > 2 ? first : 0, random, &rotation);
  rgf_rotate_field(n, &rotation, field->spins, field->lattice.volume);
}

bool RGF_KERNEL(rgf_wolff_flip_components)(const rgf_host *host, const RgfWolff *wolff,
                                           rgf_field *field, RgfRounds rounds, double limit,
                                           RgfClusterTally *tally) {
  const size_t n = field->lattice.components, volume = field->lattice.volume;
  const RgfSteps *steps = &wolff->component_steps;
  const size_t room = rgf_bonds_room(steps), members = volume + room;
  float *memory = host->scratch(host, (RGF_BOND_ARRAYS * room + 2 * members) * sizeof *memory);
  if (!memory)
    return false;
  float *rest = memory + RGF_BOND_ARRAYS * room;
  Growth growth = {steps, field->spins, rgf_bonds_in(memory, room), .members = (int32_t *)rest,
                   .heights = rest + members};
  rgf_random random = rgf_random_seed(host);
  const size_t parity = rgf_draw_below(&random, 2);
  for (size_t i = 0; i < rounds.count && tally->flips < limit; i++) {
    if (i < rounds.rotations)
      RGF_SPECIALISE(n, rotate, field, (parity + i) % 2, &random);
    tally->flips += (double)flip_round(&growth, n * volume, rounds.seeds, volume, &random);
    tally->clusters += (double)rounds.seeds;
  }
  return true;
}
