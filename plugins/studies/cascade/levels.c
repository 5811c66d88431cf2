/* The scaling dimensions on each level. */
#include "studies/cascade/levels.h"

#include "studies/shared/draws.h"
#include "studies/shared/exponents.h"

/* A draw that has no level of its own there shares that of the first. */
static const RgfSwendsen *matrix_from(rgf_job *job, const rgf_ensemble *ensemble,
                                      const rgf_instance *blocking, size_t level,
                                      const char *observable) {
  const size_t draws = MAX(ensemble->setup->draws, 1);
  RgfLevelPair *pairs = rgf_array(job, RgfLevelPair, draws);
  size_t count = 0;
  for (size_t draw = 1; draw <= draws; draw++) {
    const rgf_primaries *fine =
        rgf_draw_primaries(job, ensemble, blocking, draw, level, observable);
    pairs[count] =
        (RgfLevelPair){fine ? fine : pairs[0].fine,
                       rgf_draw_primaries(job, ensemble, blocking, draw, level + 1, observable)};
    count += pairs[count].coarse != NULL;
  }
  return rgf_swendsen_new(job, pairs, count);
}

RgfLevels rgf_levels_new(rgf_job *job, const rgf_ensemble *ensemble, const rgf_instance *blocking) {
  const rgf_instances observables = ensemble->setup->observables;
  RgfLevels levels = {blocking, job->scale(job, blocking), .dimension_count = RGF_FIRST_SECTOR,
                      .rows = rgf_array(job, const char *, RGF_FIRST_SECTOR + observables.count)};
  const char **sources = rgf_array(job, const char *, RGF_FIRST_SECTOR + observables.count);
  levels.rows[RGF_THERMAL] = "y_t";
  levels.rows[RGF_CORRECTION] = "omega";
  for (size_t i = 0; i < observables.count; i++) {
    const char *name = observables.items[i]->name;
    const rgf_primaries *primaries = rgf_draw_primaries(job, ensemble, blocking, 1, 1, name);
    if (!primaries || !primaries->sector)
      continue;
    const bool taken = rgf_levels_find(&levels, primaries->sector) != 0;
    sources[levels.dimension_count] = name;
    levels.rows[levels.dimension_count++] =
        taken ? rgf_text(job, "%s.%s", name, primaries->sector) : primaries->sector;
  }

  while (rgf_draw_primaries(job, ensemble, blocking, 1, levels.count + 1, NULL))
    levels.count++;
  levels.matrices = rgf_array(job, const RgfSwendsen *, levels.count *levels.dimension_count);
  for (size_t e = 0; e < levels.count * levels.dimension_count; e++) {
    const size_t level = e / levels.dimension_count;
    const size_t dimension = e % levels.dimension_count;
    levels.matrices[e] = dimension == RGF_CORRECTION
                             ? levels.matrices[e - 1]
                             : matrix_from(job, ensemble, blocking, level, sources[dimension]);
  }
  return levels;
}

size_t rgf_levels_find(const RgfLevels *levels, const char *row) {
  for (size_t dimension = RGF_FIRST_SECTOR; dimension < levels->dimension_count; dimension++)
    if (g_str_equal(levels->rows[dimension], row))
      return dimension;
  return 0;
}

const RgfSwendsen *rgf_levels_matrix(const RgfLevels *levels, size_t level, size_t dimension) {
  return levels->matrices[level * levels->dimension_count + dimension];
}

rgf_estimate rgf_levels_dimension(const RgfLevels *levels, size_t level, size_t dimension,
                                  size_t basis) {
  const RgfSwendsen *matrix = rgf_levels_matrix(levels, level, dimension);
  const RgfComplexEstimate lambda = rgf_swendsen_eigenvalue(
      matrix, MIN(basis, rgf_swendsen_rank(matrix)), dimension == RGF_CORRECTION);
  return dimension == RGF_CORRECTION
             ? rgf_scale(-1, rgf_exponent_omega(lambda, levels->scale))
             : rgf_scale(1 / log((double)levels->scale), rgf_log(lambda.real));
}

static double error_with(rgf_job *job, const RgfLevels *levels, size_t basis) {
  const size_t mark = job->mark(job);
  const double error =
      rgf_error(rgf_levels_dimension(levels, levels->count - 1, RGF_THERMAL, basis));
  job->release(job, mark);
  return error;
}

size_t rgf_levels_basis(rgf_job *job, const RgfLevels *levels) {
  size_t basis = rgf_swendsen_rank(rgf_levels_matrix(levels, levels->count - 1, RGF_THERMAL));
  const size_t half = (basis + 1) / 2;
  const double limit = 1.5 * error_with(job, levels, half);
  while (basis > half && !(error_with(job, levels, basis) <= limit))
    basis--;
  return basis;
}

RgfSequence rgf_levels_sequence(rgf_job *job, const RgfLevels *levels, size_t dimension,
                                size_t basis) {
  const size_t last = levels->count - 1;
  const size_t used = dimension < RGF_FIRST_SECTOR ? basis : G_MAXSIZE;
  rgf_estimate *values = rgf_array(job, rgf_estimate, levels->count);
  rgf_estimate *changes = rgf_array(job, rgf_estimate, levels->count);
  const size_t size = MIN(used, rgf_swendsen_rank(rgf_levels_matrix(levels, last, dimension)));
  for (size_t level = 0; level <= last; level++) {
    values[level] = rgf_levels_dimension(levels, level, dimension, used);
    changes[level] = rgf_subtract(
        values[level], rgf_levels_dimension(levels, level, dimension, size - (size + 2) / 3));
  }
  return (RgfSequence){levels->count, values, changes};
}

static double change_into(const RgfLevels *levels, size_t level, size_t dimension) {
  return rgf_levels_dimension(levels, level, dimension, G_MAXSIZE).value -
         rgf_levels_dimension(levels, level - 1, dimension, G_MAXSIZE).value;
}

double rgf_levels_spread(const RgfLevels *levels) {
  const size_t magnetic = rgf_levels_find(levels, "y_h");
  double spread = 0;
  for (size_t level = 1; level < levels->count; level++) {
    spread = hypot(spread, change_into(levels, level, RGF_THERMAL));
    if (isnan(spread))
      return (double)INFINITY;
    const double change = magnetic ? change_into(levels, level, magnetic) : 0;
    spread = isnan(change) ? spread : hypot(spread, change);
  }
  return spread;
}
