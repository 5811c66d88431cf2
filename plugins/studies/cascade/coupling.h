/* What the critical couplings that an earlier study has found mean for a cascade's result. */
#pragma once

#include "studies/shared/job.h"

/* The value as it would be at the true critical couplings, with the error that those bring. */
rgf_estimate rgf_at_critical_couplings(rgf_job *job, const rgf_ensemble *ensemble,
                                       rgf_estimate value);
