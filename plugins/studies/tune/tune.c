/* The study `tune`: finds the blocking parameter p at which ξ / ξ' = b. The search sees this as the
 * fixed point of p → p + ln(ξ / (b ξ')). */
#include "studies/shared/kernel.h"
#include "studies/shared/space.h"
#include "studies/shared/truncated.h"

#include <math.h>

enum {
  SLOPE_MEASUREMENTS = 200
};
static const double LEAST_SCALE = 0.1; /* of the parameter, for steps near zero */

typedef struct {
  rgf_job *job;
  RgfScheme scheme;
  const rgf_setup *base;
  const char *parameter;
  size_t probes;
  const rgf_ensemble *fine; /* of the last probe */
  rgf_estimate ratio;
} Tuner;

/* NULL if the blocking refuses the value. */
static const rgf_instance *variant(const Tuner *tuner, const char *suffix, double value) {
  return tuner->job->vary(tuner->job, tuner->scheme.blocking, suffix, tuner->parameter, value,
                          NULL);
}

static rgf_request request_variants(const Tuner *tuner, const double *values, size_t count,
                                    size_t measurements) {
  rgf_job *job = tuner->job;
  rgf_setup *setup =
      job->copy(job, tuner->base, "%s %zu", count == 1 ? "probe" : "slope", tuner->probes);
  const rgf_instance *variants[2];
  for (size_t k = 0; k < count; k++)
    variants[k] = variant(tuner, k ? " below" : "", values[k]);
  setup->blockings = rgf_list(job, variants, count);
  setup->measurements = measurements;
  return (rgf_request){setup, .purpose = "search"};
}

/* Two values around p, within the parameter's range. */
static void values_around(const Tuner *tuner, double p, double sides[2]) {
  for (size_t k = 0; k < 2; k++) {
    sides[k] = p + (k ? -0.1 : 0.1) * MAX(fabs(p), LEAST_SCALE);
    if (!variant(tuner, "", sides[k]))
      sides[k] = p;
  }
}

/* The slope needs few measurements: two kernels on the same fields give ∂g'/∂p almost without
 * noise, and the truncated ensemble gives ∂ξ'/∂g'. */
static bool probe(void *data, const double *point, size_t measurements, rgf_estimate *image,
                  rgf_estimate *matrix) {
  Tuner *tuner = data;
  rgf_job *job = tuner->job;
  const size_t operators = job->setup->truncation.count;
  *image = *matrix = rgf_constant((double)NAN);
  if (!variant(tuner, "", *point))
    return true;
  tuner->probes++;
  double sides[2];
  values_around(tuner, *point, sides);
  rgf_request requests[] = {
      request_variants(tuner, point, 1, measurements),
      request_variants(tuner, sides, 2, MIN(measurements, SLOPE_MEASUREMENTS))};
  const double share = (double)measurements / (double)tuner->base->measurements;
  if (!job->simulate(job, requests, 2, 0.8 * share))
    return false;
  tuner->fine = requests[0].ensemble;
  const rgf_estimate *couplings = rgf_scheme_image(job, tuner->fine, tuner->scheme);
  if (!rgf_all_defined(couplings, operators))
    return true;
  rgf_request coarse = rgf_truncated_request(job, tuner->fine, tuner->scheme, couplings);
  job->simulate(job, &coarse, 1, 0.5 * share);
  const rgf_ensemble *truncated = coarse.ensemble;
  if (!truncated)
    return false;

  const rgf_estimate coarse_xi = rgf_correlation_length(job, truncated);
  tuner->ratio = rgf_divide(rgf_correlation_length(job, tuner->fine),
                            rgf_truncated_at(job, truncated, coarse_xi, couplings));
  job->tabulate(job, rgf_scheme_place(tuner->scheme, -1), "tune", "parameter;xi_ratio;error",
                (double[]){*point, tuner->ratio.value, rgf_error(tuner->ratio)});
  const double scale = (double)job->scale(job, tuner->scheme.blocking);
  *image = rgf_add(rgf_constant(*point), rgf_log(rgf_scale(1 / scale, tuner->ratio)));

  const rgf_estimate *above =
      rgf_scheme_image(job, requests[1].ensemble, rgf_scheme_at(requests[1].setup, 0));
  const rgf_estimate *below =
      rgf_scheme_image(job, requests[1].ensemble, rgf_scheme_at(requests[1].setup, 1));
  *matrix = rgf_constant(1);
  for (size_t i = 0; i < operators; i++) {
    const rgf_estimate response = rgf_response(job, truncated, rgf_log(coarse_xi), i);
    const rgf_estimate change = rgf_multiply(response, rgf_subtract(above[i], below[i]));
    *matrix = rgf_subtract(*matrix, rgf_scale(1 / (sides[0] - sides[1]), change));
  }
  return true;
}

/* Sets *tuned to the blocking with its best parameter, if there is one. */
static bool tune(rgf_job *job, size_t s, const rgf_instance **tuned) {
  const RgfScheme scheme = rgf_scheme_at(job->setup, s);
  const rgf_place place = rgf_scheme_place(scheme, -1);
  const rgf_tuning tuning = rgf_kernel_tuning(job, scheme.blocking);
  const char *parameter = tuning.parameter;
  Tuner tuner = {job, scheme, rgf_scheme_setup(job, scheme), .parameter = parameter};
  const RgfSearch search = {.job = job,
                            .dimension = 1,
                            .probe = probe,
                            .data = &tuner,
                            .weights = (double[]){1},
                            .least_length = LEAST_SCALE,
                            .measurements = job->setup->measurements,
                            .most_steps = rgf_key_count(job, "iterations")};
  RgfSearchResult found;
  if (!rgf_search_run(&search, &tuning.start, &found))
    return false;
  if (found.outcome != RGF_SEARCH_FOUND) {
    job->warn(job,
              "%sno value of %s found at which ξ/ξ' = b: %s, last at %.4g. A step with "
              "xi-ratio = true over a [scan] of it shows the curve",
              rgf_scheme_prefix(job, scheme), parameter, rgf_search_reason(found.outcome),
              *found.point);
    return true;
  }
  if (s == 0)
    job->put_ensemble(job, tuner.fine);
  rgf_put_optimum(job, place, *found.root, parameter);
  job->put(job, place, tuner.ratio, "xi_ratio");
  *tuned = variant(&tuner, "", found.root->value);
  return true;
}

/* Each blocking goes on to the next study as its first estimator has tuned it. */
static bool run(rgf_job *job, void *self G_GNUC_UNUSED) {
  const size_t schemes = rgf_scheme_count(job->setup);
  const size_t blockings = job->setup->blockings.count;
  const rgf_instance **tuned = rgf_array(job, const rgf_instance *, schemes);
  for (size_t s = 0; s < schemes; s++)
    if (!tune(job, s, &tuned[s]))
      return false;
  for (size_t b = 0; b < blockings; b++) {
    tuned[b] = tuned[b * schemes / blockings];
    if (!tuned[b]) {
      job->give_up(job);
      return true;
    }
  }
  job->setup->blockings = rgf_list(job, tuned, blockings);
  return true;
}

static void check(rgf_job *job, void *self G_GNUC_UNUSED) {
  rgf_kernel_check(job, (double)NAN);
}

static double effort(rgf_job *job G_GNUC_UNUSED, void *self G_GNUC_UNUSED) {
  return 2.5;
}

static const rgf_parameter keys[] = {RGF_PARAMETER_KEY, RGF_DRAWS_KEY, RGF_SEARCH_KEY, {0}};

static const rgf_study study = {
    .struct_size = sizeof(rgf_study),
    .version = RGF_STUDY_VERSION,
    .run = run,
    .effort = effort,
    .needs = RGF_USES_BLOCKING | RGF_USES_ESTIMATOR,
    .observables = "correlation-length",
    .check = check,
};

RGF_BUNDLED_STUDY("tune", "The blocking parameter at which ξ/ξ' equals the scale factor", keys,
                  study, rgf_tune_figures)
