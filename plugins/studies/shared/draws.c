/* An operator's value in the first draw, less its mean over the others, is a control variate: it
 * vanishes on average for every fine field, and follows the noise that the first draw has added. */
#include "studies/shared/draws.h"

enum {
  /* Fitting the weight of each control then makes an error too small by at most 2.5%. */
  MEASUREMENTS_PER_CONTROL = 40
};

const rgf_primaries *rgf_draw_primaries(rgf_job *job, const rgf_ensemble *ensemble,
                                        const rgf_instance *blocking, size_t draw, size_t level,
                                        const char *observable) {
  const char *name = draw > 1 ? rgf_text(job, "%s draw %zu", blocking->name, draw) : blocking->name;
  return job->primaries(ensemble, (rgf_place){(long)level, name, NULL}, observable);
}

static const rgf_series *control_of(rgf_job *job, const rgf_ensemble *ensemble,
                                    const rgf_instance *blocking, const rgf_instance *term) {
  const size_t draws = ensemble->setup->draws;
  const gssize column = rgf_index_of(ensemble->operators, term->name);
  const rgf_series **series = rgf_array(job, const rgf_series *, draws);
  double *weights = rgf_array(job, double, draws);
  for (size_t k = 0; k < draws; k++) {
    series[k] = rgf_draw_primaries(job, ensemble, blocking, k + 1, 1, NULL)->series[column];
    weights[k] = k == 0 ? 1 : -1 / (double)(draws - 1);
  }
  return rgf_combine(series, weights, draws);
}

static double regression(const rgf_series *y, const rgf_series *x) {
  return rgf_covariance(y, x).value / rgf_covariance(x, x).value;
}

/* Uncorrelated controls, without those that the earlier ones explain. Returns their number. */
static size_t find_controls(rgf_job *job, const rgf_ensemble *ensemble,
                            const rgf_instance *blocking, const rgf_series **controls) {
  const rgf_instances truncation = ensemble->setup->truncation;
  const size_t most = ensemble->measurements / MEASUREMENTS_PER_CONTROL;
  size_t count = 0;
  for (size_t i = 0; i < truncation.count && count < most; i++) {
    const rgf_series *control = control_of(job, ensemble, blocking, truncation.items[i]);
    const double whole = rgf_covariance(control, control).value;
    for (size_t k = 0; k < count; k++)
      control = rgf_combine((const rgf_series *[]){control, controls[k]},
                            (double[]){1, -regression(control, controls[k])}, 2);
    /* Where all draws agree, the control is only the rounding error of an operator per site. */
    if (rgf_covariance(control, control).value > MAX(1e-6 * whole, 1e-12))
      controls[count++] = control;
  }
  return count;
}

const rgf_estimate *rgf_draws_average(rgf_job *job, const rgf_ensemble *ensemble,
                                      const rgf_instance *blocking, const rgf_estimate *plain) {
  const size_t n = ensemble->setup->truncation.count;
  if (!rgf_draw_primaries(job, ensemble, blocking, 2, 1, NULL) || !rgf_all_defined(plain, n))
    return plain;
  const rgf_series **controls = rgf_array(job, const rgf_series *, n);
  const size_t count = find_controls(job, ensemble, blocking, controls);
  rgf_estimate *averaged = rgf_array(job, rgf_estimate, n);
  for (size_t i = 0; i < n; i++) {
    averaged[i] = plain[i];
    const rgf_series *influence = count ? rgf_influence(plain[i], controls[0]) : NULL;
    for (size_t k = 0; k < count; k++)
      averaged[i] = rgf_subtract(
          averaged[i], rgf_scale(regression(influence, controls[k]), rgf_mean(controls[k])));
  }
  return averaged;
}
