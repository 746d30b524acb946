// The Gröbner homotopy (the paper's section 2.2), for problems whose conditions are all 1.
#pragma once

#include "libs/spaces/problem/posed/method.h"

// A Newton step costs the cube of the number of Plücker coordinates. This admits m = p = 5.
enum { MAX_GROEBNER_COORDINATES = 256 };

extern const method GROEBNER_METHOD;

// Writes the deformed quadrics (2.8') of one of its plans, one on each line.
MUST_USE status groebner_write_equations(text *out, const method_plan *plan);
