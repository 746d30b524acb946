// The isotropic flags of a problem on LG(n) or OG(n), which may have been typed with rounded
// digits.
#pragma once

#include "libs/spaces/problem/form.h"

extern const space_form ISOTROPIC_FORM;

// Its `make_exact`. A flag is moved as form_complete_flag says.
MUST_USE status problem_isotropic_flag(gaussian_matrix *out, bool *has_moved, const problem *self,
                                       int index);
