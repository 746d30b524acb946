// Runs a program on Taylor models, in every lane at once. For *_lanes.c files.
// docs/internals/paths.md derives every constant here.
#pragma once

#include "libs/proof/certificate/tube.h"
#include "libs/proof/lanes/ball.h"
#include "libs/proof/lanes/ball_program.h"

typedef struct {
  complex_lanes value;  // The coefficient of τ^k,
  real_lanes tail;      // and a bound on the moduli of it and all later ones together.
} taylor_term;

// A polynomial in τ, and a radius. It stands for any function on [-1, 1] that stays within the
// radius of the polynomial. Overflow leaves the radius or the first tail infinite or NaN.
typedef struct {
  real_lanes radius;
  taylor_term terms[];  // Those above the degree of its slot hold nothing.
} taylor_model;

typedef struct taylor_machine {
  const ball_program *code;
  int order;  // The highest degree that is kept: AXIS_DEGREE or SERIES_DEGREE.
  char *slots;
  uint8_t *degrees;
  struct shared_constant *shared;
} taylor_machine;

// `inputs` are those that the program shares.
MUST_USE status LANES_NAME(taylor_machine_init)(taylor_machine *out, arena *memory,
                                                const ball_program *code, int order,
                                                const limb_ball *inputs);

// Shared inputs are not counted.
void LANES_NAME(taylor_machine_set)(const taylor_machine *self, int input,
                                    const complex_lanes *coefficients, int degree,
                                    real_lanes radius);

// Its tests are decided at τ = 0, and `choices` is as for ball_machine_run.
void LANES_NAME(taylor_machine_run)(const taylor_machine *self, mask_lanes *choices);

LANES_INLINE taylor_model *taylor_slot(char *slots, unsigned slot, int order) {
  return (taylor_model *)(slots + slot * (sizeof(taylor_model) +
                                          (size_t)(order + 1) * sizeof(taylor_term)));
}

// With zeros above its degree, up to the order.
const taylor_model *LANES_NAME(taylor_machine_output)(const taylor_machine *self, int index);

// At least |z|, but for rounding, and at most 1.083 times that. NaN if either part is.
LANES_INLINE real_lanes lanes_modulus_bound(complex_lanes z) {
  const real_lanes re = real_absolute(z.re), im = real_absolute(z.im);
  return real_max(re, im) + 0.41422 * real_min(im, re);
}
