/* What the keys `draws`, `equal-time` and `largest` change in the setup of a cascade's main run. */
#pragma once

#include "studies/shared/job.h"

/* Follows each blocking with its copies, which have random numbers of their own. */
void rgf_cascade_add_draws(rgf_job *job, rgf_setup *setup);
/* After that: the blocking that had this index, and its copies. */
rgf_instances rgf_cascade_draws(rgf_job *job, const rgf_setup *setup, size_t index);

/* Sets the work. Doubles the sides as often as that allows, and takes fewer measurements in
 * proportion. */
void rgf_cascade_enlarge(rgf_job *job, rgf_setup *setup);
