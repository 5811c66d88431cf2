/* With identity blocking, every estimator gives the couplings of the ensemble from free to frozen
 * fields, on unequal sides and with on-site terms. Where it cannot, it says why and gives no row.
 */
#include "support/trial.h"

#include <math.h>

/* canonical-demon shares the code of demon, and needs two more ensembles for each coupling. */
#define CONTINUOUS "likelihood;demon;schwinger-dyson"

typedef struct {
  const char *name;
  const char *model; /* with the head of [couplings] and its lines */
  const char *estimators;
  size_t measurements;
  double largest_error; /* of any coupling, or agreement would show nothing */
  const char *cause;    /* NULL, or a pattern for the warning that stands in for the rows */
} Case;

#define CASE(d, n, size, couplings) MODEL(d, n, size) "[couplings]\n" couplings "\n"

static const Case CASES[] = {
    {"cold-ising", CASE(2, 1, 8, "s0=1.2"), "likelihood", 6000, 0.04, NULL},
    {"cold-large-ising", CASE(2, 1, 32, "s0=1.3"), "likelihood", 600, 0.05, NULL},
    {"cold-ising-chain", CASE(1, 1, 32, "s0=-2.4"), "likelihood", 2000, 0.06, NULL},
    {"cold-antiferromagnet", CASE(3, 1, 6, "s0=-0.7"), "likelihood", 1000, 0.03, NULL},
    {"ising-strip-in-field", CASE(2, 1, 4x16, "s0=0.35\nfield=-0.1"), "likelihood", 2000, 0.01,
     NULL},
    {"free-many-components", CASE(2, 32, 4, "s0=0"), CONTINUOUS, 300, 0.005, NULL},
    {"cold-many-components", CASE(2, 32, 4, "s0=-100"), CONTINUOUS, 300, 1, NULL},
    {"very-cold", CASE(2, 3, 6, "s0=1000"), CONTINUOUS, 600, 15, NULL},
    {"unequal-sides", CASE(3, 2, 4x6x10, "s0=0.15\ns1=0.01"), CONTINUOUS, 300, 0.004, NULL},
    {"clock", CASE(2, 2, 8, "s0=0.3\nclock=3"), CONTINUOUS, 1000, 0.04, NULL},
    {"canonical", CASE(2, 2, 4x8, "s0=-3\nclock=0.5"), "canonical-demon", 400, 0.1, NULL},
    {"on-site", CASE(2, 3, 8x12, "s0=0.2\nfield=0.2\ncubic=-0.3\neasy-axis=0.2"), CONTINUOUS, 600,
     0.02, NULL},
    {"nearly-proportional", CASE(2, 3, 8, "s0=0.5\ns1=0.05\ns2=0.01"), "likelihood", 600, 0.06,
     NULL},
    {"small-steps", CASE(2, 3, 8, "s0=1.5\ns1=0.05\ns2=0.01"), "demon", 200, 1, NULL},

    {"frozen-ising", CASE(2, 1, 8, "s0=3"), "likelihood", 1000, 0, "*not determined*frozen*"},
    {"frozen-ising-pairs", CASE(2, 1, 8, "s0=3\ns1=0.1"), "likelihood", 400, 0, "*not determined*"},
    {"rare-pairs", CASE(2, 1, 8, "s0=1.1\ns1=0.02"), "likelihood", 1000, 0, "*not determined*"},
    {"rounding", CASE(2, 3, 6, "s0=1e5"), "likelihood;demon;canonical-demon", 100, 0,
     "*single precision*"},
    {"proportional", CASE(2, 3, 8, "s0=30\ns1=0.05\ns2=0.01"), "schwinger-dyson", 100, 0,
     "*nearly proportional*"},
};

static void test_case(gconstpointer data) {
  const Case *wanted = data;
  g_autofree char *config =
      g_strdup_printf("%s[pipeline]\nstudy=step\nblocking=identity\nestimator=%s\n"
                      "observables=none\n[run]\nmeasurements=%zu\nchains=2\n",
                      wanted->model, wanted->estimators, wanted->measurements);
  g_autoptr(rgf_results) results = trial_run(config, NULL);
  g_auto(GStrv) estimators = g_strsplit(wanted->estimators, ";", -1);
  g_autoptr(GKeyFile) model = g_key_file_new();
  g_key_file_load_from_data(model, wanted->model, (gsize)-1, G_KEY_FILE_NONE, NULL);
  g_auto(GStrv) operators = g_key_file_get_keys(model, "couplings", NULL, NULL);
  for (char **name = operators; *name; name++) {
    g_autofree char *quantity = g_strconcat("g.", *name, NULL);
    if (wanted->cause) {
      g_assert_null(rgf_results_find(results, 0, 1, quantity));
      g_assert_true(trial_has_note(results, wanted->cause));
      continue;
    }
    for (char **estimator = estimators; *estimator; estimator++) {
      const rgf_row *row = trial_row(results, 0, 1, *estimator, quantity);
      g_test_message("%s of %s: %g ± %g", quantity, *estimator, row->value, row->error);
      rig_assert_agree(row->value, row->error,
                       g_key_file_get_double(model, "couplings", *name, NULL), 0);
      g_assert_cmpfloat(row->error, <, wanted->largest_error);
    }
  }
  g_assert_false(!wanted->cause && trial_has_note(results, "*do not follow*"));
}

/* So few of the small steps leave the demons near the energies that they start from. */
static void test_unsettled_demons(void) {
  g_autoptr(rgf_results) results = trial_run(
      CASE(2, 3, 8, "s0=3\ns1=0.05\ns2=0.01") "[pipeline]\nstudy=step\nblocking=identity\n"
                                              "[demon]\nstep=0.02\nsweeps=64\n[run]\nmeasurements="
                                              "200\nchains=1\n",
      NULL);
  g_assert_true(trial_has_note(results, "*energies do not follow*"));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_autofree char *path = g_strconcat("/estimators/range/", CASES[i].name, NULL);
    g_test_add_data_func(path, &CASES[i], test_case);
  }
  g_test_add_func("/demon/unsettled", test_unsettled_demons);
  return g_test_run();
}
