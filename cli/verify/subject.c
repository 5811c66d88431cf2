/* What is verified: a plugin with the user's settings. */
#include "cli/verify/subject.h"

#include "base/error.h"
#include "base/nearest.h"
#include "config/value.h"

#include <errno.h>
#include <ftw.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>

static const rgf_parameter model_keys[] = {
    {.name = "model.dimensions", .type = RGF_INTEGER, .minimum = 1, .maximum = RGF_MAX_DIMENSIONS},
    {.name = "model.components", .type = RGF_INTEGER, .minimum = 1, .maximum = 256},
    {.name = "model.size", .type = RGF_INTEGER, .minimum = 4, .maximum = 1 << 16},
    {0}};
/* Of numbers in one field, with room for a blocking's fine lattice and the neighbour tables. */
static const double MOST_NUMBERS = 1 << 23;

/* Reads a value as a config in the working directory would. */
static char *parse_value(const rgf_parameter *parameter, const char *key, const char *text,
                         GError **error) {
  g_autoptr(RgfConfig) config = rgf_config_parse("verify", "[model]", strlen("[model]"), error);
  g_autofree char *name = g_strdup(key);
  g_autofree char *value = g_strstrip(g_utf8_make_valid(text, -1));
  const char *const no_names[] = {NULL};
  const RgfEntry entry = {.name = name, .key = name, .value = value};
  return config ? rgf_value_parse(&(RgfScope){config, no_names}, parameter, &entry, error) : NULL;
}

static gboolean refuse_key(const RgfChoice *choice, const char *key, GError **error) {
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  const rgf_parameter *const tables[] = {choice->module->plugin.parameters, model_keys};
  for (size_t i = 0; i < G_N_ELEMENTS(tables); i++)
    for (const rgf_parameter *parameter = tables[i]; parameter && parameter->name; parameter++)
      g_strv_builder_add(builder, parameter->name);
  g_auto(GStrv) names = g_strv_builder_end(builder);
  const char *near = rgf_near_name(key, (const char *const *)names);
  if (near)
    return rgf_error_set(error, RGF_BAD_INPUT, "'%s' has no such parameter; did you mean '%s'?",
                         choice->name, near);
  return rgf_error_set(error, RGF_BAD_INPUT,
                       "'%s' has no such parameter; `rgflow plugins` lists those that it has",
                       choice->name);
}

static gboolean apply(RgfSubject *subject, RgfValues *model, const char *setting, GError **error) {
  RgfChoice *choice = subject->choice;
  const char *equals = strchr(setting, '=');
  if (!equals)
    return rgf_error_set(error, RGF_BAD_INPUT, "write it as KEY=VALUE");
  g_autofree char *key = g_strstrip(g_ascii_strdown(setting, equals - setting));
  const rgf_parameter *own = rgf_parameter_find(choice->module->plugin.parameters, key);
  const rgf_parameter *parameter = own ? own : rgf_parameter_find(model_keys, key);
  if (!parameter && choice->module->plugin.kind == RGF_STUDY && strchr(key, '.')) {
    g_ptr_array_add(subject->overrides, g_strdup(setting));
    return TRUE;
  }
  if (!parameter)
    return refuse_key(choice, key, error);
  if (own)
    g_ptr_array_add(subject->overrides, g_strconcat(RGF_SUBJECT_SECTION ".", key, equals, NULL));
  g_autofree char *value = parse_value(parameter, key, equals + 1, error);
  if (value && !rgf_value_is_auto(parameter, value))
    rgf_values_set(own ? choice->values : model, key, value);
  return value != NULL;
}

rgf_lattice rgf_model_lattice(RgfModel model, size_t scale) {
  rgf_sides sides;
  for (size_t mu = 0; mu < RGF_MAX_DIMENSIONS; mu++)
    sides.along[mu] = (model.size + mu * model.growth) * scale;
  return rgf_lattice_with_sides(model.dimensions, model.components, sides);
}

/* Each check runs in a process of its own, and leaves here what later checks need. */
static gboolean make_shared_room(RgfSubject *subject, GError **error) {
  void *shared = mmap(NULL, sizeof *subject->evidence, PROT_READ | PROT_WRITE,
                      MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED)
    return rgf_error_set(error, RGF_FAILED, "cannot get shared memory: %s", g_strerror(errno));
  subject->evidence = shared;
  const uint32_t kind = subject->choice->module->plugin.kind;
  if (kind != RGF_STUDY && kind != RGF_REPORT)
    return TRUE;
  subject->folder = g_dir_make_tmp("rgflow-verify-XXXXXX", error);
  return subject->folder != NULL;
}

RgfSubject *rgf_subject_new(const char *plugin, const char *const *settings, GError **error) {
  /* The loader takes only what holds a slash as a path. */
  const gboolean bare_file = g_str_has_suffix(plugin, ".so") && !strchr(plugin, '/');
  g_autofree char *reference = g_strconcat(bare_file ? "./" : "", plugin, NULL);
  const RgfModule *module = rgf_module_load(reference, 0, error);
  if (!module)
    return NULL;
  g_autoptr(RgfSubject) subject = g_new0(RgfSubject, 1);
  subject->choice = rgf_choice_new(module->plugin.name, module);
  subject->statistics = 1;
  subject->overrides = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(RgfValues) model = rgf_values_new();
  for (; settings && *settings; settings++)
    if (!apply(subject, model, *settings, error)) {
      g_prefix_error(error, "--set %s: ", *settings);
      return NULL;
    }
  subject->fixed = (RgfModel){.dimensions = rgf_values_count(model, "model.dimensions"),
                              .components = rgf_values_count(model, "model.components"),
                              .size = rgf_values_count(model, "model.size")};
  const RgfModel largest = rgf_subject_fit(subject, (RgfModel){4, 8, 4, 0, RGF_ACTION_LINKS});
  if (pow((double)largest.size, (double)largest.dimensions) * (double)largest.components >
      MOST_NUMBERS) {
    rgf_error_set(error, RGF_BAD_INPUT,
                  "the lattice is too large to verify on: lower model.size, or fix "
                  "model.dimensions and model.components too");
    return NULL;
  }
  return make_shared_room(subject, error) ? g_steal_pointer(&subject) : NULL;
}

static int remove_entry(const char *path, const struct stat *status G_GNUC_UNUSED,
                        int type G_GNUC_UNUSED, struct FTW *place G_GNUC_UNUSED) {
  return remove(path);
}

void rgf_subject_free(RgfSubject *subject) {
  if (subject->folder)
    nftw(subject->folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
  if (subject->evidence)
    munmap(subject->evidence, sizeof *subject->evidence);
  g_free(subject->folder);
  g_ptr_array_unref(subject->overrides);
  rgf_choice_unref(subject->choice);
  g_free(subject);
}

gboolean rgf_subject_lacks_parameters(const RgfSubject *subject) {
  const RgfChoice *choice = subject->choice;
  if (choice->module->plugin.kind == RGF_STUDY)
    return TRUE;
  for (const rgf_parameter *p = choice->module->plugin.parameters; p && p->name; p++)
    if (!p->fallback && !rgf_values_text(choice->values, p->name))
      return TRUE;
  return FALSE;
}

static size_t within(size_t value, size_t least, size_t most) {
  return MAX(least, most ? MIN(value, most) : value);
}

RgfModel rgf_subject_fit(const RgfSubject *subject, RgfModel wanted) {
  const rgf_plugin *plugin = &subject->choice->module->plugin;
  const RgfModel fixed = subject->fixed;
  RgfModel model = {
      .dimensions = within(wanted.dimensions, plugin->min_dimensions, plugin->max_dimensions),
      .components = within(wanted.components, plugin->min_components, plugin->max_components),
      .size = wanted.size,
      .growth = wanted.growth,
      .action = plugin->max_factors == 1 && wanted.action == RGF_ACTION_QUARTETS ? RGF_ACTION_PAIRS
                                                                                 : wanted.action};
  model.dimensions =
      fixed.dimensions ? fixed.dimensions : MIN(model.dimensions, RGF_MAX_DIMENSIONS);
  model.components = fixed.components ? fixed.components : model.components;
  if (model.dimensions > wanted.dimensions) /* keeps the volume small */
    model.size = MIN(model.size, model.dimensions == 4 ? 4 : 8);
  model.size = fixed.size ? fixed.size : model.size;
  return model;
}

static gboolean check_parameters(const rgf_parameter *table, GError **error) {
  for (const rgf_parameter *p = table; p && p->name; p++) {
    for (const rgf_parameter *earlier = table; earlier < p; earlier++)
      if (g_str_equal(earlier->name, p->name))
        return rgf_error_set(error, RGF_FAILED, "the parameter '%s' is declared twice", p->name);
    if (!(p->minimum <= p->maximum))
      return rgf_error_set(error, RGF_FAILED, "the range of '%s' is empty; set its maximum too",
                           p->name);
    g_autoptr(GError) fault = NULL;
    g_free(p->fallback ? parse_value(p, p->name, p->fallback, &fault) : NULL);
    if (fault)
      return rgf_error_set(error, RGF_FAILED, "the default of '%s' would be refused: %s", p->name,
                           fault->message);
  }
  return TRUE;
}

gboolean rgf_subject_check_descriptor(const RgfSubject *subject, GError **error) {
  static const uint32_t known_flags =
      RGF_NOT_ERGODIC | RGF_DIFFERENTIABLE | RGF_NEEDS_COUPLINGS | RGF_NOISY;
  static const uint32_t flags_of_kind[RGF_REPORT + 1] = {[RGF_SAMPLER] = RGF_NOT_ERGODIC,
                                                         [RGF_BLOCKING] =
                                                             RGF_DIFFERENTIABLE | RGF_NOISY,
                                                         [RGF_OBSERVABLE] = RGF_NEEDS_COUPLINGS,
                                                         [RGF_ESTIMATOR] = RGF_DIFFERENTIABLE};
  const rgf_plugin *plugin = &subject->choice->module->plugin;
  if (!*plugin->name || !*plugin->version || !*plugin->summary)
    return rgf_error_set(error, RGF_FAILED, "its name, version or summary is empty");
  if (plugin->flags & known_flags & ~flags_of_kind[plugin->kind])
    return rgf_error_set(error, RGF_FAILED, "it sets a flag that is meant for another kind");
  if ((plugin->max_components && plugin->max_components < plugin->min_components) ||
      (plugin->max_dimensions ? plugin->max_dimensions : RGF_MAX_DIMENSIONS) <
          plugin->min_dimensions)
    return rgf_error_set(error, RGF_FAILED, "no lattice lies within its limits");
  return check_parameters(plugin->parameters, error);
}
