/* Spends a cascade's work on several draws of its kernels, and on a larger lattice. */
#include "studies/cascade/setup.h"

void rgf_cascade_add_draws(rgf_job *job, rgf_setup *setup) {
  const size_t draws = rgf_key_count(job, "draws"), total = setup->blockings.count * draws;
  const rgf_instance **all = rgf_array(job, const rgf_instance *, total);
  for (size_t k = 0; k < total; k++) {
    const rgf_instance *blocking = setup->blockings.items[k / draws];
    all[k] = k % draws == 0 ? blocking
                            : job->vary(job, blocking, rgf_text(job, " draw %zu", k % draws + 1),
                                        NULL, 0, NULL);
  }
  setup->blockings = (rgf_instances){total, all};
}

rgf_instances rgf_cascade_draws(rgf_job *job, const rgf_setup *setup, size_t index) {
  const size_t draws = rgf_key_count(job, "draws");
  return (rgf_instances){draws, setup->blockings.items + index * draws};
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
