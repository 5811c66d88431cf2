/* A cascade's rows, from series whose matrices between the levels are known. */
#include "studies/cascade/answers.h"
#include "support/job.h"
#include "support/noise.h"

enum {
  LEVELS = 3,
  OPERATORS = 3
};
static const double EVEN[OPERATORS] = {2.6, 0.55, 0.2};
static const double ODD[OPERATORS] = {5.5, 0.9, 0.3};

static rgf_primaries measured[2][LEVELS + 1];
static GHashTable *rows; /* "NAME LEVEL" → RgfMean */
static rgf_estimate critical;

/* Each operator's total is λ times that of the next level, plus a little noise. */
static void make_sector(RgfStream *stream, const RgfChains *chains, const double *lambdas,
                        const char *sector, rgf_primaries *levels) {
  for (size_t level = LEVELS + 1; level-- > 0;) {
    const rgf_series **series = rgf_arena_array(chains->arena, const rgf_series *, OPERATORS);
    for (size_t k = 0; k < OPERATORS; k++) {
      const rgf_series *noise = noise_series(stream, chains, 0, 0);
      series[k] =
          level == LEVELS
              ? noise
              : rgf_combine(
                    (const rgf_series *[]){levels[level + 1].series[k], noise},
                    (double[]){lambdas[k] / 8, 0.01 * levels[level + 1].series[k]->deviation}, 2);
    }
    levels[level] = (rgf_primaries){.count = OPERATORS,
                                    .series = series,
                                    .volume = (size_t)64 << 3 * (LEVELS - level),
                                    .sector = sector,
                                    .components = 1};
  }
}

static const rgf_primaries *primaries(const rgf_ensemble *ensemble G_GNUC_UNUSED, rgf_place place,
                                      const char *instance) {
  return place.level <= LEVELS ? &measured[instance != NULL][place.level] : NULL;
}

static size_t scale(rgf_job *job G_GNUC_UNUSED, const rgf_instance *blocking G_GNUC_UNUSED) {
  return 2;
}

G_GNUC_PRINTF(4, 5)
static void put(rgf_job *job, rgf_place place, rgf_estimate estimate, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const char *name = rgf_call_format(rgf_call_of(job), format, arguments);
  va_end(arguments);
  const RgfMean mean = rgf_evaluate(estimate);
  g_hash_table_insert(rows, g_strdup_printf("%s %ld", name, place.level),
                      g_memdup2(&mean, sizeof mean));
}

static rgf_estimate received(rgf_job *job G_GNUC_UNUSED, const char *format, ...) {
  return g_str_has_prefix(format, "critical.") ? critical : rgf_constant((double)NAN);
}

static RgfMean row(const char *key) {
  const RgfMean *mean = g_hash_table_lookup(rows, key);
  g_assert_nonnull(mean);
  return *mean;
}

static void assert_row(const char *key, double expected, double largest_error) {
  g_assert_cmpfloat_with_epsilon(row(key).mean, expected, 4 * row(key).error);
  g_assert_cmpfloat(row(key).error, <, largest_error);
}

static void test_rows(void) {
  g_autoptr(RgfArena) arena = rgf_arena_new();
  RgfStream stream = rgf_stream_make(1);
  const RgfChains *chains = rgf_chains_new(arena, (size_t[]){4000}, 1);
  make_sector(&stream, chains, EVEN, NULL, measured[0]);
  make_sector(&stream, chains, ODD, "y_h", measured[1]);
  const rgf_instance *one = &(rgf_instance){.name = "one"};
  rgf_setup setup = {.dimensions = 3,
                     .components = 1,
                     .action = {1, &one},
                     .blockings = {1, &one},
                     .observables = {1, &one}};
  rgf_job *job = job_for_arithmetic(arena);
  job->setup = &setup;
  job->primaries = primaries;
  job->scale = scale;
  job->put = put;
  job->received = received;
  rows = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  critical = rgf_constant((double)NAN);

  const rgf_ensemble ensemble = {.setup = &setup};
  const RgfLevels levels = rgf_levels_new(job, &ensemble, one);
  rgf_put_levels(job, &levels);
  rgf_put_limits(job, &ensemble, 0, &levels, NULL);
  assert_row("lambda.1 1", EVEN[0], 0.01);
  assert_row("omega 2", -log2(EVEN[1]), 0.01);
  assert_row("eta 3", 5 - 2 * log2(ODD[0]), 0.01);
  assert_row("nu -1", 1 / log2(EVEN[0]), 0.01);
  assert_row("y_t -1", log2(EVEN[0]), 0.01);
  assert_row("y_h -1", log2(ODD[0]), 0.01);
  assert_row("eta -1", 5 - 2 * log2(ODD[0]), 0.01);
  /* Its error reaches halfway to the third eigenvalue. */
  g_assert_cmpfloat_with_epsilon(row("omega -1").mean, -log2(EVEN[1]), 0.01);
  g_assert_cmpfloat_with_epsilon(row("omega -1").error, log2(EVEN[1] / EVEN[2]) / 2, 0.02);

  /* An unsure critical coupling widens the systematic error, and moves nothing. */
  const RgfMean before = row("nu -1");
  const double statistical = row("nu.statistical -1").mean;
  critical = job->independent(job, 0.2, 1);
  rgf_put_limits(job, &ensemble, 0, &levels, NULL);
  g_assert_cmpfloat(row("nu -1").mean, ==, before.mean);
  g_assert_cmpfloat(row("nu -1").error, >, 2 * before.error);
  g_assert_cmpfloat(row("nu.statistical -1").mean, ==, statistical);
  g_hash_table_unref(rows);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/cascade/rows", test_rows);
  return g_test_run();
}
