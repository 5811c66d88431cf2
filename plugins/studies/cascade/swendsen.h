/* Swendsen's matrix between two levels of blocking, from Cov(S', S') T = Cov(S', S). */
#pragma once

#include "studies/shared/matrix.h"

typedef struct RgfSwendsen RgfSwendsen;

/* The same operators, per site, on two levels. */
typedef struct {
  const rgf_primaries *fine, *coarse;
} RgfLevelPair;

/* From `draws` blockings of the same fields, whose covariances are pooled. The pairs must last. The
 * operators of a sector have vanishing means, and their products are summed over the components. An
 * operator that the earlier ones explain is left out, as happens for N = 1 and on small lattices.
 */
const RgfSwendsen *rgf_swendsen_new(rgf_job *job, const RgfLevelPair *pairs, size_t draws);
/* The number of operators that are left. */
size_t rgf_swendsen_rank(const RgfSwendsen *swendsen);
/* Eigenvalue k, by falling real part, of T in the first `basis` of them; NaN if there is none. */
RgfComplexEstimate rgf_swendsen_eigenvalue(const RgfSwendsen *swendsen, size_t basis, size_t k);
