// The affine chart in which equations are exported: X = G·P, where P has ones on its diagonal, and
// the unknowns x below it. The usual chart, with G = 1, would miss solutions of such plain problems
// as those with a coordinate flag.
//
// On the Grassmannian P is [I; Y], and on a flag manifold it is block triangular.
#pragma once

#include "libs/spaces/problem/problem.h"

enum { ABSENT = -1 };

// A term of an entry of P: the factor times at most two unknowns.
typedef struct {
  int row, column, factor;
  int x[2];
} chart_term;

typedef struct {
  typed_matrix change;  // G, at random. In an isotropic space it keeps the form.
  chart_term *terms;    // Row by row, and the same within a row.
  int count;
} chart;

// Exact arithmetic likes integers, and floating point a well-conditioned G.
typedef enum { FOR_EXACT_ARITHMETIC, FOR_FLOATING_POINT } chart_use;

MUST_USE status chart_init(chart *out, arena *memory, const problem *given, chart_use use,
                           uint64_t seed, diagnostic *why);

// The unknowns of a point that has been multiplied by G⁻¹, and is overwritten. STATUS_NUMERICAL if
// it is outside the chart.
MUST_USE status chart_coordinates(scalar *out, const chart *self, const problem *given,
                                  matrix point);

// Takes a G that was used in the problem's even units to the user's.
void chart_to_user_units(matrix change, const problem *given);

struct lifted_system;

// What a space supplies.
typedef struct space_charts {
  // P is [I; Y]. The unknowns are then named by row and column, and need no lifting of their own.
  bool is_matrix;

  // May be NULL, if each entry of P below its blocks is an unknown. Adds the terms of one of them.
  void (*add_entry)(chart *self, int size, int row, int column);
  // May be NULL, if any invertible G will do.
  status (*draw_change)(typed_matrix *out, arena *memory, int size, chart_use use, rng *random,
                        diagnostic *why);

  // Unless P is [I; Y]: adds the equations of one condition, whose unitary flag is in the chart's
  // coordinates. See lifted.h.
  status (*lift)(struct lifted_system *self, matrix flag, const partition *shape);

  // May be NULL. Whether a condition's minors are all multiples of one Pfaffian, which cuts it out.
  bool (*is_pfaffian)(const partition *shape);
} space_charts;

// For those functions.
void chart_add_term(chart *self, int row, int column, int factor, int x, int other_x);
long draw_two_digits(rng *random);
