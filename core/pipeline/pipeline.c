/* Builds the tree of instances for one chain. */
#include "pipeline/pipeline.h"

#include "base/error.h"
#include "lattice/field.h"
#include "loader/stages.h"

#include <rgflow/ext/release-1.h>
#include <rgflow/ext/sector.h>

static const RgfExtension continuing[] = {{RGF_EXT_RELEASE_1, RGF_EXT_RELEASE_1}, {0}};

typedef struct {
  RgfPipeline *pipeline;
  size_t chain;
  RgfStream stream;
  GError **error;
} Builder;

static void free_node(gpointer data) {
  RgfNode *node = data;
  rgf_instance_free(node->instance);
  rgf_second_chain_free(node->second_chain);
  g_free(node->path);
  g_free(node);
}

static void free_level(gpointer data) {
  rgf_field_free(((RgfLevel *)data)->field);
  g_free(data);
}

RgfStream rgf_pipeline_stream(const RgfSetup *setup, size_t chain) {
  const RgfStream root = rgf_stream_make(setup->seed);
  return rgf_stream_derive(&root, "%s#%zu", setup->label, chain);
}

static char *node_path(const RgfLevel *level, RgfRole role, const RgfChoice *choice) {
  if (level->number == 0)
    return g_strdup(choice->name);
  if (role == RGF_ROLE_BLOCKING)
    return g_strdup_printf("%s/%zu", choice->name, level->number);
  return g_strdup_printf("%s/%zu/%s", level->blocking->name, level->number, choice->name);
}

static void add_column(RgfPipeline *pipeline, RgfNode *node, const char *prefix, const char *name) {
  g_ptr_array_add(pipeline->columns, g_strconcat(node->path, "/", prefix, name, NULL));
  node->width++;
}

/* `context` need hold only the lattice, the basis and the couplings. */
static RgfNode *add_node(const Builder *builder, RgfLevel *level, RgfRole role,
                         const RgfChoice *choice, RgfContext context) {
  RgfPipeline *pipeline = builder->pipeline;
  const RgfSetup *setup = pipeline->setup;
  RgfNode *node = g_new0(RgfNode, 1);
  *node = (RgfNode){.path = node_path(level, role, choice),
                    .role = role,
                    .choice = choice,
                    .level = level,
                    .column = pipeline->columns->len};
  g_ptr_array_add(pipeline->nodes, node);

  context.chain = builder->chain;
  context.chain_count = setup->chains;
  context.stream = rgf_stream_derive(&builder->stream, "%s", node->path);
  context.scratch = &pipeline->scratch;
  context.views = pipeline->views;
  context.extensions = setup->release_1 ? continuing : NULL;
  if (role == RGF_ROLE_ESTIMATOR) {
    node->second_chain = rgf_second_chain_new(&context, setup->roles[RGF_ROLE_COARSE_SAMPLER],
                                              rgf_setup_choice(setup, RGF_ROLE_METER, 0));
    context.simulate = rgf_second_chain_simulate;
    context.simulate_data = node->second_chain;
  }
  node->instance = rgf_instance_new(choice, &context, NULL, builder->error);
  if (!node->instance)
    return NULL;
  const GPtrArray *primaries = rgf_instance_primaries(node->instance);
  for (guint i = 0; role != RGF_ROLE_SAMPLER && role != RGF_ROLE_BLOCKING && i < primaries->len;
       i++)
    add_column(pipeline, node, "", g_ptr_array_index(primaries, i));
  return node;
}

/* Adds a node for each choice of a role, all with these operators. */
static gboolean add_role(const Builder *builder, RgfLevel *level, RgfRole role, RgfBasis *basis,
                         const double *couplings) {
  const RgfSetup *setup = builder->pipeline->setup;
  const RgfContext context = {.lattice = level->lattice, .basis = basis, .couplings = couplings};
  for (size_t i = 0; basis && i < rgf_setup_count(setup, role); i++) {
    const RgfChoice *choice = rgf_setup_choice(setup, role, i);
    if (!couplings && rgf_choice_has_flag(choice, RGF_NEEDS_COUPLINGS))
      continue;
    if (level->further_draw && role == RGF_ROLE_OBSERVABLE &&
        !rgf_module_extension(choice->module, RGF_EXT_SECTOR))
      continue;
    if (!add_node(builder, level, role, choice, context))
      return FALSE;
  }
  return basis != NULL;
}

static gboolean has_estimators(const RgfSetup *setup, const RgfLevel *level) {
  return level->number == 1 && !level->further_draw &&
         rgf_setup_count(setup, RGF_ROLE_ESTIMATOR) > 0;
}

static gboolean add_measurements(const Builder *builder, RgfLevel *level) {
  RgfPipeline *pipeline = builder->pipeline;
  const RgfSetup *setup = pipeline->setup;
  g_autoptr(GArray) padded = g_array_copy(setup->couplings);
  for (const double zero = 0; padded->len < pipeline->measured->len;)
    g_array_append_val(padded, zero);
  const double *couplings = level->number == 0 ? (double *)(void *)padded->data : NULL;

  g_autoptr(RgfBasis) basis = rgf_basis_build(pipeline->measured, level->lattice, builder->error);
  if (!add_role(builder, level, RGF_ROLE_METER, basis, couplings))
    return FALSE;
  level->meter = rgf_pipeline_find(pipeline, level, RGF_ROLE_METER, NULL);
  if (!level->meter || level->meter->width != basis->len)
    return rgf_error_set(builder->error, RGF_BAD_INPUT,
                         "the meter does not give one number for each operator on every level: "
                         "remove pipeline.meter");
  if (!add_role(builder, level, RGF_ROLE_OBSERVABLE, basis, couplings))
    return FALSE;
  if (!has_estimators(setup, level))
    return TRUE;
  g_autoptr(RgfBasis) truncation =
      rgf_basis_build(setup->roles[RGF_ROLE_TRUNCATION], level->lattice, builder->error);
  return add_role(builder, level, RGF_ROLE_ESTIMATOR, truncation, NULL);
}

static RgfLevel *add_level(RgfPipeline *pipeline, RgfLevel value) {
  RgfLevel *level = g_memdup2(&value, sizeof value);
  g_ptr_array_add(pipeline->levels, level);
  return level;
}

static RgfLevel *add_blocked_level(const Builder *builder, RgfLevel *parent,
                                   const RgfChoice *blocking) {
  RgfPipeline *pipeline = builder->pipeline;
  const RgfSetup *setup = pipeline->setup;
  const GArray *couplings = setup->kernel_couplings ? setup->kernel_couplings : setup->couplings;
  g_autoptr(RgfBasis) action =
      rgf_basis_build(setup->roles[RGF_ROLE_ACTION], parent->lattice, builder->error);
  if (!action)
    return NULL;
  RgfLevel *level = add_level(
      pipeline, (RgfLevel){.parent = parent,
                           .blocking = blocking,
                           .number = parent->number + 1,
                           .further_draw = g_ptr_array_find(pipeline->draws, blocking, NULL)});
  RgfNode *node = add_node(builder, level, RGF_ROLE_BLOCKING, blocking,
                           (RgfContext){.lattice = parent->lattice,
                                        .basis = action,
                                        .couplings = (double *)(void *)couplings->data});
  if (!node)
    return NULL;
  level->lattice = rgf_lattice_coarsen(parent->lattice, rgf_instance_scale(node->instance));
  if (has_estimators(setup, level) && rgf_choice_has_flag(blocking, RGF_DIFFERENTIABLE))
    for (size_t i = 0; i < action->len; i++)
      add_column(pipeline, node, "score.", rgf_basis_stencil(action, i)->name);
  return add_measurements(builder, level) ? level : NULL;
}

static gboolean add_branch(const Builder *builder, RgfLevel *level, const RgfChoice *blocking) {
  const size_t least_side = MAX(builder->pipeline->setup->least_side, 2);
  while (level->number < builder->pipeline->setup->levels) {
    if (level->parent &&
        !rgf_lattice_can_coarsen(level->lattice, rgf_level_scale(level), least_side))
      break;
    level = add_blocked_level(builder, level, blocking);
    if (!level)
      return FALSE;
  }
  return TRUE;
}

/* Draws with several levels share level 1: it costs the most, and its noise hardly reaches them. */
static gboolean add_draws(const Builder *builder, const RgfChoice *blocking) {
  RgfPipeline *pipeline = builder->pipeline;
  const gboolean deep = rgf_pipeline_level(pipeline, blocking->name, 2) != NULL;
  RgfLevel *shared = rgf_pipeline_level(pipeline, blocking->name, deep ? 1 : 0);
  const size_t count =
      rgf_choice_has_flag(blocking, RGF_NOISY) ? pipeline->setup->further_draws : 0;
  for (size_t k = 0; k < count; k++) {
    g_autofree char *name = g_strdup_printf("%s draw %zu", blocking->name, k + 2);
    RgfChoice *copy = rgf_choice_vary(blocking, name, NULL, 0);
    g_ptr_array_add(pipeline->draws, copy);
    if (!add_branch(builder, shared, copy))
      return FALSE;
  }
  return TRUE;
}

RgfPipeline *rgf_pipeline_new(const RgfSetup *setup, size_t chain, GError **error) {
  g_autoptr(RgfPipeline) pipeline = g_new0(RgfPipeline, 1);
  pipeline->setup = rgf_setup_copy(setup);
  pipeline->measured = rgf_setup_measured(setup);
  pipeline->draws = rgf_choices_new();
  pipeline->levels = g_ptr_array_new_with_free_func(free_level);
  pipeline->nodes = g_ptr_array_new_with_free_func(free_node);
  pipeline->columns = g_ptr_array_new_with_free_func(g_free);
  pipeline->views = rgf_views_new();

  const Builder builder = {pipeline, chain, rgf_pipeline_stream(setup, chain), error};
  RgfLevel *root = add_level(pipeline, (RgfLevel){.lattice = setup->lattice});
  g_autoptr(RgfBasis) action = rgf_basis_build(setup->roles[RGF_ROLE_ACTION], root->lattice, error);
  if (!add_role(&builder, root, RGF_ROLE_SAMPLER, action, rgf_setup_couplings(setup)) ||
      !add_measurements(&builder, root))
    return NULL;
  for (size_t i = 0; i < rgf_setup_count(setup, RGF_ROLE_BLOCKING); i++) {
    const RgfChoice *blocking = rgf_setup_choice(setup, RGF_ROLE_BLOCKING, i);
    if (!add_branch(&builder, root, blocking) || !add_draws(&builder, blocking))
      return NULL;
  }
  return g_steal_pointer(&pipeline);
}

void rgf_pipeline_free(RgfPipeline *pipeline) {
  if (!pipeline)
    return;
  g_ptr_array_unref(pipeline->nodes);
  g_ptr_array_unref(pipeline->levels);
  g_ptr_array_unref(pipeline->draws);
  g_ptr_array_unref(pipeline->columns);
  g_ptr_array_unref(pipeline->measured);
  rgf_scratch_clear(&pipeline->scratch);
  rgf_views_free(pipeline->views);
  rgf_setup_free(pipeline->setup);
  g_free(pipeline);
}

RgfNode *rgf_pipeline_node(const RgfPipeline *pipeline, size_t index) {
  return g_ptr_array_index(pipeline->nodes, index);
}

RgfLevel *rgf_pipeline_level(const RgfPipeline *pipeline, const char *blocking, size_t number) {
  for (guint i = 0; i < pipeline->levels->len; i++) {
    RgfLevel *level = g_ptr_array_index(pipeline->levels, i);
    if (level->number == number && (number == 0 || g_str_equal(level->blocking->name, blocking)))
      return level;
  }
  return NULL;
}

const RgfNode *rgf_pipeline_find(const RgfPipeline *pipeline, const RgfLevel *level, RgfRole role,
                                 const char *name) {
  for (guint i = 0; i < pipeline->nodes->len; i++) {
    const RgfNode *node = rgf_pipeline_node(pipeline, i);
    if (node->level == level && node->role == role &&
        (!name || g_str_equal(node->choice->name, name)))
      return node;
  }
  return NULL;
}

size_t rgf_level_scale(const RgfLevel *level) {
  return rgf_lattice_shortest(level->parent->lattice) / rgf_lattice_shortest(level->lattice);
}
