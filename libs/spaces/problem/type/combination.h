// An integer combination of byte strings: a sparse polynomial, or counts of chains by their ends.
#pragma once

#include <gmp.h>

#include "libs/base/table.h"

// Keys of more bytes than this in all are STATUS_BAD_INPUT, with no diagnostic.
enum { MAX_COMBINATION_BYTES = 16 << 20 };

typedef struct {
  table keys;  // The caller sets keys.key_size, and zeroes the rest.
  mpz_t *values;
  size_t capacity;
} combination;

#define SCOPED_COMBINATION(name, size) \
  SCOPED(combination_clear) combination name = {.keys = {.key_size = (size)}}

// A factor for the sums that need none.
#define COEFFICIENT_ONE ((const mpz_t)MPZ_ROINIT_N((mp_limb_t[]){1}, 1))

void combination_clear(combination *self);  // Keeps the size of the keys.
void combination_swap(combination *one, combination *other);

// The key's value, which starts at 0. It is valid until the next key is added.
MUST_USE status combination_entry(mpz_ptr *value, combination *self, const uint8_t *key);

static inline void integer_clear(mpz_t *self) { mpz_clear(*self); }

// It starts at 0.
#define SCOPED_INTEGER(name)        \
  SCOPED(integer_clear) mpz_t name; \
  mpz_init(name)

// A copy in `memory` of an integer that is not negative. It is only to be read, and never cleared.
MUST_USE status integer_keep(mpz_t out, arena *memory, mpz_srcptr value);
