/* The instances that serve one chain of a setup, and the columns of the row that they measure.
 *
 * They form a tree. The simulated field is its root; each blocking grows a branch of coarser
 * levels; on each level the meter runs first, then the observables, then the estimators. */
#pragma once

#include "pipeline/second-chain.h"
#include "pipeline/setup.h"

typedef struct RgfLevel RgfLevel;

typedef struct {
  char *path; /* "wolff", "stochastic/1", "stochastic/1/demon" */
  RgfRole role;
  const RgfChoice *choice;
  RgfInstance *instance;
  RgfSecondChain *second_chain; /* an estimator's */
  RgfLevel *level;              /* that it works on; for a blocking, that it makes */
  size_t column;                /* the first of its columns; those of a blocking are its score */
  size_t width;
  double busy_seconds; /* wall time */
} RgfNode;

struct RgfLevel {
  RgfLevel *parent;
  const RgfChoice *blocking; /* NULL on level 0 */
  size_t number;
  gboolean further_draw; /* it repeats another level with other random numbers */
  rgf_lattice lattice;
  const RgfNode *meter;
  rgf_field *field; /* made at first use */
};

typedef struct {
  RgfSetup *setup;
  GPtrArray *measured; /* the operators, in the order of each meter's columns */
  GPtrArray *draws;    /* the copies of the blockings that make further draws */
  GPtrArray *levels;   /* level 0, then each blocking's levels */
  GPtrArray *nodes;    /* in the order in which they run; the samplers come first */
  GPtrArray *columns;  /* names */
  RgfScratch scratch;
  RgfViews *views;
} RgfPipeline;

/* A blocking is applied setup->levels times, or as long as setup->least_side allows. */
RgfPipeline *rgf_pipeline_new(const RgfSetup *setup, size_t chain, GError **error);
void rgf_pipeline_free(RgfPipeline *pipeline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RgfPipeline, rgf_pipeline_free)

/* The stream from which all streams of a chain derive. */
RgfStream rgf_pipeline_stream(const RgfSetup *setup, size_t chain);

RgfNode *rgf_pipeline_node(const RgfPipeline *pipeline, size_t index);
/* The level of this number that a blocking, given by name, makes; the root for 0; or NULL. */
RgfLevel *rgf_pipeline_level(const RgfPipeline *pipeline, const char *blocking, size_t number);
/* The node of this role on the level, with this instance name unless that is NULL; or NULL. */
const RgfNode *rgf_pipeline_find(const RgfPipeline *pipeline, const RgfLevel *level, RgfRole role,
                                 const char *name);
/* The scale factor of the blocking that makes a level. */
size_t rgf_level_scale(const RgfLevel *level);
