// Runs a program on balls, in every lane at once. For *_lanes.c files.
#pragma once

#include "libs/proof/lanes/ball.h"
#include "libs/proof/lanes/ball_program.h"

typedef struct {
  const ball_program *code;
  int limbs;
  real_lanes *slots;  // Each is a ball without the limbs that it does not use.
  double *shared;     // Each is one lane of such a ball.
} ball_machine;

// `inputs` are those that the program shares.
MUST_USE status LANES_NAME(ball_machine_init)(ball_machine *out, arena *memory,
                                              const ball_program *code, int limbs,
                                              const limb_ball *inputs);

// Its tests are decided by the midpoints, and noted in `choices` unless that is NULL. Or else, if
// the program `replays`, they fall as noted there.
void LANES_NAME(ball_machine_run)(const ball_machine *self, mask_lanes *choices);

LANES_INLINE real_lanes *ball_slot(real_lanes *slots, unsigned slot, int limbs) {
  return slots + (size_t)slot * (size_t)(2 + 2 * limbs);
}

LANES_INLINE ball ball_load(const real_lanes *slot, int limbs) {
  ball out = {.size = slot[0], .radius = slot[1]};
  UNROLLED
  for (int k = 0; k < MAX_LIMBS; k++) {
    if (k < limbs) out.limb[k] = (complex_lanes){slot[2 + 2 * k], slot[3 + 2 * k]};
  }
  return out;
}

LANES_INLINE void ball_store(real_lanes *slot, const ball *value, int limbs) {
  slot[0] = value->size, slot[1] = value->radius;
  UNROLLED
  for (int k = 0; k < MAX_LIMBS; k++) {
    if (k < limbs) slot[2 + 2 * k] = value->limb[k].re, slot[3 + 2 * k] = value->limb[k].im;
  }
}

// Shortens the ball as it must. Shared inputs are not counted.
void LANES_NAME(ball_machine_set)(const ball_machine *self, int input, const ball *value);

LANES_INLINE ball ball_machine_output(const ball_machine *self, int index) {
  return ball_load(ball_slot(self->slots, (unsigned)self->code->outputs[index], self->limbs),
                   self->limbs);
}
