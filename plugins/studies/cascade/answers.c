/* Writes a cascade's rows and warnings. */
#include "studies/cascade/answers.h"

#include "studies/cascade/coupling.h"
#include "studies/shared/kernel.h"

/* A deviation is taken to shrink by at least this factor in each step. */
static const double SLOWEST_DECAY = 0.75;
/* A small basis misses the redundant operator, whose dimension is about this. */
static const double REDUNDANT_DIMENSION = -0.6;

/* ν = 1 / y_t, ω = -y, and η = d + 2 - 2 y_h. NULL for a dimension that has no exponent. */
static const char *exponent_of(const rgf_job *job, const char *row, rgf_estimate *y) {
  if (g_str_equal(row, "y_t")) {
    *y = rgf_divide(rgf_constant(1), *y);
    return "nu";
  }
  if (g_str_equal(row, "y_h")) {
    *y = rgf_subtract(rgf_constant((double)job->setup->dimensions + 2), rgf_scale(2, *y));
    return "eta";
  }
  if (!g_str_equal(row, "omega"))
    return NULL;
  *y = rgf_scale(-1, *y);
  return row;
}

static void tabulate_basis(rgf_job *job, const RgfLevels *levels, size_t level, size_t basis) {
  const size_t dimensions[] = {RGF_THERMAL, rgf_levels_find(levels, "y_h"), RGF_CORRECTION};
  double cells[8] = {(double)level + 1, (double)basis};
  for (size_t k = 0; k < G_N_ELEMENTS(dimensions); k++) {
    rgf_estimate y = k > 0 && dimensions[k] == 0
                         ? rgf_constant((double)NAN)
                         : rgf_levels_dimension(levels, level, dimensions[k], basis);
    exponent_of(job, levels->rows[dimensions[k]], &y);
    cells[2 + 2 * k] = y.value;
    cells[3 + 2 * k] = rgf_error(y);
  }
  job->tabulate(job, (rgf_place){-1, levels->blocking->name, NULL}, "basis",
                "level;operators;nu;nu.error;eta;eta.error;omega;omega.error", cells);
}

void rgf_put_levels(rgf_job *job, const RgfLevels *levels) {
  const size_t mark = job->mark(job);
  for (size_t level = 0; level < levels->count; level++) {
    const RgfSwendsen *even = rgf_levels_matrix(levels, level, RGF_THERMAL);
    const size_t rank = rgf_swendsen_rank(even);
    for (size_t basis = 1; basis <= rank; basis++) {
      tabulate_basis(job, levels, level, basis);
      job->release(job, mark);
    }
    const rgf_place place = {(long)level + 1, levels->blocking->name, NULL};
    job->put(job, place, rgf_swendsen_eigenvalue(even, rank, 0).real, "lambda.1");
    for (size_t d = 0; d < levels->dimension_count; d++) {
      if (d == RGF_CORRECTION && rank < 2)
        continue;
      rgf_estimate y = rgf_levels_dimension(levels, level, d, G_MAXSIZE);
      if (d != RGF_CORRECTION)
        job->put(job, place, y, "%s", levels->rows[d]);
      const char *exponent = exponent_of(job, levels->rows[d], &y);
      if (exponent)
        job->put(job, place, y, "%s", exponent);
      job->release(job, mark);
    }
  }
}

/* The slowest decay is the cascade's own second eigenvalue. What is left when the kernel has
 * cancelled that one are lattice artefacts, which fall as the square of the spacing. */
static RgfDecay find_decay(const RgfLevels *levels, size_t basis) {
  const double b = (double)levels->scale;
  const double y = rgf_levels_dimension(levels, levels->count > 1, RGF_CORRECTION, basis).value;
  return (RgfDecay){MIN(pow(b, fmax(y, REDUNDANT_DIMENSION)), SLOWEST_DECAY), 1 / (b * b)};
}

static void put_limit(rgf_job *job, const rgf_ensemble *ensemble, size_t b, const char *row,
                      RgfLimit limit) {
  const rgf_place place = {-1, job->setup->blockings.items[b]->name, NULL};
  rgf_estimate total = rgf_add(rgf_at_critical_couplings(job, ensemble, limit.value),
                               job->independent(job, 0, limit.systematic));
  if (g_str_equal(row, "y_t") || g_str_equal(row, "y_h"))
    job->put(job, place, total, "%s", row);
  const char *exponent = exponent_of(job, row, &total);
  exponent_of(job, row, &limit.value);
  const char *name = exponent ? exponent : row;
  job->put(job, place, total, "%s", name);
  if (!isfinite(total.value))
    return;
  if (b == 0)
    job->hand_on(job, total, "cascade.%s", name);
  const double statistical = rgf_error(limit.value);
  const double rest = pow(rgf_error(total), 2) - pow(statistical, 2);
  job->put(job, place, rgf_constant(statistical), "%s.statistical", name);
  job->put(job, place, rgf_constant(sqrt(MAX(rest, 0))), "%s.systematic", name);
  if (limit.diverges)
    job->warn(job,
              "%s: %s changes more on the last level than on the one before, so it has no plateau; "
              "check that the couplings are critical, or try another blocking",
              place.blocking, name);
}

/* The second eigenvalue usually belongs to a redundant operator, which changes the block spins and
 * no physics. The leading correction may then be the third, so ω's error reaches halfway to that.
 */
static double identity_error(const RgfLevels *levels, size_t basis) {
  const RgfSwendsen *even = rgf_levels_matrix(levels, levels->count > 1, RGF_THERMAL);
  double y[2];
  for (size_t k = 0; k < 2; k++) {
    const RgfComplexEstimate lambda =
        rgf_swendsen_eigenvalue(even, MIN(basis, rgf_swendsen_rank(even)), k + 1);
    y[k] = log(hypot(lambda.real.value, lambda.imaginary.value)) / log((double)levels->scale);
  }
  return isnan(y[1]) ? fabs(y[0]) : MIN(fabs(y[0] - y[1]) / 2, fabs(y[0]));
}

static RgfKernels kernels_of(rgf_job *job, const RgfLevels levels[3], const double *parameters,
                             size_t dimension, size_t basis) {
  RgfKernels kernels = {.parameters = parameters};
  for (size_t k = 0; k < 3; k++)
    kernels.sequences[k] = rgf_levels_sequence(job, &levels[k], dimension, basis);
  return kernels;
}

/* y_t and y_h are each taken at the kernel where their own last levels agree, and all other
 * dimensions at that of y_t. */
static void limits_of_kernels(rgf_job *job, size_t b, const RgfLevels levels[3],
                              const double *parameters, size_t basis, RgfLimit *limits) {
  const RgfDecay decay = find_decay(&levels[1], basis);
  RgfKernels *kernels = rgf_array(job, RgfKernels, levels->dimension_count);
  for (size_t d = 0; d < levels->dimension_count; d++)
    kernels[d] = kernels_of(job, levels, parameters, d, basis);
  const size_t tuned[] = {RGF_THERMAL, rgf_levels_find(levels, "y_h")};
  rgf_estimate crossings[2];
  bool found[2];
  for (size_t k = 0; k < 2; k++)
    crossings[k] = rgf_kernels_crossing(&kernels[tuned[k]], &found[k]);
  /* Where y_t hardly depends on the kernel, y_h is the better guide. */
  const rgf_estimate best = crossings[!found[0] && found[1]];
  for (size_t d = 0; d < levels->dimension_count; d++)
    limits[d] = rgf_limit_of(rgf_kernels_at(job, &kernels[d], best), decay);

  const rgf_instance *blocking = job->setup->blockings.items[b];
  const char *parameter = rgf_kernel_tuning(job, blocking).parameter;
  for (size_t k = 0; k < (tuned[1] ? 2 : 1); k++) {
    const RgfSequence own = rgf_kernels_at(job, &kernels[tuned[k]], crossings[k]);
    const rgf_estimate gap = rgf_subtract(own.values[own.count - 1], own.values[own.count - 2]);
    const rgf_estimate other = found[1 - k] ? crossings[1 - k] : rgf_constant((double)NAN);
    if (found[k]) {
      limits[tuned[k]] = rgf_limit_at_crossing(job, &kernels[tuned[k]], crossings[k], other, decay);
    } else if (fabs(gap.value) > 3 * rgf_error(gap)) {
      limits[tuned[k]] = rgf_limit_of(own, decay);
      job->warn(job,
                "%s: at no value of %s do the two deepest levels give the same %s, so their "
                "difference is in its error; try other study.candidates",
                blocking->name, parameter, k ? "eta" : "nu");
    }
  }
  rgf_put_optimum(job, (rgf_place){-1, blocking->name, NULL}, best, parameter);
}

void rgf_put_limits(rgf_job *job, const rgf_ensemble *ensemble, size_t b, const RgfLevels *levels,
                    const double *parameters) {
  const char *name = job->setup->blockings.items[b]->name;
  const RgfLevels *middle = &levels[parameters != NULL];
  const size_t basis = rgf_levels_basis(job, middle);
  RgfLimit *limits = rgf_array(job, RgfLimit, levels->dimension_count);
  if (parameters)
    limits_of_kernels(job, b, levels, parameters, basis, limits);
  for (size_t d = 0; !parameters && d < levels->dimension_count; d++)
    limits[d] = rgf_limit_of(rgf_levels_sequence(job, levels, d, basis), find_decay(levels, basis));
  limits[RGF_CORRECTION].systematic =
      hypot(limits[RGF_CORRECTION].systematic, identity_error(middle, basis));
  limits[RGF_CORRECTION].diverges = false;

  for (size_t d = 0; d < levels->dimension_count; d++)
    if (d != RGF_CORRECTION || basis > 1)
      put_limit(job, ensemble, b, levels->rows[d], limits[d]);
  job->put(job, (rgf_place){-1, name, NULL}, rgf_constant((double)basis), "basis_size");
  if (levels->count < 3)
    job->warn(job,
              "%s: %s cannot tell how the exponents drift from level to level, so their errors "
              "may be far too small; raise model.size until there are three",
              name, levels->count == 1 ? "one level" : "two levels");
}
