// The residuals of several planes at once, one in each lane.
#include "libs/linalg/dense/plane.h"
#include "libs/linalg/lanes/lanes.h"
#include "libs/spaces/problem/annihilator/residual.h"

// From here on a bound is not good enough, and the singular value itself is computed.
static const double LARGEST_SQUARED_BOUND = 1e-26;

typedef struct {
  complex_lanes *basis, *product;  // Column by column.
  matrix single;                   // Room for one lane's product.
  int filled;                      // The lanes that hold a plane.
  real_lanes worst;                // Squared.
} group;

LANES_INLINE void multiply(complex_lanes *restrict product, int rows, int p, matrix annihilator,
                           const complex_lanes *restrict basis) {
  for (int j = 0; j < p; j++, product += rows, basis += annihilator.columns) {
    for (int i = 0; i < rows; i++) product[i] = lanes_all(0);
    for (int k = 0; k < annihilator.columns; k++) {
      for (int i = 0; i < rows; i++)
        product[i] = lanes_add_product(product[i], lanes_all(AT(annihilator, i, k)), basis[k]);
    }
  }
}

// One step of elimination with complete pivoting. It leaves alone a lane that is all but zero.
LANES_INLINE void eliminate_largest(complex_lanes *product, int rows, int p) {
  const complex_lanes zero = lanes_all(0);
  complex_lanes pivot = zero, column[MAX_AMBIENT];
  real_lanes largest = real_all(1e-200), pivot_row = real_all(-1), pivot_column = real_all(-1);
  for (int j = 0; j < p; j++) {
    for (int i = 0; i < rows; i++) {
      const real_lanes size = lanes_squared_modulus(product[j * rows + i]);
      const mask_lanes is_larger = size > largest;
      pivot = lanes_select(is_larger, product[j * rows + i], pivot);
      pivot_row = real_select(is_larger, real_all(i), pivot_row);
      pivot_column = real_select(is_larger, real_all(j), pivot_column);
      largest = real_max(size, largest);
    }
  }
  const complex_lanes inverse = lanes_scale(lanes_conjugate(pivot), 1 / largest);
  for (int i = 0; i < rows; i++) {
    column[i] = zero;
    for (int j = 0; j < p; j++)
      column[i] = lanes_select(pivot_column == real_all(j), product[j * rows + i], column[i]);
    column[i] = lanes_multiply(column[i], inverse);
  }
  for (int j = 0; j < p; j++, product += rows) {
    complex_lanes factor = zero;
    for (int i = 0; i < rows; i++)
      factor = lanes_select(pivot_row == real_all(i), product[i], factor);
    for (int i = 0; i < rows; i++) {
      const mask_lanes is_cleared = (pivot_row == real_all(i)) | (pivot_column == real_all(j));
      product[i] =
          lanes_select(is_cleared, zero, lanes_subtract_product(product[i], factor, column[i]));
    }
  }
}

// After `rank` steps, what has been subtracted from AQ has that rank. So the norm of what is left
// bounds the next singular value from above.
LANES_INLINE real_lanes squared_bound(const group *self, matrix annihilator, int rows, int p,
                                      int rank) {
  multiply(self->product, rows, p, annihilator, self->basis);
  for (int step = 0; step < rank; step++) eliminate_largest(self->product, rows, p);
  real_lanes sum = {0};
  for (int k = 0; k < rows * p; k++) sum += lanes_squared_modulus(self->product[k]);
  return sum;
}

// The condition that the first `rows` rows of AQ have this rank at most.
static status measure_rank(group *self, matrix annihilator, int rows, int rank) {
  const int p = self->single.columns;
  // With constant sizes, the commonest conditions stay in registers.
  real_lanes squared = rows == 4 && p == 4   ? squared_bound(self, annihilator, 4, 4, rank)
                       : rows == 3 && p == 3 ? squared_bound(self, annihilator, 3, 3, rank)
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
