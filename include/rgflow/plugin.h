/* The rgflow plugin ABI. It needs only the C standard library and compiles as C and C++.
 *
 * A plugin is a shared object NAME.so that exports rgf_plugin_entry. It does not link rgflow: all
 * that it needs comes through an rgf_host. It never prints, exits or keeps mutable globals. Many
 * instances run at once on different threads, but each gets one call at a time.
 *
 * A struct that starts with struct_size may grow at its end. The others never change.
 *
 * All else is an extension: a table of functions that one side offers and the other looks up by
 * name. Each has a header in rgflow/ext/. */
#ifndef RGFLOW_PLUGIN_H
#define RGFLOW_PLUGIN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A host loads every plugin whose ABI version and interface version are not newer than its own. */
#define RGF_ABI_VERSION 1
#define RGF_OPERATOR_VERSION 1
#define RGF_SAMPLER_VERSION 1
#define RGF_BLOCKING_VERSION 1
#define RGF_OBSERVABLE_VERSION 1
#define RGF_ESTIMATOR_VERSION 1

#define RGF_MAX_DIMENSIONS 4

#ifdef __GNUC__
#define RGF_EXPORT __attribute__((visibility("default")))
#define RGF_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define RGF_EXPORT
#define RGF_PRINTF(format_index)
#endif

/* ---- Fields and operators ---- */

/* A periodic lattice of volume = size^dimensions unit vectors. Site (x_0, x_1, ...) has the index
 * x_0 + size * (x_1 + size * ...). */
typedef struct rgf_lattice {
  size_t dimensions;
  size_t components;
  size_t size;
  size_t volume;
} rgf_lattice;

/* One configuration. The host owns it, and it is valid during the call that receives it. */
typedef struct rgf_field {
  size_t struct_size;
  rgf_lattice lattice;
  /* Component a of the spin at site x is spins[x * components + a]. The array is aligned to 64
   * bytes, and 64 bytes past its end can be read. */
  float *spins;
  /* For observables and estimators: S_i / volume for each of the host's operators. Else NULL. */
  const double *operators;
} rgf_field;

/* The sum over x of coefficient * (φ_{x+a} · φ_{x+b}) * (φ_{x+c} · φ_{x+d}), where a..d are
 * offsets[0..3] and only the first `factors` (0, 1 or 2) dot products are present. Unused offsets
 * and axes are zero. */
typedef struct rgf_term {
  double coefficient;
  size_t factors;
  int32_t offsets[4][RGF_MAX_DIMENSIONS];
} rgf_term;

/* An operator as the host has merged it for one lattice: S = constant * volume + the terms.
 * Every term has one or two factors, offsets[0] is zero, and all offsets lie in (-size/2, size/2],
 * so two offsets are one site only if they are equal. The two sites of a factor always differ; a
 * site can stand in both factors. No two terms are translations of each other. */
typedef struct rgf_stencil {
  size_t struct_size;
  const char *name;
  double constant;
  size_t max_factors;
  size_t term_count;
  const rgf_term *terms;
} rgf_stencil;

/* ---- The host ---- */

/* What one instance is told, and what it can ask for. All of it outlives the instance. */
typedef struct rgf_host rgf_host;
struct rgf_host {
  size_t struct_size;

  /* The lattice of the fields that the instance receives; for a blocking, the fine one. */
  rgf_lattice lattice;

  /* The weight of a field is exp(N Σ_i couplings[i] S_i), with N = lattice.components.
   *   samplers, blockings: the operators of the action, and their couplings
   *   observables:         all operators that are measured; couplings is NULL on blocked fields
   *   estimators:          the operators of the truncation; couplings is NULL
   *   operators:           none */
  size_t operator_count;
  const rgf_stencil *const *operators;
  const double *couplings;

  /* This instance serves Markov chain `chain` of `chain_count`. */
  size_t chain;
  size_t chain_count;

  /* True in thermalisation and burn-in, whose results are thrown away. An instance may tune
   * itself only then. It is the one member that changes between calls. */
  bool adapting;

  /* Parameters, already checked against the plugin's table. `number` serves integers, reals and
   * booleans. For a parameter without a value they give NaN, NULL and NULL. */
  double (*number)(const rgf_host *host, const char *key);
  const double *(*numbers)(const rgf_host *host, const char *key, size_t *count);
  const char *(*text)(const rgf_host *host, const char *key);

  /* Zeroed memory, aligned to 64 bytes, that the host frees with the instance. On NULL the host
   * knows the reason, and the callback need only return false. */
  void *(*allocate)(const rgf_host *host, size_t bytes);
  /* Like allocate, in create only, for all that a later call depends on. The host saves these
   * bytes in checkpoints, and after create it writes them back. So they hold no pointers, and
   * their layout depends neither on the machine nor on the values of the couplings. */
  void *(*state)(const rgf_host *host, size_t bytes);
  /* Work space that all instances of a chain share. Its content is undefined, and it is valid
   * until this callback returns or calls scratch or simulate. */
  void *(*scratch)(const rgf_host *host, size_t bytes);

  /* The next random words of this instance's own stream. A fast generator may be seeded from them
   * in each call; nothing else may be a source of randomness. Not in create or reduce. */
  void (*random)(const rgf_host *host, uint64_t *words, size_t count);

  /* Gives the reason and the remedy before a callback returns false. `key` is the parameter at
   * fault, or NULL. */
  void (*fail)(const rgf_host *host, const char *key, const char *format, ...) RGF_PRINTF(3);
  /* In describe and reduce: tells the user of something that casts doubt on the results. */
  void (*warn)(const rgf_host *host, const char *format, ...) RGF_PRINTF(2);
  /* In describe: stores a tuned setting or a diagnostic with the run. */
  void (*record)(const rgf_host *host, const char *name, const double *values, size_t count);

  /* In an operator's terms: adds one term. */
  void (*term)(const rgf_host *host, const rgf_term *term);
  /* In the create of an observable or estimator: declares the next number that measure writes. */
  void (*primary)(const rgf_host *host, const char *format, ...) RGF_PRINTF(2);
  /* In an observable's reduce: gives one named result. */
  void (*result)(const rgf_host *host, double value, const char *format, ...) RGF_PRINTF(3);

  /* In an estimator's measure: advances a second Markov chain, which the host keeps for this
   * instance, by `sweeps` sweeps under the truncated action with these couplings. Returns its
   * field, with the operators measured, or NULL on failure. The chain starts ordered, and its
   * samplers tune themselves while `adapting` is true. */
  const rgf_field *(*simulate)(const rgf_host *host, const double *couplings, size_t sweeps);

  /* The host's table of this name, or NULL. Call it through rgf_host_extension. */
  const void *(*extension)(const rgf_host *host, const char *name);
};

/* Gives NULL also on a host that is too old to have extensions. */
static inline const void *rgf_host_extension(const rgf_host *host, const char *name) {
  return host->struct_size > offsetof(rgf_host, extension) ? host->extension(host, name) : NULL;
}

/* ---- The five kinds ----
 * `self` is what create left there. A callback that returns false has failed for good. */

typedef struct rgf_operator {
  size_t struct_size;
  uint32_t version;
  /* Lists the terms for host->lattice.dimensions through host->term. Repeats and factors that are
   * 1 are welcome: the host merges them. */
  bool (*terms)(const rgf_host *host, void *self);
} rgf_operator;

typedef struct rgf_sampler {
  size_t struct_size;
  uint32_t version;
  /* One update that leaves the weight invariant. Other samplers may have changed the field since
   * the last call. */
  bool (*sweep)(const rgf_host *host, void *self, rgf_field *field);
  /* Optional. Automatic thermalisation goes on until this is true. */
  bool (*tuned)(const rgf_host *host, void *self);
  /* Only for a sampler that reads a finished ensemble: the number of its configurations. Chain c
   * gets the c-th of chain_count consecutive parts, of which the first `length % chain_count` are
   * longer by one. While `adapting`, sweep gives configurations without using them up. */
  size_t (*length)(const rgf_host *host, void *self);
} rgf_sampler;

typedef struct rgf_blocking {
  size_t struct_size;
  uint32_t version;
  /* The scale factor b: the coarse lattice has size / b sites along each axis. */
  size_t (*scale)(const rgf_host *host, void *self);
  /* Draws every coarse spin. `score` is NULL or holds operator_count zeros; a kernel with
   * RGF_DIFFERENTIABLE that depends on the couplings sets score[i] = ∂ ln P(coarse | fine) / ∂g_i.
   */
  bool (*block)(const rgf_host *host, void *self, const rgf_field *fine, rgf_field *coarse,
                double *score);
} rgf_blocking;

/* The host averages the primaries over all chains and calls reduce many times, on an instance of
 * its own and with slightly shifted means, to find the errors. So reduce is a smooth function of
 * the parameters and the means alone; what a chain has tuned reaches it only through primaries. */
typedef struct rgf_observable {
  size_t struct_size;
  uint32_t version;
  bool (*measure)(const rgf_host *host, void *self, const rgf_field *field, double *primaries);
  /* Gives the same names in the same order on every call, with NaN for an undefined result. */
  void (*reduce)(const rgf_host *host, void *self, const double *means);
} rgf_observable;

typedef struct rgf_estimator {
  size_t struct_size;
  uint32_t version;
  bool (*measure)(const rgf_host *host, void *self, const rgf_field *field, double *primaries);
  /* Writes one coupling for each operator, or NaN where the means do not determine it. */
  void (*reduce)(const rgf_host *host, void *self, const double *means, double *couplings);
} rgf_estimator;

/* ---- The descriptor ---- */

enum {
  RGF_OPERATOR = 1,
  RGF_SAMPLER = 2,
  RGF_BLOCKING = 3,
  RGF_OBSERVABLE = 4,
  RGF_ESTIMATOR = 5,
  RGF_STUDY = 6, /* see ext/study.h */
  RGF_REPORT = 7 /* see ext/report.h */
};

enum {
  RGF_INTEGER = 1,
  RGF_REAL = 2,
  RGF_BOOLEAN = 3,
  RGF_CHOICE = 4,
  RGF_TEXT = 5,
  RGF_PATH = 6, /* the plugin gets it absolute; the user gives it relative to the config */
  RGF_REAL_LIST = 7
};

enum {
  /* Sampler: reaches all fields only together with another sampler. */
  RGF_NOT_ERGODIC = 1 << 0,
  /* Blocking: does not depend on the couplings, or sets the score. Estimator: the primaries of a
   * field do not depend on earlier fields. With both, ∂g'/∂g comes from covariances on one
   * ensemble; otherwise it takes two more ensembles for each coupling. */
  RGF_DIFFERENTIABLE = 1 << 1,
  /* Observable: reads host->couplings, and so is measured on unblocked fields only. */
  RGF_NEEDS_COUPLINGS = 1 << 2,
  /* Blocking: adds much noise and is cheap, so it pays to block each field several times. */
  RGF_NOISY = 1 << 3
};

typedef struct rgf_parameter {
  /* Lower case. "c.*" stands for one key for each operator of the host: c.s0, c.s1, ... */
  const char *name;
  uint32_t type;
  /* The default as a user would write it. With NULL the parameter may stay without a value,
   * which a user can also ask for with `auto`. */
  const char *fallback;
  /* The inclusive range of a number. Both zero: any finite number. */
  double minimum;
  double maximum;
  const char *choices; /* for RGF_CHOICE, as "sphere;group" */
  const char *help;
} rgf_parameter;

typedef struct rgf_plugin {
  size_t struct_size;
  uint32_t abi_version;
  uint32_t kind;
  const char *name;
  /* Change it when the numbers or the state change: checkpoints of other versions are not used. */
  const char *version;
  const char *summary;
  /* NULL, or an array that ends with a NULL name. */
  const rgf_parameter *parameters;
  uint32_t flags;

  /* What the plugin supports; zero is no limit. max_factors = 1 admits pair operators only. */
  size_t min_components;
  size_t max_components;
  size_t min_dimensions;
  size_t max_dimensions;
  size_t max_factors;
  /* Optional. What to do when a limit or RGF_NOT_ERGODIC is met, as "use metropolis". */
  const char *remedy;

  /* Optional. Checks the parameters and sets *self. It is also called to validate a config, so it
   * is quick. */
  bool (*create)(const rgf_host *host, void **self);
  /* Optional. Releases what did not come from the host. Called only if create succeeded. */
  void (*destroy)(const rgf_host *host, void *self);
  /* Optional. Calls host->record and host->warn, at any time after create, and changes nothing. */
  void (*describe)(const rgf_host *host, void *self);

  /* The callbacks of its kind: an rgf_operator, an rgf_sampler, and so on. */
  const void *methods;

  /* Optional. The plugin's static table of this name, or NULL. */
  const void *(*extension)(const char *name);
} rgf_plugin;

/* The one symbol that a plugin exports. The descriptor is static. */
RGF_EXPORT const rgf_plugin *rgf_plugin_entry(void);

#ifdef __cplusplus
}
#endif

#endif
