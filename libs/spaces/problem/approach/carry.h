// Moves a point or a plane between systems of coordinates, to any number of digits.
#pragma once

#include "libs/proof/rung.h"
#include "libs/spaces/problem/approach/osculation.h"

typedef enum {
  FROM_WORKING_POINT,
  FROM_OPENING_CURVE,  // A point in the osculation's own coordinates.
  FROM_USERS_PLANE,
} carry_origin;

// The words are taken to be exact. `by` is any prover.
typedef struct {
  const posed_problem *posed;
  const prover *by;
  carry_origin origin;
  const osculation *points;
  span *words;
} carried;

// Both are STATUS_NUMERICAL if the words are no plane. The first gives a point in working
// coordinates, in a chart that the family would choose.
MUST_USE status carry_to_point(span **out, arena *memory, const carried *source, int digits);
// The user's plane in normal form, from a working point. 0 digits ask for doubles.
MUST_USE status carry_to_user(typed_matrix *out, arena *memory, const carried *source, int digits);

// A long_path's `write_change`. Its context is a posed problem.
MUST_USE status carry_to_chart(const void *posed, program *out, arena *memory,
                               const chart_role *chart);
