// Rational curves of degree q in the Grassmannian of p-planes in C^(m+p), and their charts.
//
// A curve is the span of p columns of polynomials in w, whose degrees add up to q. As on a general
// curve, these differ by at most one, and the low ones come first. Row k(m+p) + i of a point holds
// the coefficients of w^k in row i. So a curve of degree 0 is a plane, written as usual.
#pragma once

#include "libs/spaces/problem/nested/nested.h"

typedef struct {
  int m, p;
} grassmannian;

// For degree 0 it may be a product of Grassmannians, whose points are block diagonal.
typedef struct {
  int degree, factor_count;
  grassmannian factors[MAX_AMBIENT / 2];
} curve_space;

static inline curve_space curves_in(int m, int p, int degree) {
  return (curve_space){degree, 1, {{m, p}}};
}

grassmannian curve_space_ambient(const curve_space *self);  // The sums over the factors.
int curve_space_dimension(const curve_space *self);         // mp + q(m+p), summed likewise.

// The number of points in a general linear section, or UINT64_MAX if there are more.
MUST_USE status curve_space_count(uint64_t *count, const curve_space *self);

// The rows of a point that are the first p of their factors, and then the others.
void curve_space_rows(int *rows, const curve_space *self);

static inline int curve_column_degree(int degree, int p, int column) {
  return (degree + column) / p;
}

// In a chart the plane at w = 0 has the identity in some rows, but that the low columns are not
// reduced by the high ones. Where a low column has its 1, a high one has no term in w either.
//
// Charts differ only in the order of the rows. The standard one has its 1s in the first rows of
// each factor, and its row i is row order[i] of the chart.
void curve_chart(chart_role *chart, const curve_space *self, const int *order);

// Rewrites the point in a chart. If `chooses`, it first sets `order` so that the plane at w = 0 has
// small entries. False if the chart misses the point.
bool curve_normalize(const curve_space *self, numbers point, int *order, bool chooses);

// The inverse of curve_chart.
void curve_chart_order(int *order, const curve_space *self, const chart_role *chart);
