/* The keys of the finite-size studies. */
#include "studies/finite-size/scan.h"

/* A chain has no diagonals, and no transition either. */
const char *rgf_scan_improving_name(rgf_job *job) {
  const char *name = rgf_key_name(job, "improving");
  return name && *name && !g_str_equal(name, "none") && job->setup->dimensions > 1 ? name : NULL;
}

/* An instance of the config comes first, since it may have parameters. */
const rgf_instance *rgf_scan_improving(rgf_job *job) {
  const char *name = rgf_scan_improving_name(job);
  if (!name)
    return NULL;
  const rgf_instances lists[] = {job->setup->action, job->setup->operators};
  for (size_t k = 0; k < G_N_ELEMENTS(lists); k++)
    if (rgf_index_of(lists[k], name) >= 0)
      return lists[k].items[rgf_index_of(lists[k], name)];
  return job->instance(job, RGF_OPERATOR, name);
}

void rgf_scan_check(rgf_job *job, void *self) {
  rgf_check_varied_coupling(job, self);
  const rgf_setup *setup = job->setup;
  for (size_t axis = 1; axis < setup->dimensions; axis++) {
    if (setup->sides[axis] != setup->sides[0]) {
      job->fail(job, "model.size", "finite-size scaling takes lattices with equal sides");
      break;
    }
  }
  const char *name = rgf_scan_improving_name(job);
  if (name && !rgf_scan_improving(job))
    job->fail(job, "study.improving", "there is no operator '%s': `rgflow plugins` lists them",
              name);
  else if (name && rgf_varied_coupling(job) >= 0 &&
           rgf_index_of(setup->action, name) == rgf_varied_coupling(job))
    job->fail(job, "study.improving",
              "'%s' is also the coupling that is tuned to the critical point: name another "
              "operator here or in study.coupling",
              name);
  const size_t largest = rgf_key_count(job, "largest");
  if (largest > 0 && largest < 2 * rgf_key_count(job, "smallest"))
    job->fail(job, "study.largest", "it must be at least twice study.smallest");
}

double rgf_scan_effort(rgf_job *job, void *self G_GNUC_UNUSED) {
  return rgf_key_number(job, "effort") * rgf_equal_time_factor(job);
}
