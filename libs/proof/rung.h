// Arb as the top rung of the ladder of precisions: paths, Newton's method and formulas, in as many
// digits as they need. docs/internals/singular.md explains it. Results live in `memory`, and any
// number of threads may ask at once.
#pragma once

#include "libs/proof/certificate/rung.h"

// A prover of the same family whose blocks are these, for a curve that begins from other numbers.
// It shares all that `source` has, and is not to be cleared.
prover prover_with_blocks(const prover *source, const exact_block *blocks, size_t count);

MUST_USE status long_path_follow(long_path *self, arena *memory, const prover *by);
MUST_USE status long_slice_search(long_slice *self, const prover *by);

// STATUS_NUMERICAL if there is no result.
MUST_USE status evaluation_run(evaluation *self, arena *memory, const prover *by,
                               bool takes_blocks);

// The words as doubles and to 62 digits.
MUST_USE status numbers_init_words(numbers *out, arena *memory, const span *words, size_t count);
