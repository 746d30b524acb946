// The number d of solutions of a Schubert problem in any space, exactly. None is listed.
#pragma once

#include <gmp.h>

#include "libs/spaces/problem/type/type.h"

// The degree of the product of the conditions' classes.
MUST_USE status count_solutions(mpz_t out, const problem_type *type, diagnostic *why);

// The same, in decimal. `small`, if not NULL, receives it too, or UINT64_MAX if it is 2^63 or more.
MUST_USE status count_solutions_text(text *out, uint64_t *small, const problem_type *type,
                                     diagnostic *why);
