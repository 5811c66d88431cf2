/* Estimates the time and memory of a run, from a short trial of its first point. */
#include "run/forecast.h"

#include "chain/chain.h"
#include "config/duration.h"
#include "lattice/field.h"
#include "pipeline/binning.h"
#include "pipeline/operate.h"
#include "study/call.h"

#include <math.h>

static const double TRIAL_SECONDS = 0.5;
enum {
  LARGEST_TRIAL = 1 << 19, /* spin components */
  TRIAL_ROWS = 8,
  SINGLES_PER_BIN = 8
};

/* Advances for at most `steps` steps or the time of a trial, and gives the seconds per step. */
static double time_steps(RgfChain *chain, size_t steps) {
  const double start = rgf_cpu_seconds();
  size_t done = 0;
  for (const double *row; done < steps && rgf_cpu_seconds() - start < TRIAL_SECONDS; done++)
    if (!rgf_chain_advance(chain, &row, NULL))
      return (double)NAN;
  return (rgf_cpu_seconds() - start) / (double)MAX(done, 1);
}

/* How many numbers a chain keeps. */
typedef struct {
  size_t row;
  size_t bin; /* with its single measurements */
  size_t bins;
} Widths;

static Widths find_widths(const RgfPipeline *pipeline) {
  g_autoptr(RgfBinLayout) layout = rgf_pipeline_bin_layout(pipeline);
  g_autoptr(RgfBins) bins = rgf_bins_new(layout);
  return (Widths){bins->width, bins->features + SINGLES_PER_BIN * bins->width, layout->capacity};
}

static double series_bytes(const RgfSetup *setup, Widths widths) {
  const size_t lines =
      MIN(setup->measurements, setup->binned ? setup->chains * widths.bins : G_MAXSIZE);
  return (double)lines * (double)((setup->binned ? widths.bin : widths.row) * sizeof(double));
}

/* The CPU seconds for one unit of rgf_setup_work, or NaN. */
static double try_out(const RgfSetup *point, Widths *widths) {
  g_autoptr(RgfSetup) setup = rgf_setup_copy(point);
  while (setup->lattice.volume * setup->lattice.components > LARGEST_TRIAL &&
         rgf_lattice_can_coarsen(setup->lattice, 4, 1) && !rgf_setup_replays(setup))
    setup->lattice = rgf_lattice_coarsen(setup->lattice, 2);
  setup->thermalisation = rgf_setup_replays(setup) ? 0 : 4 * TRIAL_ROWS;
  setup->burn_in = TRIAL_ROWS;
  setup->interval = 1;
  g_autoptr(RgfChain) chain = rgf_chain_new(setup, 0, NULL, NULL);
  if (!chain)
    return (double)NAN;
  *widths = find_widths(rgf_chain_pipeline(chain));
  const double sweep = time_steps(chain, (size_t)setup->thermalisation);
  const double row = time_steps(chain, TRIAL_ROWS);
  const double interval = (double)point->interval;
  return (row + (interval - 1) * sweep) / interval /
         (double)(setup->lattice.volume * setup->lattice.components);
}

static char *duration_text(double seconds) {
  return isfinite(seconds) ? rgf_duration_text(ceil(seconds)) : g_strdup("an unknown time");
}

char *rgf_forecast(const RgfPlan *plan, size_t threads) {
  Widths widths = {0};
  const double rate =
      try_out(((const RgfPoint *)g_ptr_array_index(plan->points, 0))->setup, &widths);
  double cpu_seconds = 0;
  double all_series = 0;
  double largest_series = 0;
  size_t chains = 0;
  for (guint p = 0; p < plan->points->len; p++) {
    const RgfPoint *point = g_ptr_array_index(plan->points, p);
    const double ensembles = rgf_studies_effort(point, point->studies->len);
    const double series = ensembles * series_bytes(point->setup, widths);
    cpu_seconds += ensembles * rate * rgf_setup_work(point->setup);
    all_series += point->setup->binned ? series : 2 * series; /* results.h5 repeats the rows */
    largest_series = MAX(largest_series, series);
    chains += point->setup->chains;
  }
  const size_t busy = MIN(threads, chains);
  g_autofree char *cpu = duration_text(cpu_seconds);
  g_autofree char *wall = duration_text(cpu_seconds / (double)busy);
  g_autofree char *memory = g_format_size(busy * plan->chain_bytes + 2 * (guint64)largest_series);
  g_autofree char *disk = g_format_size((guint64)all_series);
  return g_strdup_printf("# Points: %u\n"
                         "# Estimated time: %s on %zu threads (%s of CPU), from a short trial\n"
                         "# Estimated memory: %s\n"
                         "# Estimated disk space for the series: %s\n",
                         plan->points->len, wall, busy, cpu, memory, disk);
}
