/* Moves a result from the simulated couplings to the critical ones, along its derivative. */
#include "studies/cascade/coupling.h"

/* From the simulated coupling to the critical one. The earlier study says that it is zero, within
 * its error. But a large lattice can tell more: its ξ/L is steep in the coupling, and that study
 * may have given the critical ξ/L. The two share much of their error, so only the better one is
 * used. */
static rgf_estimate distance(rgf_job *job, const rgf_ensemble *ensemble, size_t index) {
  const char *name = ensemble->setup->action.items[index]->name;
  const rgf_estimate critical = job->received(job, "critical.%s", name);
  if (!isfinite(critical.value))
    return rgf_constant(0);
  const rgf_estimate given = rgf_noise(critical);
  const rgf_estimate ratio = job->received(job, "critical_xi_over_size.%s", name);
  const rgf_estimate xi =
      isfinite(ratio.value) ? rgf_value_named(job->observe(ensemble, rgf_level(0)), "xi") : ratio;
  if (!isfinite(xi.value))
    return given;
  const rgf_estimate lacking =
      rgf_subtract(rgf_scale((double)ensemble->setup->sides[0], ratio), xi);
  const rgf_estimate own = rgf_divide(lacking, rgf_response(job, ensemble, xi, index));
  return rgf_error(own) < rgf_error(given) ? own : given;
}

rgf_estimate rgf_at_critical_couplings(rgf_job *job, const rgf_ensemble *ensemble,
                                       rgf_estimate value) {
  rgf_estimate moved = value;
  for (size_t i = 0; i < ensemble->setup->action.count; i++) {
    const rgf_estimate step = distance(job, ensemble, i);
    if (rgf_error(step) > 0)
      moved = rgf_add(moved, rgf_multiply(rgf_response(job, ensemble, value, i), step));
  }
  return moved;
}
