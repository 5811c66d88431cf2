/* The scaling dimensions between the successive levels of one blocking. An eigenvalue λ of a step
 * with the scale factor b has the dimension y = ln λ / ln b. */
#pragma once

#include "studies/cascade/limit.h"
#include "studies/cascade/swendsen.h"

/* The dimensions are numbered: y_t = 1 / ν, then -ω, then the leading one of each sector. */
enum {
  RGF_THERMAL,
  RGF_CORRECTION,
  RGF_FIRST_SECTOR
};

typedef struct {
  const rgf_instance *blocking;
  size_t scale;
  size_t count;
  size_t dimension_count;
  const char **rows;            /* of each dimension */
  const RgfSwendsen **matrices; /* [level * dimension_count + dimension], for level + 1 */
} RgfLevels;

/* Pools all draws of the blocking. */
RgfLevels rgf_levels_new(rgf_job *job, const rgf_ensemble *ensemble, const rgf_instance *blocking);
/* The number of the dimension with this row, or 0 if there is none. */
size_t rgf_levels_find(const RgfLevels *levels, const char *row);

/* `level` counts from 0. At most `basis` operators are used. */
const RgfSwendsen *rgf_levels_matrix(const RgfLevels *levels, size_t level, size_t dimension);
rgf_estimate rgf_levels_dimension(const RgfLevels *levels, size_t level, size_t dimension,
                                  size_t basis);

/* How many even operators to use: more cut the truncation error, until the data cannot tell them
 * apart. It is the largest basis whose error on the last level is at most 1.5 times that of the
 * first half of all operators. */
size_t rgf_levels_basis(rgf_job *job, const RgfLevels *levels);
/* One dimension on all levels, from `basis` even operators, or from all those of its sector. */
RgfSequence rgf_levels_sequence(rgf_job *job, const RgfLevels *levels, size_t dimension,
                                size_t basis);
/* How far all levels lie apart in y_t and y_h; infinite if y_t is undefined. */
double rgf_levels_spread(const RgfLevels *levels);
