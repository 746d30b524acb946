// A Schubert problem: conditions on the points of a space, each a shape with a flag in C^(m+p).
#pragma once

#include "libs/linalg/dense/plane.h"
#include "libs/linalg/exact/gaussian.h"
#include "libs/linalg/exact/typed.h"
#include "libs/linalg/wide/wide.h"
#include "libs/spaces/problem/count.h"
#include "libs/spaces/problem/type/space.h"

// Let F_c be spanned by the first c columns of flags[i]. With the partition λ = type.shapes[i],
// condition i asks for every j that dim(X ∩ F_(m+j-λ_j)) ≥ j on the Grassmannian, and dim(X ∩
// F_(p+1-λ_j)) ≥ j in an isotropic space. With a permutation w it asks dim(E_a ∩ F_(m+p+1-k)) ≥ #{j
// ≤ a : w(j) ≥ k} for every step a and every k, where E_a is spanned by the first a columns of the
// solution.
typedef struct {
  problem_type type;
  int codimension;  // Of the conditions so far.
  typed_matrix *flags;
  // Set by problem_finish. Multiplying coordinate i by 2^row_exponents[i] evens out the units.
  // In an isotropic space that keeps the form.
  int row_exponents[MAX_AMBIENT];
  bool is_real;
  arena memory;
} problem;  // {0} may be cleared.

// A problem is built by problem_init, problem_add for each condition, and problem_finish. It has
// the space of `where`, whose conditions are ignored.
MUST_USE status problem_init(problem *out, const problem_type *where);
void problem_clear(problem *self);

// Keeps the flag, which must therefore live in self->memory. With a NULL shape, the matrix is the
// subspace K of a special condition.
MUST_USE status problem_add(problem *self, const partition *shape, typed_matrix flag,
                            diagnostic *why);

// The same for a matrix of doubles, which is copied.
MUST_USE status problem_add_values(problem *self, const partition *shape, matrix flag,
                                   diagnostic *why);

// Checks the total codimension and each flag's rank and isotropy. `culprit` receives the index of
// the condition at fault, or -1.
MUST_USE status problem_finish(problem *self, int *culprit, diagnostic *why);

// Whether a condition is the subspace K alone, as problem_add takes it with no shape.
bool problem_has_subspace(const problem *self, int index);

// Whether the two have the same conditions, with exactly the same numbers.
bool problem_equal(const problem *one, const problem *other);

// The columns of a flag that its condition mentions, in the even units, each scaled to about 1.
// Only powers of two are applied, so nothing is rounded.
MUST_USE status problem_scaled_flag(matrix *out, arena *memory, const problem *self, int index);
// Columns that are nearly dependent are first made nearly orthogonal, exactly.
MUST_USE status problem_scaled_flag_wide(wide_matrix *out, arena *memory, const problem *self,
                                         int index);

// An orthonormal basis of the same flag, accurate to doubles however nearly dependent its columns.
MUST_USE status problem_orthonormal_flag(matrix *out, arena *memory, const problem *self,
                                         int index);

// A flag whose words are exactly what the problem means: the typed one, unless that is isotropic
// only to rounding.
MUST_USE status problem_exact_flag(typed_matrix *out, arena *memory, const problem *self,
                                   int index);

// The number, from 1, of the first condition whose flag as typed is not real; or else 0.
MUST_USE status problem_find_complex_flag(int *number, const problem *self);

// In a space of isotropic planes, the form is the sum of this times x_i y_(m+p-1-i), from i = 0. In
// any other it is 0.
int space_form_sign(const problem_type *type, int i);
