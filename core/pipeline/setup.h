/* All that defines one ensemble and what is measured on it. The plan makes one for each point of
 * a scan, and a study simulates changed copies of it. */
#pragma once

#include "lattice/lattice.h"
#include "loader/choice.h"

/* Each role is filled by a list of RgfChoice. */
typedef enum {
  RGF_ROLE_ACTION,
  RGF_ROLE_TRUNCATION,
  RGF_ROLE_OPERATORS, /* measured besides those of the action and the truncation */
  RGF_ROLE_METER,     /* one observable, whose primaries are S_i / V for the host's operators */
  RGF_ROLE_SAMPLER,
  RGF_ROLE_COARSE_SAMPLER, /* for simulations of the truncated action */
  RGF_ROLE_BLOCKING,
  RGF_ROLE_ESTIMATOR,
  RGF_ROLE_OBSERVABLE,
  RGF_ROLE_COUNT
} RgfRole;

typedef struct {
  rgf_lattice lattice;
  GPtrArray *roles[RGF_ROLE_COUNT];
  GArray *couplings;        /* doubles, one for each operator of the action */
  GArray *kernel_couplings; /* those that the blockings see; NULL for the same */
  size_t levels;            /* how often each blocking is applied; estimators see level 1 */
  size_t least_side;        /* a blocking stops sooner if it would leave a shorter side; 0 for 2 */
  size_t further_draws;     /* of each noisy blocking; see rgf_setup.draws */

  uint64_t seed;
  char *label;         /* with the seed it keys the random streams: no two ensembles share one */
  size_t measurements; /* over all chains */
  size_t chains;
  gssize thermalisation; /* sweeps; -1 for automatic */
  size_t burn_in;        /* measurements that tune the estimators and are thrown away */
  size_t interval;       /* sweeps for each measurement */
  gboolean random_start;
  size_t save_every;  /* keeps the field of every such measurement; 0 for none */
  gboolean binned;    /* [run] series = binned: the chains keep bins, not every measurement */
  gboolean release_1; /* see rgflow/ext/release-1.h; not part of the identity */
} RgfSetup;

/* With empty roles, no couplings, an empty label, and the defaults of [run]. */
RgfSetup *rgf_setup_new(rgf_lattice lattice);
RgfSetup *rgf_setup_copy(const RgfSetup *setup);
void rgf_setup_free(RgfSetup *setup);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RgfSetup, rgf_setup_free)

size_t rgf_setup_count(const RgfSetup *setup, RgfRole role);
RgfChoice *rgf_setup_choice(const RgfSetup *setup, RgfRole role, size_t index);
/* Makes these the choices of a role. */
void rgf_setup_assign(RgfSetup *setup, RgfRole role, RgfChoice *const *choices, size_t count);
double *rgf_setup_couplings(const RgfSetup *setup);
/* The operators that are measured: the action's first, and none twice. */
GPtrArray *rgf_setup_measured(const RgfSetup *setup);
/* The share of the measurements that one chain takes. */
size_t rgf_setup_chain_length(const RgfSetup *setup, size_t chain);
/* The spin components that its sweeps update, thermalisation included: a rough measure of cost. */
double rgf_setup_work(const RgfSetup *setup);
/* The sweeps of one chain's thermalisation; if that is automatic, the fewest. */
size_t rgf_setup_thermalisation(const RgfSetup *setup);
