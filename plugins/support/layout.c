/* Finds the cheapest cut of a lattice into sub-lattices. */
#include "support/layout.h"

#include "support/tables.h"

#include <math.h>
#include <rgflow/ext/sides.h>
#include <stdlib.h>

/* The representative in (-size/2, size/2]. */
static ptrdiff_t shortest(ptrdiff_t distance, size_t size) {
  ptrdiff_t period = (ptrdiff_t)size, wrapped = (distance % period + period) % period;
  return 2 * wrapped > period ? wrapped - period : wrapped;
}

/* An uncut layout without a halo. */
static rgf_layout begin(const rgf_host *host, size_t width, rgf_access access) {
  rgf_layout layout = {.lattice = host->lattice, .access = access, .width = width};
  const rgf_sides sides = rgf_host_sides(host);
  for (size_t mu = 0; mu < RGF_MAX_DIMENSIONS; mu++)
    layout.axes[mu].size = sides.along[mu];
  return layout;
}

/* Widens the halo until a site can see its neighbour at `to` - `from`. */
static void reach(rgf_layout *layout, const int32_t *from, const int32_t *to) {
  ptrdiff_t links = 0;
  for (size_t mu = 0; mu < layout->lattice.dimensions; mu++) {
    rgf_axis *axis = &layout->axes[mu];
    const ptrdiff_t distance = labs(shortest(to[mu] - from[mu], axis->size));
    axis->halo = distance > axis->halo ? distance : axis->halo;
    links += distance;
  }
  layout->radius = links > layout->radius ? links : layout->radius;
}

static void reach_operators(rgf_layout *layout, const rgf_host *host) {
  for (size_t i = 0; i < host->operator_count; i++)
    for (size_t t = 0; t < host->operators[i]->term_count; t++) {
      const rgf_term *term = &host->operators[i]->terms[t];
      for (size_t j = 0; j < 2 * term->factors; j++)
        for (size_t k = 0; k < j; k++)
          reach(layout, term->offsets[k], term->offsets[j]);
    }
}

/* The lanes update their sites at the same time, so those must be further apart than the halo. */
static bool can_cut(const rgf_layout *layout, size_t mu, size_t parts) {
  const rgf_axis *axis = &layout->axes[mu];
  if (parts == 1)
    return true;
  if (mu == 0 && axis->size % parts != 0)
    return false;
  return axis->size / parts > (layout->access == RGF_READ ? 0 : (size_t)axis->halo);
}

static double extent_of(const rgf_axis *axis, size_t parts) {
  return ceil((double)axis->size / (double)parts);
}

/* The sites of a sub-lattice and its halo within `radius` links, along the axes from `mu` on. The
 * halo of an uneven axis counts twice, since long and short parts are copied apart. */
static double count_within(const rgf_layout *layout, const size_t *parts, size_t mu,
                           ptrdiff_t radius) {
  if (mu == layout->lattice.dimensions)
    return 1;
  const rgf_axis *axis = &layout->axes[mu];
  double count = extent_of(axis, parts[mu]) * count_within(layout, parts, mu + 1, radius);
  for (ptrdiff_t depth = 1; depth <= axis->halo && depth <= radius; depth++)
    count += (axis->size % parts[mu] ? 4 : 2) * count_within(layout, parts, mu + 1, radius - depth);
  return count;
}

/* The time of a sweep, in units of copying one site into the halo; infinite if it cannot be. */
static double cost(const rgf_layout *layout, const size_t *parts) {
  const double per_site = 6, per_row = 8;
  for (size_t mu = 0; mu < RGF_MAX_DIMENSIONS; mu++)
    if (!can_cut(layout, mu, parts[mu]))
      return HUGE_VAL;
  const double sites = count_within(layout, parts, 0, 0), rows = count_within(layout, parts, 1, 0);
  const double copies = count_within(layout, parts, 0, layout->radius) - sites;
  return per_site * sites + per_row * rows + copies;
}

/* Sets the parts of each axis, and returns their cost. */
static double choose_parts(rgf_layout *layout) {
  size_t p[RGF_MAX_DIMENSIONS], width = layout->width;
  double least = HUGE_VAL;
  for (p[0] = 1; p[0] <= width; p[0]++)
    for (p[1] = 1; p[0] * p[1] <= width; p[1]++)
      for (p[2] = 1; p[0] * p[1] * p[2] <= width; p[2]++)
        for (p[3] = 1; p[0] * p[1] * p[2] * p[3] <= width; p[3]++) {
          if (cost(layout, p) >= least)
            continue;
          least = cost(layout, p);
          layout->lanes = p[0] * p[1] * p[2] * p[3];
          for (size_t mu = 0; mu < RGF_MAX_DIMENSIONS; mu++)
            layout->axes[mu].parts = p[mu];
        }
  return least;
}

/* Lanes `spacing` apart hold successive parts. A spare lane stands where lane 0 does. */
static void assign_lanes(const rgf_layout *layout, rgf_axis *axis, size_t spacing) {
  const size_t size = axis->size, parts = axis->parts;
  axis->extent = (ptrdiff_t)((size + parts - 1) / parts);
  for (size_t lane = 0; lane < layout->width; lane++) {
    const size_t part = lane < layout->lanes ? lane / spacing % parts : 0;
    axis->start[lane] = (int32_t)(part * size / parts);
    axis->length[lane] = (int32_t)((part + 1) * size / parts) - axis->start[lane];
  }
}

/* Cuts a layout whose halo is set, and gives it to the host. */
static const rgf_layout *finish(const rgf_host *host, const rgf_layout *begun) {
  rgf_layout *layout = host->allocate(host, sizeof *layout);
  rgf_tables *tables = host->allocate(host, sizeof *tables);
  if (!layout || !tables)
    return NULL;
  *layout = *begun;
  layout->tables = tables;
  choose_parts(layout);
  layout->vectors = host->lattice.components;
  for (size_t mu = 0, spacing = 1; mu < RGF_MAX_DIMENSIONS; mu++) {
    rgf_axis *axis = &layout->axes[mu];
    assign_lanes(layout, axis, spacing);
    axis->stride = (ptrdiff_t)layout->vectors;
    layout->vectors *= (size_t)(axis->extent + 2 * axis->halo);
    layout->uneven |= axis->size % axis->parts != 0;
    spacing *= axis->parts;
  }
  return layout;
}

const rgf_layout *rgf_layout_create(const rgf_host *host, rgf_isa isa, rgf_access access) {
  rgf_layout layout = begin(host, isa.width, access);
  reach_operators(&layout, host);
  return finish(host, &layout);
}

const rgf_layout *rgf_layout_create_reaching(const rgf_host *host, rgf_isa isa, size_t links) {
  rgf_layout layout = begin(host, isa.width, RGF_READ);
  for (size_t mu = 0; mu < RGF_MAX_DIMENSIONS; mu++) {
    const size_t half = layout.axes[mu].size / 2;
    layout.axes[mu].halo = (ptrdiff_t)(links < half ? links : half);
  }
  layout.radius = (ptrdiff_t)links;
  reach_operators(&layout, host);
  return finish(host, &layout);
}

const rgf_layout *rgf_layout_create_nearest(const rgf_host *host, rgf_isa isa) {
  rgf_layout layout = begin(host, isa.width, RGF_READ);
  for (size_t mu = 0; mu < RGF_MAX_DIMENSIONS; mu++)
    layout.axes[mu].halo = layout.axes[mu].size > 1;
  layout.radius = 1;
  return finish(host, &layout);
}

double rgf_layout_work(const rgf_host *host, size_t width) {
  rgf_layout layout = begin(host, width, RGF_UPDATE);
  reach_operators(&layout, host);
  return choose_parts(&layout);
}

ptrdiff_t rgf_layout_offset(const rgf_layout *layout, const int32_t *from, const int32_t *to) {
  ptrdiff_t vectors = 0;
  for (size_t mu = 0; mu < layout->lattice.dimensions; mu++)
    vectors += shortest(to[mu] - from[mu], layout->axes[mu].size) * layout->axes[mu].stride;
  return vectors * (ptrdiff_t)(layout->width * sizeof(float));
}

void rgf_layout_describe(const rgf_host *host, const rgf_layout *layout) {
  host->record(host, "lanes", (double[]){(double)layout->lanes, (double)layout->width}, 2);
}
