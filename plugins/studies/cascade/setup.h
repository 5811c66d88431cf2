/* What the keys `draws`, `equal-time` and `largest` change in the setup of a cascade's main run. */
#pragma once

#include "studies/shared/job.h"

/* The number that is given, or else the one that suits this setup. */
size_t rgf_cascade_draws(rgf_job *job, const rgf_setup *setup);

/* Sets the work. Doubles the sides as often as that allows, and takes fewer measurements in
 * proportion. */
void rgf_cascade_enlarge(rgf_job *job, rgf_setup *setup);
