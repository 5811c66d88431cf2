/* The matrix T = ∂g'/∂g, from covariances or from central differences. */
#include "studies/shared/map.h"

#include "studies/shared/matrix.h"

bool rgf_map_takes_differences(const rgf_job *job, RgfScheme scheme) {
  return g_str_equal(job->host->text(job->host, "matrix"), "differences") ||
         !(scheme.blocking->flags & scheme.estimator->flags & RGF_DIFFERENTIABLE);
}

bool rgf_map_needs_differences(const rgf_job *job, const rgf_setup *setup) {
  for (size_t s = 0; s < rgf_scheme_count(setup); s++)
    if (rgf_map_takes_differences(job, rgf_scheme_at(setup, s)))
      return !setup->stored;
  return false;
}

double rgf_map_effort(rgf_job *job) {
  return 1 +
         (rgf_map_needs_differences(job, job->setup) ? 2 * (double)job->setup->action.count : 0);
}

void rgf_check_matrix_keys(rgf_job *job, void *self G_GNUC_UNUSED) {
  size_t count = 0;
  job->host->numbers(job->host, "delta", &count);
  if (count != 0 && count != job->setup->action.count)
    job->fail(job, "study.delta", "%zu steps for %zu couplings: give one for each", count,
              job->setup->action.count);
}

/* g' with the estimator's means moved as a change `shift` of the coupling would move them. */
static const rgf_estimate *shifted_image(rgf_job *job, const rgf_primaries *primaries,
                                         const rgf_series *score, double shift) {
  rgf_estimate *means = rgf_array(job, rgf_estimate, primaries->count);
  for (size_t k = 0; k < primaries->count; k++) {
    means[k] = rgf_mean(primaries->series[k]);
    means[k].value += shift * rgf_covariance(primaries->series[k], score).value;
  }
  return job->reduce(primaries, means).values;
}

/* The difference quotients of g' along a score. At the edge of an estimator's range one side has no
 * value. They are then one-sided, and over less than the error of the means. */
static const rgf_estimate *quotients_along(rgf_job *job, const rgf_ensemble *ensemble,
                                           const rgf_primaries *primaries,
                                           const rgf_series *score) {
  const size_t rows = ensemble->setup->truncation.count;
  const double wide = 0.05 / score->deviation;
  const double narrow = MIN(wide, 0.5 / sqrt((double)ensemble->measurements) / score->deviation);
  const double shifts[][2] = {{wide, -wide}, {narrow, 0}, {0, -narrow}};
  rgf_estimate *quotients = rgf_array(job, rgf_estimate, rows);
  for (size_t k = 0; k < G_N_ELEMENTS(shifts) && (k == 0 || !rgf_all_defined(quotients, rows));
       k++) {
    const rgf_estimate *above = shifted_image(job, primaries, score, shifts[k][0]);
    const rgf_estimate *below = shifted_image(job, primaries, score, shifts[k][1]);
    for (size_t i = 0; i < rows; i++)
      quotients[i] = rgf_scale(1 / (shifts[k][0] - shifts[k][1]), rgf_subtract(above[i], below[i]));
  }
  return quotients;
}

/* With g' = f(⟨a⟩), T_ij = Σ_k ∂f_i/∂a_k Cov(a_k, W_j), where W_j = ∂ ln P(fine, coarse) / ∂g_j is
 * the action's part plus the kernel's score. The covariance carries most of the error. The rest,
 * that of ∂f/∂a, is the noise of a difference quotient of f along Cov(a, W_j).
 *
 * The action's part knows nothing of the kernel's noise, so there g' is averaged over the draws. */
static rgf_estimate *matrix_from_covariances(rgf_job *job, const rgf_ensemble *ensemble,
                                             RgfScheme scheme) {
  const size_t rows = ensemble->setup->truncation.count;
  const size_t columns = ensemble->setup->action.count;
  const rgf_primaries *primaries = rgf_scheme_primaries(job, ensemble, scheme);
  const rgf_primaries *kernel =
      job->primaries(ensemble, (rgf_place){1, scheme.blocking->name, NULL}, scheme.blocking->name);
  const rgf_estimate *image = job->reduce(primaries, NULL).values;
  const rgf_estimate *averaged = rgf_draws_average(job, ensemble, scheme.blocking, image);
  const rgf_series **plain = rgf_array(job, const rgf_series *, rows);
  const rgf_series **quiet = rgf_array(job, const rgf_series *, rows);
  for (size_t i = 0; i < rows; i++) {
    plain[i] = rgf_influence(image[i], kernel->series[0]);
    quiet[i] = rgf_influence(averaged[i], kernel->series[0]);
  }

  rgf_estimate *matrix = rgf_array(job, rgf_estimate, rows * columns);
  for (size_t j = 0; j < columns; j++) {
    const rgf_series *parts[] = {rgf_conjugate(job, ensemble, j), kernel->series[j]};
    const rgf_estimate *quotients =
        quotients_along(job, ensemble, primaries, rgf_combine(parts, (double[]){1, 1}, 2));
    for (size_t i = 0; i < rows; i++)
      matrix[i * columns + j] =
          rgf_add(rgf_add(rgf_covariance(quiet[i], parts[0]), rgf_covariance(plain[i], parts[1])),
                  rgf_noise(quotients[i]));
  }
  return matrix;
}

/* Row k is the displacement of the k-th pair of ensembles. Given steps lie along the axes, as in
 * the paper. Otherwise they are the rows of L⁻¹, with L Lᵀ = Cov(N S): each changes the log-weight
 * by one standard deviation, and collinear operators are told apart. */
static double *displacements(rgf_job *job, const rgf_ensemble *ensemble) {
  const size_t n = ensemble->setup->action.count;
  double *steps = rgf_array(job, double, n *n);
  size_t given = 0;
  const double *delta = job->host->numbers(job->host, "delta", &given);
  for (size_t k = 0; k < MIN(given, n); k++)
    steps[k * n + k] = delta[k];
  if (given > 0)
    return steps;

  double *covariance = rgf_array(job, double, n *n);
  double *lower = rgf_array(job, double, n *n);
  const rgf_series **conjugates = rgf_array(job, const rgf_series *, n);
  for (size_t i = 0; i < n; i++) {
    conjugates[i] = rgf_conjugate(job, ensemble, i);
    for (size_t j = 0; j <= i; j++)
      covariance[i * n + j] = rgf_covariance(conjugates[i], conjugates[j]).value;
  }
  if (rgf_matrix_cholesky(covariance, lower, n) < n)
    return NULL;
  for (size_t k = 0; k < n; k++) {
    steps[k * n + k] = 1 / lower[k * n + k];
    for (size_t j = 0; j < k; j++)
      for (size_t m = j; m < k; m++)
        steps[k * n + j] -= lower[k * n + m] * steps[m * n + j] / lower[k * n + k];
  }
  return steps;
}

/* Solves Σ_j step_kj T_ij = (g'_i(g + step_k) - g'_i(g - step_k)) / 2. */
static rgf_estimate *matrix_from_differences(rgf_job *job, const rgf_request *sides,
                                             const double *steps, RgfScheme scheme) {
  const size_t rows = sides->setup->truncation.count;
  const size_t n = sides->setup->action.count;
  rgf_estimate *changes = rgf_array(job, rgf_estimate, rows * n);
  rgf_estimate *system = rgf_array(job, rgf_estimate, n * n);
  for (size_t k = 0; k < n; k++) {
    const rgf_estimate *above = rgf_scheme_image(job, sides[2 * k].ensemble, scheme);
    const rgf_estimate *below = rgf_scheme_image(job, sides[2 * k + 1].ensemble, scheme);
    for (size_t i = 0; i < rows; i++)
      changes[i * n + k] = rgf_scale(0.5, rgf_subtract(above[i], below[i]));
    for (size_t j = 0; j < n; j++)
      system[k * n + j] = rgf_constant(steps[k * n + j]);
  }
  rgf_estimate *matrix = rgf_array(job, rgf_estimate, rows * n);
  for (size_t i = 0; i < rows; i++)
    rgf_solve(job, system, changes + i * n, matrix + i * n, n);
  return matrix;
}

static rgf_request *request_sides(rgf_job *job, const rgf_setup *centre, const double *steps) {
  const size_t n = centre->action.count;
  rgf_request *sides = rgf_array(job, rgf_request, 2 * n);
  for (size_t side = 0; side < 2 * n; side++) {
    rgf_setup *setup = job->copy(job, centre, "difference %zu", side);
    for (size_t j = 0; j < n; j++)
      setup->couplings[j] += (side % 2 ? -1 : 1) * steps[side / 2 * n + j];
    sides[side] = (rgf_request){setup, .purpose = "difference"};
  }
  return sides;
}

rgf_estimate **rgf_map_matrices(rgf_job *job, const rgf_ensemble *ensemble, double share) {
  const rgf_setup *setup = ensemble->setup;
  const double *steps = NULL;
  rgf_request *sides = NULL;
  if (rgf_map_needs_differences(job, setup)) {
    steps = displacements(job, ensemble);
    if (!steps) {
      job->fail(job, "study.delta",
                "the operators of the action do not fluctuate independently here, so no steps "
                "for differences follow from them: set study.delta");
      return NULL;
    }
    sides = request_sides(job, setup, steps);
    if (!job->simulate(job, sides, 2 * setup->action.count, share))
      return NULL;
  }
  rgf_estimate **matrices = rgf_array(job, rgf_estimate *, rgf_scheme_count(setup));
  for (size_t s = 0; s < rgf_scheme_count(setup); s++) {
    const RgfScheme scheme = rgf_scheme_at(setup, s);
    if (!rgf_map_takes_differences(job, scheme))
      matrices[s] = matrix_from_covariances(job, ensemble, scheme);
    else if (sides)
      matrices[s] = matrix_from_differences(job, sides, steps, scheme);
  }
  return matrices;
}
