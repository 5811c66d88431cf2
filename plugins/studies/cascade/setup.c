/* Spends a cascade's work on several draws of its kernels, and on a larger lattice. */
#include "studies/cascade/setup.h"

#include "studies/shared/draws.h"

enum {
  /* On fewer sites, the series of further draws would fill the disk too fast. */
  LEAST_VOLUME_FOR_DRAWS = 64 * 64 * 64
};

size_t rgf_cascade_draws(rgf_job *job, const rgf_setup *setup) {
  if (rgf_key_count(job, "draws"))
    return rgf_key_count(job, "draws");
  size_t volume = 1;
  for (size_t axis = 0; axis < setup->dimensions; axis++)
    volume *= setup->sides[axis];
  return volume >= LEAST_VOLUME_FOR_DRAWS ? RGF_USUAL_DRAWS : 1;
}

/* One more level cuts the error from the drift to about a quarter. The statistical error is as
 * small as that with 16 times the measurements, so a size L is taken once it gets L⁴/1000. */
void rgf_cascade_enlarge(rgf_job *job, rgf_setup *setup) {
  const size_t fewest = 1000;
  setup->measurements = (size_t)ceil((double)setup->measurements * rgf_equal_time_factor(job));
  size_t longest = 0;
  for (size_t axis = 0; axis < setup->dimensions; axis++)
    longest = MAX(longest, setup->sides[axis]);
  for (size_t size = 2 * longest; size <= rgf_key_count(job, "largest"); size *= 2) {
    const size_t measurements = setup->measurements >> setup->dimensions;
    if (measurements < fewest || (double)measurements < pow((double)size, 4) / 1000)
      return;
    setup->measurements = measurements;
    for (size_t axis = 0; axis < setup->dimensions; axis++)
      setup->sides[axis] *= 2;
  }
}
