// Evaluates Schubert conditions, and their gradients, in every lane. For *_lanes.c files.
#pragma once

#include "libs/continuation/track/homotopy.h"
#include "libs/spaces/problem/annihilator/annihilator.h"

// A column of X is zero but for a run of entries, one for each of its unknowns, and its anchor.
typedef struct {
  int anchor_row, first_row;
  int first_unknown, unknowns;
} chart_column;

// A column as the reduced determinants read it, with every address worked out. An unknown is given
// as the offset of its mask, in bytes. Rows that have none name the one after the last.
typedef struct {
  const complex_lanes *entry;
  ptrdiff_t first_factor, unknown;
} outer_row;

typedef struct {
  const complex_lanes *middle;
  ptrdiff_t middle_unknowns[MAX_EXPANDED_SIZE];
  ptrdiff_t middle_anchor;  // Which middle row the anchor is, or -1: it is then the last outer one.
  const outer_row *outer, *outer_end;
} reduced_column;

enum { SLOPES_PER_MASK = sizeof(complex_lanes) / sizeof(mask_lanes) };

// One entry of each column is 1. Usually that is the anchor; in a lane where it is an entry of the
// run, that entry's unknown stands for the anchor instead.
typedef struct {
  int ambient, columns, unknowns;
  chart_column *column;
  reduced_column *reduced;  // NULL if there are too many columns to expand.
  mask_lanes *is_anchor;    // For each unknown.
  complex_lanes *plane;     // X, column by column, as chart_place last set it.
} chart;

LANES_INLINE complex_lanes *chart_entries(const chart *self, int column) {
  return self->plane + column * self->ambient;
}

MUST_USE status LANES_NAME(chart_init)(chart *self, arena *memory);  // Once `column` is filled in.
void LANES_NAME(chart_place)(chart *self, const complex_lanes *x);

// Changes one lane's chart by a pivot on the unknown `largest`: its column is divided by it. With
// `all_columns`, for runs of equal length, its row is cleared in the other columns as well.
void LANES_NAME(chart_pivot)(const chart *self, int lane, int largest, bool all_columns,
                             const jet *moved);
int LANES_NAME(chart_column_of)(const chart *self, int unknown);

// The condition `shape` on `columns` consecutive columns of X. Its annihilator has `rows` rows. It
// is `shared` by all lanes, or else it is target + s·drift, where drift may be NULL.
typedef struct {
  const partition *shape;
  int first_column, columns, rows;
  const lane_constant *shared;
  bool is_reduced;  // See first_middle_row.
  complex_lanes *target, *drift;
} term;

// What the evaluation of terms may scribble on.
typedef struct {
  complex_lanes *annihilator, *product, *product_drift, *left, *right;
  real_lanes *row_order, *column_order;
  real_lanes least_pivot;  // Its squared modulus, in the last term that was evaluated.
} workspace;

MUST_USE status LANES_NAME(workspace_init)(workspace *out, arena *memory, const chart *space);

// Writes the |λ| rows of a term, in the layout of lane_homotopy, and returns the row after them.
complex_lanes *LANES_NAME(evaluate_term)(complex_lanes *rows, const term *condition,
                                         const chart *space, real_lanes s, workspace *scratch);
double LANES_NAME(term_flops)(const term *condition, const chart *space);

// The two ways in which evaluate_term works. Here the annihilator is `shared` unless it is `own`.
void LANES_NAME(evaluate_determinant)(complex_lanes *row, const term *condition, const chart *space,
                                      const complex_lanes *own);
complex_lanes *LANES_NAME(evaluate_complement)(complex_lanes *rows, const term *condition,
                                               const chart *space, const complex_lanes *own,
                                               workspace *scratch);

LANES_INLINE complex_lanes annihilator_entry(const lane_constant *shared, const complex_lanes *own,
                                             const bool is_shared, int index) {
  return is_shared ? lanes_of_constant(&shared[index]) : own[index];
}
