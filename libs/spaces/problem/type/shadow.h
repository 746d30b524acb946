// A solution in any space is one plane, or several nested ones, and a condition is met when each of
// these meets the flag in a Schubert condition of its own Grassmannian: the condition's shadow.
#pragma once

#include "libs/spaces/problem/type/type.h"

// The dimensions of a solution's planes, in any space.
step_list solution_steps(const problem_type *type);

// The shadow on the plane of dimension `step`. It may be empty.
partition condition_shadow(const problem_type *type, int index, int step);

// How many covectors fix all that a condition sees of its flag. They cut out F_(m+p-1), F_(m+p-2),
// ...
int condition_covectors(const problem_type *type, int index);
