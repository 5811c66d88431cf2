/* What the rows and the tables' columns of the bundled studies mean. */
#include "studies/figures/figures.h"

#include <string.h>

#define DESCRIBE(patterns, words, sign)                                                            \
  { .name = (patterns), .meaning = (words), .symbol = (sign) }

const rgf_description rgf_study_descriptions[] = {
    DESCRIBE("difference.*", "minus that of the first scheme", NULL),
    DESCRIBE("truncated.*", "in a simulation of the truncated action", NULL),
    DESCRIBE("*.statistical", "statistical part of the error", NULL),
    DESCRIBE("*.systematic", "systematic part of the error", NULL),
    DESCRIBE("*.systematic.size", "from the choice of the smallest size", NULL),
    DESCRIBE("*.systematic.form", "from the terms that the fit leaves out", NULL),
    DESCRIBE("*.systematic.correction", "from what is left of the leading correction", NULL),
    DESCRIBE("*.scaling", "from finite-size scaling", NULL),
    DESCRIBE("*.cascade", "from the cascade", NULL),
    DESCRIBE("cost.g.*;cost.fixed_point.*", "CPU seconds for an error of 0.0001",
             "CPU seconds for g_{#} ± 0.0001"),
    DESCRIBE("cost.lambda.*", "CPU seconds for an error of 0.01", "CPU seconds for λ_{#} ± 0.01"),
    DESCRIBE("cost.*", "CPU seconds for an error of 0.01", "CPU seconds for # ± 0.01"),
    DESCRIBE("sample_cost.*", "CPU seconds per independent sample",
             "CPU seconds per independent #"),
    DESCRIBE("tau_int.*", "autocorrelation time, in measurements", "τ_{int} of #"),
    DESCRIBE("g'.*", "coupling after the step", "g′_{#}"),
    DESCRIBE("c_opt.*", "blocking parameter that the study chose", "c_{#}^{opt}"),
    DESCRIBE("*_opt;*_opt.*", "blocking parameter that the study chose", NULL),
    DESCRIBE("*.c.*;c.*", "blocking parameter", "c_{#}"),
    DESCRIBE("*.kappa;kappa", "blocking parameter", "κ"),
    DESCRIBE("beta.*", "β = g − g′", "β_{#}"),
    DESCRIBE("lambda.*.im;eigenvector.*.im", "its imaginary part", NULL),
    DESCRIBE("lambda.*", "eigenvalue of T = ∂g′/∂g", "λ_{#}"),
    DESCRIBE("t.*.*", "element of T = ∂g′/∂g", NULL),
    DESCRIBE("fixed_point.*", "coupling at the fixed point", "g*_{#}"),
    DESCRIBE("derivative.*", "the fixed point in the derivative basis", NULL),
    DESCRIBE("covariant.*", "the fixed point in covariant couplings", NULL),
    DESCRIBE("cascade_size", "size of the lattice that the cascade simulated", NULL),
    DESCRIBE("basis_size", "even operators in the basis", NULL),
    DESCRIBE("relevant", "relevant directions", NULL),
    DESCRIBE("nu", "exponent of the correlation length", "ν"),
    DESCRIBE("nu_linear", "1 / (λ₁ − 1)", "ν_{linear}"),
    DESCRIBE("omega", "exponent of the leading correction", "ω"),
    DESCRIBE("eta", "anomalous dimension", "η"),
    DESCRIBE("y_t", "thermal exponent, 1/ν", "y_{t}"),
    DESCRIBE("y_h", "magnetic exponent, (d + 2 − η)/2", "y_{h}"),
    DESCRIBE("y2", "exponent of a spin-2 anisotropy", "y_{2}"),
    DESCRIBE("y4", "exponent of a spin-4 anisotropy", "y_{4}"),
    DESCRIBE("xi_ratio", "ξ/ξ′, ideally b", "ξ / ξ′"),
    DESCRIBE("xi_over_size", "correlation length over the lattice size", "ξ / L"),
    DESCRIBE("critical.*", "critical coupling", "g_{#}^{c}"),
    DESCRIBE("peak.*", "peak of the susceptibility at this size", NULL),
    DESCRIBE("crossing.*", "crossing between these sizes", NULL),
    DESCRIBE("improved.*", "coupling of the improved action", "g_{#}"),
    DESCRIBE("improved_critical.*", "critical coupling, with the improving one held fixed", NULL),
    DESCRIBE("improve.binder.*;scaling.binder.*", "Binder ratio at fixed ξ/L, by action and size",
             NULL),
    DESCRIBE("improving", "improving coupling", "p"),
    DESCRIBE("scaled_coupling", "scaled distance from the critical point", "(g − g_{c}) L^{1/ν}"),
    DESCRIBE("scaled_susceptibility", "scaled susceptibility", "χ L^{η − 2}"),
    DESCRIBE("fit.critical_xi_over_size", "ξ/L at the critical point, for large L", NULL),
    DESCRIBE("fit.xi_over_size", "the fixed value of ξ/L", NULL),
    DESCRIBE("fit.binder", "Binder ratio at that value, for large L", NULL),
    DESCRIBE("fit.correction", "leading correction to ln(U − 1) at L = 8", "leading correction"),
    DESCRIBE("fit.smallest", "smallest size in the fit", NULL),
    DESCRIBE("fit.largest", "largest size", NULL),
    DESCRIBE("fit.chi_squared", "χ² of the fit", NULL),
    DESCRIBE("fit.degrees", "its degrees of freedom", NULL),
    DESCRIBE("delta_beta;delta_beta.*", "Δβ = N (g − g′)", "Δβ"),
    DESCRIBE("steps", "steps taken", NULL),
    {0}};

const void *rgf_study_extension(const char *name, const rgf_figures *figures) {
  if (strcmp(name, RGF_EXT_FIGURES) == 0)
    return figures;
  return strcmp(name, RGF_EXT_DESCRIPTIONS) == 0 ? rgf_study_descriptions : NULL;
}
