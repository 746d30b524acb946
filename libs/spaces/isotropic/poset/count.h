// The number of solutions of a Schubert problem on LG(n) or OG(n), by Schur's P and Q functions.
#pragma once

#include <gmp.h>

#include "libs/spaces/problem/type/combination.h"
#include "libs/spaces/problem/type/type.h"

// A problem too large to count is STATUS_BAD_INPUT, with no diagnostic.
MUST_USE status isotropic_count(mpz_t out, const problem_type *type);

// Adds the strict partitions with one more box, as keys of more than n parts.
MUST_USE status isotropic_covers(combination *out, const problem_type *where, const uint8_t *parts);
