// Newton's method and Krawczyk's test: from an approximate point to a ball that holds one solution.
#pragma once

#include "libs/proof/arb/equations.h"
#include "libs/proof/certificate/certificate.h"

// A search is given up at this many bits, plus a multiple of the length of the longest entry.
enum { PATIENCE_BITS = 4096 };

// Distances are the largest modulus of a coordinate. Exactly one solution is within `isolation` of
// the centre; it is regular, and it is within `error`, which is at least a million times smaller.
typedef struct {
  const chart_role *chart;
  acb_mat_t centre;
  mag_t error, isolation;
  slong bits;  // The precision that the proof took.
} enclosure;

void enclosure_init(enclosure *out, const prover *by, const chart_role *chart);
void enclosure_clear(enclosure *self);

// Balls that hold the solution's unknowns.
void enclosure_point(balls *out, const enclosure *self);

// Of an enclosure that is proved.
reality enclosure_reality(const enclosure *self, bool is_self_conjugate);

// Looks for the solution near `start`, a point of self->chart, with more and more bits up to a
// limit. If it proves none, the centre is where the search ended.
bool enclosure_prove(enclosure *self, parameter_cache *exact, const balls *start, slong least_bits,
                     slong most_bits);

// Brings the error of a proved enclosure below 2^-accuracy. It stays proved even if that fails.
bool enclosure_tighten(enclosure *self, parameter_cache *exact, slong accuracy);
