/* Plans a sweep as batches of sites that share no term.
 *
 * The sites queue up in the order in which they lie in memory. Each batch takes the first ones that
 * read nothing which its other sites write. So a sweep moves steadily through memory, and its
 * batches are full also where the rows are short. */
#include "support/tables.h"

#include <stdlib.h>

enum {
  QUEUE = 256
};

typedef struct {
  uint32_t slot;
  unsigned active;
} Site;

/* An entry in the list of the images that depend on one slot. Entry 0 ends every list. */
typedef struct {
  uint32_t image, next;
} Link;

typedef struct {
  rgf_tables *tables;
  size_t step_count;
  int32_t *steps;    /* from a slot to those with which it shares a term */
  uint32_t *written; /* for each slot: the last batch that writes to it, counted from 1 */
  uint32_t *first;   /* for each slot: its first link */
  Link *links;
  size_t sites_planned, images_planned;
} Planner;

static int compare_steps(const void *first, const void *second) {
  const int32_t a = *(const int32_t *)first, b = *(const int32_t *)second;
  return abs(a) != abs(b) ? (abs(a) > abs(b)) - (abs(a) < abs(b)) : (a > b) - (a < b);
}

/* Each step once, and the shortest first, since they meet most conflicts. */
static void list_steps(Planner *planner, const rgf_host *host, const rgf_layout *layout) {
  const ptrdiff_t bytes = (ptrdiff_t)(layout->lattice.components * layout->width * sizeof(float));
  int32_t *steps = planner->steps;
  size_t count = 0;
  for (size_t i = 0; i < host->operator_count; i++)
    for (size_t t = 0; t < host->operators[i]->term_count; t++) {
      const rgf_term *term = &host->operators[i]->terms[t];
      for (size_t j = 0; j < 2 * term->factors; j++)
        for (size_t k = 0; k < j; k++, count += 2) {
          const ptrdiff_t offset = rgf_layout_offset(layout, term->offsets[k], term->offsets[j]);
          steps[count] = (int32_t)(offset / bytes);
          steps[count + 1] = -steps[count];
        }
    }
  qsort(steps, count, sizeof *steps, compare_steps);
  for (size_t s = 0; s < count; s++)
    if (s == 0 || steps[s] != steps[planner->step_count - 1])
      steps[planner->step_count++] = steps[s];
}

/* An image is renewed when its original changes. If it lies in the last slice of a short part, the
 * update of that slice overwrites it, and so it is renewed then too. */
static void link_images(Planner *planner) {
  for (uint32_t i = 0, count = 0; i < planner->tables->image_count; i++) {
    const uint32_t slots[] = {planner->tables->images[i].from, planner->tables->images[i].to};
    for (size_t k = 0; k < 2; k++) {
      planner->links[++count] = (Link){i, planner->first[slots[k]]};
      planner->first[slots[k]] = count;
    }
  }
}

/* Adds the site to the latest batch, if it fits there. */
static bool try_to_add(Planner *planner, Site site) {
  rgf_tables *tables = planner->tables;
  rgf_batch_plan *batch = &tables->batches[tables->batch_count - 1];
  if (batch->site_count == RGF_MAX_BATCH || batch->active != site.active)
    return false;
  for (size_t s = 0; s < planner->step_count; s++)
    if (planner->written[(ptrdiff_t)site.slot + planner->steps[s]] == tables->batch_count)
      return false;
  batch->site_count++;
  tables->batch_slots[planner->sites_planned++] = site.slot;
  planner->written[site.slot] = (uint32_t)tables->batch_count;
  for (uint32_t link = planner->first[site.slot]; link; link = planner->links[link].next) {
    const rgf_image *image = &tables->images[planner->links[link].image];
    batch->image_count++;
    tables->batch_images[planner->images_planned++] = *image;
    planner->written[image->to] = (uint32_t)tables->batch_count;
  }
  return true;
}

static void form_batches(Planner *planner, const rgf_layout *layout) {
  rgf_tables *tables = planner->tables;
  Site queue[QUEUE];
  ptrdiff_t at[RGF_MAX_DIMENSIONS] = {0};
  size_t waiting = 0;
  for (bool more = true; more || waiting > 0;) {
    for (; more && waiting < QUEUE; more = rgf_advance(layout, 0, 0, at))
      queue[waiting++] = (Site){rgf_slot_at(layout, at), rgf_active_bits(layout, at)};
    tables->batches[tables->batch_count++].active = (uint16_t)queue[0].active;
    size_t left = 0;
    for (size_t i = 0; i < waiting; i++)
      if (!try_to_add(planner, queue[i]))
        queue[left++] = queue[i];
    waiting = left;
  }
}

bool rgf_tables_plan_sweep(const rgf_host *host, const rgf_layout *layout) {
  rgf_tables *tables = layout->tables;
  size_t sites = 1, reach = QUEUE, most_steps = 0;
  for (size_t mu = 0; mu < RGF_MAX_DIMENSIONS; mu++) {
    reach += sites * (size_t)layout->axes[mu].halo;
    sites *= (size_t)layout->axes[mu].extent;
  }
  for (size_t i = 0; i < host->operator_count; i++)
    most_steps += 12 * host->operators[i]->term_count; /* the ordered pairs among four sites */
  const size_t slots = layout->vectors / layout->lattice.components;
  const size_t links = 2 * tables->image_count + 1;
  const size_t bytes = (2 * slots + most_steps) * sizeof(uint32_t) + links * sizeof(Link);

  tables->batches = host->allocate(host, sites * sizeof *tables->batches);
  tables->batch_slots = host->allocate(host, sites * sizeof *tables->batch_slots);
  tables->batch_images = host->allocate(host, links * sizeof *tables->batch_images);
  uint32_t *memory = host->scratch(host, bytes);
  if (!tables->batches || !tables->batch_slots || !tables->batch_images || !memory)
    return false;
  memset(memory, 0, bytes);
  Planner planner = {.tables = tables,
                     .written = memory,
                     .first = memory + slots,
                     .steps = (int32_t *)(memory + 2 * slots),
                     .links = (Link *)(memory + 2 * slots + most_steps)};
  list_steps(&planner, host, layout);
  link_images(&planner);
  form_batches(&planner, layout);
  tables->batch_reach = 1 + reach * tables->batch_count / sites;
  return true;
}
