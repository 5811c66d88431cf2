/* Turns the directions of an embedding into steps. */
#include "samplers/cluster/steps.h"

#include <math.h>
#include <rgflow/ext/sides.h>

static RgfStep step_by(const RgfSteps *steps, const int32_t *offset, size_t width) {
  RgfStep step = {0};
  for (size_t mu = 0; mu <= steps->last_axis; mu++) {
    const int32_t period = steps->periods[mu];
    const int32_t stride = mu > 0 ? steps->periods[mu - 1] : (int32_t)width;
    const int32_t ahead = offset[mu] * stride + (offset[mu] < 0 ? period : 0);
    step.distance += (uint32_t)ahead;
    if (ahead > 0)
      step.crossings[step.crossing_count++] =
          (RgfCrossing){mu, period - ahead - 1, (uint32_t)period};
  }
  return step;
}

bool rgf_steps_init(RgfSteps *steps, const rgf_host *host, const RgfEmbedding *embedding,
                    size_t width) {
  const rgf_lattice lattice = host->lattice;
  const size_t bytes = lattice.volume * lattice.components * sizeof(float);
  *steps = (RgfSteps){.items = host->allocate(host, (embedding->count + 1) * sizeof(RgfStep)),
                      .count = embedding->count,
                      .distant = bytes > 1 << 20,
                      .remote = bytes > 1 << 23,
                      .last_axis = lattice.dimensions - 1};
  if (!steps->items)
    return false;
  const rgf_sides sides = rgf_host_sides(host);
  for (size_t mu = 0, period = width; mu < lattice.dimensions; mu++) {
    period *= sides.along[mu];
    steps->periods[mu] = (int32_t)period;
    steps->inverse_periods[mu] = 1 / (double)period;
  }
  for (size_t k = 0; k < embedding->count; k++)
    steps->varying |= embedding->directions[k].lowest != embedding->directions[k].highest;
  for (size_t k = 0; k < embedding->count; k++) {
    const RgfDirection *direction = &embedding->directions[k];
    steps->items[k] = step_by(steps, direction->offset, width);
    steps->items[k].coupling =
        steps->varying ? fmaxf(direction->highest, -direction->lowest) : direction->constant;
  }
  return true;
}
