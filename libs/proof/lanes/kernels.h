// What the prover asks of the lanes.
#pragma once

#include "libs/proof/certificate/candidate.h"
#include "libs/proof/certificate/tube.h"
#include "libs/proof/lanes/ball_program.h"

// Krawczyk's test, once for each. The equations' values have this many limbs. Either all have
// the prover's common chart itself, or none has.
typedef status krawczyk_tester(const prover *, int limbs, candidate *const *, size_t count);
DECLARE_BUILDS(krawczyk_tester, krawczyk_test);

// Runs a program on `count` arrays of inputs, which follow one another as the outputs do.
typedef status program_encloser(const program *, int limbs, limb_ball *outputs,
                                const limb_ball *inputs, size_t count);
DECLARE_BUILDS(program_encloser, enclose_program);

// What the test of a tube runs.
typedef struct tube_programs {
  ball_program jacobian, values, change_chart;
} tube_programs;

// A thread's room for the two kernels below. It is zero at first, and they fill it from `memory`.
typedef struct {
  struct tube_tester *tester;
  struct taylor_machine *changer;
  arena memory;
} tube_room;

// Krawczyk's test on Taylor models, once for each.
typedef status tubes_tester(const exact_curve *, tube_room *, tube *const *, size_t count);
DECLARE_BUILDS(tubes_tester, test_tubes);

typedef status charts_changer(const exact_curve *, tube_room *, chart_change *, size_t count);
DECLARE_BUILDS(charts_changer, change_charts);
