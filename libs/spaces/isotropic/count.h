// The number of solutions of a Schubert problem on LG(n) or OG(n), by Schur's P and Q functions.
#pragma once

#include <gmp.h>

#include "libs/spaces/problem/type/combination.h"
#include "libs/spaces/problem/type/type.h"

MUST_USE status isotropic_count(mpz_t out, const problem_type *type, diagnostic *why);

// Adds the strict partitions with one more box, as keys of more than n parts.
MUST_USE status isotropic_covers(combination *out, const problem_type *where, const uint8_t *parts);

// As chevalley/varieties.h describes them.
partition isotropic_dual(const problem_type *type, const uint8_t *parts);
MUST_USE status isotropic_multiply(combination *product, const problem_type *type,
                                   const uint8_t *parts, const uint8_t *goal);
