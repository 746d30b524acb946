// The Pieri homotopy, for any Schubert problem. docs/internals/mathematics.md derives it.
#pragma once

#include "libs/spaces/problem/posed/method.h"

extern const method PIERI_METHOD;

// The same homotopy on the dual problem, if that is quicker, and else NULL. Its paths have other
// numbers, and no names.
const method *pieri_quicker_method(const problem_type *type);
