// The condition λ = (1): the equation det(AX) = 0, for sizes that the compiler unrolls.
#include "libs/linalg/dense/plane.h"
#include "libs/spaces/grassmann/incidence/equations.h"

enum { SUBSETS = 1 << MAX_EXPANDED_SIZE, FEW_REGISTERS = LANES_BYTES < 64 };

// Adds ±ab to a sum, which may not have begun.
LANES_INLINE void accumulate(complex_lanes *sum, const bool begun, const bool negative,
                             complex_lanes a, complex_lanes b) {
  if (!begun) {
    *sum = lanes_multiply(negative ? lanes_negate(a) : a, b);
  } else {
    *sum = negative ? lanes_subtract_product(*sum, a, b) : lanes_add_product(*sum, a, b);
  }
}

typedef complex_lanes square[MAX_EXPANDED_SIZE][MAX_EXPANDED_SIZE];  // By columns.

// minors[S] is on the rows S and the first |S| columns; each is expanded along its last column.
// Running that backwards gives every cofactor, for twice the work again.
LANES_INLINE complex_lanes expand(const int size, square cofactors, square columns) {
  const int all = (1 << size) - 1;
  complex_lanes minors[SUBSETS], weights[SUBSETS];  // weights[S] = ∂det/∂minors[S].
  UNROLLED
  for (int set = 1; set <= all; set++) {
    const int j = __builtin_popcount(set) - 1;
    UNROLLED
    for (int k = size - 1; k >= 0; k--) {
      if (!(set >> k & 1)) continue;
      const int later = __builtin_popcount(set >> k) - 1;
      if (j) accumulate(&minors[set], later > 0, later & 1, columns[j][k], minors[set ^ 1 << k]);
      if (!j) minors[set] = columns[0][k];
    }
  }
  cofactors[0][0] = lanes_all(1);
  UNROLLED
  for (int set = all - 1; set > 0; set--) {
    const int j = __builtin_popcount(set);
    UNROLLED
    for (int k = size - 1; k >= 0; k--) {
      if (set >> k & 1) continue;
      const bool negative = __builtin_popcount(set >> k) & 1;
      if (j == size - 1) {
        weights[set] = negative ? lanes_negate(columns[j][k]) : columns[j][k];
        cofactors[j][k] = negative ? lanes_negate(minors[set]) : minors[set];
        continue;
      }
      // Sets are visited in decreasing order, so a cofactor begins with the highest rows but k.
      const int highest = all ^ ((1 << (size - j - (k >= size - j))) - 1);
      accumulate(&weights[set], (all & ~set) >> k > 1, negative, weights[set | 1 << k],
                 columns[j][k]);
      accumulate(&cofactors[j][k], set != (highest & ~(1 << k)), negative, weights[set | 1 << k],
                 minors[set]);
    }
    if (j == 1) cofactors[0][__builtin_ctz(set)] = weights[set];
  }
  return minors[all];
}

// A matrix of size 4 is expanded instead by Laplace's rule, along two pairs of columns. That is as
// much work, but it gives the cofactors one column at a time, so they never leave the registers.
typedef struct {
  square columns, cofactors;
  complex_lanes pairs[2][4][4];  // Of each pair of columns, the minors on the rows i < k.
  complex_lanes determinant;
} expansion;

LANES_INLINE void expand_pair(expansion *self, const int half) {
  SET_ASIDE(self->columns);
  complex_lanes left[4], right[4];
  UNROLLED
  for (int k = 0; k < 4; k++)
    left[k] = lanes_held(self->columns[2 * half][k]), right[k] = self->columns[2 * half + 1][k];
  UNROLLED
  for (int i = 0; i < 4; i++) {
    UNROLLED
    for (int k = i + 1; k < 4; k++) {
      self->pairs[half][i][k] =
          lanes_subtract_product(lanes_multiply(left[i], right[k]), left[k], right[i]);
    }
  }
}

// Columns come from the last to the first, and cofactors go from the first to the last. The minors
// of each pair are then made just before they are needed.
LANES_INLINE void give_column(const int size, expansion *self, int j, const complex_lanes *column) {
  UNROLLED
  for (int k = 0; k < size; k++) self->columns[j][k] = column[k];
  if (size == 4) SET_ASIDE(self->columns);
  if (size == 4 && j == 2) expand_pair(self, 1);
  if (size != 4 && j == 0) self->determinant = expand(size, self->cofactors, self->columns);
}

// Column 0 also sets the determinant.
LANES_INLINE void cofactors_of_column(const int size, complex_lanes *out, expansion *self, int j) {
  if (size != 4) {
    UNROLLED
    for (int k = 0; k < size; k++) out[k] = self->cofactors[j][k];
    return;
  }
  if (j == 2) expand_pair(self, 0);
  SET_ASIDE(self->columns);
  complex_lanes partner[4];
  UNROLLED
  for (int k = 0; k < 4; k++) partner[k] = lanes_held(self->columns[j ^ 1][k]);
  UNROLLED
  for (int k = 0; k < 4; k++) {
    if (FEW_REGISTERS) SET_ASIDE(self->pairs);
    UNROLLED
    for (int term = 0; term < 3; term++) {
      // Of the three rows other than k, the partner takes one and the minor the other two.
      // A positive term comes first.
      const int turn = (term + ((j + k) & 1)) % 3, first = turn == 0, second = 2 - (turn == 2);
      const complex_lanes minor = self->pairs[j < 2][first + (first >= k)][second + (second >= k)];
      accumulate(&out[k], term > 0, (j + k + turn) & 1, partner[turn + (turn >= k)],
                 FEW_REGISTERS ? lanes_held(minor) : minor);
    }
  }
  if (j) return;
  complex_lanes sum;
  UNROLLED
  for (int k = 0; k < 4; k++)
    accumulate(&sum, k > 0, false, lanes_held(self->columns[0][k]), out[k]);
  self->determinant = sum;
}

// out = the annihilator times column j of X.
LANES_INLINE void multiply_column(complex_lanes *restrict out, const int rows,
                                  const lane_constant *shared, const complex_lanes *own,
                                  const bool is_shared, const chart *space, int j) {
  const chart_column column = space->column[j];
  const complex_lanes *entries = chart_entries(space, j);
#pragma GCC unroll 5
  for (int k = 0; k < rows; k++) {
    out[k] = lanes_multiply(annihilator_entry(shared, own, is_shared, column.anchor_row * rows + k),
                            entries[column.anchor_row]);
  }
  for (int u = 0; u < column.unknowns; u++) {
    const complex_lanes entry = entries[column.first_row + u];
#pragma GCC unroll 5
    for (int k = 0; k < rows; k++) {
      const int index = (column.first_row + u) * rows + k;
      out[k] = lanes_add_product(out[k], annihilator_entry(shared, own, is_shared, index), entry);
    }
  }
}

LANES_INLINE complex_lanes dot(const int size, const complex_lanes *cofactors,
                               const lane_constant *shared, const complex_lanes *own,
                               const bool is_shared, int first) {
  complex_lanes sum;
  UNROLLED
  for (int k = 0; k < size; k++) {
    accumulate(&sum, k > 0, false, annihilator_entry(shared, own, is_shared, first + k),
               cofactors[k]);
  }
  return sum;
}

LANES_INLINE void evaluate(const int size, const bool is_shared, complex_lanes *restrict row,
                           const term *condition, const chart *space, const complex_lanes *own) {
  const lane_constant *shared = condition->shared;
  const int first = condition->first_column;
  expansion product;
  UNROLLED
  for (int j = size - 1; j >= 0; j--) {
    complex_lanes sums[MAX_EXPANDED_SIZE];
    multiply_column(sums, size, shared, own, is_shared, space, first + j);
    give_column(size, &product, j, sums);
  }
  complex_lanes drift = lanes_all(0);
  UNROLLED
  for (int j = 0; j < size; j++) {
    const chart_column column = space->column[first + j];
    complex_lanes cofactors[MAX_EXPANDED_SIZE];
    cofactors_of_column(size, cofactors, &product, j);
    const complex_lanes anchor =
        dot(size, cofactors, shared, own, is_shared, column.anchor_row * size);
    for (int u = 0; u < column.unknowns; u++) {
      const complex_lanes entry =
          dot(size, cofactors, shared, own, is_shared, (column.first_row + u) * size);
      row[column.first_unknown + u] =
          lanes_select(space->is_anchor[column.first_unknown + u], anchor, entry);
    }
    if (is_shared || !condition->drift) continue;
    complex_lanes moved[MAX_EXPANDED_SIZE];
    multiply_column(moved, size, NULL, condition->drift, false, space, first + j);
    drift = lanes_add(drift, dot(size, cofactors, NULL, moved, false, 0));
  }
  row[space->unknowns] = product.determinant;
  row[space->unknowns + 1] = drift;
}

// The unknown has this offset among the masks. In a lane where it stands for the anchor, it gets
// that slope.
LANES_INLINE void write_slope(complex_lanes *row, const mask_lanes *is_anchor, ptrdiff_t offset,
                              complex_lanes anchor, complex_lanes slope) {
  *(complex_lanes *)((char *)row + SLOPES_PER_MASK * offset) =
      lanes_select(*(const mask_lanes *)((const char *)is_anchor + offset), anchor, slope);
}

// The same where the shared annihilator has an identity in the middle columns. The entries of X in
// those rows, which are most of them, then enter AX and the gradient with no multiplication.
LANES_INLINE void evaluate_reduced(const int size, complex_lanes *restrict row,
                                   const term *condition, const chart *space) {
  const lane_constant *shared = condition->shared;
  const mask_lanes *is_anchor = space->is_anchor;
  const reduced_column *columns = space->reduced;
  expansion product;
  UNROLLED
  for (int j = size - 1; j >= 0; j--) {
    complex_lanes sums[MAX_EXPANDED_SIZE];
    UNROLLED
    for (int k = 0; k < size; k++) sums[k] = columns[j].middle[k];
    for (const outer_row *outer = columns[j].outer; outer < columns[j].outer_end; outer++) {
      const lane_constant *factors = shared + outer->first_factor;
      UNROLLED
      for (int k = 0; k < size; k++)
        sums[k] = lanes_add_product(sums[k], lanes_of_constant(factors + k), *outer->entry);
    }
    give_column(size, &product, j, sums);
  }
  UNROLLED
  for (int j = 0; j < size; j++) {
    const reduced_column *column = &columns[j];
    complex_lanes cofactors[MAX_EXPANDED_SIZE], anchor;
    cofactors_of_column(size, cofactors, &product, j);
    const outer_row *end = column->outer_end;
    if (column->middle_anchor < 0) {
      anchor = dot(size, cofactors, shared + (--end)->first_factor, NULL, true, 0);
    } else {
      anchor = cofactors[0];
      UNROLLED
      for (int k = 1; k < size; k++) {
        if (column->middle_anchor == k) anchor = lanes_held(cofactors[k]);
      }
    }
    UNROLLED
    for (int k = 0; k < size; k++)
      write_slope(row, is_anchor, column->middle_unknowns[k], anchor, cofactors[k]);
    for (const outer_row *outer = column->outer; outer < end; outer++) {
      write_slope(row, is_anchor, outer->unknown, anchor,
                  dot(size, cofactors, shared + outer->first_factor, NULL, true, 0));
    }
  }
  row[space->unknowns] = product.determinant;
  row[space->unknowns + 1] = lanes_all(0);
}

LANES_INLINE void evaluate_sized(const int size, complex_lanes *row, const term *condition,
                                 const chart *space, const complex_lanes *own) {
  if (own) {
    evaluate(size, false, row, condition, space, own);
  } else if (condition->is_reduced) {
    evaluate_reduced(size, row, condition, space);
  } else {
    evaluate(size, true, row, condition, space, NULL);
  }
}

void LANES_NAME(evaluate_determinant)(complex_lanes *row, const term *condition, const chart *space,
                                      const complex_lanes *own) {
  if (LANES_PRECISION >= PRECISION_DOUBLE_DOUBLE) {  // Nothing is unrolled, so one copy will do.
    evaluate_sized(condition->columns, row, condition, space, own);
    return;
  }
  switch (condition->columns) {
    case 1:
      evaluate_sized(1, row, condition, space, own);
      break;
    case 2:
      evaluate_sized(2, row, condition, space, own);
      break;
    case 3:
      evaluate_sized(3, row, condition, space, own);
      break;
    case 4:
      evaluate_sized(4, row, condition, space, own);
      break;
    default:
      evaluate_sized(MAX_EXPANDED_SIZE, row, condition, space, own);
  }
}
