/* The kernel of Wellegehausen, Körner and Wipf: φ' is drawn with density ∝ exp(κ φ'·R), where R is
 * the sum over the block. */
#include "blocking/blocks.h"

static bool create(const rgf_host *host, void **self) {
  *self = rgf_blocks_new(host, (const double[RGF_MAX_REACH]){0});
  return *self && rgf_blocks_read_kappa(host, *self, RGF_USUAL_C);
}

const rgf_plugin *rgf_plugin_entry(void) {
  static const rgf_parameter parameters[] = {
      RGF_SCALE_PARAMETER,
      {"c.*", RGF_REAL, NULL, 0, 0, NULL,
       "κ = N Σ c_i g_i, with 0 for a c that is left out. Without any, and without kappa, the "
       "first operator of the action that couples spins has c = 3"},
      {"kappa", RGF_REAL, NULL, 0, 0, NULL, "A fixed κ, in place of c.*"},
      {0}};
  static const rgf_plugin plugin = {
      .struct_size = sizeof plugin,
      .abi_version = RGF_ABI_VERSION,
      .kind = RGF_BLOCKING,
      .name = "stochastic",
      .version = "1",
      .summary = "Draws each block spin around the sum of its block, with strength κ",
      .parameters = parameters,
      .flags = RGF_DIFFERENTIABLE | RGF_NOISY,
      .max_components = RGF_MAX_COMPONENTS,
      .create = create,
      .describe = rgf_blocks_describe,
      .methods = &rgf_blocks_methods,
      .extension = rgf_blocks_extension,
  };
  return &plugin;
}
