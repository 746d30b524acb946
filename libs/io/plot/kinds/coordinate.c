#include "libs/io/plot/kinds/coordinate.h"

#include <math.h>
#include <string.h>

#include "libs/io/plot/figure/window.h"
#include "libs/spaces/problem/type/type.h"

enum { MAX_SAMPLES = 200, MAX_CHARTS = 8, MAX_ENTRIES = 24 };

// The sine of the angle within which a plane counts as outside a chart.
static const double CHART_TOLERANCE = 1e-9;

// Scores are logarithms. The user's own coordinates are kept unless others are this much better.
static const double COST_OF_TURNING = 1.5;

// The plane's basis with the identity in the chart's rows, or a matrix with no rows.
static status in_chart(matrix *out, arena *memory, const coordinate *self, const problem *given,
                       matrix plane) {
  matrix even;
  TRY(in_even_units(&even, memory, given, matrix_columns(plane, 0, self->dimension)));
  if (self->turn.rows) TRY(matrix_init_product(&even, memory, self->turn, even));
  *out = (matrix){0};
  if (!(plane_orthonormalize(even) > 0)) return STATUS_OK;
  const int p = even.columns;
  for (int j = 0; j < p; j++) {
    const int row = self->chart[j];
    int best = j;
    for (int k = j + 1; k < p; k++) {
      if (squared_modulus(AT(even, row, k)) > squared_modulus(AT(even, row, best))) best = k;
    }
    if (!(cabs(AT(even, row, best)) > CHART_TOLERANCE)) return STATUS_OK;
    for (int i = 0; i < even.rows; i++) {
      const scalar kept = AT(even, i, j);
      AT(even, i, j) = AT(even, i, best);
      AT(even, i, best) = kept;
    }
    plane_pivot(even, row, j);
  }
  *out = even;
  return STATUS_OK;
}

static scalar entry_of(const coordinate *self, const problem *given, matrix basis) {
  if (!basis.rows) return INFINITY;
  scalar entry = AT(basis, self->row, self->column);
  if (cabs(entry) < 1e-13) entry = 0;  // Rounding must not pass for a spread of values.
  if (self->turn.rows) return entry;
  const int *units = given->row_exponents;
  return entry * ldexp(1, units[self->chart[self->column]] - units[self->row]);
}

status coordinate_value(scalar *out, const coordinate *self, const problem *given, matrix plane) {
  SCRATCH(scratch);
  matrix basis;
  TRY(in_chart(&basis, &scratch, self, given, plane));
  *out = entry_of(self, given, basis);
  return STATUS_OK;
}

typedef struct {
  int count;
  const problem *owners[MAX_SAMPLES];
  matrix planes[MAX_SAMPLES];
} sample;

// Evenly spaced solutions; or, if every path failed, where the first one stopped.
static void take_sample(sample *out, const surveyed_problem *problems, size_t count) {
  size_t total = 0, seen = 0;
  for (size_t i = 0; i < count; i++) total += problems[i].plane_count;
  for (const surveyed_problem *one = problems; one < problems + count; one++) {
    for (size_t k = 0; k < one->plane_count; k++) {
      if (seen++ % (total / MAX_SAMPLES + 1)) continue;
      out->owners[out->count] = &one->given;
      out->planes[out->count++] = one->planes[k].plane;
    }
    if (total || out->count || !one->path_count) continue;
    out->owners[0] = &one->given;
    out->planes[out->count++] = matrix_nth(one->paths->planes, (size_t)one->paths->count - 1);
  }
}

// The mean logarithm of the distance to the nearest neighbour, in widths of the window.
static status legibility(double *score, const scalar *points, int count) {
  rectangle window;
  TRY(window_around_most(&window, points, (size_t)count));
  const double size = fmax(window.right - window.left, 1.3 * (window.top - window.bottom));
  const double noise = 1e-7 * (fabs(window.left) + fabs(window.top));
  *score = 0;
  for (int i = 0; i < count; i++) {
    double nearest = INFINITY;
    for (int k = 0; k < count; k++) {
      if (k != i) nearest = fmin(nearest, squared_modulus(points[i] - points[k]));
    }
    if (!is_finite_point(points[i])) {
      *score -= 10.0 * count;
    } else if (!window_holds(&window, points[i])) {
      *score += log(1e-3);
    } else if (count > 1) {
      *score += log(1e-5 + (size > noise ? fmin(sqrt(nearest) / size, 0.3) : 0));
    }
  }
  *score /= count;
  return STATUS_OK;
}

static status try_chart(coordinate *best, double *best_score, coordinate candidate,
                        const sample *drawn) {
  SCRATCH(scratch);
  matrix bases[MAX_SAMPLES];
  for (int i = 0; i < drawn->count; i++) {
    TRY(in_chart(&bases[i], &scratch, &candidate, drawn->owners[i], drawn->planes[i]));
  }
  const int n = drawn->planes[0].rows, p = candidate.dimension;
  for (int row = 0, in_identity = 0, tried = 0; row < n; row++) {
    if (in_identity < p && candidate.chart[in_identity] == row) {
      in_identity++;
      continue;
    }
    for (int column = 0; column < p && tried++ < MAX_ENTRIES; column++) {
      candidate.row = row;
      candidate.column = column;
      scalar points[MAX_SAMPLES];
      for (int i = 0; i < drawn->count; i++) {
        points[i] = entry_of(&candidate, drawn->owners[i], bases[i]);
      }
      double score;
      TRY(legibility(&score, points, drawn->count));
      if (candidate.turn.rows) score -= COST_OF_TURNING;
      // The margin keeps rounding from deciding between equals.
      if (score > *best_score + 1e-6) *best = candidate, *best_score = score;
    }
  }
  return STATUS_OK;
}

static status try_dimension(coordinate *out, double *score, arena *memory, const sample *drawn,
                            int p) {
  const int n = drawn->planes[0].rows;
  coordinate first_rows = {.row = p, .dimension = p};
  for (int j = 0; j < p; j++) first_rows.chart[j] = j;
  if (*score == -INFINITY) *out = first_rows;
  TRY(try_chart(out, score, first_rows, drawn));
  for (int i = 0; i < drawn->count; i += drawn->count / MAX_CHARTS + 1) {
    SCRATCH(scratch);
    matrix normal;
    coordinate own = {.dimension = p};
    TRY(in_even_units(&normal, &scratch, drawn->owners[i], matrix_columns(drawn->planes[i], 0, p)));
    if (plane_normalize(normal, own.chart)) TRY(try_chart(out, score, own, drawn));
  }
  // Special planes, such as <e1, e2> and <e3, e4>, may share no chart of the given coordinates.
  rng random = rng_for(DEFAULT_SEED, "plot coordinate", 0);
  TRY(matrix_init(&first_rows.turn, memory, n, n));
  for (int i = 0; i < n * n; i++) first_rows.turn.entries[i] = rng_normal(&random);
  TRY(matrix_make_unitary(first_rows.turn));
  return try_chart(out, score, first_rows, drawn);
}

status coordinate_choose(coordinate *out, arena *memory, const surveyed_problem *problems,
                         size_t count) {
  sample drawn = {0};
  take_sample(&drawn, problems, count);
  if (!drawn.count) return STATUS_NUMERICAL;
  const step_list steps = solution_steps(&problems->given.type);
  double score = -INFINITY;
  for (int k = 0; k < steps.count; k++)
    TRY(try_dimension(out, &score, memory, &drawn, steps.at[k]));
  return STATUS_OK;
}

void coordinate_describe(figure *out, const coordinate *self, int p) {
  const char *letter = self->turn.rows ? "y" : "x";
  SCOPED_TEXT(name);
  text_format(&name, "{/:Italic %s}_{%d,%d}", letter, self->row + 1, self->column + 1);
  figure_set_text(out, "coordinate", text_string(&name));
  out->definitions.failed |= name.failed;
  text_format(&out->caption, "The matrix %s is the basis ", letter);
  if (self->dimension < p) text_format(&out->caption, "of the %d-plane ", self->dimension);
  text_format(&out->caption, "with the identity in row%s ", self->dimension > 1 ? "s" : "");
  for (int j = 0; j < self->dimension; j++)
    text_format(&out->caption, "%s%d", j ? ", " : "", self->chart[j] + 1);
  text_add(&out->caption, self->turn.rows ? ", after a general real rotation. " : ". ");
}
