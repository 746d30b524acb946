// The Schubert conditions of a flag manifold: permutations with descents only at its steps.
#pragma once

#include "libs/spaces/problem/type/space.h"

extern const space_conditions PERMUTATIONS;

void steps_write(text *out, const step_list *steps);
