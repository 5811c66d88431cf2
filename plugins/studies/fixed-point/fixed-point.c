/* The study `fixed-point`: solves g' = g for each scheme, and finds the exponents there. */
#include "studies/fixed-point/bases.h"
#include "studies/shared/exponents.h"
#include "studies/shared/space.h"

#include <math.h>
#include <string.h>

typedef struct {
  rgf_job *job;
  RgfScheme scheme;
  const rgf_setup *base;
  size_t schemes_left;
  size_t probes;
  bool searching;
  const rgf_ensemble *last;
} Prober;

static const char *operator_name(rgf_job *job, size_t i) {
  return job->setup->action.items[i]->name;
}

static void tabulate_probe(const Prober *prober, const double *point, const rgf_estimate *image) {
  rgf_job *job = prober->job;
  const size_t n = prober->base->action.count;
  static const char *const groups[] = {"g", "beta", "error"};
  const char *columns = "step;measurements";
  double *cells = rgf_array(job, double, 2 + 3 * n);
  cells[0] = (double)prober->probes;
  cells[1] = (double)prober->last->measurements;
  for (size_t k = 0; k < 3 * n; k++)
    columns = rgf_text(job, "%s;%s.%s", columns, groups[k / n], operator_name(job, k % n));
  for (size_t i = 0; i < n; i++) {
    cells[2 + i] = point[i];
    cells[2 + n + i] = point[i] - image[i].value;
    cells[2 + 2 * n + i] = rgf_error(image[i]);
  }
  job->tabulate(job, rgf_scheme_place(prober->scheme, -1), "search", columns, cells);
}

static bool probe(void *data, const double *point, size_t measurements, rgf_estimate *image,
                  rgf_estimate *matrix) {
  Prober *prober = data;
  const size_t n = prober->base->action.count;
  rgf_setup *setup = prober->job->copy(prober->job, prober->base, "probe %zu", ++prober->probes);
  memcpy(setup->couplings, point, n * sizeof *point);
  setup->measurements = measurements;
  const double share = 0.7 * (double)measurements / (double)prober->base->measurements /
                       (double)prober->schemes_left;
  prober->last = rgf_probe_map(prober->job, setup, "search", share, image, matrix);
  if (prober->last && prober->searching)
    tabulate_probe(prober, point, image);
  return prober->last != NULL;
}

static void put_other_bases(rgf_job *job, rgf_place place, const rgf_estimate *root) {
  static const char *const papers[] = {"s0", "s1", "s2", "s3", NULL};
  rgf_estimate couplings[4] = {0};
  bool present[4] = {true};
  for (size_t i = 0; i < job->setup->action.count; i++) {
    const char *plugin = job->setup->action.items[i]->plugin;
    if (!g_strv_contains(papers, plugin))
      return;
    couplings[plugin[1] - '0'] = root[i];
    present[plugin[1] - '0'] = true;
  }
  const RgfOtherBases bases =
      rgf_other_bases(couplings, job->setup->dimensions, job->setup->components);
  for (size_t k = 0; k < 4; k++)
    if (present[k])
      job->put(job, place, bases.derivative[k], "derivative.%s", papers[k]);
  job->put(job, place, bases.zeta, "covariant.zeta");
  job->put(job, place, bases.alpha, "covariant.alpha");
  job->put(job, place, bases.l1, "covariant.l1");
  job->put(job, place, bases.l2, "covariant.l2");
}

static void put_spectrum(rgf_job *job, RgfScheme scheme, const rgf_estimate *matrix, size_t scale) {
  const rgf_place place = rgf_scheme_place(scheme, -1);
  const size_t n = job->setup->action.count;
  RgfComplexEstimate *values = rgf_array(job, RgfComplexEstimate, n);
  RgfComplexEstimate *vectors = rgf_array(job, RgfComplexEstimate, n * n);
  rgf_eigen(job, matrix, values, vectors, n);
  rgf_put_eigenvalues(job, place, values, n);

  size_t relevant = 0;
  for (size_t k = 0; k < n; k++) {
    const rgf_estimate decay = rgf_exponent_omega(values[k], 2);
    relevant += decay.value < 0;
    if (!job->repeated && fabs(decay.value) < 3 * rgf_error(decay) && rgf_error(decay) < 1)
      job->warn(job,
                "%s|lambda.%zu| is within three errors of 1, so the number of relevant directions "
                "is unsure, and so are the fixed point's errors; raise run.measurements",
                rgf_scheme_prefix(job, scheme), k + 1);
  }
  job->put(job, place, rgf_constant((double)relevant), "relevant");
  job->put(job, place, rgf_exponent_nu(values[0].real, scale), "nu");
  job->put(job, place, rgf_exponent_nu_linear(values[0].real), "nu_linear");
  if (n > 1)
    job->put(job, place, rgf_exponent_omega(values[1], scale), "omega");
  for (size_t e = 0; e < n * n; e++) {
    const char *name = operator_name(job, e % n);
    job->put(job, place, vectors[e].real, "eigenvector.%zu.%s", e / n + 1, name);
    if (values[e / n].imaginary.value != 0)
      job->put(job, place, vectors[e].imaginary, "eigenvector.%zu.%s.im", e / n + 1, name);
  }
}

static void explain_failure(rgf_job *job, RgfScheme scheme, const RgfSearchResult *found) {
  if (found->outcome == RGF_SEARCH_TRIVIAL)
    job->warn(job,
              "%sno non-trivial fixed point found: the search ended on the trivial one at zero "
              "coupling. If the model has another, start from larger couplings",
              rgf_scheme_prefix(job, scheme));
  else
    job->warn(job,
              "%sno fixed point found: %s, last at %s. There may be none, as in two dimensions; "
              "a step over a [scan] shows the flow",
              rgf_scheme_prefix(job, scheme), rgf_search_reason(found->outcome),
              rgf_couplings_text(job, found->point));
}

/* Sets *root to the fixed point, if there is one. */
static bool solve(rgf_job *job, size_t s, const double *weights, const rgf_estimate **root) {
  const RgfScheme scheme = rgf_scheme_at(job->setup, s);
  Prober prober = {job, scheme, rgf_scheme_setup(job, scheme), rgf_scheme_count(job->setup) - s,
                   .searching = true};
  const RgfSearch search = {.job = job,
                            .dimension = job->setup->action.count,
                            .probe = probe,
                            .data = &prober,
                            .weights = weights,
                            .least_length = RGF_TYPICAL_LENGTH,
                            .trivial_length = RGF_TRIVIAL_LENGTH,
                            .measurements = job->setup->measurements,
                            .most_steps = rgf_key_count(job, "iterations")};
  RgfSearchResult found;
  if (!rgf_search_run(&search, job->setup->couplings, &found))
    return false;
  if (found.outcome != RGF_SEARCH_FOUND) {
    explain_failure(job, scheme, &found);
    return true;
  }
  *root = found.root;
  if (job->repeated)
    return true;
  const rgf_ensemble *final = prober.last;
  prober.searching = false;
  if (!rgf_search_carry_matrix(&search, &found))
    return false;

  if (s == 0)
    job->put_ensemble(job, final);
  const rgf_place place = rgf_scheme_place(scheme, -1);
  for (size_t i = 0; i < search.dimension; i++)
    job->put(job, place, found.root[i], "fixed_point.%s", operator_name(job, i));
  put_spectrum(job, scheme, found.matrix, job->scale(job, scheme.blocking));
  put_other_bases(job, place, found.root);
  return true;
}

static bool run(rgf_job *job, void *self G_GNUC_UNUSED) {
  const double *weights = rgf_coupling_weights(job);
  const size_t schemes = rgf_scheme_count(job->setup);
  const rgf_estimate **roots = rgf_array(job, const rgf_estimate *, schemes);
  for (size_t s = 0; s < schemes; s++)
    if (!solve(job, s, weights, &roots[s]))
      return false;
  for (size_t i = 0; roots[0] && i < job->setup->action.count; i++)
    job->setup->couplings[i] = roots[0][i].value;
  if (!roots[0])
    job->give_up(job);
  return true;
}

static double effort(rgf_job *job, void *self G_GNUC_UNUSED) {
  return 2 * rgf_map_effort(job);
}

static const rgf_parameter keys[] = {RGF_MATRIX_KEYS, RGF_DRAWS_KEY, RGF_SEARCH_KEY, {0}};

static const rgf_study study = {
    .struct_size = sizeof(rgf_study),
    .version = RGF_STUDY_VERSION,
    .run = run,
    .effort = effort,
    .needs = RGF_USES_BLOCKING | RGF_USES_ESTIMATOR | RGF_MOVES_COUPLINGS | RGF_NEEDS_SQUARE,
    .check = rgf_check_matrix_keys,
};

RGF_BUNDLED_STUDY("fixed-point", "The fixed point near the couplings, and its exponents", keys,
                  study, rgf_fixed_point_figures)
