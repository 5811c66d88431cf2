/* A setup as data. */
#include "pipeline/encoding.h"

#include "loader/stages.h"

G_STATIC_ASSERT(sizeof(size_t) == sizeof(guint64));
#define SETTINGS "(tttttstxttbt)"

static gboolean is_default(const RgfChoice *choice, const char *key) {
  const rgf_parameter *parameter = rgf_parameter_find(choice->module->plugin.parameters, key);
  if (!parameter || !parameter->fallback)
    return FALSE;
  if (parameter->type == RGF_INTEGER || parameter->type == RGF_REAL)
    return rgf_values_number(choice->values, key) == g_ascii_strtod(parameter->fallback, NULL);
  return g_str_equal(rgf_values_text(choice->values, key), parameter->fallback);
}

/* Defaults are left out, so a plugin can gain a parameter and keep its checkpoints. */
static GVariant *encode_choice(const RgfChoice *choice, gboolean by_path) {
  GVariantBuilder values;
  g_variant_builder_init(&values, G_VARIANT_TYPE("a(ayay)"));
  g_auto(GStrv) keys = rgf_values_keys(choice->values);
  for (char **key = keys; *key; key++)
    if (!is_default(choice, *key))
      g_variant_builder_add(&values, "(^ay^ay)", *key, rgf_values_text(choice->values, *key));
  const rgf_plugin *plugin = &choice->module->plugin;
  g_autofree char *identity = g_strconcat(plugin->name, " ", plugin->version, NULL);
  return g_variant_new("(^ay^aya(ayay))", choice->name, by_path ? choice->module->path : identity,
                       &values);
}

/* A series is followed by its stages, and then by an entry without a plugin. */
static void add_choice(GVariantBuilder *role, const RgfChoice *choice, gboolean by_path) {
  g_variant_builder_add_value(role, encode_choice(choice, by_path));
  if (!choice->stages)
    return;
  for (guint i = 0; i < choice->stages->len; i++)
    add_choice(role, choice->stages->pdata[i], by_path);
  g_variant_builder_add(role, "(^ay^aya(ayay))", "", "", NULL);
}

static GVariant *encode_numbers(const GArray *numbers) {
  return g_variant_new_fixed_array(G_VARIANT_TYPE_DOUBLE, numbers ? numbers->data : NULL,
                                   numbers ? numbers->len : 0, sizeof(double));
}

/* This layout is part of the checkpoint format. */
static GVariant *encode_physics(const RgfSetup *setup, gboolean by_path) {
  GVariantBuilder roles;
  g_variant_builder_init(&roles, G_VARIANT_TYPE("aa(ayaya(ayay))"));
  for (RgfRole role = 0; role < RGF_ROLE_COUNT; role++) {
    g_variant_builder_open(&roles, G_VARIANT_TYPE("a(ayaya(ayay))"));
    for (size_t i = 0; i < rgf_setup_count(setup, role); i++)
      add_choice(&roles, rgf_setup_choice(setup, role, i), by_path);
    g_variant_builder_close(&roles);
  }
  const rgf_lattice lattice = setup->lattice;
  GVariant *parts[] = {
      g_variant_new(SETTINGS, lattice.dimensions, lattice.components, lattice.size, setup->levels,
                    setup->seed, setup->label, setup->chains, setup->thermalisation, setup->burn_in,
                    setup->interval, setup->random_start, setup->save_every),
      encode_numbers(setup->couplings),
      encode_numbers(setup->kernel_couplings),
      g_variant_builder_end(&roles),
  };
  return g_variant_new_tuple(parts, G_N_ELEMENTS(parts));
}

char *rgf_setup_identity(const RgfSetup *setup) {
  g_autoptr(GVariant) physics = g_variant_ref_sink(encode_physics(setup, FALSE));
  g_autoptr(GBytes) bytes = g_variant_get_data_as_bytes(physics);
  g_autoptr(GChecksum) hash = g_checksum_new(G_CHECKSUM_SHA256);
  g_checksum_update(hash, g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes));
  /* These count only when they are set, so that all other setups keep their names. */
  if (setup->least_side)
    g_checksum_update(hash, (const guchar *)&setup->least_side, sizeof setup->least_side);
  if (setup->further_draws) {
    g_autofree char *draws = g_strdup_printf("%zu further draws", setup->further_draws);
    g_checksum_update(hash, (const guchar *)draws, -1);
  }
  if (setup->binned)
    g_checksum_update(hash, (const guchar *)"binned", -1);
  return g_strndup(g_checksum_get_string(hash), RGF_IDENTITY_LENGTH);
}

GVariant *rgf_setup_encode(const RgfSetup *setup) {
  return g_variant_new("(tbbtt@*)", setup->measurements, setup->release_1, setup->binned,
                       setup->least_side, setup->further_draws, encode_physics(setup, TRUE));
}

static GArray *decode_numbers(GVariant *physics, size_t index) {
  g_autoptr(GVariant) encoded = g_variant_get_child_value(physics, index);
  gsize count = 0;
  const double *numbers = g_variant_get_fixed_array(encoded, &count, sizeof(double));
  return count
             ? g_array_append_vals(g_array_new(FALSE, TRUE, sizeof(double)), numbers, (guint)count)
             : NULL;
}

static gboolean decode_choices(GVariant *encoded, GPtrArray *role, GError **error) {
  GPtrArray *choices = role;
  for (size_t i = 0; i < g_variant_n_children(encoded); i++) {
    g_autofree char *name = NULL;
    g_autofree char *path = NULL;
    g_autoptr(GVariantIter) values = NULL;
    g_variant_get_child(encoded, i, "(^ay^aya(ayay))", &name, &path, &values);
    if (g_str_equal(path, rgf_stages_module.path)) {
      RgfChoice *series = rgf_choice_new_series(name);
      g_ptr_array_add(role, series);
      choices = series->stages;
      continue;
    }
    if (!*path) {
      choices = role;
      continue;
    }
    const RgfModule *module = rgf_module_load(path, 0, error);
    if (!module)
      return FALSE;
    RgfChoice *choice = rgf_choice_new(name, module);
    g_ptr_array_add(choices, choice);
    const char *key = NULL;
    const char *text = NULL;
    while (g_variant_iter_next(values, "(^&ay^&ay)", &key, &text))
      rgf_values_set(choice->values, key, text);
  }
  return TRUE;
}

RgfSetup *rgf_setup_decode(GVariant *encoded, GError **error) {
  g_autoptr(RgfSetup) setup = rgf_setup_new((rgf_lattice){0});
  g_autoptr(GVariant) physics = NULL;
  g_variant_get(encoded, "(tbbtt@*)", &setup->measurements, &setup->release_1, &setup->binned,
                &setup->least_side, &setup->further_draws, &physics);
  rgf_lattice lattice = {0};
  g_free(setup->label);
  g_variant_get_child(physics, 0, SETTINGS, &lattice.dimensions, &lattice.components, &lattice.size,
                      &setup->levels, &setup->seed, &setup->label, &setup->chains,
                      &setup->thermalisation, &setup->burn_in, &setup->interval,
                      &setup->random_start, &setup->save_every);
  setup->lattice =
      rgf_lattice_with_sides(lattice.dimensions, lattice.components, rgf_lattice_sides(lattice));
  g_array_unref(setup->couplings);
  setup->couplings = decode_numbers(physics, 1);
  setup->kernel_couplings = decode_numbers(physics, 2);
  g_autoptr(GVariant) roles = g_variant_get_child_value(physics, 3);
  for (RgfRole role = 0; role < RGF_ROLE_COUNT; role++) {
    g_autoptr(GVariant) choices = g_variant_get_child_value(roles, role);
    if (!decode_choices(choices, setup->roles[role], error))
      return NULL;
  }
  return g_steal_pointer(&setup);
}
