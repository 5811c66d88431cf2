/* The vector parts of the cluster updates, on random lattices, against plain loops. */
#include "checks.h"
#include "samplers/cluster/bonds.h"
#include "samplers/cluster/rotation.h"

#include <math.h>

static size_t pick(GRand *rand, size_t least, size_t most) {
  return (size_t)g_rand_int_range(rand, (gint32)least, (gint32)most + 1);
}

static void appends_the_chosen_lanes(void) {
  for (unsigned bits = 0; bits < 1U << RGF_LANES; bits++) {
    int32_t list[RGF_LANES];
    const rgf_selection selection = rgf_selection_of(bits);
    rgf_append(list, selection, (rgf_vec)(rgf_lane_index() - 3));
    size_t count = 0;
    for (int lane = 0; lane < RGF_LANES; lane++)
      if (bits >> lane & 1)
        g_assert_cmpint(list[count++], ==, lane - 3);
    g_assert_cmpuint(selection.count, ==, count);
  }
}

/* On both sides of a multiple, up to the largest index. */
static void remainders_are_exact(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  for (int trial = 0; trial < 20000; trial++) {
    const int32_t period = (int32_t)exp(g_rand_double_range(rand, 0, 21));
    const int32_t multiple = period * (int32_t)pick(rand, 1, (size_t)((INT32_MAX - 1) / period));
    const rgf_mask sites = multiple - (rgf_lane_index() & 1);
    const rgf_mask rest = rgf_sites_modulo(sites, period, 1 / (double)period);
    g_assert_cmpint(rest[0], ==, 0);
    g_assert_cmpint(rest[1], ==, period - 1);
  }
}

static size_t neighbour(rgf_sides sides, size_t site, const int32_t *offset) {
  size_t result = 0;
  for (size_t mu = 0, stride = 1; mu < RGF_MAX_DIMENSIONS; stride *= sides.along[mu++]) {
    const ptrdiff_t side = (ptrdiff_t)sides.along[mu];
    result += stride * (size_t)(((ptrdiff_t)(site / stride) + offset[mu] + side) % side);
  }
  return result;
}

/* The couplings are so strong that no bond is left out. */
static void lists_the_neighbours(void) {
  enum {
    DIRECTIONS = 5,
    ROOM = RGF_BATCH * DIRECTIONS + RGF_LANES
  };
  g_autoptr(GRand) rand = g_rand_new_with_seed(2);
  for (uint64_t trial = 0; trial < 200; trial++) {
    const size_t d = pick(rand, 1, 4), width = pick(rand, 1, 5), count = pick(rand, 1, RGF_BATCH);
    rgf_sides sides = {{1, 1, 1, 1}};
    RgfDirection directions[DIRECTIONS] = {0};
    for (size_t mu = 0; mu < d; mu++) {
      sides.along[mu] = pick(rand, 2, 11);
      for (size_t k = 0; k < DIRECTIONS; k++) {
        const size_t half = sides.along[mu] / 2;
        directions[k].offset[mu] = (int32_t)pick(rand, mu ? 0 : half + 1, 2 * half) - (int32_t)half;
        directions[k].constant = 3 + (float)k;
      }
    }
    const rgf_lattice lattice = rgf_lattice_with_sides(d, width, sides);
    g_autoptr(MockHost) mock = mock_host_new(lattice, NULL, trial);
    RgfSteps steps;
    g_assert_true(
        rgf_steps_init(&steps, &mock->host, &(RgfEmbedding){directions, DIRECTIONS}, width));

    int32_t members[RGF_BATCH + RGF_LANES] = {0};
    float heights[RGF_BATCH + RGF_LANES] = {0}, memory[RGF_BOND_ARRAYS * ROOM];
    for (size_t m = 0; m < count; m++) {
      members[m] = (int32_t)pick(rand, 0, width * lattice.volume - 1);
      heights[m] = m % 2 ? 1 : -1;
    }
    RgfBonds bonds = rgf_bonds_in(memory, ROOM);
    rgf_random random = rgf_random_seed(&mock->host);
    rgf_bonds_list(true, &bonds, &steps, members, heights, count, &random);
    g_assert_cmpuint(bonds.count, ==, count * DIRECTIONS);
    for (size_t i = 0; i < bonds.count; i++) {
      const size_t m = (size_t)bonds.places[i] % RGF_BATCH, index = (size_t)members[m];
      const RgfDirection *direction = &directions[bonds.places[i] / RGF_BATCH];
      g_assert_cmpuint((size_t)bonds.ends[i], ==,
                       neighbour(sides, index / width, direction->offset) * width + index % width);
      g_assert_cmpfloat(bonds.pulls[i], ==, direction->constant * heights[m]);
    }
  }
}

/* Leaving bonds out early must not change how often they are set, even where s_y = 1. */
static void sets_bonds_as_often_as_it_should(void) {
  enum {
    ROOM = RGF_BATCH + RGF_LANES
  };
  static const float couplings[] = {0.02F, 0.5F, 1.9F, -1, 6};
  g_autoptr(MockHost) mock = mock_host_new(rgf_lattice_make(1, 1, 2), NULL, 3);
  rgf_random random = rgf_random_seed(&mock->host);
  int32_t members[ROOM] = {0};
  float heights[ROOM], memory[RGF_BOND_ARRAYS * ROOM];
  for (size_t m = 0; m < ROOM; m++)
    heights[m] = 0.75F;
  for (size_t k = 0; k < G_N_ELEMENTS(couplings); k++) {
    RgfDirection direction = {.offset = {1}, .constant = couplings[k]};
    RgfSteps steps;
    g_assert_true(rgf_steps_init(&steps, &mock->host, &(RgfEmbedding){&direction, 1}, 1));
    Tally set = {0};
    for (int draw = 0; draw < 4000; draw++) {
      RgfBonds bonds = rgf_bonds_in(memory, ROOM);
      rgf_bonds_list(false, &bonds, &steps, members, heights, RGF_BATCH, &random);
      for (size_t i = 0; i < ROOM; i++)
        bonds.heights[i] = copysignf(1, couplings[k]);
      rgf_bonds_keep_set(false, &bonds);
      tally_add(&set, (double)bonds.count / RGF_BATCH);
    }
    tally_assert(set, -expm1(-0.75 * fabs((double)couplings[k])));
  }
}

static double dot(size_t n, const float *u, const float *v) {
  double sum = 0;
  for (size_t a = 0; a < n; a++)
    sum += (double)u[a] * (double)v[a];
  return sum;
}

/* Every spin has moved, and keeps its length and its angle to the first. */
static void rotates_all_spins_alike(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(4);
  for (uint64_t trial = 0; trial < 300; trial++) {
    const size_t n = pick(rand, 2, 9), volume = pick(rand, 2, 120);
    const rgf_lattice lattice = rgf_lattice_make(1, n, volume);
    g_autoptr(MockHost) mock = mock_host_new(lattice, NULL, trial);
    g_autoptr(rgf_field) old = rig_random_field(lattice, trial);
    g_autoptr(rgf_field) field = rig_random_field(lattice, trial);
    rgf_random random = rgf_random_seed(&mock->host);
    RgfRotation rotation;
    rgf_rotation_draw(n, n > 2 ? trial % 2 : 0, &random, &rotation);
    rgf_rotate_field(n, &rotation, field->spins, volume);
    for (size_t i = 0; i < volume * n; i += n) {
      const float *spin = field->spins + i;
      g_assert_cmpint(memcmp(spin, old->spins + i, n * sizeof *spin), !=, 0);
      g_assert_cmpfloat_with_epsilon(dot(n, spin, spin), 1, 1e-6);
      g_assert_cmpfloat_with_epsilon(dot(n, spin, field->spins), dot(n, old->spins + i, old->spins),
                                     1e-6);
    }
  }
}

void RGF_KERNEL(add_clusters_checks)(void) {
  ADD_CHECK(appends_the_chosen_lanes);
  ADD_CHECK(remainders_are_exact);
  ADD_CHECK(lists_the_neighbours);
  ADD_CHECK(sets_bonds_as_often_as_it_should);
  ADD_CHECK(rotates_all_spins_alike);
}
