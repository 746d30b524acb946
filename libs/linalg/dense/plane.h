// A plane is the column span of a matrix. These run once or more for every solution, at sizes
// where a LAPACK call would cost more than its arithmetic.
#pragma once

#include "libs/linalg/dense/matrix.h"

// The largest m+p. It lets a row or column of a plane live on the stack.
enum { MAX_AMBIENT = 128 };

// out = left · right, where out is neither.
void plane_multiply(matrix out, matrix left, matrix right);

// Scales each column by a power of two, so that its largest entry is near 1.
void plane_scale_columns(matrix plane);

// Makes the columns orthonormal, keeping the span of the first j. Returns the least sine of the
// angle between a column and those before it: 0 if they are dependent.
double plane_orthonormalize(matrix plane);

// Column operations put the identity in well-chosen rows, in increasing order, so that the other
// entries are small. `rows` receives them. False if the columns are dependent.
bool plane_normalize(matrix plane, int *rows);

// The same in the given rows. False if their minor vanishes.
bool plane_use_rows(matrix plane, const int *rows);

// Whether the plane has the identity in some rows, in order, and no entry above `bound`.
bool plane_is_normal(matrix plane, double bound, int *rows);

// Column operations make row `row` the unit vector `column`.
void plane_pivot(matrix plane, int row, int column);

// The sine of the largest angle between two planes with orthonormal columns, within a factor √p.
double plane_distance(matrix one, matrix other);

// The rows that are not among the first `columns` of `rows`, in their order.
void plane_other_rows(int *others, const int *rows, int ambient, int columns);

// For a plane X with the identity in these rows, the Y with XᵀY = 0 that has it in the others.
void plane_complement(matrix out, matrix plane, const int *rows);
