// The instance that a proof is about: as it is meant, and as the prover holds it.
#pragma once

#include "libs/continuation/points.h"
#include "libs/linalg/exact/typed.h"

// Some of an instance's parameters: exact numbers, or what a program makes of them. However the
// program's tests fall, the instance must have the same solutions.
typedef struct {
  typed_matrix inputs;  // Its words, which may be beyond a double's range; or else its doubles.
  const program *code;  // May be NULL. Neighbours that share one are run side by side.
} exact_block;

static inline size_t exact_block_size(const exact_block *self) {
  return self->code ? (size_t)self->code->output_count : matrix_size(self->inputs.values);
}

// An instance exactly as it is meant, and how users see its solutions.
typedef struct {
  family *system;
  // Their results, in order, are the family's parameters, and then any more that the view needs.
  const exact_block *blocks;
  size_t block_count;
  // It is known that the conjugate of every solution is one, and is seen as the conjugate.
  bool is_self_conjugate;
  // From the point's entries, all the blocks' results and a point's `hints`, in that order, to the
  // entries that users see. NULL means the point itself, in a chart that the prover chooses.
  const program *view;
  // How far each of those entries may be from the one given, before `units`. 0 stands for 1e-6.
  double reach;
} exact_instance;

// What the lanes know of a number: each part is a sum of doubles.
enum { MAX_LIMBS = 3 };
typedef struct {
  double re[MAX_LIMBS], im[MAX_LIMBS], radius;
} limb_ball;

static inline limb_ball limb_ball_of(scalar z) {
  const limb_ball exact = {{__real__ z, 0, 0}, {__imag__ z, 0, 0}, 0};
  return exact;
}

// For a fingerprint that began as zero, and a ball of one limb.
static inline void fingerprint_set_part(fingerprint *self, int index, const limb_ball *value) {
  self->at[index] = scalar_of(value->re[0], value->im[0]);
  self->radius += 1.5 * value->radius;  // Above √2.
}

// Arb's balls about the parameters, at each precision that any thread has needed so far. Each is
// set once, atomically.
enum { PRECISION_LEVELS = 16 };
typedef struct {
  struct parameter_level *levels[PRECISION_LEVELS];
} kept_parameters;

typedef struct {
  exact_instance exact;
  limb_ball *parameters;
  size_t parameter_count;
  const program *newton, *fingerprint;
  program values;     // The part of `newton` that the equations' values need.
  size_t test_count;  // Of each of those two.
  // What the lanes run. The second may be NULL.
  const struct test_programs *in_any_chart, *in_common_chart;
  struct plugin_link *arb;
  kept_parameters *kept;  // May be NULL.
  bool skips_lanes;       // A caller may set this, to have Arb's opinion alone.
  arena memory;
} prover;  // {0} may be cleared.

// How many `hints` a point has.
static inline int prover_hint_count(const prover *self) {
  const int before = (int)(family_point_size(self->exact.system) + self->parameter_count);
  const program *view = self->exact.view;
  return view && view->input_count > before ? view->input_count - before : 0;
}
