/* The study `step`: one RG step for every scheme, on one fine ensemble. */
#include "studies/shared/exponents.h"
#include "studies/shared/map.h"
#include "studies/shared/truncated.h"
#include "studies/step/refine.h"
#include "studies/step/scan.h"

#include <math.h>

static const char *truncation_name(rgf_job *job, size_t i) {
  return job->setup->truncation.items[i]->name;
}

/* The place of an operator of the truncation in the action, or -1. */
static gssize action_index(rgf_job *job, size_t i) {
  return rgf_index_of(job->setup->action, truncation_name(job, i));
}

/* Puts a quantity and, for every scheme but the first, how far it lies from the first's. */
static void put_compared(rgf_job *job, size_t s, rgf_estimate value, rgf_estimate first,
                         const char *quantity) {
  const rgf_place place = rgf_scheme_place(rgf_scheme_at(job->setup, s), 1);
  job->put(job, place, value, "%s", quantity);
  if (s > 0)
    job->put(job, place, rgf_subtract(value, first), "difference.%s", quantity);
}

static void put_couplings(rgf_job *job, size_t s, const rgf_estimate *const *images) {
  const rgf_place place = rgf_scheme_place(rgf_scheme_at(job->setup, s), 1);
  const size_t count = job->setup->truncation.count;
  for (size_t i = 0; i < count; i++) {
    g_autofree char *quantity = g_strconcat("g.", truncation_name(job, i), NULL);
    put_compared(job, s, images[s][i], images[0][i], quantity);
  }
  for (size_t i = 0; i < count; i++) {
    const gssize j = action_index(job, i);
    const rgf_estimate before = rgf_constant(j < 0 ? 0 : job->setup->couplings[j]);
    job->put(job, place, rgf_subtract(before, images[s][i]), "beta.%s", truncation_name(job, i));
  }
}

/* Those of the block of T that the action and the truncation share. Returns their number. */
static size_t find_eigenvalues(rgf_job *job, const rgf_estimate *matrix,
                               RgfComplexEstimate **values) {
  size_t n = 0;
  while (n < job->setup->truncation.count && action_index(job, n) >= 0)
    n++;
  rgf_estimate *block = rgf_array(job, rgf_estimate, n * n);
  for (size_t i = 0; i < n; i++)
    for (size_t j = 0; j < n; j++)
      block[i * n + j] = matrix[i * job->setup->action.count + (size_t)action_index(job, j)];
  *values = rgf_array(job, RgfComplexEstimate, n);
  if (n > 0)
    rgf_eigen(job, block, *values, NULL, n);
  return n;
}

static void put_matrices(rgf_job *job, rgf_estimate *const *matrices) {
  const size_t rows = job->setup->truncation.count;
  const size_t columns = job->setup->action.count;
  const RgfComplexEstimate *first = NULL;
  for (size_t s = 0; s < rgf_scheme_count(job->setup); s++) {
    const RgfScheme scheme = rgf_scheme_at(job->setup, s);
    const rgf_place place = rgf_scheme_place(scheme, 1);
    if (!matrices[s]) {
      job->remark(job,
                  "%sno eigenvalues: they need differences, and stored configurations exist only "
                  "at their own couplings",
                  rgf_scheme_prefix(job, scheme));
      continue;
    }
    for (size_t k = 0; k < rows * columns; k++)
      job->put(job, place, matrices[s][k], "t.%s.%s", truncation_name(job, k / columns),
               job->setup->action.items[k % columns]->name);
    RgfComplexEstimate *values = NULL;
    const size_t count = find_eigenvalues(job, matrices[s], &values);
    rgf_put_eigenvalues(job, place, values, count);
    if (count > 0 && (count != rows || count != columns))
      job->put(job, place, rgf_exponent_nu_linear(values[0].real), "nu_linear");
    for (size_t k = 0; first && k < count; k++)
      job->put(job, place, rgf_subtract(values[k].real, first[k].real), "difference.lambda.%zu",
               k + 1);
    if (s == 0)
      first = values;
  }
}

static bool compare_truncated(rgf_job *job, const rgf_ensemble *fine,
                              const rgf_estimate *const *images) {
  const size_t schemes = rgf_scheme_count(job->setup);
  rgf_request *requests = rgf_array(job, rgf_request, schemes);
  size_t *owners = rgf_array(job, size_t, schemes);
  size_t count = 0;
  for (size_t s = 0; s < schemes; s++) {
    if (rgf_all_defined(images[s], job->setup->truncation.count)) {
      owners[count] = s;
      requests[count++] = rgf_truncated_request(job, fine, rgf_scheme_at(job->setup, s), images[s]);
    }
  }
  if (!job->simulate(job, requests, count, 1))
    return false;

  const rgf_estimate xi = rgf_correlation_length(job, fine);
  rgf_estimate first = rgf_constant((double)NAN);
  for (size_t k = 0; k < count; k++) {
    const size_t s = owners[k];
    const rgf_ensemble *truncated = requests[k].ensemble;
    const rgf_values observed = job->observe(truncated, rgf_level(0));
    for (size_t i = 0; i < observed.count; i++) {
      job->put(job, rgf_scheme_place(rgf_scheme_at(job->setup, s), 1),
               rgf_truncated_at(job, truncated, observed.values[i], images[s]), "truncated.%s",
               observed.names[i]);
    }
    const rgf_estimate ratio = rgf_divide(
        xi, rgf_truncated_at(job, truncated, rgf_value_named(observed, "xi"), images[s]));
    put_compared(job, s, ratio, first, "xi_ratio");
    if (s == 0)
      first = ratio;
  }
  return true;
}

static double coarse_effort(const rgf_job *job) {
  return rgf_key_count(job, "xi-ratio") ? 0.1 : 0;
}

static double effort(rgf_job *job, void *self G_GNUC_UNUSED) {
  double sum = rgf_map_effort(job) + coarse_effort(job);
  for (size_t s = 0; s < rgf_scheme_count(job->setup); s++)
    sum += rgf_refines(job, rgf_scheme_at(job->setup, s));
  return sum;
}

static bool run(rgf_job *job, void *self G_GNUC_UNUSED) {
  const double total = effort(job, NULL);
  rgf_setup *setup = job->copy(job, job->setup, NULL);
  setup->draws = rgf_key_count(job, "draws");
  const rgf_ensemble *ensemble = rgf_simulate_main(job, setup, 1 / total);
  if (!ensemble)
    return false;
  job->put_ensemble(job, ensemble);
  const rgf_estimate **images = rgf_array(job, const rgf_estimate *, rgf_scheme_count(job->setup));
  for (size_t s = 0; s < rgf_scheme_count(job->setup); s++) {
    images[s] = rgf_scheme_image(job, ensemble, rgf_scheme_at(job->setup, s));
    put_couplings(job, s, images);
    rgf_tabulate_correlation(job, rgf_scheme_at(job->setup, s), images[s]);
  }
  const double rest = MAX(total - 1, 1e-9);
  rgf_estimate **matrices = rgf_map_matrices(job, ensemble, (rgf_map_effort(job) - 1) / rest);
  if (!matrices)
    return false;
  bool refined = true; /* if not, T from covariances is still worth showing */
  for (size_t s = 0; refined && s < rgf_scheme_count(job->setup); s++)
    if (rgf_refines(job, rgf_scheme_at(job->setup, s)))
      refined = rgf_refine_matrix(job, ensemble, rgf_scheme_at(job->setup, s), matrices[s],
                                  1 / (double)(rgf_scheme_count(job->setup) - s));
  put_matrices(job, matrices);
  return refined && (!rgf_key_count(job, "xi-ratio") || compare_truncated(job, ensemble, images));
}

static const rgf_parameter keys[] = {
    RGF_MATRIX_KEYS,
    RGF_DRAWS_KEY,
    RGF_REFINE_KEY,
    {.name = "xi-ratio",
     .type = RGF_BOOLEAN,
     .fallback = "false",
     .help = "Also simulate the truncated action, and compare it with the blocked ensemble"},
    {0},
};

static const rgf_study study = {
    .struct_size = sizeof(rgf_study),
    .version = RGF_STUDY_VERSION,
    .run = run,
    .effort = effort,
    .needs = RGF_USES_BLOCKING | RGF_USES_ESTIMATOR,
    .observables = "correlation-length",
    .check = rgf_check_matrix_keys,
    .conclude = rgf_conclude_scan,
};

RGF_BUNDLED_STUDY("step", "One RG step: g', the β functions, T and its eigenvalues", keys, study,
                  rgf_step_figures)
