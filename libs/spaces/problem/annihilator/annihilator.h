// A condition as equations. Let the first p-i+λ_i rows of A cut out F_(m+i-λ_i), for each i. Then X
// meets the condition exactly when those rows of AX have rank at most p-i. A is the annihilator.
#pragma once

#include "libs/linalg/dense/matrix.h"
#include "libs/spaces/problem/type/type.h"

// Up to this size, "AX is singular" is evaluated as a determinant by minors, with no pivoting.
enum { MAX_EXPANDED_SIZE = 5 };

// An annihilator of p rows is reduced if its p columns from this one on are the identity. Those are
// the rows in which a pattern has the most entries.
static inline int first_middle_row(int ambient, int p) { return (ambient - p) / 2; }

static inline int annihilator_rows(const partition *shape, int p) {
  return p - 1 + shape->parts[0];
}

// The annihilators of a problem's conditions are stored one after another, in one array.
static inline size_t annihilators_size(const problem_type *type) {
  size_t rows = 0;
  for (int i = 0; i < type->count; i++) rows += (size_t)annihilator_rows(&type->shapes[i], type->p);
  return rows * (size_t)(type->m + type->p);
}

// The annihilator of a condition in such an array, given the one before it, or for the first
// condition a matrix with no rows whose entries are the array.
static inline matrix annihilator_after(matrix before, const problem_type *type, int index) {
  const matrix next = {annihilator_rows(&type->shapes[index], type->p), type->m + type->p,
                       before.entries + matrix_size(before)};
  return next;
}

static inline matrix annihilator_at(scalar *array, const problem_type *type, int index) {
  matrix found = {0, 0, array};
  for (int i = 0; i <= index; i++) found = annihilator_after(found, type, i);
  return found;
}

// Row i of a partition, from 1, is a corner if it is longer than the next. Only corners matter.
static inline bool is_corner(const partition *shape, int i) {
  return shape->parts[i - 1] > shape->parts[i];
}
