/* Interpolates the amplitudes and the critical couplings of up to three actions by a parabola. */
#include "studies/improve/zero.h"

#include <glib.h>
#include <math.h>

typedef struct {
  const double *couplings;
  size_t count;
  size_t actions[3];
} Nodes;

/* The first, and those nearest to it. Two that lie close together would turn noise into slope. */
static Nodes choose_nodes(const double *couplings, size_t count, size_t first, double separation) {
  Nodes nodes = {couplings, 1, {first}};
  while (nodes.count < G_N_ELEMENTS(nodes.actions)) {
    size_t next = count;
    for (size_t a = 0; a < count; a++) {
      bool apart = true;
      for (size_t k = 0; k < nodes.count; k++)
        apart = apart && fabs(couplings[a] - couplings[nodes.actions[k]]) > separation;
      if (apart && (next == count || fabs(couplings[a] - couplings[first]) <
                                         fabs(couplings[next] - couplings[first])))
        next = a;
    }
    if (next == count)
      break;
    nodes.actions[nodes.count++] = next;
  }
  return nodes;
}

typedef struct {
  double value, variance;
} Interpolated;

/* Lagrange's formula, for the parameter that `index` gives for each action. */
static Interpolated interpolate(const RgfFit *fit, Nodes nodes, size_t (*index)(size_t), double p) {
  double weights[G_N_ELEMENTS(nodes.actions)];
  Interpolated result = {0};
  for (size_t i = 0; i < nodes.count; i++) {
    weights[i] = 1;
    for (size_t j = 0; j < nodes.count; j++)
      if (j != i)
        weights[i] *= (p - nodes.couplings[nodes.actions[j]]) /
                      (nodes.couplings[nodes.actions[i]] - nodes.couplings[nodes.actions[j]]);
    result.value += weights[i] * fit->values[index(nodes.actions[i])];
    for (size_t j = 0; j <= i; j++)
      result.variance += (j < i ? 2 : 1) * weights[i] * weights[j] *
                         fit->covariance[index(nodes.actions[i])][index(nodes.actions[j])];
  }
  return result;
}

/* A central difference is exact for a parabola, whatever its step. */
static double slope(const RgfFit *fit, Nodes nodes, size_t (*index)(size_t), double p) {
  return interpolate(fit, nodes, index, p + 0.5).value -
         interpolate(fit, nodes, index, p - 0.5).value;
}

/* With the error from the smallest size, as in rgf_answer. The term that the parabola leaves out is
 * taken as half of what the parabola adds to a straight line. */
static double total_error(const RgfSelection *selection, Nodes nodes, size_t (*index)(size_t),
                          double p) {
  const Interpolated own = interpolate(&selection->fit, nodes, index, p);
  double size = 0;
  for (size_t k = 0; k < selection->check_count; k++) {
    const Interpolated other = interpolate(&selection->checks[k], nodes, index, p);
    size = MAX(size, rgf_excess(other.value - own.value, other.variance - own.variance));
  }
  nodes.count = MIN(nodes.count, 2);
  const double bend = (own.value - interpolate(&selection->fit, nodes, index, p).value) / 2;
  return sqrt(own.variance * rgf_fit_inflation(&selection->fit) + size * size + bend * bend);
}

/* Newton's method, which finds the zero nearest to the first node. NaN if there is none. */
static double root(const RgfFit *fit, Nodes nodes) {
  double p = nodes.couplings[nodes.actions[0]];
  for (size_t step = 0; step < 30; step++) {
    const double amplitude = interpolate(fit, nodes, rgf_fit_amplitude, p).value;
    if (fabs(amplitude) < 1e-9)
      return p;
    p -= amplitude / slope(fit, nodes, rgf_fit_amplitude, p);
  }
  return (double)NAN;
}

RgfZero rgf_find_zero(const RgfSelection *selection, const double *couplings, size_t near) {
  const RgfFit *fit = &selection->fit;
  RgfZero zero = {.outcome = rgf_correction_seen(fit) ? RGF_ZERO_OUTSIDE : RGF_ZERO_NO_CORRECTION};
  double least = couplings[0], greatest = couplings[0];
  for (size_t a = 1; a < fit->actions; a++) {
    least = MIN(least, couplings[a]);
    greatest = MAX(greatest, couplings[a]);
    if (fabs(fit->values[rgf_fit_amplitude(a)]) < fabs(fit->values[rgf_fit_amplitude(zero.best)]))
      zero.best = a;
  }
  const double separation = (greatest - least) / 8;
  const bool leads =
      near < fit->actions && fabs(couplings[near] - couplings[zero.best]) <= separation;
  const Nodes nodes = choose_nodes(couplings, fit->actions, leads ? near : zero.best, separation);
  const double p = root(fit, nodes);
  if (zero.outcome == RGF_ZERO_NO_CORRECTION || !(p >= least && p <= greatest))
    return zero;
  zero.outcome = RGF_ZERO_FOUND;
  zero.coupling = p;
  zero.error = total_error(selection, nodes, rgf_fit_amplitude, p) /
               fabs(slope(fit, nodes, rgf_fit_amplitude, p));
  zero.critical = interpolate(fit, nodes, rgf_fit_critical, p).value;
  zero.critical_error = total_error(selection, nodes, rgf_fit_critical, p);
  zero.critical_slope = slope(fit, nodes, rgf_fit_critical, p);
  return zero;
}
