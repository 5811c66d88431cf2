/* What a study can ask about an instance, and how it gets new ones. */
#include "study/instances.h"

#include "loader/stages.h"
#include "study/call.h"
#include "study/setups.h"

typedef struct {
  rgf_instance public;
  RgfChoice *choice;
} Instance;

/* Takes over the reference. */
static const rgf_instance *show(RgfArena *arena, RgfChoice *choice) {
  Instance *instance = rgf_arena_array(arena, Instance, 1);
  instance->choice = rgf_arena_keep(arena, choice, (GDestroyNotify)rgf_choice_unref);
  instance->public = (rgf_instance){choice->name, choice->module->plugin.name, 0};
  for (uint32_t flag = 1; flag != 0; flag <<= 1)
    instance->public.flags |= rgf_choice_has_flag(choice, flag) ? flag : 0;
  return &instance->public;
}

rgf_instances rgf_instances_show(RgfArena *arena, const GPtrArray *choices) {
  const rgf_instance **items = rgf_arena_array(arena, const rgf_instance *, choices->len);
  for (guint i = 0; i < choices->len; i++)
    items[i] = show(arena, rgf_choice_ref(g_ptr_array_index(choices, i)));
  return (rgf_instances){choices->len, items};
}

RgfChoice *rgf_instances_choice(const rgf_instance *instance) {
  return ((const Instance *)instance)->choice;
}

const rgf_instance *rgf_instances_load(rgf_job *job, uint32_t kind, const char *plugin) {
  const RgfModule *module = rgf_module_load(plugin, kind, NULL);
  return module ? show(rgf_call_of(job)->arena, rgf_choice_new(module->plugin.name, module)) : NULL;
}

/* On the lattice and the action of the job's own setup. */
static RgfInstance *create_blocking(const rgf_job *job, const RgfChoice *blocking, GError **error) {
  g_autoptr(RgfSetup) setup = rgf_setups_take(job->setup, error);
  g_autoptr(RgfBasis) action =
      setup ? rgf_basis_build(setup->roles[RGF_ROLE_ACTION], setup->lattice, error) : NULL;
  if (!action)
    return NULL;
  const RgfContext context = {setup->lattice, action, .couplings = rgf_setup_couplings(setup)};
  return rgf_instance_new(blocking, &context, NULL, error);
}

/* A parameter such as "c.*" exists for each operator of the action. */
static gboolean names_an_operator(const rgf_setup *setup, const char *name) {
  for (size_t i = 0; i < setup->action.count; i++)
    if (g_str_equal(setup->action.items[i]->name, name))
      return TRUE;
  return FALSE;
}

static const rgf_parameter *find_number(const rgf_job *job, const RgfChoice *choice,
                                        const char *key) {
  const char *bare = NULL;
  const rgf_parameter *entry = rgf_choice_parameter(choice, key, &bare);
  if (!entry || (entry->type != RGF_REAL && entry->type != RGF_INTEGER))
    return NULL;
  const gboolean starred = g_str_has_suffix(entry->name, ".*");
  return !starred || names_an_operator(job->setup, bare + strlen(entry->name) - 1) ? entry : NULL;
}

static gboolean check_value(const rgf_job *job, const RgfChoice *choice, const char *key,
                            double value, GError **error) {
  const rgf_parameter *entry = find_number(job, choice, key);
  if (!entry || (entry->type == RGF_INTEGER && value != round(value)))
    return rgf_error_set(error, RGF_BAD_INPUT, "`rgflow plugins %s` lists no such parameter",
                         choice->module->plugin.name);
  const gboolean bounded = entry->minimum != 0 || entry->maximum != 0;
  if (!isfinite(value) || (bounded && (value < entry->minimum || value > entry->maximum)))
    return rgf_error_set(error, RGF_BAD_INPUT, "it is outside the range in `rgflow plugins %s`",
                         choice->module->plugin.name);
  return TRUE;
}

const rgf_instance *rgf_instances_vary(rgf_job *job, const rgf_instance *instance,
                                       const char *suffix, const char *key, double value,
                                       const char **reason) {
  RgfArena *arena = rgf_call_of(job)->arena;
  const RgfChoice *choice = rgf_instances_choice(instance);
  g_autofree char *name = g_strconcat(choice->name, suffix, NULL);
  g_autoptr(GError) error = NULL;
  g_autoptr(RgfChoice) variant = !key || check_value(job, choice, key, value, &error)
                                     ? rgf_choice_vary(choice, name, key, value)
                                     : NULL;
  if (variant && variant->module->plugin.kind == RGF_BLOCKING)
    rgf_instance_free(create_blocking(job, variant, &error));
  if (error && reason)
    *reason = rgf_arena_keep(arena, g_strdup(error->message), g_free);
  return error ? NULL : show(arena, g_steal_pointer(&variant));
}

rgf_tuning rgf_instances_tuning(rgf_job *job, const rgf_instance *blocking, const char *key) {
  const RgfChoice *choice = rgf_instances_choice(blocking);
  double start = (double)NAN;
  const char *offered =
      rgf_arena_keep(rgf_call_of(job)->arena,
                     rgf_choice_tuning(choice, job->setup->action.items[0]->name, &start), g_free);
  const char *parameter = key ? key : offered;
  const rgf_parameter *entry = parameter ? find_number(job, choice, parameter) : NULL;
  if (!entry || entry->type != RGF_REAL)
    return (rgf_tuning){NULL, (double)NAN};
  const double value = rgf_choice_number(choice, parameter);
  return (rgf_tuning){parameter,
                      isnan(value) && g_strcmp0(parameter, offered) == 0 ? start : value};
}

size_t rgf_instances_scale(rgf_job *job, const rgf_instance *blocking) {
  g_autoptr(RgfInstance) instance = create_blocking(job, rgf_instances_choice(blocking), NULL);
  return instance ? rgf_instance_scale(instance) : 0;
}

double rgf_instances_norm(rgf_job *job, const rgf_instance *instance) {
  g_autoptr(RgfBasis) basis = rgf_basis_new();
  if (!rgf_basis_add_operator(basis, rgf_instances_choice(instance), rgf_setups_lattice(job->setup),
                              NULL, NULL))
    return (double)NAN;
  const rgf_stencil *stencil = rgf_basis_stencil(basis, 0);
  const rgf_polynomial polynomial = rgf_stencil_polynomial(stencil);
  double norm = 0;
  for (size_t t = 0; t < stencil->term_count; t++)
    norm = hypot(norm, stencil->terms[t].coefficient);
  for (size_t m = 0; m < polynomial.count; m++)
    norm = hypot(norm, polynomial.monomials[m].coefficient);
  return norm;
}
