/* The rules that turn a sequence of levels into a value with a systematic error. */
#include "studies/cascade/limit.h"

#include <gsl/gsl_poly.h>

/* A change counts as seen if it exceeds this many of its errors. */
static const double SIGNIFICANT = 2;
static const double SLOWEST_RATIO = 0.9;

static bool is_seen(rgf_estimate change) {
  return fabs(change.value) > SIGNIFICANT * rgf_error(change);
}

/* The size of a difference beyond what its noise explains; 0 if it is undefined. */
static double excess(rgf_estimate difference) {
  const double square = pow(difference.value, 2) - pow(rgf_error(difference), 2);
  return square > 0 ? sqrt(square) : 0;
}

/* The sum of all later changes, in units of the last, if each is `ratio` times the one before. */
static double tail(double ratio) {
  return ratio / (1 - ratio);
}

/* `back` steps before the last level. */
static rgf_estimate change_of(RgfSequence sequence, size_t back) {
  if (back + 2 > sequence.count)
    return rgf_constant((double)NAN);
  const rgf_estimate *to = &sequence.values[sequence.count - 1 - back];
  return rgf_subtract(to[0], to[-1]);
}

/* The likely size of a change that is lost in its noise. The change before it, times the decay,
 * gives a Gaussian prior, and this is the root mean square of the posterior. */
static double hidden_change(rgf_estimate last, rgf_estimate before, double decay) {
  const double noise = pow(rgf_error(last), 2);
  const double prior = pow(decay * hypot(before.value, rgf_error(before)), 2);
  const double trust = prior > 0 ? prior / (prior + noise) : 1;
  return sqrt(pow(trust * last.value, 2) + trust * noise);
}

/* The last change can be small because two drifts cancel in it. The change before it then tells
 * what is left, even if that decays fast. */
static double uncancelled_drift(RgfSequence sequence, RgfDecay decay) {
  const double before = change_of(sequence, 1).value;
  return isnan(before) ? 0 : tail(decay.fast) * fabs(before);
}

/* What is left of the drift lies between nothing and the tail of the slowest decay. Spread evenly
 * over that range, its root mean square is 1 / √3 of that tail. */
RgfLimit rgf_limit_of(RgfSequence sequence, RgfDecay decay) {
  const rgf_estimate *deepest = &sequence.values[sequence.count - 1];
  const rgf_estimate last = change_of(sequence, 0);
  const rgf_estimate before = change_of(sequence, 1);
  const double left = tail(decay.slow) / sqrt(3);
  const rgf_estimate growth = rgf_subtract(rgf_scale(copysign(1, last.value), last),
                                           rgf_scale(copysign(1, before.value), before));
  const double ratio = is_seen(before) ? last.value / before.value : 0;
  RgfLimit limit = {.value = *deepest};
  if (isnan(last.value)) {
    limit.systematic = 0;
  } else if (is_seen(last) && growth.value > 0 && is_seen(growth)) {
    /* A growing change is no transient: it comes from the small lattice, or from a coupling that
     * is not critical. The level before has less of it. */
    limit = (RgfLimit){deepest[-1], MAX(left, 1) * fabs(last.value),
                       growth.value > 2 * SIGNIFICANT * rgf_error(growth)};
  } else if (!is_seen(last) || ratio < 0) {
    /* Noise, or a change of sign, leaves open which of the last two levels is the better. */
    limit.value = rgf_scale(0.5, rgf_add(deepest[0], deepest[-1]));
    limit.systematic =
        (left + 0.5) * (is_seen(last) ? fabs(last.value) : hidden_change(last, before, decay.slow));
  } else {
    limit.systematic = MAX(left, tail(MIN(ratio, SLOWEST_RATIO))) * fabs(last.value);
  }
  limit.systematic = hypot(MAX(limit.systematic, uncancelled_drift(sequence, decay)),
                           excess(sequence.basis_changes[sequence.count - 1]));
  return limit;
}

/* The parabola through three points, as c[0] + c[1] (x - x[1]) + c[2] (x - x[1])². */
static void fit_parabola(const double x[3], const double y[3], double c[3]) {
  double differences[3];
  double work[3];
  gsl_poly_dd_init(differences, x, y, 3);
  gsl_poly_dd_taylor(c, x[1], differences, x, 3, work);
}

static rgf_estimate parabola_at(const double x[3], const rgf_estimate y[3], rgf_estimate at) {
  const double offset = at.value - x[1];
  double slopes[4] = {0};
  double value = 0;
  for (size_t k = 0; k < 3; k++) {
    double c[3];
    fit_parabola(x, (double[]){k == 0, k == 1, k == 2}, c);
    slopes[k] = gsl_poly_eval(c, 3, offset);
    slopes[3] += (c[1] + 2 * c[2] * offset) * y[k].value;
    value += slopes[k] * y[k].value;
  }
  return rgf_linearise(value, (rgf_estimate[]){y[0], y[1], y[2], at}, slopes, 4);
}

/* A zero counts up to half a spacing beyond the ends, and only if the gap has a clear slope. */
rgf_estimate rgf_kernels_crossing(const RgfKernels *kernels, bool *found) {
  const double *x = kernels->parameters;
  rgf_estimate gaps[3];
  size_t closest = 1;
  for (size_t k = 0; k < 3; k++)
    gaps[k] = change_of(kernels->sequences[k], 0);
  for (size_t k = 0; k < 3; k++)
    closest = fabs(gaps[k].value) < fabs(gaps[closest].value) ? k : closest;
  double c[3];
  fit_parabola(x, (double[]){gaps[0].value, gaps[1].value, gaps[2].value}, c);
  double zeros[2] = {(double)NAN, (double)NAN};
  gsl_poly_solve_quadratic(c[2], c[1], c[0], &zeros[0], &zeros[1]);
  const double offset = fabs(zeros[1]) < fabs(zeros[0]) ? zeros[1] : zeros[0];
  *found = offset >= 1.5 * (x[0] - x[1]) && offset <= 1.5 * (x[2] - x[1]) &&
           is_seen(rgf_subtract(gaps[2], gaps[0]));
  if (!*found)
    return rgf_constant(x[closest]);
  const rgf_estimate zero = rgf_constant(x[1] + offset);
  return rgf_subtract(zero, rgf_scale(1 / (c[1] + 2 * c[2] * offset), parabola_at(x, gaps, zero)));
}

RgfSequence rgf_kernels_at(rgf_job *job, const RgfKernels *kernels, rgf_estimate parameter) {
  const RgfSequence *three = kernels->sequences;
  rgf_estimate *values = rgf_array(job, rgf_estimate, three->count);
  rgf_estimate *changes = rgf_array(job, rgf_estimate, three->count);
  for (size_t n = 0; n < three->count; n++) {
    values[n] = parabola_at(
        kernels->parameters,
        (rgf_estimate[]){three[0].values[n], three[1].values[n], three[2].values[n]}, parameter);
    changes[n] = parabola_at(kernels->parameters,
                             (rgf_estimate[]){three[0].basis_changes[n], three[1].basis_changes[n],
                                              three[2].basis_changes[n]},
                             rgf_constant(parameter.value));
  }
  return (RgfSequence){three->count, values, changes};
}

static rgf_estimate deepest_at(rgf_job *job, const RgfKernels *kernels, rgf_estimate parameter) {
  const RgfSequence sequence = rgf_kernels_at(job, kernels, parameter);
  return sequence.values[sequence.count - 1];
}

/* How much the answer changes if the parabolas are drawn in the parameter's logarithm instead. */
static double interpolation_error(rgf_job *job, const RgfKernels *kernels, double value) {
  const double *x = kernels->parameters;
  if (x[0] <= 0)
    return 0;
  RgfKernels other = *kernels;
  other.parameters = (double[]){log(x[0]), log(x[1]), log(x[2])};
  bool found = false;
  const rgf_estimate crossing = rgf_kernels_crossing(&other, &found);
  return found ? fabs(deepest_at(job, &other, crossing).value - value) : 0;
}

/* A change of the last two levels moves their crossing. If they change by u and v, and have the
 * slopes s and t by the parameter, their common value changes by (t u − s v) / (t − s). */
static rgf_estimate basis_change_at_crossing(rgf_job *job, const RgfKernels *kernels,
                                             double crossing) {
  const double step = 1e-3 * (kernels->parameters[2] - kernels->parameters[0]);
  const RgfSequence at = rgf_kernels_at(job, kernels, rgf_constant(crossing));
  const RgfSequence beside = rgf_kernels_at(job, kernels, rgf_constant(crossing + step));
  const size_t last = at.count - 1;
  const double s = beside.values[last - 1].value - at.values[last - 1].value;
  const double t = beside.values[last].value - at.values[last].value;
  return rgf_subtract(rgf_scale(t / (t - s), at.basis_changes[last - 1]),
                      rgf_scale(s / (t - s), at.basis_changes[last]));
}

/* The last change vanishes here by construction, so it cannot measure the drift. The other
 * dimension's crossing is as good a kernel, so the change from taking that one counts too. */
RgfLimit rgf_limit_at_crossing(rgf_job *job, const RgfKernels *kernels, rgf_estimate crossing,
                               rgf_estimate other, RgfDecay decay) {
  const RgfSequence sequence = rgf_kernels_at(job, kernels, crossing);
  const rgf_estimate value = sequence.values[sequence.count - 1];
  const double parts[] = {uncancelled_drift(sequence, decay),
                          excess(rgf_subtract(deepest_at(job, kernels, other), value)),
                          interpolation_error(job, kernels, value.value),
                          excess(basis_change_at_crossing(job, kernels, crossing.value))};
  RgfLimit limit = {.value = value};
  for (size_t k = 0; k < G_N_ELEMENTS(parts); k++)
    limit.systematic = hypot(limit.systematic, parts[k]);
  return limit;
}
