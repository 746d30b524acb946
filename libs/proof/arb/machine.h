// Runs the engine's programs on Arb's balls.
#pragma once

#include "libs/proof/arb/balls.h"
#include "libs/proof/certificate/instance.h"

// The branches of a run, for later runs to take again.
typedef struct {
  bool *tests;
  bool replays;
  // The rest is only for a point that is not to be proved. A pivot below `negligible` is dropped:
  // it eliminates nothing, and it and the entries that it would have multiplied become further
  // outputs. That asks for a lower rank.
  mag_srcptr negligible;
  bool *drops;  // For each instruction, or NULL.
  int further_outputs;
} branches;

// The inputs are the columns that are not NULL, one after another, as far as the program has
// inputs. `taken` may be NULL. `out` receives as many outputs as it has rows. False unless they are
// finite.
bool balls_run(balls *out, const program *code, const balls *const inputs[3], branches *taken,
               slong bits);

enum { FIRST_BITS = 128 };

// An instance's parameters, to whatever precision is asked. Level k has FIRST_BITS · 2^k bits.
typedef struct {
  const prover *by;
  slong typed_bits;     // The size of the longest input.
  kept_parameters own;  // For a prover that keeps none.
} parameter_cache;

void kept_parameters_clear(kept_parameters *self);

void parameter_cache_init(parameter_cache *out, const prover *by);
void parameter_cache_clear(parameter_cache *self);

// A column, or NULL if so few bits cannot show that a pivot is not zero.
const balls *parameters_at(parameter_cache *self, slong bits);
// The same as an input of balls_run alone, which is quicker with their short fractions.
const balls *parameters_for_programs(parameter_cache *self, slong bits);
// The column with radii of at most 2^-accuracy, however many bits the blocks' programs lose.
const balls *parameters_accurate(parameter_cache *self, slong accuracy);

// Reads the unknowns of a point, from its words if it has any, as exact midpoints. Returns the bits
// that it was given to.
slong unknowns_read(balls *out, const chart_role *chart, numbers point, const span *words);
