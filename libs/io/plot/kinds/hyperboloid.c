// Three skew lines give a basis in which a point is a 2 × 2 matrix M, the quadric is det M = 0, and
// the lines are the matrices with given column spaces. M ↦ gMh keeps the quadric, and a seeded
// search picks the g and h that make the best picture.
#include "libs/io/plot/kinds/hyperboloid.h"

#include <math.h>

#include "libs/linalg/dense/plane.h"

enum { RESTARTS = 40, STEPS = 500, PARAMETERS = 8 };

static const double SKEW_TOLERANCE = 1e-7;
static const double VIEW_RADIUS = 2.5;

scalar project(point at) { return scalar_of(at.y, at.z * cos(ELEVATION) - at.x * sin(ELEVATION)); }

// The ray at + s·eye meets the surface where a s² + 2 b s + c = 0.
bool is_hidden(point at) {
  const double a = cos(2 * ELEVATION), b = at.x * cos(ELEVATION) - at.z * sin(ELEVATION);
  const double c = at.x * at.x + at.y * at.y - at.z * at.z - 1;
  for (int sign = -1; b * b > a * c && sign <= 1; sign += 2) {
    const double s = (-b + sign * sqrt(b * b - a * c)) / a;
    if (s > 1e-4 && fabs(at.z + s * sin(ELEVATION)) <= HALF_HEIGHT) return true;
  }
  return false;
}

typedef struct {
  double entries[4];  // M, row by row.
} square;

typedef struct {
  square lines[GIVEN_LINES + MAX_TRANSVERSALS][2];  // Two points of each.
  square meetings[MAX_TRANSVERSALS][GIVEN_LINES];
  int transversal_count;
} configuration;

static square times(const double *a, const double *b) {
  return (square){{a[0] * b[0] + a[1] * b[2], a[0] * b[1] + a[1] * b[3], a[2] * b[0] + a[3] * b[2],
                   a[2] * b[1] + a[3] * b[3]}};
}

// gMh = [w+x, y+z; y-z, w-x], whose determinant is w² - x² - y² + z².
static point transform(double *w, const double *g_and_h, const square *at) {
  const square left = times(g_and_h, at->entries), moved = times(left.entries, g_and_h + 4);
  const double *m = moved.entries;
  *w = m[0] + m[3];
  return (point){m[0] - m[3], m[1] + m[2], m[1] - m[2]};
}

static point combine(double a, point one, double b, point other) {
  return (point){a * one.x + b * other.x, a * one.y + b * other.y, a * one.z + b * other.z};
}

static double dot(point a, point b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

// The part of a line between the planes |z| = HALF_HEIGHT and within the view's cylinder. If there
// is none, the ends are NaN.
static segment clip(const double *g_and_h, const square *points) {
  double w0, w1;
  const point p0 = transform(&w0, g_and_h, &points[0]), p1 = transform(&w1, g_and_h, &points[1]);
  const point way = combine(w1, p0, -w0, p1);
  const point base = combine(w0 / (w0 * w0 + w1 * w1), p0, w1 / (w0 * w0 + w1 * w1), p1);
  const double a = way.x * way.x + way.y * way.y, b = base.x * way.x + base.y * way.y;
  const double c = base.x * base.x + base.y * base.y - VIEW_RADIUS * VIEW_RADIUS;
  const double root = sqrt(b * b - a * c), middle = -base.z / way.z,
               half = HALF_HEIGHT / fabs(way.z);
  const double low = fmax((-b - root) / a, middle - half),
               high = fmin((-b + root) / a, middle + half);
  if (isnan(root) || !(low < high)) return (segment){{{NAN, NAN, NAN}, {NAN, NAN, NAN}}};
  return (segment){{combine(1, base, low, way), combine(1, base, high, way)}};
}

static double distance_on_page(point at, const segment *line) {
  const scalar from = project(line->ends[0]), way = project(line->ends[1]) - from;
  const scalar offset = project(at) - from;
  const double along = fmax(0, fmin(1, creal(offset * conj(way)) / squared_modulus(way)));
  return sqrt(squared_modulus(offset - along * way));
}

// Every requirement is a length on the page that should not be small.
static double cost_of(double length) { return 1 / (0.02 + (length > 0 ? length : 0)); }

static double cost_of_lines(const arrangement *self) {
  double cost = 0;
  for (int i = 0; i < GIVEN_LINES; i++) {
    const segment *line = &self->lines[i];
    const point way = combine(1, line->ends[1], -1, line->ends[0]);
    const point middle = combine(0.5, line->ends[0], 0.5, line->ends[1]);
    if (isnan(way.x)) return INFINITY;
    cost += 8 * cost_of(sqrt(squared_modulus(project(way))));
    cost += i < 3 ? 2 - 2 * middle.x : dot(middle, middle);  // In front; central.
    for (int k = 0; k < i; k++) cost += cost_of(distance_on_page(middle, &self->lines[k])) / 2;
  }
  return cost;
}

static double arrange(arrangement *out, const configuration *given, const double *g_and_h) {
  for (int i = 0; i < GIVEN_LINES; i++) out->lines[i] = clip(g_and_h, given->lines[i]);
  double cost = cost_of_lines(out);
  for (int t = 0; t < given->transversal_count; t++) {
    out->transversals[t] = clip(g_and_h, given->lines[GIVEN_LINES + t]);
    for (int i = 0; i < GIVEN_LINES; i++) {
      double w;
      const point scaled = transform(&w, g_and_h, &given->meetings[t][i]);
      point *at = &out->meetings[t][i];
      *at = combine(1 / w, scaled, 0, scaled);
      cost += cost_of(3 * (HALF_HEIGHT - fabs(at->z))) + 4 * is_hidden(*at);
      for (int k = 0; k < GIVEN_LINES; k++) {
        if (k != i) cost += cost_of(distance_on_page(*at, &out->lines[k])) / 4;
      }
      if (t) cost += cost_of(distance_on_page(*at, &out->transversals[0])) / 2;
      if (!(fabs(at->z) <= HALF_HEIGHT)) *at = (point){NAN, NAN, NAN};
    }
  }
  return cost;
}

static void search(arrangement *out, const configuration *given) {
  rng random = rng_for(DEFAULT_SEED, "plot lines", 0);
  double best = INFINITY;
  arrangement tried = *out;
  for (int restart = 0; restart < RESTARTS; restart++) {
    double here[PARAMETERS] = {0}, cost = INFINITY;
    for (int step = 0; step < STEPS; step++) {
      // Steps of every size, since lines that nearly meet need a nearly singular g or h.
      const double size = isinf(cost) ? 1 : exp(-4 * rng_uniform(&random));
      double next[PARAMETERS], nudge[PARAMETERS];
      for (int i = 0; i < PARAMETERS; i++) {
        nudge[i] = (i % 4 % 3 == 0) + size * rng_normal(&random);
        if (isinf(cost)) here[i] = i % 4 % 3 == 0;
      }
      const square g = times(nudge, here), h = times(here + 4, nudge + 4);
      for (int i = 0; i < 4; i++) next[i] = g.entries[i], next[4 + i] = h.entries[i];
      const double next_cost = arrange(&tried, given, next);
      if (!(next_cost < cost)) continue;
      cost = next_cost;
      for (int i = 0; i < PARAMETERS; i++) here[i] = next[i];
      if (cost < best) best = cost, *out = tried;
    }
  }
}

static status side_by_side(matrix *out, arena *memory, matrix left, matrix right) {
  TRY(matrix_init(out, memory, 4, 4));
  matrix_copy(matrix_columns(*out, 0, 2), left);
  matrix_copy(matrix_columns(*out, 2, 2), right);
  return STATUS_OK;
}

// Leaves out the last line that it can, so that the other three are skew.
static status choose_three(int *order, const matrix *lines, diagnostic *why) {
  for (int apart = GIVEN_LINES - 1; apart >= 0; apart--) {
    for (int i = 0; i < 3; i++) order[i] = i + (i >= apart);
    order[3] = apart;
    double skewness = 1;
    for (int i = 0; i < 3; i++) {
      SCRATCH(scratch);
      matrix both;
      TRY(side_by_side(&both, &scratch, lines[order[i]], lines[order[(i + 1) % 3]]));
      skewness = fmin(skewness, plane_orthonormalize(both));
    }
    if (skewness > SKEW_TOLERANCE) return STATUS_OK;
  }
  return REFUSE(why, "no smooth quadric holds three of the lines; expected three that are skew");
}

// The basis in which the lines are <e1, e2>, <e3, e4> and <e1 + e3, e2 + e4>.
static status adapted_basis(matrix *out, arena *memory, const matrix *lines, const int *order) {
  matrix pair, third;
  TRY(side_by_side(&pair, memory, lines[order[0]], lines[order[1]]));
  TRY(matrix_init_copy(&third, memory, lines[order[2]]));
  TRY(matrix_solve(third, pair));
  TRY(matrix_init(out, memory, 4, 4));
  for (int column = 0; column < 4; column++) {
    for (int i = 0; i < 4; i++) {
      for (int k = column / 2 * 2, end = k + 2; k < end; k++) {
        AT(*out, i, column) += AT(pair, i, k) * AT(third, k, column % 2);
      }
    }
  }
  return STATUS_OK;
}

static square square_of(matrix points, int column) {
  square out;
  for (int i = 0; i < 4; i++) out.entries[i] = creal(AT(points, i, column));
  return out;
}

// The point of `line` nearest to `other`. Both are real, and so is their SVD.
static status meeting_point(square *out, matrix line, matrix other) {
  SCRATCH(scratch);
  matrix both, found;
  singular_decomposition parts;
  TRY(side_by_side(&both, &scratch, line, other));
  TRY(matrix_svd(&parts, &scratch, both));
  scalar weights[] = {AT(parts.v_adjoint, 3, 0), AT(parts.v_adjoint, 3, 1)};
  TRY(matrix_init_product(&found, &scratch, line, (matrix){2, 1, weights}));
  *out = square_of(found, 0);
  return STATUS_OK;
}

status arrange_lines(arrangement *out, const matrix *lines, const matrix *transversals,
                     int transversal_count, diagnostic *why) {
  *out = (arrangement){0};
  TRY(choose_three(out->order, lines, why));
  SCRATCH(scratch);
  matrix basis, adapted[GIVEN_LINES + MAX_TRANSVERSALS];
  TRY(adapted_basis(&basis, &scratch, lines, out->order));
  configuration given = {.transversal_count = transversal_count};
  for (int i = 0; i < GIVEN_LINES + transversal_count; i++) {
    const matrix line = i < GIVEN_LINES ? lines[out->order[i]] : transversals[i - GIVEN_LINES];
    TRY(matrix_init_copy(&adapted[i], &scratch, line));
    TRY(matrix_solve(adapted[i], basis));
    if (!(plane_orthonormalize(adapted[i]) > 0)) return STATUS_NUMERICAL;
    for (int end = 0; end < 2; end++) given.lines[i][end] = square_of(adapted[i], end);
    for (int k = 0; i >= GIVEN_LINES && k < GIVEN_LINES; k++) {
      TRY(meeting_point(&given.meetings[i - GIVEN_LINES][k], adapted[i], adapted[k]));
    }
  }
  search(out, &given);
  return STATUS_OK;
}
