/* Setups as a study sees them. */
#include "study/setups.h"

#include "pipeline/depth.h"
#include "pipeline/operate.h"
#include "study/call.h"
#include "study/instances.h"

/* Plugins may count sites in 32 bits. */
static const double MAX_VOLUME = 2147483648.0;

typedef struct {
  rgf_setup public;
  const RgfSetup *base;
  long point;
  const char *label;
  size_t save_every;
} Setup;

/* The lists that a study sees. */
static const struct {
  RgfRole role;
  uint32_t kind;
  size_t offset;
} lists[] = {
    {RGF_ROLE_ACTION, RGF_OPERATOR, offsetof(rgf_setup, action)},
    {RGF_ROLE_TRUNCATION, RGF_OPERATOR, offsetof(rgf_setup, truncation)},
    {RGF_ROLE_OPERATORS, RGF_OPERATOR, offsetof(rgf_setup, operators)},
    {RGF_ROLE_SAMPLER, RGF_SAMPLER, offsetof(rgf_setup, samplers)},
    {RGF_ROLE_COARSE_SAMPLER, RGF_SAMPLER, offsetof(rgf_setup, coarse_samplers)},
    {RGF_ROLE_BLOCKING, RGF_BLOCKING, offsetof(rgf_setup, blockings)},
    {RGF_ROLE_ESTIMATOR, RGF_ESTIMATOR, offsetof(rgf_setup, estimators)},
    {RGF_ROLE_OBSERVABLE, RGF_OBSERVABLE, offsetof(rgf_setup, observables)},
};

static void align_truncation(RgfSetup *setup) {
  GPtrArray *truncation = setup->roles[RGF_ROLE_TRUNCATION];
  int placed = 0;
  for (size_t j = 0; j < rgf_setup_count(setup, RGF_ROLE_ACTION); j++) {
    const gssize i =
        rgf_choices_find(truncation, rgf_setup_choice(setup, RGF_ROLE_ACTION, j)->name);
    if (i >= 0)
      g_ptr_array_insert(truncation, placed++, g_ptr_array_steal_index(truncation, (guint)i));
  }
}

static double *copy_couplings(RgfArena *arena, const double *couplings, size_t count) {
  return memcpy(rgf_arena_array(arena, double, count), couplings, count * sizeof *couplings);
}

rgf_setup *rgf_setups_show(RgfArena *arena, const RgfSetup *base, long point) {
  g_autoptr(RgfSetup) aligned = rgf_setup_copy(base);
  align_truncation(aligned);
  Setup *setup = rgf_arena_array(arena, Setup, 1);
  *setup = (Setup){.base = base, .point = point, .label = base->label, base->save_every};
  setup->public = (rgf_setup){
      .struct_size = sizeof(rgf_setup),
      .dimensions = base->lattice.dimensions,
      .components = base->lattice.components,
      .couplings = copy_couplings(arena, rgf_setup_couplings(base), base->couplings->len),
      .levels = base->levels,
      .measurements = base->measurements,
      .interval = base->interval,
      .stored = rgf_setup_replays(base),
      .draws = 1};
  const rgf_sides sides = rgf_lattice_sides(base->lattice);
  memcpy(setup->public.sides, sides.along, sizeof sides.along);
  for (size_t k = 0; k < G_N_ELEMENTS(lists); k++)
    G_STRUCT_MEMBER(rgf_instances, setup, (glong)lists[k].offset) =
        rgf_instances_show(arena, aligned->roles[lists[k].role]);
  return &setup->public;
}

long rgf_setups_point(const rgf_setup *setup) {
  return ((const Setup *)setup)->point;
}

rgf_lattice rgf_setups_lattice(const rgf_setup *setup) {
  rgf_sides sides;
  memcpy(sides.along, setup->sides, sizeof sides.along);
  return rgf_lattice_with_sides(setup->dimensions, setup->components, sides);
}

void rgf_setups_relabel(RgfArena *arena, rgf_setup *setup, const char *name) {
  const char **label = &((Setup *)setup)->label;
  *label = rgf_arena_keep(arena, g_strconcat(*label, "/", name, NULL), g_free);
}

rgf_setup *rgf_setups_snapshot(RgfArena *arena, const rgf_setup *setup) {
  Setup *copy = rgf_arena_array(arena, Setup, 1);
  *copy = *(const Setup *)setup;
  copy->public.couplings = copy_couplings(arena, setup->couplings, setup->action.count);
  return &copy->public;
}

rgf_setup *rgf_setups_copy(rgf_job *job, const rgf_setup *setup, const char *format, ...) {
  const RgfCall *call = rgf_call_of(job);
  rgf_setup *copy = rgf_setups_snapshot(call->arena, setup);
  if (format) {
    va_list arguments;
    va_start(arguments, format);
    rgf_setups_relabel(call->arena, copy, rgf_call_format(call, format, arguments));
    va_end(arguments);
    ((Setup *)copy)->save_every = 0;
  }
  return copy;
}

/* What is wrong with the numbers of a setup, or NULL. */
static const char *find_fault(const rgf_setup *setup) {
  if (setup->dimensions < 1 || setup->dimensions > RGF_MAX_DIMENSIONS || setup->components < 1)
    return "no valid dimensions or components";
  double volume = 1;
  for (size_t axis = 0; axis < setup->dimensions; axis++) {
    volume *= (double)setup->sides[axis];
    if (setup->sides[axis] != setup->sides[0] &&
        MAX(setup->sides[axis], setup->sides[0]) > rgf_lattice_side_limit(setup->dimensions))
      volume = (double)INFINITY;
  }
  if (volume < 1 || volume > MAX_VOLUME)
    return "a lattice that is empty or too large";
  if (setup->measurements == 0 || setup->interval == 0)
    return "no measurements, or no sweeps between them";
  for (size_t i = 0; i < setup->action.count; i++)
    if (!isfinite(setup->couplings[i]))
      return "a coupling that is not finite";
  return setup->action.count && setup->samplers.count ? NULL : "no action or no sampler";
}

static GArray *coupling_array(const double *couplings, size_t count) {
  return g_array_append_vals(g_array_new(FALSE, TRUE, sizeof(double)), couplings, (guint)count);
}

RgfSetup *rgf_setups_take(const rgf_setup *setup, GError **error) {
  const Setup *whole = (const Setup *)setup;
  const char *fault = find_fault(setup);
  g_autoptr(RgfSetup) taken = rgf_setup_copy(whole->base);
  for (size_t k = 0; !fault && k < G_N_ELEMENTS(lists); k++) {
    const rgf_instances *list = (const void *)((const char *)setup + lists[k].offset);
    g_ptr_array_set_size(taken->roles[lists[k].role], 0);
    for (size_t i = 0; !fault && i < list->count; i++) {
      RgfChoice *choice = list->items[i] ? rgf_instances_choice(list->items[i]) : NULL;
      if (choice && choice->module->plugin.kind == lists[k].kind)
        g_ptr_array_add(taken->roles[lists[k].role], rgf_choice_ref(choice));
      else
        fault = "an instance of the wrong kind in one of its lists";
    }
  }
  if (fault) {
    rgf_error_set(error, RGF_FAILED, "has made a setup with %s", fault);
    return NULL;
  }
  taken->lattice = rgf_setups_lattice(setup);
  g_array_unref(taken->couplings);
  taken->couplings = coupling_array(setup->couplings, setup->action.count);
  if (setup->kernel_couplings)
    taken->kernel_couplings = coupling_array(setup->kernel_couplings, setup->action.count);
  g_free(taken->label);
  taken->label = g_strdup(whole->label);
  taken->save_every = whole->save_every;
  taken->measurements = setup->measurements;
  taken->interval = setup->interval;
  taken->levels = setup->levels;
  for (size_t b = 0; b < setup->blockings.count && !taken->release_1; b++)
    if (setup->blockings.items[b]->flags & RGF_NOISY)
      taken->further_draws = MAX(setup->draws, 1) - 1;
  if (setup->shortest_side > 0)
    rgf_setup_deepen(taken, setup->shortest_side);
  return g_steal_pointer(&taken);
}
