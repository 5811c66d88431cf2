/* The study `cascade`: Swendsen's exponents between the levels of one critical ensemble. With
 * candidates for a kernel parameter, a short pilot run picks three, and the main run has those. */
#include "studies/cascade/answers.h"
#include "studies/cascade/setup.h"
#include "studies/shared/depth.h"
#include "studies/shared/kernel.h"

#include <gsl/gsl_sort.h>

enum {
  PILOT_MEASUREMENTS = 4000,
  FINALISTS = 3
};

typedef struct {
  size_t count;
  double *values; /* rising */
} Candidates;

static Candidates read_candidates(rgf_job *job) {
  Candidates candidates = {0};
  const double *given = job->host->numbers(job->host, "candidates", &candidates.count);
  candidates.values = rgf_array(job, double, candidates.count);
  for (size_t k = 0; k < candidates.count; k++)
    candidates.values[k] = given[k];
  gsl_sort(candidates.values, 1, candidates.count);
  return candidates;
}

/* A sector's operators are taken to have no mean, which a field in the action spoils. */
static void check_sectors(rgf_job *job, const rgf_ensemble *ensemble) {
  for (size_t i = 0; i < ensemble->setup->observables.count; i++) {
    const char *name = ensemble->setup->observables.items[i]->name;
    const rgf_primaries *sector = job->primaries(ensemble, rgf_level(0), name);
    for (size_t a = 0; sector && sector->sector && a < sector->components; a++) {
      const rgf_estimate mean = rgf_mean(sector->series[a]);
      if (fabs(mean.value) > MAX(6 * rgf_error(mean), 0.1 * sector->series[a]->deviation))
        job->warn(job,
                  "%s: these operators should vanish on average and do not, so %s is wrong; "
                  "remove the couplings that break the symmetry, or use a sampler with clusters",
                  name, sector->sector);
    }
  }
}

static const rgf_ensemble *simulate_main(rgf_job *job, rgf_setup *setup) {
  rgf_cascade_enlarge(job, setup);
  setup->draws = rgf_cascade_draws(job, setup);
  const rgf_ensemble *ensemble = rgf_simulate_main(job, setup, 1);
  if (ensemble) {
    job->put_ensemble(job, ensemble);
    check_sectors(job, ensemble);
    if (rgf_key_count(job, "largest"))
      job->put(job, rgf_level(-1), rgf_constant((double)setup->sides[0]), "cascade_size");
  }
  return ensemble;
}

static bool run_fixed_kernels(rgf_job *job, rgf_setup *setup) {
  const rgf_ensemble *ensemble = simulate_main(job, setup);
  for (size_t b = 0; ensemble && b < job->setup->blockings.count; b++) {
    const RgfLevels levels = rgf_levels_new(job, ensemble, setup->blockings.items[b]);
    rgf_put_levels(job, &levels);
    rgf_put_limits(job, ensemble, b, &levels, NULL);
  }
  return ensemble != NULL;
}

/* As " c.s0=1.4", with as few digits as give the number back. */
static const char *variant_suffix(rgf_job *job, const char *parameter, double value) {
  static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  for (size_t i = 0; i < G_N_ELEMENTS(formats); i++)
    if (g_ascii_strtod(g_ascii_formatd(text, sizeof text, formats[i], value), NULL) == value)
      break;
  return rgf_text(job, " %s=%s", parameter, text);
}

/* `count` variants of each blocking b, with the values from values + first[b]. */
static rgf_instances make_variants(rgf_job *job, const double *values, const size_t *first,
                                   size_t count) {
  const size_t total = job->setup->blockings.count * count;
  const rgf_instance **variants = rgf_array(job, const rgf_instance *, total);
  for (size_t k = 0; k < total; k++) {
    const rgf_instance *blocking = job->setup->blockings.items[k / count];
    const char *parameter = rgf_kernel_tuning(job, blocking).parameter;
    const double value = values[first[k / count] + k % count];
    variants[k] =
        job->vary(job, blocking, variant_suffix(job, parameter, value), parameter, value, NULL);
  }
  return (rgf_instances){total, variants};
}

/* The first of the three candidates around the one whose levels lie closest together. */
static size_t pick_finalists(rgf_job *job, const rgf_ensemble *pilot, size_t b,
                             Candidates candidates) {
  const rgf_place place = {-1, job->setup->blockings.items[b]->name, NULL};
  const size_t mark = job->mark(job);
  size_t best = 0;
  double least = (double)INFINITY;
  for (size_t k = 0; k < candidates.count; k++) {
    const RgfLevels levels =
        rgf_levels_new(job, pilot, pilot->setup->blockings.items[b * candidates.count + k]);
    for (size_t n = 0; n < levels.count; n++) {
      const rgf_estimate nu =
          rgf_divide(rgf_constant(1), rgf_levels_dimension(&levels, n, RGF_THERMAL, G_MAXSIZE));
      job->tabulate(job, place, "kernel", "parameter;level;nu;nu.error",
                    (double[]){candidates.values[k], (double)n + 1, nu.value, rgf_error(nu)});
    }
    const double spread = rgf_levels_spread(&levels);
    if (spread < least) {
      least = spread;
      best = k;
    }
    job->release(job, mark);
  }
  return CLAMP(best, 1, candidates.count - 2) - 1;
}

static bool run_choosing(rgf_job *job, rgf_setup *setup, Candidates candidates) {
  const size_t blockings = setup->blockings.count;
  size_t *first = rgf_array(job, size_t, blockings);
  const size_t mark = job->mark(job);
  rgf_setup *trial = job->copy(job, setup, "pilot");
  trial->measurements = MIN(setup->measurements, PILOT_MEASUREMENTS);
  trial->blockings = make_variants(job, candidates.values, first, candidates.count);
  const rgf_ensemble *pilot = rgf_simulate(job, trial, "pilot",
                                           (double)trial->measurements /
                                               (double)(trial->measurements + setup->measurements));
  if (!pilot)
    return false;
  for (size_t b = 0; b < blockings; b++)
    first[b] = pick_finalists(job, pilot, b, candidates);
  job->release(job, mark);

  setup->blockings = make_variants(job, candidates.values, first, FINALISTS);
  const rgf_ensemble *ensemble = simulate_main(job, setup);
  for (size_t b = 0; ensemble && b < blockings; b++) {
    RgfLevels levels[FINALISTS];
    for (size_t k = 0; k < FINALISTS; k++) {
      levels[k] = rgf_levels_new(job, ensemble, setup->blockings.items[b * FINALISTS + k]);
      rgf_put_levels(job, &levels[k]);
    }
    rgf_put_limits(job, ensemble, b, levels, candidates.values + first[b]);
  }
  return ensemble != NULL;
}

static bool run(rgf_job *job, void *self G_GNUC_UNUSED) {
  const Candidates candidates = read_candidates(job);
  rgf_setup *setup = rgf_deep_setup(job, job->setup);
  return candidates.count ? run_choosing(job, setup, candidates) : run_fixed_kernels(job, setup);
}

static void check(rgf_job *job, void *self G_GNUC_UNUSED) {
  const Candidates candidates = read_candidates(job);
  const size_t levels = rgf_check_depth(job, job->setup);
  if (job->setup->stored && rgf_key_count(job, "largest"))
    job->fail(job, "study.largest", "stored configurations have only their own size: remove this");
  if (job->setup->stored && rgf_key_number(job, "equal-time") != 0)
    job->fail(job, "study.equal-time", "stored configurations have their own number: remove this");
  if (candidates.count == 0)
    return;
  bool distinct = candidates.count >= FINALISTS;
  for (size_t k = 1; k < candidates.count; k++)
    distinct = distinct && candidates.values[k] != candidates.values[k - 1];
  if (!distinct)
    job->fail(job, "study.candidates", "give at least three values, and none twice");
  if (levels < 2)
    job->fail(job, "study.candidates",
              "choosing a kernel takes two levels of blocking: raise model.size or study.levels");
  rgf_kernel_check(job, candidates.values[0]);
  rgf_kernel_check(job, candidates.values[candidates.count - 1]);
}

/* A further kernel has about 1 / 2^d of the sites to measure and a further draw 1 / 4^d. A small
 * lattice is slower. */
static double effort(rgf_job *job, void *self G_GNUC_UNUSED) {
  const double kernels = read_candidates(job).count ? FINALISTS : 1;
  const double draws = (double)rgf_cascade_draws(job, job->setup);
  const double share = 1 / (double)(1 << job->setup->dimensions);
  return rgf_equal_time_factor(job) *
         (1 + 1.5 * share * (kernels - 1 + kernels * (draws - 1) * share));
}

static const rgf_parameter keys[] = {
    RGF_LEVELS_KEY,
    RGF_PARAMETER_KEY,
    RGF_EQUAL_TIME_KEY,
    {.name = "candidates",
     .type = RGF_REAL_LIST,
     .help =
         "Values of the blocking's parameter, among which the cascade finds where levels agree"},
    {.name = "draws",
     .type = RGF_INTEGER,
     .minimum = 1,
     .maximum = 16,
     .help = "How often each field of level 1 is blocked further, to average a stochastic kernel's "
             "noise; by default 8 from 64³ sites on, and otherwise 1"},
    {.name = "largest",
     .type = RGF_INTEGER,
     .minimum = 8,
     .maximum = 65536,
     .help = "Lets a long run double the lattice, at equal work, up to this size"},
    {0},
};

static const rgf_study study = {
    .struct_size = sizeof(rgf_study),
    .version = RGF_STUDY_VERSION,
    .run = run,
    .needs = RGF_USES_BLOCKING,
    .observables = "odd-operators",
    .check = check,
    .effort = effort,
};

RGF_BUNDLED_STUDY("cascade", "Exponents from repeated blocking of one critical ensemble", keys,
                  study, rgf_cascade_figures)
