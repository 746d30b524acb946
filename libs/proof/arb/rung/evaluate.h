// Runs a program in as many bits as its outputs need, and writes numbers as words.
#pragma once

#include "libs/proof/arb/machine.h"
#include "libs/proof/certificate/rung.h"

// `exact` may be NULL.
MUST_USE status evaluation_serve(evaluation *task, parameter_cache *exact, arena *memory);

// As a column, with words unless `digits` is 0. A part that is far below the last digit of a number
// near 1 is written as 0. There are no entries if one is too large for a double.
MUST_USE status write_midpoints(typed_matrix *out, arena *memory, acb_srcptr entries, slong count,
                                int digits, const int *units);
