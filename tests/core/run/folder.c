/* Output folders that are used again, and the mishaps that they meet. */
#include "checkpoint/format.h"
#include "store/store.h"
#include "support/trial.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <string.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

static const char config[] =
    MODEL(2, 3, 8) "[couplings]\ns0=0.3\n[pipeline]\nstudy=step\nreports=none\n"
                   "[run]\nmeasurements=400\n";

static gboolean without_locks;

/* Takes the place of the C library's, to play a file system that has no locks. */
int flock(int fd, int operation) {
  if (!without_locks)
    return (int)syscall(SYS_flock, fd, operation);
  errno = ENOLCK;
  return -1;
}

static void expect(const char *folder, const char *overrides, rgf_status status,
                   const char *pattern) {
  g_autofree char *said = trial_execute(folder, config, overrides, 2, status);
  trial_assert_matches(said, pattern);
}

static void assert_as_fresh(const char *folder, const char *overrides) {
  g_autoptr(Scratch) fresh = scratch_new();
  g_free(trial_execute(fresh, config, overrides, 1, RGF_DONE));
  g_autofree char *expected = scratch_read(fresh, "out/results.csv", NULL);
  g_autofree char *found = scratch_read(folder, "out/results.csv", NULL);
  g_assert_cmpstr(found, ==, expected);
}

/* The path of some checkpoint file with this ending. */
static char *find_checkpoint(const char *folder, const char *ending) {
  g_autofree char *path = g_build_filename(folder, "out", "checkpoints", NULL);
  g_autoptr(GDir) directory = g_dir_open(path, 0, NULL);
  const char *name = NULL;
  do
    name = g_dir_read_name(directory);
  while (!g_str_has_suffix(name, ending));
  return g_build_filename(path, name, NULL);
}

static void overwrite(const char *path, off_t offset, const void *bytes, size_t size) {
  const int file = open(path, O_WRONLY);
  g_assert_cmpint(pwrite(file, bytes, size, offset), ==, (ssize_t)size);
  close(file);
}

static ino_t inode(const char *path) {
  GStatBuf status;
  g_assert_no_errno(g_stat(path, &status));
  return status.st_ino;
}

static void test_extends(void) {
  g_autoptr(Scratch) folder = scratch_new();
  expect(folder, "scan.couplings.s0=0.3;0.4", RGF_DONE, "*");
  g_autofree char *state = find_checkpoint(folder, ".state");
  const ino_t before = inode(state);
  expect(folder, "scan.couplings.s0=0.2:0.4:3", RGF_DONE, "*");
  g_assert_cmpuint(inode(state), ==, before);
  assert_as_fresh(folder, "scan.couplings.s0=0.2:0.4:3");

  expect(folder, "scan.couplings.s0=0.2:0.4:3|run.measurements=701", RGF_DONE, "*");
  assert_as_fresh(folder, "scan.couplings.s0=0.2:0.4:3|run.measurements=701");
}

#define BINNED "pipeline.study=ensemble|run.series=binned|run.save-configurations=1000|"

static size_t file_size(const char *folder, const char *name) {
  gsize size = 0;
  g_free(scratch_read(folder, name, &size));
  return size;
}

/* The first number of a line of the stored series. */
static double read_line(const char *folder, size_t line, size_t width) {
  g_autofree char *output = g_build_filename(folder, "out", NULL);
  g_autofree double *cells = g_new0(double, width);
  g_assert_true(rgf_store_read_lines(output, 0, line, 1, width, cells, NULL));
  return cells[0];
}

static void test_binned(void) {
  g_autoptr(Scratch) folder = scratch_new();
  expect(folder, BINNED "run.measurements=4003", RGF_DONE, "");
  const size_t size = file_size(folder, "out/results.h5");
  expect(folder, BINNED "run.measurements=16009", RGF_DONE, "");
  assert_as_fresh(folder, BINNED "run.measurements=16009");
  g_assert_cmpuint(file_size(folder, "out/results.h5"), <, 2 * size);
  g_assert_cmpuint(file_size(folder, "out/configurations-0.h5"), >, sizeof(float) * 16 * 8 * 8 * 3);

  /* The stored lines are the means of consecutive measurements of the very same chain. */
  g_autoptr(rgf_results) results = trial_open(folder);
  const RgfStoredEnsemble *stored = g_ptr_array_index(results->ensembles, 0);
  g_assert_cmpuint(stored->measurements, ==, 16009);
  g_assert_cmpuint(stored->bin_size, >, 1);
  g_autoptr(Scratch) other = scratch_new();
  expect(other, "pipeline.study=ensemble|run.measurements=2000", RGF_DONE, "");
  const size_t width = g_strv_length(stored->columns);
  double sum = 0;
  for (size_t i = 0; i < stored->bin_size; i++)
    sum += read_line(other, stored->bin_size + i, width);
  g_assert_cmpfloat_with_epsilon(read_line(folder, 1, width), sum / (double)stored->bin_size,
                                 1e-12);
}

static void test_refuses_other_physics(void) {
  g_autoptr(Scratch) folder = scratch_new();
  expect(folder, NULL, RGF_DONE, "*");
  expect(folder, "couplings.s0=0.31", RGF_BAD_INPUT, "*couplings.s0*--force*");
  expect(folder, "stochastic.c.s0=2", RGF_BAD_INPUT, "*stochastic.c.s0*--force*");
  assert_as_fresh(folder, NULL);

  g_autofree char *path = g_build_filename(folder, "run.ini", NULL);
  g_autofree char *output = g_build_filename(folder, "out", NULL);
  rgf_run *run = rgf_run_new(path);
  rgf_run_set(run, "couplings.s0=0.31");
  rgf_run_set_output(run, output);
  rgf_run_set_force(run, true);
  g_assert_cmpint(rgf_run_execute(run, NULL), ==, RGF_DONE);
  rgf_run_free(run);
  assert_as_fresh(folder, "couplings.s0=0.31");
}

static void test_damaged_checkpoint(void) {
  static const char *const endings[] = {".state", ".rows"};
  g_autoptr(Scratch) folder = scratch_new();
  expect(folder, NULL, RGF_DONE, "*");
  for (size_t k = 0; k < 2 * G_N_ELEMENTS(endings); k++) {
    g_autofree char *path = find_checkpoint(folder, endings[k / 2]);
    if (k % 2)
      g_assert_no_errno(truncate(path, 10));
    else
      overwrite(path, 100, "damage", 6);
    expect(folder, NULL, RGF_DONE, "*is damaged*all others are kept*");
    assert_as_fresh(folder, NULL);
  }
}

static void test_newer_checkpoint(void) {
  g_autoptr(Scratch) folder = scratch_new();
  expect(folder, NULL, RGF_DONE, "*");
  g_autofree char *path = find_checkpoint(folder, ".state");
  gsize size = 0;
  g_autofree RgfStateHeader *header = (RgfStateHeader *)(void *)scratch_read("/", path, &size);
  header->version++;
  header->checksum = rgf_checksum(header->version, header + 1, size - sizeof *header);
  overwrite(path, 0, header, sizeof *header);
  expect(folder, NULL, RGF_BAD_INPUT, "*newer format version*upgrade*");
  g_assert_true(g_file_test(path, G_FILE_TEST_EXISTS));
  assert_as_fresh(folder, NULL);
}

static void test_full_disk(void) {
  g_autoptr(Scratch) folder = scratch_new();
  expect(folder, NULL, RGF_DONE, "*");
  struct rlimit usual;
  g_assert_no_errno(getrlimit(RLIMIT_FSIZE, &usual));
  signal(SIGXFSZ, SIG_IGN);
  g_assert_no_errno(setrlimit(RLIMIT_FSIZE, &(struct rlimit){4096, usual.rlim_max}));
  expect(folder, "run.measurements=800", RGF_FAILED, "*too large*kept*resumes*");
  g_assert_no_errno(setrlimit(RLIMIT_FSIZE, &usual));
  assert_as_fresh(folder, NULL);
  expect(folder, "run.measurements=800", RGF_DONE, "*");
  assert_as_fresh(folder, "run.measurements=800");
}

static void test_no_locks(void) {
  g_autoptr(Scratch) folder = scratch_new();
  without_locks = TRUE;
  expect(folder, NULL, RGF_DONE, "*has no locks*");
  without_locks = FALSE;
  assert_as_fresh(folder, NULL);
}

static void test_bad_points(void) {
  g_autoptr(Scratch) folder = scratch_new();
  g_autofree char *plugin = g_test_build_filename(G_TEST_BUILT, "core", "run", "flaky.so", NULL);
  g_autofree char *overrides = g_strconcat(
      "pipeline.observables=flaky|scan.flaky.fault=nan;none;failure|flaky.plugin=", plugin, NULL);
  expect(folder, overrides, RGF_FAILED,
         "*2 of 3 points failed*point 0 *'flaky'*NaN*point 2 *the fuse has blown*");
  g_autoptr(rgf_results) results = trial_open(folder);
  g_assert_nonnull(rgf_results_find(results, 1, 0, "spin"));
  g_assert_null(rgf_results_find(results, 0, 0, "spin"));
}

static void test_saved_fields_replay(void) {
  g_autoptr(Scratch) folder = scratch_new();
  expect(folder, "run.save-configurations=1|run.measurements=402", RGF_DONE, "*");
  g_autofree char *overrides =
      g_strdup_printf("pipeline.sampler=replay|run.measurements=402|replay.file=%s/out/"
                      "configurations-0.h5",
                      folder);
  g_autoptr(rgf_results) made = trial_open(folder);
  g_autoptr(Scratch) second = scratch_new();
  expect(second, overrides, RGF_DONE, "*");
  g_autoptr(rgf_results) replayed = trial_open(second);
  g_assert_cmpfloat(trial_row(replayed, 0, 0, NULL, "binder")->value, ==,
                    trial_row(made, 0, 0, NULL, "binder")->value);
  const rgf_row *coupling = trial_row(made, 0, 1, NULL, "g.s0");
  trial_assert_rough_row(trial_row(replayed, 0, 1, NULL, "g.s0"), coupling->value, coupling->error,
                         0.01);

  expect(folder, "run.save-configurations=1|run.measurements=500", RGF_DONE, "*");
  expect(second, overrides, RGF_DONE, "*configurations-0.h5 has changed*--force*");
}

/* Makes a stored run the output folder, and gives its config. All were made with
 * RGFLOW_ISA=baseline. */
static char *copy_fixture(const char *folder, const char *name) {
  g_autofree char *fixture = g_test_build_filename(G_TEST_DIST, "data", name, NULL);
  g_autofree char *output = g_build_filename(folder, "out", NULL);
  int status = 0;
  g_assert_true(g_spawn_sync(NULL, (char *[]){"cp", "-R", fixture, output, NULL}, NULL,
                             G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, &status, NULL));
  g_assert_cmpint(status, ==, 0);
  return scratch_read(output, "checkpoints/config.ini", NULL);
}

/* A run that the first release left behind must be continued from its chains, and not begun again
 * beside them. */
static void test_first_format_resumes(void) {
  g_autoptr(Scratch) folder = scratch_new();
  g_autofree char *stored = copy_fixture(folder, "checkpoint-1");
  g_autofree char *rows = find_checkpoint(folder, ".rows");
  gsize old_size = 0;
  g_autofree char *old_rows = scratch_read("/", rows, &old_size);

  g_autofree char *said = trial_execute(folder, stored, "run.measurements=2000", 1, RGF_DONE);
  g_assert_null(strstr(said, "damaged"));
  gsize size = 0;
  g_autofree char *new_rows = scratch_read("/", rows, &size);
  g_assert_cmpuint(size, ==, 100 * old_size);
  g_assert_cmpint(memcmp(new_rows, old_rows, old_size), ==, 0);
  g_autoptr(rgf_results) results = trial_open(folder);
  trial_assert_row(trial_row(results, 0, 1, "demon", "g.s0"), 0.3, 0);
  trial_assert_row(trial_row(results, 0, 1, "likelihood", "g.s0"), 0.3, 0);
}

/* The same for binned series in format 2. The value is the first measurement in the stored bins. */
static void test_second_format_resumes(void) {
  g_autoptr(Scratch) folder = scratch_new();
  g_autofree char *stored = copy_fixture(folder, "checkpoint-2");
  g_autofree char *said = trial_execute(folder, stored, "run.measurements=400", 1, RGF_DONE);
  g_assert_null(strstr(said, "damaged"));
  g_autoptr(rgf_results) results = trial_open(folder);
  const RgfStoredEnsemble *ensemble = g_ptr_array_index(results->ensembles, 0);
  g_assert_cmpuint(ensemble->measurements, ==, 400);
  g_assert_cmpfloat_with_epsilon(read_line(folder, 0, g_strv_length(ensemble->columns)),
                                 0.7465578615665, 1e-12);
  trial_assert_row(trial_row(results, 0, 1, "demon", "g.s0"), 0.3, 0);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/folder/extends", test_extends);
  g_test_add_func("/folder/binned", test_binned);
  g_test_add_func("/folder/refuses-other-physics", test_refuses_other_physics);
  g_test_add_func("/folder/damaged-checkpoint", test_damaged_checkpoint);
  g_test_add_func("/folder/newer-checkpoint", test_newer_checkpoint);
  g_test_add_func("/folder/full-disk", test_full_disk);
  g_test_add_func("/folder/no-locks", test_no_locks);
  g_test_add_func("/folder/bad-points", test_bad_points);
  g_test_add_func("/folder/saved-fields-replay", test_saved_fields_replay);
  g_test_add_func("/folder/first-format-resumes", test_first_format_resumes);
  g_test_add_func("/folder/second-format-resumes", test_second_format_resumes);
  return g_test_run();
}
