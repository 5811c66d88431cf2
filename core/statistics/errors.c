/* The errors of estimates. */
#include "statistics/estimate.h"

#include <stdint.h>
#include <string.h>

/* An ensemble's doubts count if it gives at least this share of the statistical variance. */
static const double NOTABLE_SHARE = 0.1;

static const RgfSeries *influence_on(rgf_estimate estimate, const RgfChains *chains) {
  const RgfFluctuation *fluctuation = rgf_fluctuation_of(estimate);
  g_autofree const rgf_series **series = g_new(const rgf_series *, fluctuation->count + 1);
  g_autofree double *slopes = g_new(double, fluctuation->count + 1);
  g_autofree double *sum = g_new0(double, chains->total);
  size_t count = 0;
  for (size_t k = 0; k < fluctuation->count; k++) {
    const RgfSeries *a = fluctuation->dependences[k].a;
    const RgfSeries *b = fluctuation->dependences[k].b;
    if (a->chains != chains)
      continue;
    series[count] = &a->public;
    const double slope = slopes[count++] = fluctuation->dependences[k].slope;
    for (size_t i = 0; !chains->binned && i < chains->total; i++)
      sum[i] += slope * (a->samples[i] - a->public.mean) * (b ? b->samples[i] - b->public.mean : 1);
  }
  /* With bins, an estimate depends on means alone, and a combination keeps its columns. */
  if (chains->binned && count > 0)
    return rgf_series_of(rgf_series_combine(series, slopes, count));
  return rgf_series_new(chains, g_steal_pointer(&sum), g_new0(double, chains->single_count));
}

const rgf_series *rgf_find_influence(rgf_estimate estimate, const rgf_series *like) {
  const rgf_series *influence = &influence_on(estimate, rgf_series_of(like)->chains)->public;
  return isfinite(estimate.value) ? influence
                                  : rgf_series_combine(&influence, (double[]){(double)NAN}, 1);
}

/* The ensembles, and the independent sources of error, that any of the estimates depends on. */
static GPtrArray *sources_of(const rgf_estimate *estimates, size_t count) {
  GPtrArray *found = g_ptr_array_new();
  for (size_t i = 0; i < count; i++) {
    const RgfFluctuation *fluctuation = rgf_fluctuation_of(estimates[i]);
    for (size_t k = 0; k < fluctuation->count; k++) {
      gpointer chains = (gpointer)(uintptr_t)fluctuation->dependences[k].a->chains;
      if (!g_ptr_array_find(found, chains, NULL))
        g_ptr_array_add(found, chains);
    }
  }
  return found;
}

/* The signed error that an estimate has from an independent source. */
static double independent_part(rgf_estimate estimate, const RgfChains *source) {
  const RgfFluctuation *fluctuation = rgf_fluctuation_of(estimate);
  for (size_t k = 0; k < fluctuation->count; k++)
    if (fluctuation->dependences[k].a->chains == source)
      return fluctuation->dependences[k].slope;
  return 0;
}

/* Bins that are far longer than τ_int are all but independent, and the Γ method would add only the
 * noise of their correlations. Their plain scatter then gives the error, raised for the edges of
 * the bins, unless the Γ method finds clearly more. */
static double error_from_bins(const RgfSeries *series, double gamma_error) {
  const double bins = (double)series->chains->total, mean = series->public.mean;
  const double variance =
      rgf_comoment(series->samples, mean, series->samples, mean, series->chains->total);
  const double tau_over_size = variance / pow(series->public.deviation, 2) / 2;
  const double plain = sqrt(variance * (1 + tau_over_size) / (bins - 1));
  return tau_over_size < 1.0 / 20 && gamma_error < plain * (1 + 4 / sqrt(bins)) ? plain
                                                                                : gamma_error;
}

/* With bins, τ_int follows from the error and the variance of single measurements. */
static RgfMean ensemble_part(rgf_estimate estimate, const RgfChains *chains) {
  const size_t mark = rgf_arena_mark(chains->arena);
  const RgfSeries *influence = influence_on(estimate, chains);
  RgfMean part = rgf_gamma_analyse(influence->samples, chains->lengths, chains->count);
  if (chains->measurements > chains->total && influence->public.deviation > 0) {
    part.error = error_from_bins(influence, part.error);
    part.tau_int =
        (double)chains->measurements / 2 * pow(part.error / influence->public.deviation, 2);
  }
  rgf_arena_release(chains->arena, mark);
  return part;
}

RgfMean rgf_evaluate(rgf_estimate estimate) {
  if (!isfinite(estimate.value))
    return (RgfMean){.mean = (double)NAN};
  RgfMean result = {.mean = estimate.value, .tau_int = (double)NAN};
  g_autoptr(GPtrArray) sources = sources_of(&estimate, 1);
  g_autofree RgfMean *parts = g_new0(RgfMean, sources->len);
  double largest = -1;
  double independent = 0;
  for (guint e = 0; e < sources->len; e++) {
    const RgfChains *chains = g_ptr_array_index(sources, e);
    if (chains->count == 0) {
      independent = hypot(independent, independent_part(estimate, chains));
      continue;
    }
    parts[e] = ensemble_part(estimate, chains);
    result.error = hypot(result.error, parts[e].error);
    if (parts[e].error > largest) {
      largest = parts[e].error;
      result.tau_int = parts[e].tau_int;
    }
  }
  for (guint e = 0; e < sources->len; e++)
    if (parts[e].error >= sqrt(NOTABLE_SHARE) * result.error)
      result.doubts |= parts[e].doubts;
  result.error = hypot(result.error, independent);
  return result;
}

static void add_ensemble_matrix(const rgf_estimate *estimates, size_t count,
                                const RgfChains *chains, double *matrix) {
  const size_t mark = rgf_arena_mark(chains->arena);
  const RgfSeries **series = rgf_arena_array(chains->arena, const RgfSeries *, count);
  double tau_int = 0;
  for (size_t i = 0; i < count; i++) {
    series[i] = influence_on(estimates[i], chains);
    const RgfMean mean = rgf_gamma_analyse(series[i]->samples, chains->lengths, chains->count);
    tau_int = MAX(tau_int, mean.tau_int);
  }
  for (size_t i = 0; i < count; i++)
    for (size_t j = 0; j < count; j++)
      matrix[i * count + j] +=
          rgf_comoment(series[i]->samples, series[i]->public.mean, series[j]->samples,
                       series[j]->public.mean, chains->total) *
          2 * tau_int / (double)chains->total;
  rgf_arena_release(chains->arena, mark);
}

void rgf_find_error_matrix(const rgf_estimate *estimates, size_t count, double *matrix) {
  memset(matrix, 0, count * count * sizeof *matrix);
  g_autoptr(GPtrArray) sources = sources_of(estimates, count);
  for (guint s = 0; s < sources->len; s++) {
    const RgfChains *chains = g_ptr_array_index(sources, s);
    if (chains->count > 0)
      add_ensemble_matrix(estimates, count, chains, matrix);
    for (size_t i = 0; chains->count == 0 && i < count; i++)
      for (size_t j = 0; j < count; j++)
        matrix[i * count + j] +=
            independent_part(estimates[i], chains) * independent_part(estimates[j], chains);
  }
}
