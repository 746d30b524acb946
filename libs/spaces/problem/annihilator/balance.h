// Finds coordinates in which a problem's subspaces point evenly in all directions.
#pragma once

#include "libs/linalg/dense/matrix.h"
#include "libs/spaces/problem/type/type.h"

// Flags that crowd together, as osculating flags do in the monomial basis, make every solution
// ill-conditioned, though a change of basis cures that. `basis` receives the new basis, which is
// real, in its columns. It has no entries if none is needed, or if none is found.
//
// `unitaries` holds a unitary matrix for each flag, and is overwritten.
MUST_USE status balance_find(matrix *basis, arena *memory, const problem_type *type,
                             matrix unitaries);
