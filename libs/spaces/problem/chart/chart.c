#include "libs/spaces/problem/chart/chart.h"

#include "libs/linalg/exact/number.h"
#include "libs/spaces/isotropic/form/flags.h"
#include "libs/spaces/problem/nested/nested.h"
#include "libs/spaces/problem/type/shadow.h"

static long draw_two_digits(rng *random) { return (long)rng_below(random, 199) - 99; }

static status draw_change(typed_matrix *out, arena *memory, int n, rng *random) {
  matrix change;
  TRY(matrix_init(&change, memory, n, n));
  double values[MAX_AMBIENT];
  do {
    for (int k = 0; k < n * n; k++) change.entries[k] = (double)draw_two_digits(random);
    TRY(matrix_singular_values(values, change));
  } while (values[n - 1] * 8 * n <= values[0]);
  return typed_matrix_init_values(out, memory, change);
}

static void draw_integer(gaussian *out, double size, rng *random) {
  (void)size;
  mpq_set_si(out->re, draw_two_digits(random), 1);
}

static void draw_small(gaussian *out, double size, rng *random) {
  mpq_set_si(out->re, (long)(1000 * size * rng_normal(random)), 1000);
  mpq_canonicalize(out->re);
}

// The chart misses the planes that meet the span of G's last columns, so those are the random ones.
static status draw_isometry(typed_matrix *out, arena *memory, int size, chart_use use, rng *random,
                            diagnostic *why) {
  SCOPED_GAUSSIAN(flag);
  TRY(gaussian_matrix_init(&flag, size, size));
  TRY(isotropic_flag_draw(flag, false, random,
                          use == FOR_FLOATING_POINT ? draw_small : draw_integer));
  for (int j = 0; j < size / 2; j++) {
    for (int i = 0; i < size; i++) mpq_swap(AT(flag, i, j).re, AT(flag, i, size - 1 - j).re);
  }
  return gaussian_matrix_type(out, memory, flag, why);
}

static void add_term(chart *self, int row, int column, int factor, int x, int other_x) {
  self->terms[self->count++] = (chart_term){row, column, factor, {x, other_x}};
}

// The unknowns are the upper triangle of S, column by column; on OG(n), c stands on its diagonal.
static void add_isotropic_entry(chart *self, int size, int row, int j) {
  const int i = size - 1 - row, low = i < j ? i : j, high = i + j - low;
  const int x = high * (high + 1) / 2 + low, own = j * (j + 3) / 2;
  if (size % 2 == 0) {
    add_term(self, row, j, 1, x, ABSENT);
  } else if (i == row) {
    add_term(self, row, j, 2, own, ABSENT);
  } else {
    if (i != j) add_term(self, row, j, i < j ? 1 : -1, x, ABSENT);
    add_term(self, row, j, -2, i * (i + 3) / 2, own);
  }
}

status chart_init(chart *out, arena *memory, const problem *given, chart_use use, uint64_t seed,
                  diagnostic *why) {
  const problem_type type = problem_type_of(given);
  const step_list steps = solution_steps(&type);
  const int size = given->m + given->p;
  const bool is_isotropic = space_is_isotropic(given->space);
  *out = (chart){0};
  ALLOCATE(memory, out->terms, 2 * size * given->p);
  for (int row = 0, unknowns = 0; row < size; row++) {
    for (int j = 0, step = 0; j < given->p; j++) {
      step += j == steps.at[step];
      if (row < steps.at[step]) {
        if (row == j) add_term(out, row, j, 1, ABSENT, ABSENT);
      } else if (is_isotropic) {
        add_isotropic_entry(out, size, row, j);
      } else {
        add_term(out, row, j, 1, unknowns++, ABSENT);
      }
    }
  }
  rng random = rng_for(seed, "chart", 0);
  return is_isotropic ? draw_isometry(&out->change, memory, size, use, &random, why)
                      : draw_change(&out->change, memory, size, &random);
}

void chart_write_entries(text *out, const chart *self, const char *between_rows, const char *open,
                         const char *close) {
  const chart_term *next = self->terms, *end = next + self->count;
  for (int row = 0; row <= end[-1].row; row++) {
    for (int j = 0; j <= end[-1].column; j++) {
      if (row || j) text_add(out, j ? ", " : between_rows);
      const chart_term *first = next;
      for (; next < end && next->row == row && next->column == j; next++) {
        const bool has_factor = next->factor != 1 || next->x[0] == ABSENT;
        if (has_factor) text_format(out, next > first ? "%+d" : "%d", next->factor);
        for (int k = 0; k < 2 && next->x[k] != ABSENT; k++) {
          text_format(out, "%s%s%d%s", k || has_factor ? "*" : "", open, next->x[k] + 1, close);
        }
      }
      if (next == first) text_add_char(out, '0');
    }
  }
}

status chart_coordinates(scalar *out, const chart *self, const problem *given, matrix point) {
  SCRATCH(scratch);
  const problem_type type = problem_type_of(given);
  const step_list steps = solution_steps(&type);
  chart_role *roles;
  double *weights;
  ALLOCATE(&scratch, roles, matrix_size(point));
  ALLOCATE(&scratch, weights, given->dimension);
  for (int j = 0; j < point.columns; j++) roles[j * point.rows + j] = CHART_ONE;
  if (!nested_normalize((nested_planes){point.rows, steps.count, steps.at},
                        (numbers){.coarse = point.entries}, roles, false)) {
    return STATUS_NUMERICAL;
  }
  // The quadratic terms are symmetric, and cancel from a skew unknown.
  for (int k = 0; k < given->dimension; k++) out[k] = 0;
  for (const chart_term *each = self->terms; each < self->terms + self->count; each++) {
    if (each->x[0] == ABSENT || each->x[1] != ABSENT) continue;
    out[each->x[0]] += each->factor * AT(point, each->row, each->column);
    weights[each->x[0]] += each->factor * each->factor;
  }
  for (int k = 0; k < given->dimension; k++) out[k] /= weights[k];
  return matrix_is_finite(point) ? STATUS_OK : STATUS_NUMERICAL;
}

status chart_describe(text *out, const char *prefix, const problem *given, diagnostic *why) {
  const problem_type type = problem_type_of(given);
  if (given->space == SPACE_GRASSMANNIAN) {
    text_format(out, "%sThe %d-planes in C^%d", prefix, given->p, given->m + given->p);
  } else {
    text_format(out, "%sThe points of ", prefix);
    space_write_name(out, &type);
  }
  text_add(out, " that satisfy ");
  problem_type_write(out, &type);
  text_add(out, ". General flags give ");
  // A count beyond the limits is no reason to withhold the equations.
  const status counted = count_solutions_text(out, NULL, &type, why);
  if (counted == STATUS_BAD_INPUT) text_add(out, "finitely many");
  text_format(
      out,
      ".\n%s%s\n"
      "%sG is random, so this chart almost surely holds every isolated solution.\n",
      prefix,
      given->space == SPACE_GRASSMANNIAN
          ? "A plane is the column span of X = G*[identity; Y], where Y has the entries x."
          : "A solution is X = G*P, where P has ones on its diagonal and the unknowns x below.",
      prefix);
  return counted == STATUS_BAD_INPUT ? STATUS_OK : counted;
}

bool chart_needs_i(const problem *given) {
  bool needs_i = false;
  mpq_t real, imaginary;
  mpq_inits(real, imaginary, NULL);
  for (const typed_matrix *flag = given->flags; flag < given->flags + given->count; flag++) {
    for (size_t k = 0; !needs_i && k < matrix_size(flag->values); k++) {
      needs_i =
          number_parse_exact(real, imaginary, flag->words[k]) != STATUS_OK || mpq_sgn(imaginary);
    }
  }
  mpq_clears(real, imaginary, NULL);
  return needs_i;
}
