// Runs the engine's programs on Taylor models in Arb.
//
// A model is a row of a matrix of balls: the coefficients of a polynomial in τ. It stands for any
// function on [-1, 1] whose value at each τ is that of some polynomial with coefficients in the
// balls. So what is cut off goes to the radius of the constant term.
#pragma once

#include "libs/proof/arb/machine.h"

// The program's inputs are the rows of `moving`, and then the column of `constants`. As many terms
// are kept as `out` has columns, and it receives as many outputs as it has rows. Tests are
// decided at τ = 0 and noted in `tests`, unless it `replays` those.
void taylor_run(balls *out, const program *code, const balls *moving, const balls *constants,
                bool *tests, bool replays, slong bits);
