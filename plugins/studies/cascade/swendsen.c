/* Swendsen's matrix. With A = Cov(S', S') and B = Cov(S', S), an eigenvalue is the ratio
 * wᵀBv / wᵀAv, which is stationary in its left and right eigenvectors w and v. So its error is that
 * of two covariances of projected series, however many operators there are. */
#include "studies/cascade/swendsen.h"

#include <math.h>

struct RgfSwendsen {
  rgf_job *job;
  const RgfLevelPair *pairs;
  size_t draws;
  size_t rank;
  size_t *kept;
  double *a; /* count × count, over all operators */
  double *b;
};

static size_t operator_count(const rgf_primaries *level) {
  return level->count / level->components;
}

static void add_moments(rgf_job *job, const rgf_primaries *left, const rgf_primaries *right,
                        double *matrix) {
  const size_t n = operator_count(left);
  const size_t mark = job->mark(job);
  for (size_t e = 0; e < n * n; e++) {
    for (size_t c = 0; c < left->components; c++) {
      const rgf_series *x = left->series[e / n * left->components + c];
      const rgf_series *y = right->series[e % n * left->components + c];
      matrix[e] += rgf_covariance(x, y).value + (left->sector ? x->mean * y->mean : 0);
    }
    job->release(job, mark);
  }
}

static double *submatrix(const RgfSwendsen *swendsen, const double *matrix, size_t n) {
  double *part = rgf_array(swendsen->job, double, n *n);
  for (size_t e = 0; e < n * n; e++)
    part[e] = matrix[swendsen->kept[e / n] * operator_count(swendsen->pairs->fine) +
                     swendsen->kept[e % n]];
  return part;
}

const RgfSwendsen *rgf_swendsen_new(rgf_job *job, const RgfLevelPair *pairs, size_t draws) {
  const size_t count = operator_count(pairs->fine);
  RgfSwendsen *swendsen = rgf_array(job, RgfSwendsen, 1);
  *swendsen = (RgfSwendsen){.job = job,
                            .pairs = pairs,
                            .draws = draws,
                            .kept = rgf_array(job, size_t, count),
                            .a = rgf_array(job, double, count *count),
                            .b = rgf_array(job, double, count *count)};
  for (const RgfLevelPair *pair = pairs; pair < pairs + draws; pair++) {
    add_moments(job, pair->coarse, pair->coarse, swendsen->a);
    add_moments(job, pair->coarse, pair->fine, swendsen->b);
  }
  /* Operators that are dependent on the fine level are so on the coarse one too. */
  double *lower = rgf_array(job, double, count *count);
  rgf_matrix_cholesky(swendsen->a, lower, count);
  for (size_t k = 0; k < count; k++)
    if (lower[k * count + k] > 0)
      swendsen->kept[swendsen->rank++] = k;
  return swendsen;
}

size_t rgf_swendsen_rank(const RgfSwendsen *swendsen) {
  return swendsen->rank;
}

/* Eigenvector k of A⁻¹B, or with `left` of A⁻¹Bᵀ. */
static const double complex *eigenvector(const RgfSwendsen *swendsen, size_t n, size_t k,
                                         bool left) {
  rgf_job *job = swendsen->job;
  const double *a = submatrix(swendsen, swendsen->a, n);
  const double *b = submatrix(swendsen, swendsen->b, n);
  double *matrix = rgf_array(job, double, n *n);
  double *column = rgf_array(job, double, n);
  for (size_t j = 0; j < n; j++) {
    for (size_t i = 0; i < n; i++)
      column[i] = left ? b[j * n + i] : b[i * n + j];
    rgf_matrix_solve(a, column, column, n);
    for (size_t i = 0; i < n; i++)
      matrix[i * n + j] = column[i];
  }
  double complex *vectors = rgf_array(job, double complex, n *n);
  rgf_matrix_eigen(matrix, rgf_array(job, double complex, n), vectors, n);
  return vectors + k * n;
}

/* The real or imaginary part of Σ_i vector_i S_i, for one component. */
static const rgf_series *project(const RgfSwendsen *swendsen, const rgf_primaries *level,
                                 const double complex *vector, size_t n, size_t component,
                                 bool imaginary) {
  const rgf_series **series = rgf_array(swendsen->job, const rgf_series *, n);
  double *weights = rgf_array(swendsen->job, double, n);
  for (size_t i = 0; i < n; i++) {
    series[i] = level->series[swendsen->kept[i] * level->components + component];
    weights[i] = imaginary ? cimag(vector[i]) : creal(vector[i]);
  }
  return rgf_combine(series, weights, n);
}

/* ⟨(w·S') (v·S)⟩, with S on the fine or the coarse level, summed over the draws. */
static RgfComplexEstimate form(const RgfSwendsen *swendsen, const double complex *w, bool fine,
                               const double complex *v, size_t n) {
  bool complex_vectors = false;
  for (size_t i = 0; i < n; i++)
    complex_vectors = complex_vectors || cimag(v[i]) != 0;
  rgf_estimate parts[2][2] = {0};
  const size_t components = swendsen->pairs->fine->components;
  for (size_t e = 0; e < swendsen->draws * components; e++) {
    const RgfLevelPair *pair = &swendsen->pairs[e / components];
    const rgf_primaries *level = fine ? pair->fine : pair->coarse;
    const size_t c = e % components;
    for (int p = 0; p < (complex_vectors ? 4 : 1); p++) {
      const rgf_series *x = project(swendsen, pair->coarse, w, n, c, p / 2);
      const rgf_series *y = project(swendsen, level, v, n, c, p % 2);
      rgf_estimate moment = rgf_covariance(x, y);
      if (level->sector)
        moment = rgf_add(moment, rgf_multiply(rgf_mean(x), rgf_mean(y)));
      parts[p / 2][p % 2] = rgf_add(parts[p / 2][p % 2], rgf_scale((double)level->volume, moment));
    }
  }
  return (RgfComplexEstimate){rgf_subtract(parts[0][0], parts[1][1]),
                              rgf_add(parts[0][1], parts[1][0])};
}

static void divide_function(const double *inputs, double *outputs, void *data G_GNUC_UNUSED) {
  const double complex ratio =
      rgf_complex(inputs[0], inputs[1]) / rgf_complex(inputs[2], inputs[3]);
  outputs[0] = creal(ratio);
  outputs[1] = cimag(ratio);
}

RgfComplexEstimate rgf_swendsen_eigenvalue(const RgfSwendsen *swendsen, size_t basis, size_t k) {
  if (k >= basis || basis > swendsen->rank)
    return (RgfComplexEstimate){rgf_constant((double)NAN), rgf_constant((double)NAN)};
  const double complex *v = eigenvector(swendsen, basis, k, false);
  const double complex *w = eigenvector(swendsen, basis, k, true);
  const RgfComplexEstimate top = form(swendsen, w, true, v, basis);
  const RgfComplexEstimate bottom = form(swendsen, w, false, v, basis);
  rgf_estimate ratio[2];
  swendsen->job->statistics->apply(
      divide_function, NULL,
      (rgf_estimate[]){top.real, top.imaginary, bottom.real, bottom.imaginary}, 4, ratio, 2);
  return (RgfComplexEstimate){ratio[0], ratio[1]};
}
