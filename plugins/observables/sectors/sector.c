/* Joins a list of operators to the observable interface. */
#include "observables/sectors/sector.h"

/* More planes would add few independent numbers at N = 3, and many to store at large N. */
enum {
  MOST_PLANES = 3
};

static ptrdiff_t offset_to(const RgfSector *sector, size_t mu, size_t nu, int32_t along_nu) {
  int32_t origin[RGF_MAX_DIMENSIONS] = {0}, site[RGF_MAX_DIMENSIONS] = {0};
  site[mu] = 1;
  site[nu] += along_nu;
  return rgf_layout_offset(sector->layout, origin, site);
}

static void find_neighbours(RgfSector *sector, size_t dimensions) {
  for (size_t mu = 0; mu < dimensions; mu++) {
    sector->one_step[mu] = offset_to(sector, mu, mu, 0);
    sector->two_steps[mu] = offset_to(sector, mu, mu, 1);
    for (size_t nu = mu + 1; nu < dimensions; nu++) {
      sector->diagonals[sector->diagonal_count++] = offset_to(sector, mu, nu, 1);
      sector->diagonals[sector->diagonal_count++] = offset_to(sector, mu, nu, -1);
    }
  }
}

static bool needs_faces(const RgfSectorOperator *term) {
  bool needed = term->scalars[0] >= RGF_SPIN_FACE || term->scalars[1] >= RGF_SPIN_FACE;
  for (size_t i = 0; i < RGF_MAX_RANK; i++)
    needed |= term->vectors[i] == RGF_FACE;
  return needed;
}

bool rgf_sector_create(const rgf_host *host, void **self, size_t rank,
                       const RgfSectorOperator *operators, size_t count) {
  const size_t n = host->lattice.components, planes = n == 2 ? 1 : MOST_PLANES;
  RgfSector *sector = *self = host->allocate(host, sizeof *sector);
  rgf_isa isa;
  if (!sector || !rgf_isa_choose(host, &isa))
    return false;
  *sector = (RgfSector){.rank = rank,
                        .components = rank == 1 ? n : 2 * planes,
                        .count = count,
                        .operators = operators,
                        .layout = rgf_layout_create_reaching(host, isa, 2),
                        .kernel = RGF_KERNEL_FOR(isa, rgf_sector_sum)};
  if (!sector->layout)
    return false;
  find_neighbours(sector, host->lattice.dimensions);
  for (size_t k = 0; k < count; k++) {
    sector->faces |= needs_faces(&operators[k]);
    for (size_t a = 0; a < sector->components; a++)
      host->primary(host, "%s.%zu", operators[k].name, a);
  }
  return true;
}

void rgf_sector_describe(const rgf_host *host, void *self) {
  const RgfSector *sector = self;
  for (size_t i = 0; host->couplings && sector->rank > 1 && i < host->operator_count; i++)
    if (host->couplings[i] != 0 && rgf_host_polynomial(host, i).count > 0)
      host->warn(host,
                 "%s breaks the O(N) symmetry, so operators of spin %zu mix with others, and y%zu "
                 "is not a crossover exponent",
                 host->operators[i]->name, sector->rank, sector->rank);
}

size_t rgf_sector_components(const rgf_host *host, void *self) {
  (void)host;
  const RgfSector *sector = self;
  return sector->components;
}

static bool measure(const rgf_host *host, void *self, const rgf_field *field, double *primaries) {
  const RgfSector *sector = self;
  return sector->kernel(host, sector, field, primaries);
}

static void reduce(const rgf_host *host, void *self, const double *means) {
  (void)host;
  (void)self;
  (void)means;
}

const rgf_observable rgf_sector_methods = {sizeof(rgf_observable), RGF_OBSERVABLE_VERSION, measure,
                                           reduce};
