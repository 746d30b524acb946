// A program made ready for balls. A chain of gates a ± bc becomes one sum, which is kept in
// registers and gets one radius; and what all lanes share is stored once.
#pragma once

#include "libs/proof/certificate/instance.h"

enum { MAX_TERMS = 16 };

typedef enum __attribute__((packed)) {
  STEP_SUM,    // a, and the next `terms` terms.
  STEP_SHARE,  // The shared number a.
  STEP_INVERSE,
  STEP_CONJUGATE,
  STEP_IS_LARGER,
  STEP_SELECT,
} ball_step_kind;

// The operands and the result are slots, and may coincide.
typedef struct {
  ball_step_kind kind;
  uint8_t terms, shared_terms;  // In the first `shared_terms`, `one` is a shared number.
  unsigned out, a, b, c;
} ball_step;

typedef struct {
  unsigned one, other;
  int64_t sign;  // The sign bit of a double, if the product is subtracted.
} ball_term;

// The lanes share the constants, and `shared_count` inputs from `first_shared` on. The slots hold
// 0, 1, the other inputs, and then results.
typedef struct {
  const program *source;
  int first_shared, shared_count, slot_count, test_count;
  int *shared, shared_used;  // The source's slot of each shared number that is used.
  bool replays;              // Its tests fall as those of another program did, and compare nothing.
  ball_step *steps;
  size_t length, term_count;
  ball_term *terms;
  int *outputs;  // The slot of each.
} ball_program;

typedef struct {
  int first_shared, shared_count;
  // May be NULL. The inputs before `first_shared` that it fixes are taken to be 0 and 1.
  const chart_role *chart;
  const int *outputs;  // Slots of the source.
  int output_count;
  bool replays;
  const chart_role *shared_roles;  // May be NULL. Fixes shared inputs as `chart` does the others.
} ball_program_options;

// Keeps `source`. Every test stays, in its order.
MUST_USE status ball_program_init(ball_program *out, arena *memory, const program *source,
                                  ball_program_options options);

// One of the shared numbers that are used: a constant, or one of the shared `inputs`.
static inline limb_ball ball_program_shared(const ball_program *self, int index,
                                            const limb_ball *inputs) {
  const int input = self->shared[index] - FIRST_WIRE, constant = input - self->source->input_count;
  return constant < 0 ? inputs[input - self->first_shared]
                      : limb_ball_of(self->source->constants[constant]);
}

// What Krawczyk's test runs.
typedef struct test_programs {
  const chart_role *chart;      // The only one that they serve, or NULL for all.
  const limb_ball *parameters;  // Of the first two programs.
  ball_program jacobian, values, fingerprint, view;
} test_programs;
