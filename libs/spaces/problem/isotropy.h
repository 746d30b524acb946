// The isotropic flags of a problem on LG(n) or OG(n), which may have been typed with rounded
// digits.
#pragma once

#include "libs/linalg/exact/gaussian.h"
#include "libs/spaces/problem/problem.h"

// Refuses a flag that misses being isotropic by more than rounding explains.
MUST_USE status problem_check_isotropy(const problem *self, int index, diagnostic *why);

// In any space, a flag whose words are exactly what the problem means: the typed one, unless that
// is isotropic only to rounding.
MUST_USE status problem_exact_flag(typed_matrix *out, arena *memory, const problem *self,
                                   int index);

// The exactly isotropic whole flag that a typed one stands for, as a matrix that preserves the
// form. Its first n columns are the typed ones if those are exactly isotropic. Otherwise they are
// moved as form_complete_flag says, and *has_moved is set.
MUST_USE status problem_isotropic_flag(gaussian_matrix *out, bool *has_moved, const problem *self,
                                       int index);
