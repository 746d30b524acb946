// The solutions to many digits, one of each conjugate pair, in a form that Galois conjugation
// keeps.
#pragma once

#include "libs/proof/arb/view.h"
#include "libs/proof/certificate/request.h"

typedef struct {
  const certificate *claim;
  enclosure solution;
  bool is_real;  // One that is not real stands for its conjugate too.
  // In the user's coordinates and in echelon form: column j has its 1 in rows[j], the first row
  // that can take it. An entry whose ball holds 0 is taken for 0 there.
  acb_mat_t plane;
  int *rows;
  bool has_plane;
  acb_t theta;  // For the caller.
} conjugate;

typedef struct {
  const plugin_request *request;
  conjugate *all;
  conjugate **kept;
  size_t count;    // Of those.
  bool is_halved;  // Until then both of each pair are kept.
  slong accuracy;
  arena memory;
} conjugates;  // {0} may be cleared.

// Proves the request's candidates, which must be all the conjugates of each. STATUS_NUMERICAL if
// one is not proved.
MUST_USE status conjugates_init(conjugates *out, const plugin_request *request);
void conjugates_clear(conjugates *self);

// *is_ready is false if this accuracy is too little to find the echelon forms, or the pairs. Else
// those with the same `rows` are neighbours.
MUST_USE status conjugates_refine(bool *is_ready, conjugates *self, slong accuracy);

bool conjugates_share_rows(const conjugate *one, const conjugate *other);
