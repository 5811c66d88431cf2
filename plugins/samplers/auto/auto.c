/* The default sampler. A cycle is clusters for the long distances, a local move for the energy, and
 * over-relaxation for what lies between; a sweep is as many cycles as pace.h asks for. */
#include "samplers/auto/pace.h"
#include "samplers/cluster/wolff.h"
#include "samplers/local/single.h"

#include <math.h>
#include <rgflow/ext/views.h>

enum {
  THERMAL, /* the move that changes the energy */
  LHMC,
  OVERRELAX,
  MOVE_COUNT
};

enum {
  HEATBATH_PERIOD = 16, /* cycles */
  MOST_OVERRELAXATIONS = 16
};

/* What thermalisation has found. */
enum {
  STIFF = 1 << 0,    /* four-spin or on-site terms refuse most proposals of the thermal move */
  OVERGROWN = 1 << 1 /* frustration makes the clusters much larger than the ordered regions */
};

typedef struct {
  RgfPace pace;
  uint64_t cycles_made;
  uint64_t findings;
} State;

typedef struct {
  State *state;
  RgfWolff wolff;
  rgf_updater updater;
  rgf_move moves[MOVE_COUNT];
} Mix;

/* 1 for clusters of 32 spins, or an eighth of a small lattice. Smaller ones do little that the
 * local moves do not. */
static double rate_clusters(const rgf_host *host, const RgfWolff *wolff) {
  const double useful_share = fmin(32 / (double)host->lattice.volume, 1.0 / 8);
  return wolff->action.usable ? fmin(rgf_wolff_cluster_share(wolff, host) / useful_share, 1) : 0;
}

/* The share of the lattice that useful clusters cover. In single components they are cheap, but
 * less so on a small lattice, where they leave the vectors half empty. */
static double full_coverage(const rgf_host *host, const RgfWolff *wolff) {
  const double small = pow((double)host->lattice.volume / (32 * 32 * 32), 0.25);
  return wolff->component_steps.items ? fmin(small, 1) : 0.5;
}

/* Overgrown clusters cost much and change little, so only thermalisation goes on with one, to
 * follow their size. */
static size_t count_clusters(const rgf_host *host, const Mix *mix) {
  if (mix->state->findings & OVERGROWN)
    return host->adapting;
  const double rating = rate_clusters(host, &mix->wolff);
  const double coverage = rating * rating * full_coverage(host, &mix->wolff);
  return rating > 0 ? rgf_wolff_clusters_for(&mix->wolff, host, coverage) : 0;
}

/* A move that overshoots relaxes the energy faster than the heat bath, but leaves it to the
 * clusters to bring in randomness. In a very strong field the antithetic one would lose its
 * precision. */
static rgf_method choose_thermal_move(const rgf_host *host, const Mix *mix) {
  if (mix->state->cycles_made % HEATBATH_PERIOD == 0 || rate_clusters(host, &mix->wolff) < 1)
    return RGF_HEATBATH;
  if (host->lattice.components == 1)
    return RGF_METROPOLIS;
  const float strongest = 12 * (float)(host->lattice.components - 1);
  return mix->wolff.strength < strongest ? RGF_ANTITHETIC : RGF_HEATBATH;
}

/* Over-relaxation hardly moves Ising spins, and it is dear where it needs an accept step. Without
 * clusters it has to carry changes across their whole extent. */
static size_t count_overrelaxations(const rgf_host *host, const Mix *mix) {
  const rgf_local *action = &mix->updater.action;
  if (host->lattice.components == 1)
    return 0;
  if (mix->state->findings & OVERGROWN) {
    const double size = rgf_wolff_cluster_share(&mix->wolff, host) * (double)host->lattice.volume;
    return (size_t)fmin(1 + pow(size, 1 / (double)host->lattice.dimensions) / 3,
                        MOST_OVERRELAXATIONS);
  }
  return action->linear_count + action->quadratic_count + action->on_site.count > 0 ? 1 : 2;
}

static bool create(const rgf_host *host, void **self) {
  Mix *mix = *self = host->allocate(host, sizeof *mix);
  if (!mix)
    return false;
  mix->state = host->state(host, sizeof *mix->state);
  if (!mix->state || !rgf_wolff_init(&mix->wolff, host) || !rgf_updater_init(&mix->updater, host) ||
      !rgf_move_init(&mix->moves[THERMAL], host, RGF_HEATBATH) ||
      !rgf_move_init(&mix->moves[LHMC], host, RGF_LHMC_SPHERE) ||
      !rgf_move_init(&mix->moves[OVERRELAX], host, RGF_OVERRELAX))
    return false;
  mix->updater.stays_in_lanes = true;
  rgf_pace_init(&mix->state->pace);
  return true;
}

static bool run_cycle(const rgf_host *host, Mix *mix, rgf_field *field) {
  const size_t clusters = count_clusters(host, mix);
  mix->moves[THERMAL].method = choose_thermal_move(host, mix);
  mix->state->cycles_made++;
  mix->moves[OVERRELAX].sweeps = count_overrelaxations(host, mix);
  mix->moves[LHMC].sweeps = mix->state->findings & STIFF;
  if (clusters > 0 && (!rgf_host_view(host, field, NULL, RGF_VIEW_UPDATE) ||
                       !rgf_wolff_update_fast(&mix->wolff, host, field, clusters)))
    return false;
  return rgf_updater_run(&mix->updater, host, field, mix->moves, MOVE_COUNT);
}

static void set_finding(State *state, uint64_t finding, bool holds) {
  state->findings = holds ? state->findings | finding : state->findings & ~finding;
}

/* Without frustration, a cluster's share of the lattice is at most about m². */
static void learn(const rgf_host *host, Mix *mix, const rgf_field *field) {
  set_finding(mix->state, STIFF,
              host->lattice.components > 1 && rgf_move_acceptance(&mix->moves[THERMAL]) < 0.5);
  const double square = rgf_pace_watch(&mix->state->pace, host, field);
  if (!isnan(square) && mix->wolff.frustrated && mix->wolff.action.usable)
    set_finding(mix->state, OVERGROWN, rgf_wolff_cluster_share(&mix->wolff, host) > 2 * square);
}

static bool sweep(const rgf_host *host, void *self, rgf_field *field) {
  Mix *mix = self;
  for (uint64_t cycle = 0; cycle < mix->state->pace.cycles; cycle++)
    if (!run_cycle(host, mix, field))
      return false;
  if (!host->adapting)
    return true;
  if (!rgf_host_view(host, field, NULL, RGF_VIEW_READ))
    return false;
  learn(host, mix, field);
  return true;
}

static bool tuned(const rgf_host *host, void *self) {
  (void)host;
  const Mix *mix = self;
  return rgf_pace_tuned(&mix->state->pace);
}

static void describe(const rgf_host *host, void *self) {
  const Mix *mix = self;
  const rgf_move *moves = mix->moves;
  host->record(host, "cycles", &(double){(double)mix->state->pace.cycles}, 1);
  rgf_wolff_describe(&mix->wolff, host, count_clusters(host, mix));
  host->record(host, "overrelax-sweeps", &(double){(double)count_overrelaxations(host, mix)}, 1);
  host->record(host, "lhmc-sweeps", &(double){(double)(mix->state->findings & STIFF)}, 1);
  if (moves[THERMAL].state->tried > 0 && host->lattice.components > 1)
    host->record(host, "acceptance", &(double){rgf_move_acceptance(&moves[THERMAL])}, 1);
  rgf_layout_describe(host, mix->updater.layout);
}

const rgf_plugin *rgf_plugin_entry(void) {
  static const rgf_sampler methods = {sizeof methods, RGF_SAMPLER_VERSION, .sweep = sweep,
                                      .tuned = tuned};
  static const rgf_plugin plugin = {
      .struct_size = sizeof plugin,
      .abi_version = RGF_ABI_VERSION,
      .kind = RGF_SAMPLER,
      .name = "auto",
      .version = "1",
      .summary = "Mixes clusters, over-relaxation and heat bath to suit the action and the lattice",
      .max_components = RGF_MAX_COMPONENTS,
      .create = create,
      .describe = describe,
      .methods = &methods,
      .extension = rgf_single_extension,
  };
  return &plugin;
}
