/* Schemes, and the couplings that they give. */
#include "studies/shared/scheme.h"

size_t rgf_scheme_count(const rgf_setup *setup) {
  return setup->blockings.count * setup->estimators.count;
}

RgfScheme rgf_scheme_at(const rgf_setup *setup, size_t index) {
  return (RgfScheme){setup->blockings.items[index / setup->estimators.count],
                     setup->estimators.items[index % setup->estimators.count]};
}

rgf_place rgf_scheme_place(RgfScheme scheme, long level) {
  return (rgf_place){level, scheme.blocking->name, scheme.estimator->name};
}

rgf_setup *rgf_scheme_setup(rgf_job *job, RgfScheme scheme) {
  rgf_setup *setup =
      job->copy(job, job->setup, "%s/%s", scheme.blocking->name, scheme.estimator->name);
  setup->blockings = rgf_list(job, &scheme.blocking, 1);
  setup->estimators = rgf_list(job, &scheme.estimator, 1);
  setup->draws = rgf_key_count(job, "draws");
  return setup;
}

const char *rgf_scheme_prefix(rgf_job *job, RgfScheme scheme) {
  if (rgf_scheme_count(job->setup) == 1)
    return "";
  return rgf_text(job, "%s, %s: ", scheme.blocking->name, scheme.estimator->name);
}

const rgf_primaries *rgf_scheme_primaries(rgf_job *job, const rgf_ensemble *ensemble,
                                          RgfScheme scheme) {
  return job->primaries(ensemble, rgf_scheme_place(scheme, 1), scheme.estimator->name);
}

const rgf_estimate *rgf_scheme_image(rgf_job *job, const rgf_ensemble *ensemble, RgfScheme scheme) {
  const rgf_values plain = job->reduce(rgf_scheme_primaries(job, ensemble, scheme), NULL);
  return rgf_draws_average(job, ensemble, scheme.blocking, plain.values);
}
