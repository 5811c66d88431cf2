/* A scheme is a blocking together with an estimator. It maps the couplings g to g'. */
#pragma once

#include "studies/shared/draws.h"

typedef struct {
  const rgf_instance *blocking;
  const rgf_instance *estimator;
} RgfScheme;

size_t rgf_scheme_count(const rgf_setup *setup);
/* The estimator varies fastest. */
RgfScheme rgf_scheme_at(const rgf_setup *setup, size_t index);
rgf_place rgf_scheme_place(RgfScheme scheme, long level);
/* A copy of job->setup that has this scheme alone, and random numbers of its own. The
 * study must have RGF_DRAWS_KEY. */
rgf_setup *rgf_scheme_setup(rgf_job *job, RgfScheme scheme);
/* "stochastic, demon: " to start a note with; "" if there is no other scheme. */
const char *rgf_scheme_prefix(rgf_job *job, RgfScheme scheme);

const rgf_primaries *rgf_scheme_primaries(rgf_job *job, const rgf_ensemble *ensemble,
                                          RgfScheme scheme);
/* g', one for each operator of the truncation, averaged over the draws. */
const rgf_estimate *rgf_scheme_image(rgf_job *job, const rgf_ensemble *ensemble, RgfScheme scheme);
