/* The study `trajectory`: the paper's shooting. Each step starts on the full lattice again, at the
 * couplings that the last one found. */
#include "studies/shared/space.h"

#include <string.h>

static void put_point(rgf_job *job, RgfScheme scheme, size_t step, const rgf_estimate *couplings) {
  for (size_t i = 0; i < job->setup->action.count; i++)
    job->put(job, rgf_scheme_place(scheme, (long)step), couplings[i], "g.%s",
             job->setup->action.items[i]->name);
}

/* The error of a step's start reaches its end through T. */
static void inherit_errors(rgf_estimate *image, const rgf_estimate *matrix,
                           const rgf_estimate *start, size_t n) {
  for (size_t i = 0; i < n; i++)
    for (size_t j = 0; j < n; j++)
      image[i] = rgf_add(image[i], rgf_scale(matrix[i * n + j].value, rgf_noise(start[j])));
}

/* How the trajectory ends at these couplings, or NULL if it goes on. */
static const char *ending(rgf_job *job, const double *weights, const rgf_estimate *couplings) {
  const size_t n = job->setup->action.count;
  if (!rgf_all_defined(couplings, n))
    return "ended where the estimator gives no couplings";
  const double start = rgf_weighted_length(weights, job->setup->couplings, n);
  const double length = rgf_weighted_length(weights, rgf_values_of(job, couplings, n), n);
  if (length < RGF_TRIVIAL_LENGTH)
    return "reached the high-temperature fixed point";
  if (length > rgf_key_number(job, "run-off") * MAX(start, RGF_TYPICAL_LENGTH))
    return "ran off to large couplings";
  return NULL;
}

static bool shoot(rgf_job *job, size_t s, const double *weights) {
  const RgfScheme scheme = rgf_scheme_at(job->setup, s);
  const rgf_setup *base = rgf_scheme_setup(job, scheme);
  const size_t n = base->action.count;
  const size_t steps = rgf_key_count(job, "steps");
  rgf_estimate *couplings = rgf_array(job, rgf_estimate, n);
  rgf_estimate *matrix = rgf_array(job, rgf_estimate, n * n);
  for (size_t i = 0; i < n; i++)
    couplings[i] = rgf_constant(base->couplings[i]);
  put_point(job, scheme, 0, couplings);

  for (size_t step = 1; step <= steps; step++) {
    rgf_setup *setup = job->copy(job, base, "step %zu", step);
    memcpy(setup->couplings, rgf_values_of(job, couplings, n), n * sizeof(double));
    rgf_estimate *image = rgf_array(job, rgf_estimate, n);
    const size_t steps_left = (rgf_scheme_count(job->setup) - s) * steps - (step - 1);
    if (!rgf_probe_map(job, setup, "trajectory", 1 / (double)steps_left, image, matrix))
      return false;
    inherit_errors(image, matrix, couplings, n);
    couplings = image;
    if (rgf_all_defined(couplings, n))
      put_point(job, scheme, step, couplings);
    const char *end = ending(job, weights, couplings);
    if (end) {
      (rgf_all_defined(couplings, n) ? job->remark : job->warn)(
          job, "%sthe trajectory %s in step %zu", rgf_scheme_prefix(job, scheme), end, step);
      break;
    }
  }
  return true;
}

static bool run(rgf_job *job, void *self G_GNUC_UNUSED) {
  const double *weights = rgf_coupling_weights(job);
  for (size_t s = 0; s < rgf_scheme_count(job->setup); s++)
    if (!shoot(job, s, weights))
      return false;
  return true;
}

static double effort(rgf_job *job, void *self G_GNUC_UNUSED) {
  return rgf_map_effort(job) * rgf_key_number(job, "steps");
}

static const rgf_parameter keys[] = {
    RGF_MATRIX_KEYS,
    RGF_DRAWS_KEY,
    {.name = "steps",
     .type = RGF_INTEGER,
     .fallback = "8",
     .minimum = 1,
     .maximum = 1000,
     .help = "The most RG steps of a trajectory"},
    {.name = "run-off",
     .type = RGF_REAL,
     .fallback = "4",
     .minimum = 1,
     .maximum = 1e6,
     .help = "A trajectory ends when its couplings have grown by this factor"},
    {0},
};

static const rgf_study study = {
    .struct_size = sizeof(rgf_study),
    .version = RGF_STUDY_VERSION,
    .run = run,
    .effort = effort,
    .needs = RGF_USES_BLOCKING | RGF_USES_ESTIMATOR | RGF_MOVES_COUPLINGS | RGF_NEEDS_SQUARE,
    .check = rgf_check_matrix_keys,
};

RGF_BUNDLED_STUDY("trajectory", "Repeated RG steps at fixed volume", keys, study,
                  rgf_trajectory_figures)
