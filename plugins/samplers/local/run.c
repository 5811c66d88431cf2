/* Sweeps the field in lanes, batch by batch, with each of a list of moves. */
#include "samplers/local/batch.h"

enum {
  MOST_PASSES = 4,       /* that go through the field together */
  CACHED_BYTES = 1 << 23 /* about a core's share of the last cache */
};

/* One sweep with one move. */
typedef struct {
  rgf_batch batch;
  rgf_sweep sweep;
  rgf_mask accepted;
  const rgf_move *move;
  bool running;
} Pass;

typedef struct {
  rgf_random random;
  rgf_spin h;
  Pass passes[MOST_PASSES];
  size_t pass_count;
  rgf_lanes lanes;
  const rgf_local *action;
} Run;

static rgf_update *const updates[] = {
    [RGF_METROPOLIS] = RGF_KERNEL(rgf_update_metropolis),
    [RGF_HEATBATH] = RGF_KERNEL(rgf_update_heatbath),
    [RGF_OVERRELAX] = RGF_KERNEL(rgf_update_overrelax),
    [RGF_LHMC_SPHERE] = RGF_KERNEL(rgf_update_sphere),
    [RGF_LHMC_GROUP] = RGF_KERNEL(rgf_update_group),
    [RGF_ANTITHETIC] = RGF_KERNEL(rgf_update_antithetic),
};

RGF_INLINE void gather(size_t n, const rgf_local *action, const rgf_batch *batch,
                       rgf_vec *restrict h, rgf_vec *restrict q) {
  if (action->linear_count + action->quadratic_count == 0 && !action->field)
    for (size_t i = 0; i < batch->count; i++)
      rgf_gather_pairs(n, action, rgf_batch_site(n, batch, i).spin, h + i * n);
  else
    for (size_t i = 0; i < batch->count; i++)
      rgf_gather(n, action, rgf_batch_site(n, batch, i).spin, h + i * n, q + i * n * n);
}

static void add_pass(Run *run, const rgf_move *move) {
  const rgf_local *action = run->action;
  const size_t n = run->lanes.layout->lattice.components;
  const bool reflects = move->method == RGF_OVERRELAX || move->method == RGF_ANTITHETIC;
  Pass *pass = &run->passes[run->pass_count++];
  *pass = (Pass){.sweep = rgf_sweep_start(&run->lanes), .move = move};
  pass->batch = (rgf_batch){.memory = run->lanes.memory,
                            .on_site = action->on_site,
                            .pairs = reflects && rgf_local_pairs_only(action) ? action : NULL,
                            .h = run->h,
                            .q = action->quadratic_count > 0 ? run->lanes.work : NULL,
                            .matrices = run->lanes.work + rgf_batch_capacity(n) * n * n,
                            .step_size = rgf_splat((float)move->state->step_size),
                            .repeats = move->repeats};
  pass->running = rgf_sweep_next(&pass->sweep);
}

/* Updates so many batches, or all that are left, and leaves the halo up to date. */
static void advance(Run *run, Pass *pass, size_t batches) {
  const size_t n = run->lanes.layout->lattice.components, capacity = rgf_batch_capacity(n);
  rgf_sweep *sweep = &pass->sweep;
  rgf_batch *batch = &pass->batch;
  for (size_t b = 0; b < batches && pass->running; b++, pass->running = rgf_sweep_next(sweep))
    for (size_t done = 0; done < sweep->count; done += capacity) {
      batch->slots = sweep->slots + done;
      batch->count = sweep->count - done < capacity ? sweep->count - done : capacity;
      if (!batch->pairs)
        RGF_SPECIALISE(n, gather, run->action, batch, run->h, run->lanes.work);
      pass->accepted += updates[pass->move->method](n, batch, &run->random) & sweep->active;
    }
}

/* On a large field each pass follows closely behind the one before, and finds its spins in the
 * cache. Every update keeps the distribution, so any order of them is exact. */
static void run_passes(Run *run) {
  const rgf_tables *tables = run->lanes.layout->tables;
  const size_t stage =
      tables->view.bytes > CACHED_BYTES ? tables->batch_reach : tables->batch_count;
  for (size_t started = 1; run->passes[run->pass_count - 1].running; started++)
    for (size_t p = 0; p < started && p < run->pass_count; p++)
      advance(run, &run->passes[p], stage);
  for (const Pass *pass = run->passes; pass < run->passes + run->pass_count; pass++)
    pass->move->state->accepted += rgf_count(pass->accepted);
  run->pass_count = 0;
}

bool RGF_KERNEL(rgf_moves_run)(const rgf_updater *updater, const rgf_host *host, rgf_field *field,
                               const rgf_move *moves, size_t count) {
  size_t n = field->lattice.components;
  Run run; /* too large to be zeroed in each call */
  run.random = rgf_random_seed(host);
  run.action = &updater->action;
  run.pass_count = 0;
  const size_t work = 2 * rgf_batch_capacity(n) * n * n;
  if (!rgf_lanes_open(&run.lanes, host, updater->layout, field, RGF_VIEW_UPDATE, work))
    return false;
  for (const rgf_move *move = moves; move < moves + count; move++) {
    size_t proposals = move->method == RGF_METROPOLIS ? move->repeats : 1;
    move->state->tried += move->sweeps * proposals * field->lattice.volume;
    for (size_t s = 0; s < move->sweeps; s++) {
      if (run.pass_count == MOST_PASSES)
        run_passes(&run);
      add_pass(&run, move);
    }
  }
  if (run.pass_count > 0)
    run_passes(&run);
  return true;
}
