// The residuals of several planes at once, one in each lane.
#include "libs/linalg/dense/plane.h"
#include "libs/linalg/lanes/lanes.h"
#include "libs/spaces/problem/annihilator/residual.h"

// From here on a bound is not good enough, and the singular value itself is computed.
static const double LARGEST_SQUARED_BOUND = 1e-26;

#define SHORT_LOOP _Pragma("GCC unroll 4")

typedef struct {
  complex_lanes *basis, *product;  // Column by column.
  matrix single;                   // Room for one lane's product.
  int filled;                      // The lanes that hold a plane.
  real_lanes worst;                // Squared.
} group;

LANES_INLINE void multiply(complex_lanes *restrict product, int rows, int p, matrix annihilator,
                           const complex_lanes *restrict basis) {
  enum { ABREAST = 4 };
  for (int j = 0; j < p; j++, product += rows, basis += annihilator.columns) {
    for (int first = 0; first < rows; first += ABREAST) {
      complex_lanes sums[ABREAST] = {0};
      for (int k = 0; k < annihilator.columns; k++) {
        SHORT_LOOP
        for (int i = 0; i < ABREAST; i++) {
          if (first + i < rows)
            sums[i] =
                lanes_add_product(sums[i], lanes_all(AT(annihilator, first + i, k)), basis[k]);
        }
      }
      SHORT_LOOP
      for (int i = 0; i < ABREAST; i++) {
        if (first + i < rows) product[first + i] = sums[i];
      }
    }
  }
}

// Takes one of `count` entries out, in each lane the one that `place` names, and closes the gap.
LANES_INLINE complex_lanes take_out(complex_lanes *entries, int count, int stride,
                                    real_lanes place) {
  complex_lanes taken = entries[0];
  SHORT_LOOP
  for (int k = 1; k < count; k++) {
    const mask_lanes is_before = place >= real_all(k);
    const complex_lanes next = entries[k * stride];
    taken = lanes_select(is_before, next, taken);
    entries[(k - 1) * stride] = lanes_select(is_before, entries[(k - 1) * stride], next);
  }
  return taken;
}

// One step of elimination with complete pivoting, which leaves a row and a column fewer.
LANES_INLINE void eliminate_largest(complex_lanes *product, int stride, int rows, int columns) {
  complex_lanes row[MAX_AMBIENT];
  row[0] = lanes_all(0);
  real_lanes largest = real_all(1e-200), pivot_row = {0}, pivot_column = {0};
  SHORT_LOOP
  for (int j = 0; j < columns; j++) {
    real_lanes best = {0}, best_row = {0};
    SHORT_LOOP
    for (int i = 0; i < rows; i++) {
      const real_lanes size = lanes_squared_modulus(product[j * stride + i]);
      best_row = real_select(size > best, real_all(i), best_row);
      best = real_max(size, best);
    }
    pivot_row = real_select(best > largest, best_row, pivot_row);
    pivot_column = real_select(best > largest, real_all(j), pivot_column);
    largest = real_max(best, largest);
  }
  SHORT_LOOP
  for (int j = 0; j < columns; j++) row[j] = take_out(product + j * stride, rows, 1, pivot_row);
  const complex_lanes inverse =
      lanes_scale(lanes_conjugate(take_out(row, columns, 1, pivot_column)), 1 / largest);
  SHORT_LOOP
  for (int i = 0; i < rows - 1; i++) {
    const complex_lanes factor =
        lanes_multiply(take_out(product + i, columns, stride, pivot_column), inverse);
    SHORT_LOOP
    for (int j = 0; j < columns - 1; j++)
      product[j * stride + i] = lanes_subtract_product(product[j * stride + i], row[j], factor);
  }
}

// After `rank` steps, what has been subtracted from AQ has that rank. So the norm of what is left
// bounds the next singular value from above.
LANES_INLINE real_lanes squared_bound(const group *self, matrix annihilator, int rows, int p,
                                      int rank) {
  multiply(self->product, rows, p, annihilator, self->basis);
  SHORT_LOOP
  for (int step = 0; step < rank; step++)
    eliminate_largest(self->product, rows, rows - step, p - step);
  real_lanes sum = {0};
  for (int j = 0; j < p - rank; j++) {
    for (int i = 0; i < rows - rank; i++) sum += lanes_squared_modulus(self->product[j * rows + i]);
  }
  return sum;
}

// The condition that the first `rows` rows of AQ have this rank at most.
static status measure_rank(group *self, matrix annihilator, int rows, int rank) {
  const int p = self->single.columns;
  // With constant sizes, the commonest conditions stay in registers.
  const int simple = rows == p && rank == p - 1 ? p : 0;
  real_lanes squared = simple == 4   ? squared_bound(self, annihilator, 4, 4, 3)
                       : simple == 3 ? squared_bound(self, annihilator, 3, 3, 2)
                                     : squared_bound(self, annihilator, rows, p, rank);
  for (int lane = 0; lane < self->filled; lane++) {
    if (squared[lane] < LARGEST_SQUARED_BOUND) continue;
    const matrix product = {rows, p, self->single.entries};
    double values[MAX_AMBIENT];
    multiply(self->product, rows, p, annihilator, self->basis);
    for (int k = 0; k < rows * p; k++) product.entries[k] = lane_get(&self->product[k], lane);
    TRY(matrix_singular_values(values, product));
    squared[lane] = values[rank] * values[rank];
  }
  self->worst = real_max(squared, self->worst);
  return STATUS_OK;
}

static status measure_conditions(group *self, const problem_type *type, scalar *annihilators) {
  matrix annihilator = {.entries = annihilators};
  self->worst = real_all(0);
  for (int k = 0; k < type->count; k++) {
    const partition *shape = &type->shapes[k];
    annihilator = annihilator_after(annihilator, type, k);
    for (int i = 1; shape->parts[i - 1]; i++) {
      if (is_corner(shape, i))
        TRY(measure_rank(self, annihilator, type->p - i + shape->parts[i - 1], type->p - i));
    }
  }
  return STATUS_OK;
}

status LANES_NAME(residuals_of)(double *residuals, const problem_type *type, scalar *annihilators,
                                matrix bases, size_t count) {
  SCRATCH(scratch);
  const size_t size = matrix_size(bases);
  group self;
  ALLOCATE(&scratch, self.basis, size);
  ALLOCATE(&scratch, self.product, size);
  TRY(matrix_init(&self.single, &scratch, bases.rows, bases.columns));
  for (size_t first = 0; first < count; first += LANES) {
    self.filled = count - first < LANES ? (int)(count - first) : LANES;
    for (int lane = 0; lane < self.filled; lane++) {
      const scalar *entries = matrix_nth(bases, first + lane).entries;
      for (size_t k = 0; k < size; k++) lane_set(&self.basis[k], lane, entries[k]);
    }
    TRY(measure_conditions(&self, type, annihilators));
    for (int lane = 0; lane < self.filled; lane++) residuals[first + lane] = sqrt(self.worst[lane]);
  }
  return STATUS_OK;
}
