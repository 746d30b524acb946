// A problem's equations in a chart, multiplied out.
#pragma once

#include "libs/spaces/problem/chart/chart.h"

// Writes polynomials in x1, x2, ... with integer coefficients, each on a line, parted by commas.
// The flags must be real. Refuses a problem whose expansion is too large.
MUST_USE status write_expanded_equations(text *out, const problem *given, const chart *place,
                                         diagnostic *why);
