/* Several draws of a noisy blocking from each field, which average the blocking's own noise. */
#pragma once

#include "studies/shared/job.h"

enum {
  RGF_USUAL_DRAWS = 8
};

/* For the studies that block once. */
#define RGF_DRAWS_KEY                                                                              \
  {                                                                                                \
    .name = "draws", .type = RGF_INTEGER, .fallback = "8", .minimum = 1, .maximum = 16,            \
    .help = "How often a noisy kernel blocks each field, to take its noise out of g′"            \
  }

/* The primaries of an observable, or with NULL of the operators, in the draw with this number from
 * 1 on. NULL if that draw has no such level of its own. */
const rgf_primaries *rgf_draw_primaries(rgf_job *job, const rgf_ensemble *ensemble,
                                        const rgf_instance *blocking, size_t draw, size_t level,
                                        const char *observable);

/* Takes estimates from level 1 of the first draw, one for each operator of the truncation. Gives
 * the same quantities with less of the blocking's noise, or `plain` if there is one draw. */
const rgf_estimate *rgf_draws_average(rgf_job *job, const rgf_ensemble *ensemble,
                                      const rgf_instance *blocking, const rgf_estimate *plain);
