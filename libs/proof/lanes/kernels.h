// What the prover asks of the lanes.
#pragma once

#include "libs/proof/certificate/candidate.h"
#include "libs/proof/lanes/ball_program.h"

// Krawczyk's test, once for each. The equations' values have this many limbs. Either all have
// the prover's common chart itself, or none has.
typedef status krawczyk_tester(const prover *, int limbs, candidate *const *, size_t count);
DECLARE_BUILDS(krawczyk_tester, krawczyk_test);

// Runs a program on `count` arrays of inputs, which follow one another as the outputs do.
typedef status program_encloser(const program *, int limbs, limb_ball *outputs,
                                const limb_ball *inputs, size_t count);
DECLARE_BUILDS(program_encloser, enclose_program);
