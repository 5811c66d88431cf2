/* The cluster moves of auto on their own, so that no local move can hide an error in the embedding
 * of four-spin terms, or in the flips of single components. */
#include "samplers/cluster/wolff.h"

static bool create(const rgf_host *host, void **self) {
  *self = host->allocate(host, sizeof(RgfWolff));
  return *self && rgf_wolff_init(*self, host);
}

/* The one ordinary cluster keeps the spins at unit length. */
static bool sweep(const rgf_host *host, void *self, rgf_field *field) {
  return rgf_wolff_update_fast(self, host, field, rgf_wolff_clusters_for(self, host, 2)) &&
         rgf_wolff_update(self, host, field, 1);
}

const rgf_plugin *rgf_plugin_entry(void) {
  static const rgf_sampler methods = {sizeof methods, RGF_SAMPLER_VERSION, .sweep = sweep};
  static const rgf_plugin plugin = {sizeof plugin,
                                    RGF_ABI_VERSION,
                                    RGF_SAMPLER,
                                    "clusters-only",
                                    "1",
                                    "Clusters for any action",
                                    .create = create,
                                    .methods = &methods,
                                    .extension = rgf_accept_sides_and_on_site};
  return &plugin;
}
