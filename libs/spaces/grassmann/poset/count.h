// The number d of solutions of a Schubert problem on the Grassmannian.
#pragma once

#include <gmp.h>

#include "libs/spaces/problem/type/type.h"

// The number of standard tableaux of a shape. For the whole box it is the paper's formula (1.3).
void count_tableaux(mpz_t out, const partition *shape);

// The degree of the product of the conditions' classes.
MUST_USE status grassmann_count(mpz_t out, const problem_type *type, diagnostic *why);
