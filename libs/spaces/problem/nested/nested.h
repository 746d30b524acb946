// Charts and fingerprints for a family whose points are planes, or planes nested in one another.
#pragma once

#include "libs/continuation/family.h"
#include "libs/linalg/dense/plane.h"

// The first steps[k] columns of a point span its k-th plane. The last step is all the columns.
typedef struct {
  int ambient, step_count;
  const int *steps;
} nested_planes;

// In normal form the columns that a step adds have the identity in some rows, and zeros in those of
// the earlier steps. These two serve as a family's `normalize` and `fingerprint`.
bool nested_normalize(nested_planes shape, numbers point, chart_role *chart, bool chooses);
void nested_fingerprint(nested_planes shape, circuit *formula, wire *out, wire_matrix point);

// Whether the point is in normal form, with no entry above `bound`. rows[j] receives the row in
// which column j has its 1.
bool nested_is_normal(nested_planes shape, matrix point, double bound, int *rows);

void nested_rows_of_chart(nested_planes shape, int *rows, const chart_role *chart);

// The largest plane_distance over the steps, for points with orthonormal columns.
double nested_distance(nested_planes shape, matrix one, matrix other);
