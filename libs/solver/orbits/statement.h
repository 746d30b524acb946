// A problem of any space as dimensions of intersections, for the check of its exact solutions.
#pragma once

#include "libs/proof/certificate/orbit_question.h"
#include "libs/spaces/problem/problem.h"

MUST_USE status problem_require_rational(const problem *given, diagnostic *why);

// In `memory`. Keeps the problem, and refuses one that is not rational.
MUST_USE status incidence_problem_init(incidence_problem *out, arena *memory, const problem *given,
                                       diagnostic *why);
