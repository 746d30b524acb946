// The number of solutions of a Schubert problem on a flag manifold, by Monk's rule.
#pragma once

#include <gmp.h>

#include "libs/spaces/problem/type/combination.h"
#include "libs/spaces/problem/type/type.h"

MUST_USE status flag_count(mpz_t out, const problem_type *type, diagnostic *why);

// Adds the covers of w in the Bruhat order, as keys of n letters.
MUST_USE status flag_covers(combination *out, const problem_type *where, const uint8_t *w);

// As chevalley/varieties.h describes them.
partition flag_dual(const problem_type *type, const uint8_t *w);
MUST_USE status flag_multiply(combination *product, const problem_type *type, const uint8_t *w,
                              const uint8_t *goal);
