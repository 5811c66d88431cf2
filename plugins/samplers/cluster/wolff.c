/* Runs the single-cluster update, and learns how large its clusters are. */
#include "samplers/cluster/wolff.h"

#include <math.h>

enum {
  TUNINGS_NEEDED = 16,
  LONGEST_MEMORY = 64,
  /* A count that was learnt in another phase can be far too high. In thermalisation an update
   * therefore ends once it has flipped this many times the volume. */
  MOST_VOLUMES = 16
};

static bool is_frustrated(const RgfEmbedding *embedding) {
  float lowest = 0, lowest_of_strongest = 0, strongest = 0;
  for (size_t k = 0; k < embedding->count; k++) {
    const RgfDirection *direction = &embedding->directions[k];
    const float bound = fmaxf(direction->highest, -direction->lowest);
    lowest = fminf(lowest, direction->lowest);
    lowest_of_strongest = bound > strongest ? direction->lowest : lowest_of_strongest;
    strongest = fmaxf(strongest, bound);
  }
  return lowest < 0 && lowest_of_strongest > 0;
}

static float find_strength(const RgfClusterAction *action, size_t n) {
  float strength = 0;
  for (size_t k = 0; k < action->embedding.count; k++) {
    const RgfDirection *direction = &action->embedding.directions[k];
    strength += fmaxf(direction->highest, -direction->lowest);
  }
  for (size_t a = 0; action->potential.present && a < n; a++)
    strength += 2 * fabsf(action->potential.field[a]);
  return strength;
}

static bool list_steps(RgfWolff *wolff, const rgf_host *host) {
  const RgfClusterAction *action = &wolff->action;
  const size_t n = host->lattice.components;
  if (!rgf_steps_init(&wolff->steps, host, &action->embedding, 1))
    return false;
  if (wolff->steps.varying || action->potential.present || n * host->lattice.volume >= INT32_MAX)
    return true;
  return rgf_steps_init(&wolff->component_steps, host, &action->embedding, n);
}

bool rgf_wolff_init(RgfWolff *wolff, const rgf_host *host) {
  *wolff = (RgfWolff){
      .state = host->state(host, sizeof *wolff->state),
      .marks = host->allocate(host, (host->lattice.volume / 64 + 1) * sizeof *wolff->marks)};
  if (!wolff->state || !wolff->marks || !rgf_cluster_action_init(&wolff->action, host))
    return false;
  wolff->strength = find_strength(&wolff->action, host->lattice.components);
  wolff->frustrated = is_frustrated(&wolff->action.embedding);
  return !wolff->action.usable || list_steps(wolff, host);
}

double rgf_wolff_cluster_share(const RgfWolff *wolff, const rgf_host *host) {
  const RgfClusterTally *learnt = &wolff->state->learnt;
  return learnt->flips > 0 ? learnt->flips / learnt->clusters / (double)host->lattice.volume : 1;
}

/* The first clusters may be far smaller than the later ones. So the count grows at most fourfold
 * with each update, lest a very short thermalisation leave it enormous. */
size_t rgf_wolff_clusters_for(const RgfWolff *wolff, const rgf_host *host, double coverage) {
  const double wanted = round(coverage / rgf_wolff_cluster_share(wolff, host));
  return (size_t)fmax(1, fmin(wanted, pow(4, fmin((double)wolff->state->tunings, TUNINGS_NEEDED))));
}

static void add_tally(RgfClusterTally *sum, double kept, RgfClusterTally latest) {
  sum->clusters = kept * sum->clusters + latest.clusters;
  sum->flips = kept * sum->flips + latest.flips;
}

/* What is learnt comes from about the last quarter of the updates so far. */
static void learn(RgfWolffState *state, RgfClusterTally latest) {
  const double memory = fmin(1 + (double)state->tunings++ / 4, LONGEST_MEMORY);
  add_tally(&state->learnt, 1 - 1 / memory, latest);
  state->since = (RgfClusterTally){0};
}

static double most_flips(const rgf_host *host) {
  return host->adapting ? MOST_VOLUMES * (double)host->lattice.volume : HUGE_VAL;
}

static void count(RgfWolffState *state, const rgf_host *host, RgfClusterTally latest) {
  if (host->adapting)
    learn(state, latest);
  else
    add_tally(&state->since, 1, latest);
}

bool rgf_wolff_update(RgfWolff *wolff, const rgf_host *host, rgf_field *field, size_t clusters) {
  RgfWolffKernel *grow = RGF_KERNEL_FOR(wolff->action.isa, rgf_wolff_grow);
  RgfClusterTally latest = {0};
  if (wolff->steps.varying)
    rgf_neighbours_fill(host->lattice, &wolff->action.embedding, &wolff->action.neighbours);
  if (!grow(host, wolff, field, clusters, most_flips(host), &latest))
    return false;
  count(wolff->state, host, latest);
  return true;
}

/* Clusters that grow together fill the vectors better, but seeds that share a cluster flip it only
 * once. So the seeds of a round cover N/9 of the lattice, and between a quarter and a half of it.
 * Long spins have planes enough with one rotation. Thermalisation has to learn the size of a
 * cluster, and takes the seeds one by one. */
static RgfRounds plan_rounds(const RgfWolff *wolff, const rgf_host *host, size_t clusters) {
  if (host->adapting)
    return (RgfRounds){clusters, 1, 1};
  const size_t n = host->lattice.components;
  const double coverage = (double)clusters * rgf_wolff_cluster_share(wolff, host);
  const double wanted = round(coverage / fmin(fmax((double)n / 9, 0.25), 0.5));
  const size_t count = (size_t)fmax(1, fmin(wanted, (double)clusters));
  return (RgfRounds){count, (clusters + count / 2) / count, n <= 4 ? count : 1};
}

bool rgf_wolff_update_fast(RgfWolff *wolff, const rgf_host *host, rgf_field *field,
                           size_t clusters) {
  if (!wolff->component_steps.items)
    return rgf_wolff_update(wolff, host, field, clusters);
  RgfComponentKernel *flip = RGF_KERNEL_FOR(wolff->action.isa, rgf_wolff_flip_components);
  RgfClusterTally latest = {0};
  if (!flip(host, wolff, field, plan_rounds(wolff, host, clusters), most_flips(host), &latest))
    return false;
  count(wolff->state, host, latest);
  return true;
}

bool rgf_wolff_tuned(const RgfWolff *wolff) {
  return wolff->state->tunings >= TUNINGS_NEEDED;
}

void rgf_wolff_describe(const RgfWolff *wolff, const rgf_host *host, size_t clusters) {
  const RgfWolffState *state = wolff->state;
  const RgfClusterTally *tally = state->since.clusters > 0 ? &state->since : &state->learnt;
  host->record(host, "clusters", &(double){(double)clusters}, 1);
  if (tally->clusters == 0)
    return;
  const double size = tally->flips / tally->clusters;
  const double flips = (double)clusters * size / (double)host->lattice.volume;
  host->record(host, "cluster-size", &size, 1);
  host->record(host, "flips-per-site", &flips, 1);
}
