/* The study `scaling`: the critical coupling and the exponents from finite-size scaling. Besides
 * the given action it simulates two with other improving couplings. These show how the leading
 * correction falls with the size, and how much of it is in each quantity. */
#include "studies/finite-size/figures.h"
#include "studies/scaling/tables.h"

/* The share of the work for each other action, and its largest size over that of the given one. */
static const double OTHER_SHARE = 0.15, OTHER_FRACTION = 0.75;
/* The first round finds the couplings for the second. */
static const double FIRST_ROUND = 0.15;

static bool simulate_round(RgfScan *scan, double part, double progress) {
  double shares[RGF_MAX_ACTIONS] = {part * (1 - OTHER_SHARE * (double)(scan->action_count - 1))};
  for (size_t a = 1; a < scan->action_count; a++)
    shares[a] = part * OTHER_SHARE;
  return rgf_scan_simulate(scan, shares, progress);
}

/* At the critical value of ξ/L, the fixed value itself causes no corrections. A poor fit moves the
 * value only as far as it can be trusted. */
static void move_to_critical(RgfScan *scan) {
  const RgfAnswer excess = rgf_answer(&scan->selection, RGF_FIT_XI_EXCESS);
  const double trust = 1 / (1 + pow(rgf_answer_error(excess) / 0.05, 2));
  rgf_scan_move(scan, scan->xi_over_size * (1 - CLAMP(trust * excess.value, -0.1, 0.1)));
}

static rgf_estimate estimate_of(rgf_job *job, RgfAnswer answer) {
  return job->independent(job, answer.value, rgf_answer_error(answer));
}

/* Writes the row with its total error, and the parts of that error. Hands it on as `later`. */
static void put_answer(rgf_job *job, RgfAnswer answer, const char *name, const char *later) {
  const rgf_place place = rgf_level(-1);
  const rgf_estimate estimate = estimate_of(job, answer);
  job->put(job, place, estimate, "%s", name);
  if (!isfinite(answer.value))
    return;
  job->put(job, place, rgf_constant(answer.statistical), "%s.statistical", name);
  job->put(job, place, rgf_constant(rgf_answer_systematic(answer)), "%s.systematic", name);
  job->put(job, place, rgf_constant(answer.size), "%s.systematic.size", name);
  job->put(job, place, rgf_constant(answer.form), "%s.systematic.form", name);
  job->put(job, place, rgf_constant(answer.correction), "%s.systematic.correction", name);
  job->hand_on(job, estimate, "%s", later);
}

static RgfAnswer exponential(RgfAnswer answer) {
  return rgf_answer_map(answer, exp(answer.value), exp(answer.value));
}

static void put_exponents(const RgfScan *scan) {
  rgf_job *job = scan->job;
  const RgfSelection *selection = &scan->selection;
  const RgfAnswer y = rgf_answer(selection, RGF_FIT_Y), eta = rgf_answer(selection, RGF_FIT_ETA);
  /* The inverse of a number that may be zero has no error. */
  const double nu = y.value > 3 * rgf_answer_error(y) ? 1 / y.value : (double)NAN;
  put_answer(job, rgf_answer_map(y, nu, nu * nu), "nu", "scaling.nu");
  put_answer(job, eta, "eta", "scaling.eta");
  if (rgf_correction_seen(&selection->fit))
    put_answer(job, exponential(rgf_answer(selection, RGF_FIT_LOG_OMEGA)), "omega",
               "scaling.omega");
  else
    job->remark(job,
                "scaling: the data show no correction that falls more slowly than 1/L², and so "
                "give no omega. More measurements or larger lattices may show one");
  const double y_h = ((double)job->setup->dimensions + 2 - eta.value) / 2;
  job->put(job, rgf_level(-1), estimate_of(job, y), "y_t");
  job->put(job, rgf_level(-1), estimate_of(job, rgf_answer_map(eta, y_h, 0.5)), "y_h");
}

/* For a later study on model.size or more. Its error includes the leading correction there. */
static void hand_on_ratio(const RgfScan *scan, rgf_estimate ratio) {
  rgf_job *job = scan->job;
  const RgfFit *fit = &scan->selection.fit;
  const RgfAnswer amplitude = rgf_answer(&scan->selection, rgf_fit_amplitude(0));
  const double decay =
      pow((double)job->setup->sides[0] / RGF_REFERENCE_SIZE, -exp(fit->values[RGF_FIT_LOG_OMEGA]));
  const double correction =
      fit->xi_correction * hypot(amplitude.value, rgf_answer_error(amplitude)) * decay;
  job->hand_on(job, rgf_add(ratio, job->independent(job, 0, ratio.value * correction)),
               "critical_xi_over_size.%s", scan->varied_name);
}

static void put_details(const RgfScan *scan) {
  rgf_job *job = scan->job;
  const rgf_place place = rgf_level(-1);
  const RgfSelection *selection = &scan->selection;
  const rgf_estimate excess = estimate_of(job, rgf_answer(selection, RGF_FIT_XI_EXCESS));
  const rgf_estimate ratio = rgf_scale(scan->xi_over_size, rgf_subtract(rgf_constant(1), excess));
  job->put(job, place, ratio, "fit.critical_xi_over_size");
  hand_on_ratio(scan, ratio);
  job->put(job, place, rgf_constant(scan->xi_over_size), "fit.xi_over_size");
  job->put(job, place,
           rgf_add(rgf_constant(1),
                   estimate_of(job, exponential(rgf_answer(selection, RGF_FIT_BINDER)))),
           "fit.binder");
  job->put(job, place, estimate_of(job, rgf_answer(selection, rgf_fit_amplitude(0))),
           "fit.correction");
  job->put(job, place, rgf_constant((double)selection->fit.smallest), "fit.smallest");
  job->put(job, place, rgf_constant((double)scan->sizes.sizes[scan->sizes.count - 1]),
           "fit.largest");
  job->put(job, place, rgf_constant(selection->fit.chi_squared), "fit.chi_squared");
  job->put(job, place, rgf_constant(selection->fit.degrees), "fit.degrees");
}

static bool run(rgf_job *job, void *self G_GNUC_UNUSED) {
  RgfScan *scan = rgf_array(job, RgfScan, 1);
  if (!rgf_scan_start(scan, job, "scaling", 1) || !rgf_scan_surround(scan, OTHER_FRACTION) ||
      !simulate_round(scan, FIRST_ROUND, FIRST_ROUND) || !rgf_scan_fit(scan, 0))
    return scan->lost;
  move_to_critical(scan);
  if (!simulate_round(scan, 1 - FIRST_ROUND, 1) ||
      !rgf_scan_fit(scan, RGF_WITH_SECOND_SLOPES | RGF_FINAL_FIT))
    return scan->lost;

  rgf_scan_put_ensemble(scan, &scan->actions[0]);
  const RgfAnswer critical = rgf_answer(&scan->selection, rgf_fit_critical(0));
  const char *name = rgf_text(job, "critical.%s", scan->varied_name);
  put_answer(job, critical, name, name);
  job->setup->couplings[scan->varied] = critical.value;
  put_exponents(scan);
  put_details(scan);
  rgf_tabulate_effective(scan);
  rgf_tabulate_collapse(scan);
  return true;
}

static const rgf_parameter keys[] = {RGF_SCAN_KEYS("10"), {0}};

static const rgf_study study = {.struct_size = sizeof study,
                                .version = RGF_STUDY_VERSION,
                                .run = run,
                                .needs = RGF_MOVES_COUPLINGS,
                                .check = rgf_scan_check,
                                .effort = rgf_scan_effort};

RGF_BUNDLED_STUDY("scaling", "The critical coupling and exponents, from finite-size scaling", keys,
                  study, rgf_scaling_figures)
