/* Chooses the actions of a scan, and finds the critical point of each on every size. */
#include "studies/finite-size/locate.h"
#include "studies/finite-size/reweighting.h"
#include "studies/finite-size/scan.h"

enum {
  SEARCH_MEASUREMENTS = 300
};

/* An improving coupling p is measured by its share of the action's stiffness,
 * x = p / (p + g / exchange). At x = 1 it has replaced g, and `pair-11` then splits the lattice in
 * two. Far below 0 it frustrates the order. The reach stays clear of both. */
static const double LEAST_SHARE = -0.9, GREATEST_SHARE = 0.8;
static const double STEP = 0.5, LEAST_STEP = 0.1;

static rgf_instances appended(rgf_job *job, rgf_instances list, const rgf_instance *item) {
  const rgf_instance **items = rgf_array(job, const rgf_instance *, list.count + 1);
  for (size_t i = 0; i <= list.count; i++)
    items[i] = i < list.count ? list.items[i] : item;
  return (rgf_instances){list.count + 1, items};
}

void rgf_scan_set_improving(const RgfScan *scan, rgf_setup *setup, double improving) {
  if (rgf_index_of(setup->action, scan->improving->name) < 0) {
    if (improving == 0)
      return;
    double *couplings = rgf_array(scan->job, double, setup->action.count + 1);
    setup->couplings = memcpy(couplings, setup->couplings, setup->action.count * sizeof *couplings);
    setup->action = appended(scan->job, setup->action, scan->improving);
  }
  setup->couplings[rgf_index_of(setup->action, scan->improving->name)] = improving;
}

/* Its ensembles measure nothing that only the other studies of the list need. */
static RgfCurve new_curve(const RgfScan *scan, double improving, size_t size) {
  rgf_job *job = scan->job;
  rgf_setup *setup =
      job->copy(job, job->setup, "%s action %zu size %zu", scan->study, scan->action_count, size);
  for (size_t axis = 0; axis < setup->dimensions; axis++)
    setup->sides[axis] = size;
  setup->blockings = setup->estimators = setup->truncation = setup->operators = (rgf_instances){0};
  setup->levels = setup->shortest_side = 0;
  const rgf_instance *observables[] = {job->instance(job, RGF_OBSERVABLE, "magnetization"),
                                       job->instance(job, RGF_OBSERVABLE, "correlation-length")};
  setup->observables = rgf_list(job, observables, G_N_ELEMENTS(observables));
  if (scan->improving) {
    rgf_scan_set_improving(scan, setup, improving);
    if (rgf_index_of(setup->action, scan->improving->name) < 0)
      setup->operators = rgf_list(job, &scan->improving, 1);
  }
  return (RgfCurve){.job = job, .setup = setup, .coupling = scan->varied};
}

static RgfAction *new_action(RgfScan *scan, double improving, double fraction) {
  RgfAction *action = &scan->actions[scan->action_count];
  *action = (RgfAction){.improving = improving, .sizes = rgf_sizes_up_to(scan->sizes, fraction)};
  for (size_t k = 0; k < action->sizes.count; k++)
    action->curves[k] = new_curve(scan, improving, action->sizes.sizes[k]);
  return action;
}

static double exchange_of(const RgfScan *scan, const RgfAction *action) {
  const size_t k = rgf_sizes_doubled(&action->sizes, 0);
  const double g = action->couplings[k];
  const RgfReweighting *reweighting = rgf_reweighting_new(&action->curves[k], g);
  return rgf_reweight_slopes(reweighting, g, scan->improving->name).xi_over_size.value /
         rgf_reweight_slopes(reweighting, g, scan->varied_name).xi_over_size.value;
}

/* Each size starts from the answer of the one before. The action counts if all are found. */
static bool locate_sizes(RgfScan *scan, RgfAction *action, double g) {
  for (size_t k = 0; k < action->sizes.count; k++) {
    if (!rgf_locate(&action->curves[k], scan->xi_over_size, SEARCH_MEASUREMENTS, &g))
      return false;
    if (isnan(g))
      return true;
    action->couplings[k] = g;
  }
  if (scan->improving)
    action->exchange = exchange_of(scan, action);
  scan->action_count++;
  return true;
}

static RgfSizes choose_sizes(rgf_job *job, double work) {
  const size_t d = job->setup->dimensions, smallest = rgf_key_count(job, "smallest");
  const size_t largest = rgf_key_count(job, "largest");
  return largest ? rgf_sizes(d, smallest, largest)
                 : rgf_sizes_for_work(d, smallest, job->setup->sides[0], work);
}

bool rgf_scan_start(RgfScan *scan, rgf_job *job, const char *study, double fraction) {
  const rgf_setup *setup = job->setup;
  scan->job = job;
  scan->study = study;
  scan->varied = (size_t)rgf_varied_coupling(job);
  scan->varied_name = setup->action.items[scan->varied]->name;
  scan->improving = rgf_scan_improving(job);
  scan->work = rgf_scan_effort(job, NULL) * (double)setup->measurements *
               pow((double)setup->sides[0], (double)setup->dimensions);
  scan->sizes = choose_sizes(job, scan->work);

  const gssize given = scan->improving ? rgf_index_of(setup->action, scan->improving->name) : -1;
  RgfAction *action = new_action(scan, given < 0 ? 0 : setup->couplings[given], fraction);
  double g = setup->couplings[scan->varied];
  if (!rgf_locate_crossing(&action->curves[0], &action->curves[rgf_sizes_doubled(&scan->sizes, 0)],
                           &g, &scan->xi_over_size) ||
      (!isnan(scan->xi_over_size) && !locate_sizes(scan, action, g)))
    return false;
  if (scan->action_count > 0)
    return true;
  job->warn(job,
            "%s: no critical point found along couplings.%s, since the curves of ξ/L for two sizes "
            "do not cross. There may be no continuous transition",
            study, scan->varied_name);
  job->give_up(job);
  scan->lost = true;
  return false;
}

bool rgf_scan_add(RgfScan *scan, const RgfAction *near, double improving, double fraction) {
  const double g = near->couplings[0] - near->exchange * (improving - near->improving);
  return scan->action_count == RGF_MAX_ACTIONS ||
         locate_sizes(scan, new_action(scan, improving, fraction),
                      g > 0 ? g : near->couplings[0] / 2);
}

/* To three digits of the unit, so that the actions are easy to name. */
static double rounded(double value, double unit) {
  const double scale = pow(10, 2 - floor(log10(fabs(unit))));
  return round(value * scale) / scale;
}

bool rgf_scan_step(RgfScan *scan, const RgfAction *from, int direction, double fraction) {
  if (!scan->improving)
    return true;
  const double unit = from->improving + from->couplings[from->sizes.count - 1] / from->exchange;
  const double share = from->improving / unit, sign = unit > 0 ? direction : -direction;
  const double next = CLAMP(share + sign * STEP, LEAST_SHARE, GREATEST_SHARE);
  if (!(sign * (next - share) > LEAST_STEP && isfinite(unit)))
    return true;
  return rgf_scan_add(scan, from, rounded(next * unit, unit), fraction);
}

bool rgf_scan_surround(RgfScan *scan, double fraction) {
  const RgfAction *first = &scan->actions[0], *second = &scan->actions[1];
  if (!rgf_scan_step(scan, first, -1, fraction) || !rgf_scan_step(scan, first, +1, fraction))
    return false;
  return scan->action_count != 2 ||
         rgf_scan_step(scan, second, second->improving > first->improving ? +1 : -1, fraction);
}
