#include "libs/proof/region.h"

#include <assert.h>

#include "libs/linalg/dense/eigen.h"
#include "libs/linalg/exact/number.h"
#include "libs/proof/plugin.h"

static status write_fraction(const char **out, arena *memory, const mpq_t value) {
  char *word;
  ALLOCATE(memory, word,
           mpz_sizeinbase(mpq_numref(value), FRACTION_BASE) +
               mpz_sizeinbase(mpq_denref(value), FRACTION_BASE) + sizeof "-/");
  *out = mpq_get_str(word, FRACTION_BASE, value);
  return STATUS_OK;
}

static status write_bound(const char **out, arena *memory, span word, diagnostic *why) {
  SCOPED_GAUSSIAN_NUMBER(bound);
  const status parsed = number_parse_exact(bound.re, bound.im, word);
  if (parsed == STATUS_NO_MEMORY) return parsed;
  if (parsed != STATUS_OK || mpq_sgn(bound.im))
    return REFUSE(why, "a region's bound is '%.*s'; expected a real number", QUOTED(word));
  return write_fraction(out, memory, bound.re);
}

static status write_matrix(region_question *out, arena *memory, gaussian_matrix square) {
  assert(square.rows == square.columns);
  matrix rounded;
  out->size = square.rows;
  TRY(matrix_init(&rounded, memory, out->size, out->size));
  ALLOCATE(memory, out->entries, matrix_size(rounded));
  ALLOCATE(memory, out->guesses, out->size);
  for (size_t e = 0; e < matrix_size(rounded); e++) {
    assert(!mpq_sgn(square.entries[e].im));
    rounded.entries[e] = mpq_get_d(square.entries[e].re);
    TRY(write_fraction(&out->entries[e], memory, square.entries[e].re));
  }
  return unless_numerical(matrix_eigenvalues(out->guesses, rounded));
}

status prove_region(region_verdict *out, const gaussian_matrix *squares, size_t count,
                    exact_region region, diagnostic *why) {
  SCRATCH(scratch);
  region_question common = {.is_discrete = region.is_discrete}, *questions;
  TRY(write_bound(&common.decay, &scratch, region.decay, why));
  TRY(write_bound(&common.damping, &scratch, region.damping, why));
  ALLOCATE(&scratch, questions, count);
  for (size_t k = 0; k < count; k++) {
    questions[k] = common;
    TRY(write_matrix(&questions[k], &scratch, squares[k]));
  }
  const plugin *arb;
  TRY(plugin_load(&arb, why));
  TRY(arb->serve(&(plugin_request){REQUEST_REGION, .questions = questions, .count = count,
                                   .stop = stop_current()}));
  for (size_t k = 0; k < count; k++) out[k] = questions[k].verdict;
  return STATUS_OK;
}
