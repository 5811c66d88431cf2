/* Eigenvalues, and Swendsen's matrix with its errors. */
#include "studies/cascade/swendsen.h"
#include "support/job.h"
#include "support/noise.h"

static const size_t lengths[] = {1000, 1000};

static const RgfChains *new_chains(RgfArena *arena) {
  return rgf_chains_new(arena, lengths, G_N_ELEMENTS(lengths));
}

static const rgf_series *mix(double a, const rgf_series *x, double b, const rgf_series *y) {
  return rgf_combine((const rgf_series *[]){x, y}, (double[]){a, b}, 2);
}

static void test_matrices(void) {
  const double matrix[] = {0.5, -0.2, 0, 0.2, 0.5, 0, 1, 1, 2.5};
  double complex values[3];
  double complex vectors[9];
  rgf_matrix_eigen(matrix, values, vectors, 3);
  const double complex expected[] = {2.5, rgf_complex(0.5, 0.2), rgf_complex(0.5, -0.2)};
  for (size_t k = 0; k < 3; k++) {
    g_assert_cmpfloat(cabs(values[k] - expected[k]), <, 1e-12);
    for (size_t i = 0; i < 3; i++) {
      double complex rest = -values[k] * vectors[3 * k + i];
      for (size_t j = 0; j < 3; j++)
        rest += matrix[3 * i + j] * vectors[3 * k + j];
      g_assert_cmpfloat(cabs(rest), <, 1e-12);
    }
  }
  double x[2];
  g_assert_false(rgf_matrix_solve((double[]){1, 2, 2, 4}, (double[]){1, 1}, x, 2));
  double lower[9];
  g_assert_cmpuint(rgf_matrix_cholesky((double[]){4, 2, 2, 2, 1, 1, 2, 1, 10}, lower, 3), ==, 2);
  g_assert_cmpfloat(lower[4], ==, 0);
  g_assert_cmpfloat(lower[8], ==, 3);
}

/* With S = Tᵀ S' + noise, Swendsen's matrix is T. The last operator is the sum of the first two. */
static void test_swendsen(void) {
  const double matrix[3][3] = {{0.5, -0.3, 0}, {0.3, 0.5, 0}, {1, 1, 2.5}};
  RgfStream stream = rgf_stream_make(3);
  Coverage leading = {0};
  Coverage imaginary = {0};
  for (size_t trial = 0; trial < 200; trial++) {
    g_autoptr(RgfArena) arena = rgf_arena_new();
    const RgfChains *chains = new_chains(arena);
    const rgf_series *coarse[4];
    const rgf_series *fine[4];
    for (size_t i = 0; i < 3; i++)
      coarse[i] = noise_series(&stream, chains, 0.3, 1);
    for (size_t j = 0; j < 3; j++) {
      const double column[] = {matrix[0][j], matrix[1][j], matrix[2][j]};
      fine[j] = mix(1, rgf_combine(coarse, column, 3), 1, noise_series(&stream, chains, 0, 0));
    }
    coarse[3] = mix(1, coarse[0], 1, coarse[1]);
    fine[3] = mix(1, fine[0], 1, fine[1]);
    const RgfLevelPair pair = {
        &(rgf_primaries){.count = 4, .series = fine, .volume = 1, .components = 1},
        &(rgf_primaries){.count = 4, .series = coarse, .volume = 1, .components = 1}};
    const RgfSwendsen *swendsen = rgf_swendsen_new(job_for_arithmetic(arena), &pair, 1);
    g_assert_cmpuint(rgf_swendsen_rank(swendsen), ==, 3);
    coverage_add(&leading, rgf_evaluate(rgf_swendsen_eigenvalue(swendsen, 3, 0).real), 2.5);
    coverage_add(&imaginary, rgf_evaluate(rgf_swendsen_eigenvalue(swendsen, 3, 1).imaginary), 0.3);
  }
  coverage_assert(leading);
  coverage_assert(imaginary);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/matrices/small", test_matrices);
  g_test_add_func("/matrices/swendsen", test_swendsen);
  return g_test_run();
}
