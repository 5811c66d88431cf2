/* Generalised least squares. The terms that the form leaves out have unknown coefficients of a
 * known likely size, so they enter as a further covariance of the data. Small lattices then count
 * only as far as they can be trusted, however precise they are. That size depends on the fitted
 * parameters, so the fit is repeated. */
#include "studies/finite-size/form.h"

#include <glib.h>
#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_multifit_nlinear.h>
#include <math.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(gsl_matrix, gsl_matrix_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(gsl_vector, gsl_vector_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(gsl_multifit_nlinear_workspace, gsl_multifit_nlinear_free)

enum {
  PASSES = 3,
  MOST_ITERATIONS = 60
};

/* The residuals are those of the data, made independent, and then one for each parameter's prior.
 */
typedef struct {
  const RgfDatum *data;
  size_t count;
  size_t actions;
  size_t parameters;
  gsl_matrix *root; /* the Cholesky factor of the data's whole covariance */
} Problem;

static int residuals(const gsl_vector *x, void *self, gsl_vector *f) {
  const Problem *problem = self;
  const RgfForm form = {problem->actions, x->data, NULL};
  for (size_t i = 0; i < problem->count; i++) {
    const RgfDatum datum = problem->data[i];
    gsl_vector_set(f, i, rgf_form_value(form, datum, NULL) - datum.data->values[datum.quantity]);
  }
  for (size_t p = 0; p < problem->parameters; p++) {
    double mean, width;
    rgf_form_prior(problem->actions, p, &mean, &width);
    gsl_vector_set(f, problem->count + p, (gsl_vector_get(x, p) - mean) / width);
  }
  gsl_vector_view top = gsl_vector_subvector(f, 0, problem->count);
  return gsl_blas_dtrsv(CblasLower, CblasNoTrans, CblasNonUnit, problem->root, &top.vector);
}

static int jacobian(const gsl_vector *x, void *self, gsl_matrix *slopes) {
  const Problem *problem = self;
  const RgfForm form = {problem->actions, x->data, NULL};
  gsl_matrix_set_zero(slopes);
  for (size_t i = 0; i < problem->count; i++)
    rgf_form_value(form, problem->data[i], gsl_matrix_ptr(slopes, i, 0));
  for (size_t p = 0; p < problem->parameters; p++) {
    double mean, width;
    rgf_form_prior(problem->actions, p, &mean, &width);
    gsl_matrix_set(slopes, problem->count + p, p, 1 / width);
  }
  gsl_matrix_view top = gsl_matrix_submatrix(slopes, 0, 0, problem->count, problem->parameters);
  return gsl_blas_dtrsm(CblasLeft, CblasLower, CblasNoTrans, CblasNonUnit, 1, problem->root,
                        &top.matrix);
}

static void set_noise(const Problem *problem, gsl_matrix *covariance) {
  for (size_t i = 0; i < problem->count; i++) {
    for (size_t j = 0; j < problem->count; j++) {
      const RgfDatum a = problem->data[i], b = problem->data[j];
      gsl_matrix_set(covariance, i, j,
                     a.data == b.data ? a.data->covariance[a.quantity][b.quantity] : 0);
    }
  }
}

/* Adds the covariance of the omitted terms from `first` on. */
static void add_omitted(const Problem *problem, RgfForm form, RgfOmitted first,
                        gsl_matrix *covariance) {
  g_autofree double *terms = g_new(double, problem->count *RGF_OMITTED_TERMS);
  for (size_t i = 0; i < problem->count; i++) {
    double *own = terms + i * RGF_OMITTED_TERMS;
    rgf_form_omitted(form, problem->data[i], own);
    for (size_t j = 0; j <= i; j++) {
      double sum = gsl_matrix_get(covariance, i, j);
      for (RgfOmitted t = first; t < RGF_OMITTED_TERMS; t++)
        sum += own[t] * terms[j * RGF_OMITTED_TERMS + t] *
               rgf_form_correlation(t, problem->data[i], problem->data[j]);
      gsl_matrix_set(covariance, i, j, sum);
      gsl_matrix_set(covariance, j, i, sum);
    }
  }
}

/* Moves x to the minimum, and gives the parameters' covariance (JᵀJ)⁻¹ there. */
static bool minimise(Problem *problem, gsl_multifit_nlinear_workspace *work, gsl_vector *x,
                     gsl_matrix *covariance) {
  gsl_multifit_nlinear_fdf functions = {.f = residuals,
                                        .df = jacobian,
                                        .n = problem->count + problem->parameters,
                                        .p = problem->parameters,
                                        .params = problem};
  if (gsl_linalg_cholesky_decomp1(problem->root) || gsl_multifit_nlinear_init(x, &functions, work))
    return false;
  double last = (double)INFINITY;
  for (size_t i = 0; i < MOST_ITERATIONS && !gsl_multifit_nlinear_iterate(work); i++) {
    const double chi_squared = pow(gsl_blas_dnrm2(gsl_multifit_nlinear_residual(work)), 2);
    if (!(last - chi_squared > 1e-4))
      break;
    last = chi_squared;
  }
  gsl_vector_memcpy(x, gsl_multifit_nlinear_position(work));
  gsl_blas_dsyrk(CblasLower, CblasTrans, 1, gsl_multifit_nlinear_jac(work), 0, covariance);
  return !gsl_linalg_cholesky_decomp1(covariance) && !gsl_linalg_cholesky_invert(covariance) &&
         isfinite(gsl_blas_dnrm2(x));
}

/* The variance that data of this covariance give each parameter: the diagonal of G C Gᵀ. */
static void propagate(const gsl_matrix *gain, const gsl_matrix *covariance, double *variances) {
  g_autoptr(gsl_vector) product = gsl_vector_alloc(gain->size2);
  for (size_t p = 0; p < gain->size1; p++) {
    gsl_vector_const_view row = gsl_matrix_const_row(gain, p);
    gsl_blas_dsymv(CblasLower, 1, covariance, &row.vector, 0, product);
    gsl_blas_ddot(&row.vector, product, &variances[p]);
  }
}

/* The gain G = ∂parameters / ∂data splits each variance by its causes. */
static void split_variances(const Problem *problem, RgfForm form, const gsl_matrix *slopes,
                            const gsl_matrix *covariance, RgfFit *fit) {
  const size_t reported = rgf_fit_amplitude(problem->actions), count = problem->count;
  g_autoptr(gsl_matrix) gain = gsl_matrix_alloc(reported, count);
  gsl_matrix_const_view left =
      gsl_matrix_const_submatrix(covariance, 0, 0, reported, problem->parameters);
  gsl_matrix_const_view top = gsl_matrix_const_submatrix(slopes, 0, 0, count, problem->parameters);
  gsl_blas_dgemm(CblasNoTrans, CblasTrans, 1, &left.matrix, &top.matrix, 0, gain);
  gsl_blas_dtrsm(CblasRight, CblasLower, CblasNoTrans, CblasNonUnit, 1, problem->root, gain);

  g_autoptr(gsl_matrix) part = gsl_matrix_calloc(count, count);
  add_omitted(problem, form, RGF_FIRST_LEADING_TERM, part);
  propagate(gain, part, fit->correction);
  set_noise(problem, part);
  propagate(gain, part, fit->statistical);
}

static void report(const Problem *problem, const gsl_vector *x, const gsl_matrix *covariance,
                   RgfFit *fit) {
  const size_t reported = rgf_fit_amplitude(problem->actions);
  for (size_t p = 0; p < reported; p++) {
    fit->values[p] = gsl_vector_get(x, p);
    for (size_t q = 0; q < reported; q++)
      fit->covariance[p][q] = gsl_matrix_get(covariance, p, q);
  }
  const size_t k = rgf_form_share(problem->actions, RGF_COUPLING);
  fit->xi_correction = hypot(gsl_vector_get(x, k), sqrt(gsl_matrix_get(covariance, k, k)));
  /* A parameter costs a degree of freedom as far as the data, and not its prior, decide it. */
  fit->degrees = (double)problem->count;
  for (size_t p = 0; p < problem->parameters; p++) {
    double mean, width;
    rgf_form_prior(problem->actions, p, &mean, &width);
    fit->degrees -= 1 - gsl_matrix_get(covariance, p, p) / (width * width);
  }
}

static bool solve(Problem *problem, RgfFit *fit) {
  const size_t parameters = problem->parameters;
  gsl_multifit_nlinear_parameters method = gsl_multifit_nlinear_default_parameters();
  method.solver = gsl_multifit_nlinear_solver_cholesky;
  method.factor_down = 30; /* the form is nearly linear, so the damping can soon be dropped */
  g_autoptr(gsl_multifit_nlinear_workspace) work = gsl_multifit_nlinear_alloc(
      gsl_multifit_nlinear_trust, &method, problem->count + parameters, parameters);
  g_autoptr(gsl_matrix) covariance = gsl_matrix_calloc(parameters, parameters);
  g_autoptr(gsl_vector) x = gsl_vector_calloc(parameters);
  g_autofree double *values = g_new0(double, parameters);
  g_autofree double *errors = g_new0(double, parameters);
  const RgfForm before = {problem->actions, values, errors};
  gsl_vector_set(x, RGF_FIT_Y, 1);
  for (size_t pass = 0; pass < PASSES; pass++) {
    for (size_t p = 0; p < parameters; p++) {
      values[p] = gsl_vector_get(x, p);
      errors[p] = sqrt(gsl_matrix_get(covariance, p, p));
    }
    set_noise(problem, problem->root);
    add_omitted(problem, before, 0, problem->root);
    if (!minimise(problem, work, x, covariance))
      return false;
  }
  fit->chi_squared = pow(gsl_blas_dnrm2(gsl_multifit_nlinear_residual(work)), 2);
  report(problem, x, covariance, fit);
  split_variances(problem, before, gsl_multifit_nlinear_jac(work), covariance, fit);
  return true;
}

bool rgf_fit(const RgfSizeData *data, size_t count, size_t smallest, RgfFit *fit) {
  g_autofree RgfDatum *used = g_new(RgfDatum, count * RGF_QUANTITIES);
  Problem problem = {.data = used};
  for (size_t i = 0; i < count; i++) {
    problem.actions = MAX(problem.actions, data[i].action + 1);
    for (RgfQuantity q = 0; q < RGF_QUANTITIES; q++)
      if (data[i].size >= smallest && isfinite(data[i].values[q]))
        used[problem.count++] = (RgfDatum){&data[i], q};
  }
  *fit = (RgfFit){.actions = problem.actions, .smallest = smallest};
  if (problem.count == 0)
    return false;
  problem.parameters = rgf_form_parameter_count(problem.actions);
  g_autoptr(gsl_matrix) root = gsl_matrix_alloc(problem.count, problem.count);
  problem.root = root;
  return solve(&problem, fit);
}
