/* Blockings in series, as a choice: their stages, and the keys that reach into them. */
#include "loader/stages.h"

#include <math.h>
#include <rgflow/ext/tuning.h>
#include <string.h>

RgfChoice *rgf_choice_new_series(const char *name) {
  RgfChoice *series = rgf_choice_new(name, &rgf_stages_module);
  series->stages = rgf_choices_new();
  return series;
}

void rgf_choice_add_stage(RgfChoice *series, RgfChoice *stage) {
  if (!stage->stages)
    g_ptr_array_add(series->stages, rgf_choice_ref(stage));
  for (guint i = 0; stage->stages && i < stage->stages->len; i++)
    rgf_choice_add_stage(series, stage->stages->pdata[i]);
}

size_t rgf_choice_stage_count(const RgfChoice *choice) {
  return choice->stages ? choice->stages->len : 1;
}

const RgfChoice *rgf_choice_stage(const RgfChoice *choice, size_t index) {
  return choice->stages ? choice->stages->pdata[index] : choice;
}

/* The plugin's own key that `key` stands for in this stage, or NULL. */
__attribute__((nonnull)) static const char *own_key(const RgfChoice *stage, const char *key) {
  const rgf_parameter *table = stage->module->plugin.parameters;
  const size_t length = strlen(stage->name);
  if (g_ascii_strncasecmp(key, stage->name, length) == 0 && key[length] == '.' &&
      rgf_parameter_find(table, key + length + 1))
    return key + length + 1;
  return rgf_parameter_find(table, key) ? key : NULL;
}

static const RgfChoice *first_stage_with(const RgfChoice *choice, const char *key) {
  for (size_t i = 0; i < rgf_choice_stage_count(choice); i++)
    if (own_key(rgf_choice_stage(choice, i), key))
      return rgf_choice_stage(choice, i);
  return NULL;
}

const rgf_parameter *rgf_choice_parameter(const RgfChoice *choice, const char *key,
                                          const char **bare) {
  const RgfChoice *stage = first_stage_with(choice, key);
  if (stage && bare)
    *bare = own_key(stage, key);
  return stage ? rgf_parameter_find(stage->module->plugin.parameters, own_key(stage, key)) : NULL;
}

double rgf_choice_number(const RgfChoice *choice, const char *key) {
  const RgfChoice *stage = first_stage_with(choice, key);
  if (!stage)
    return (double)NAN;
  g_autoptr(RgfValues) values = rgf_choice_resolve(stage);
  return rgf_values_number(values, own_key(stage, key));
}

RgfChoice *rgf_choice_vary(const RgfChoice *choice, const char *name, const char *key,
                           double value) {
  if (!choice->stages) {
    RgfChoice *variant = rgf_choice_copy(choice, name);
    if (key && own_key(choice, key))
      rgf_values_set_number(variant->values, own_key(choice, key), value);
    return variant;
  }
  RgfChoice *series = rgf_choice_new_series(name);
  for (guint i = 0; i < choice->stages->len; i++) {
    const RgfChoice *stage = choice->stages->pdata[i];
    g_ptr_array_add(series->stages, rgf_choice_vary(stage, stage->name, key, value));
  }
  return series;
}

static gboolean other_stage_has(const RgfChoice *choice, const RgfChoice *stage, const char *key) {
  for (size_t i = 0; i < rgf_choice_stage_count(choice); i++) {
    const RgfChoice *other = rgf_choice_stage(choice, i);
    if (!g_str_equal(other->name, stage->name) && own_key(other, key))
      return TRUE;
  }
  return FALSE;
}

char *rgf_choice_tuning(const RgfChoice *choice, const char *first_operator, double *start) {
  for (size_t i = rgf_choice_stage_count(choice); i-- > 0;) {
    const RgfChoice *stage = rgf_choice_stage(choice, i);
    const rgf_tuning *tuning = rgf_module_extension(stage->module, RGF_EXT_TUNING);
    if (!tuning || !tuning->parameter)
      continue;
    *start = tuning->start;
    const size_t stem = strcspn(tuning->parameter, "*");
    g_autofree char *key = g_strdup_printf("%.*s%s", (int)stem, tuning->parameter,
                                           tuning->parameter[stem] ? first_operator : "");
    return other_stage_has(choice, stage, key) ? g_strconcat(stage->name, ".", key, NULL)
                                               : g_steal_pointer(&key);
  }
  return NULL;
}
