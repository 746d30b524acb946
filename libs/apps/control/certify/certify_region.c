// For distinct points z_1..z_n, the roots of a monic χ of degree n lie in the discs about them of
// radii n|χ(z_i)|/∏|z_i - z_j| (Smith, 1970). Here χ is the loop's polynomial, in exact integers,
// and the points are LAPACK's eigenvalues. Only the last comparisons are in doubles, with a slack
// that is far above their rounding.
#include "libs/apps/control/certify/certify_region.h"

#include <float.h>
#include <math.h>

#include "libs/linalg/exact/gaussian.h"

static const double SLACK = 1e-12;

typedef struct {
  mpz_t *items;
  size_t count;
} integers;  // {0} may be cleared.

static void integers_clear(integers *self) {
  for (size_t i = 0; i < self->count; i++) mpz_clear(self->items[i]);
}

static status integers_init(integers *out, arena *memory, size_t count) {
  ALLOCATE(memory, out->items, count);
  for (out->count = 0; out->count < count; out->count++) mpz_init(out->items[out->count]);
  return STATUS_OK;
}

// The columns [I - DF, C; ∓BF, A] are reduced to [I, 0; *, loop], where F has the law's sign.
// STATUS_NUMERICAL if I - DF is singular.
static status close_exactly(gaussian_matrix *out, const plant *given, const typed_matrix *written,
                            bool is_negative) {
  const int n = given->states, m = given->inputs, p = given->outputs;
  SCOPED_GAUSSIAN(entrance);
  SCOPED_GAUSSIAN(law);
  TRY(gaussian_matrix_init(out, p + n, p + n));
  TRY(gaussian_matrix_init(&entrance, p + n, m));
  TRY(gaussian_matrix_init(&law, m, p));
  TRY(gaussian_matrix_read_at(entrance, 0, 0, &given->parts[PART_D]));
  TRY(gaussian_matrix_read_at(entrance, p, 0, &given->parts[PART_B]));
  TRY(gaussian_matrix_read_at(law, 0, 0, written));
  TRY(gaussian_matrix_read_at(*out, 0, p, &given->parts[PART_C]));
  TRY(gaussian_matrix_read_at(*out, p, p, &given->parts[PART_A]));
  for (int j = 0; j < p; j++) {
    mpq_set_ui(AT(*out, j, j).re, 1, 1);
    for (int k = 0; k < m; k++) {
      if (is_negative) gaussian_negate(&AT(law, k, j));
      for (int i = 0; i < p + n; i++) {
        gaussian_add_product(&AT(*out, i, j), -1, &AT(entrance, i, k), &AT(law, k, j));
      }
    }
  }
  for (int j = 0; j < p; j++) {
    int column = j;
    while (column < p && gaussian_is_zero(&AT(*out, j, column))) column++;
    if (column == p) return STATUS_NUMERICAL;
    gaussian_matrix_exchange(*out, j, column);
    gaussian_matrix_pivot(*out, j, j, NULL);
  }
  return STATUS_OK;
}

// The last n rows and columns, row by row, times their common denominator.
static void clear_denominators(integers out, mpz_t denominator, gaussian_matrix whole, int n) {
  const int first = whole.rows - n;
  mpz_set_ui(denominator, 1);
  for (int e = 0; e < n * n; e++) {
    mpz_lcm(denominator, denominator, mpq_denref(AT(whole, first + e / n, first + e % n).re));
  }
  for (int e = 0; e < n * n; e++) {
    const gaussian *entry = &AT(whole, first + e / n, first + e % n);
    mpz_divexact(out.items[e], denominator, mpq_denref(entry->re));
    mpz_mul(out.items[e], out.items[e], mpq_numref(entry->re));
  }
}

// Berkowitz's method, highest power first. Bordering a block M by a row R, a column S and a corner
// multiplies its polynomial by the series z - corner - Σ RMᵏS/z^(k+1).
static status find_polynomial(integers out, integers loop, int n) {
  SCRATCH(scratch);
  SCOPED(integers_clear) integers work = {0};
  TRY(integers_init(&work, &scratch, 3 * ((size_t)n + 1)));
  mpz_t *series = work.items, *vector = series + n + 1, *next = vector + n + 1;
  mpz_set_ui(out.items[0], 1);
  for (int size = 0; size < n; size++) {
    for (int i = 0; i <= size; i++) mpz_set(vector[i], loop.items[i * n + size]);
    for (int k = 0; k <= size; k++) {
      mpz_set(series[k], vector[size]);
      for (int i = 0; k < size && i <= size; i++) {
        mpz_set_ui(next[i], 0);
        for (int j = 0; j < size; j++) mpz_addmul(next[i], loop.items[i * n + j], vector[j]);
      }
      mpz_t *spare = vector;
      vector = next;
      next = spare;
    }
    for (int i = size + 1; i > 0; i--) {
      for (int k = 0; k < i; k++) mpz_submul(out.items[i], series[k], out.items[i - 1 - k]);
    }
  }
  return STATUS_OK;
}

// A bound on log₂|χ(z)|, where `scaled` is the polynomial of denominator · loop.
static double bound_value(integers scaled, const mpz_t denominator, scalar z) {
  SCOPED_GAUSSIAN_NUMBER(point);
  SCOPED_GAUSSIAN_NUMBER(value);
  SCOPED_GAUSSIAN_NUMBER(term);
  mpq_set_d(point.re, creal(z));
  mpq_set_d(point.im, cimag(z));
  mpq_set_z(term.re, denominator);
  gaussian_multiply(&point, &point, &term);
  for (size_t k = 0; k < scaled.count; k++) {
    gaussian_multiply(&value, &value, &point);
    mpq_set_z(term.re, scaled.items[k]);
    mpq_add(value.re, value.re, term.re);
  }
  long exponent;
  const double leading = mpz_get_d_2exp(&exponent, denominator);
  return (double)gaussian_exponent(&value) + 1 -
         (double)(scaled.count - 1) * ((double)exponent + log2(leading));
}

// On the disc, log z is within r/(|z| - r) of its value at the centre. A disc about 0 has poles of
// every argument, and so the damping of its leftmost point.
static bool holds_disc(pole_region region, time_domain time, scalar centre, double radius) {
  const double sine = sqrt((1 - region.damping) * (1 + region.damping)), size = cabs(centre);
  radius += SLACK * (size + region.decay);
  double decay = -creal(centre) - radius, ringing = fabs(cimag(centre)) + radius;
  if (time == TIME_DISCRETE) {
    decay = -log(size + radius) - SLACK;
    ringing = size > 2 * radius ? fabs(carg(centre)) + radius / (size - radius) : M_PI + SLACK;
  }
  return decay > region.decay && decay * sine >= ringing * region.damping;
}

// A disc on the axis that meets no other holds one root, which is therefore real.
static bool holds_real_root(const place_options *options, matrix points, const double *radii,
                            int index) {
  const scalar centre = points.entries[index];
  if (cimag(centre) != 0 || (options->time == TIME_DISCRETE && !(creal(centre) > 2 * radii[index])))
    return false;
  for (int j = 0; j < points.rows; j++) {
    if (j != index && !(cabs(points.entries[j] - centre) > 2 * (radii[j] + radii[index])))
      return false;
  }
  return holds_disc((pole_region){options->region.decay, 0}, options->time, centre, radii[index]);
}

// Copies of a pole are moved to a small circle about it, whose discs are then as small.
static void separate(matrix points, double share) {
  for (int i = 0; i < points.rows; i++) {
    const scalar centre = points.entries[i];
    const double radius = share * (centre == 0 ? 1 : cabs(centre));
    int count = 0;
    for (int j = i; j < points.rows; j++) count += cabs(points.entries[j] - centre) < radius / 100;
    for (int j = i, k = 0; count > 1 && j < points.rows; j++) {
      if (cabs(points.entries[j] - centre) >= radius / 100) continue;
      points.entries[j] = centre + radius * cexp(scalar_of(0, 2 * M_PI * k++ / count));
    }
  }
}

static bool encloses(const place_options *options, integers scaled, const mpz_t denominator,
                     matrix points) {
  double radii[MAX_STATES];
  for (int i = 0; i < points.rows; i++) {
    double logarithm = log2(points.rows) + bound_value(scaled, denominator, points.entries[i]);
    for (int j = 0; j < points.rows; j++) {
      if (j != i) logarithm -= log2(cabs(points.entries[i] - points.entries[j]));
    }
    radii[i] = exp2(logarithm + 1) + DBL_MIN;
  }
  for (int i = 0; i < points.rows; i++) {
    if (!holds_disc(options->region, options->time, points.entries[i], radii[i]) &&
        !holds_real_root(options, points, radii, i)) {
      return false;
    }
  }
  return true;
}

static status prove_law(feedback_law *law, const plant *given, const place_options *options) {
  SCRATCH(scratch);
  const int n = given->states;
  typed_matrix written;
  matrix points;
  SCOPED_GAUSSIAN(whole);
  SCOPED(integers_clear) integers loop = {0}, scaled = {0}, denominator = {0};
  TRY(typed_matrix_init_values(&written, &scratch, law->feedback.values));
  TRY(close_exactly(&whole, given, &written, options->is_negative));
  TRY(integers_init(&loop, &scratch, (size_t)n * (size_t)n));
  TRY(integers_init(&scaled, &scratch, (size_t)n + 1));
  TRY(integers_init(&denominator, &scratch, 1));
  clear_denominators(loop, denominator.items[0], whole, n);
  TRY(find_polynomial(scaled, loop, n));
  TRY(matrix_init(&points, &scratch, n, 1));
  for (int digits = 10; digits >= 2 && !law->is_certified; digits -= 2) {
    matrix_copy(points, law->others);
    separate(points, pow(10, -digits));
    law->is_certified = encloses(options, scaled, denominator.items[0], points);
  }
  return STATUS_OK;
}

status certify_region(placement *self, const plant *augmented, const place_options *options) {
  for (size_t k = 0; k < self->count; k++) {
    const status result = prove_law(&self->laws[k], augmented, options);
    TRY(unless_numerical(result));
    self->certified += self->laws[k].is_certified;
  }
  if (self->kind == LAWS_NONE) {
    NOTE(self, "that there is no law holds to rounding, and was not proved for the exact plant");
  } else if (self->certified < self->count) {
    NOTE(self, "%zu of the %zu laws could not be proved for the plant exactly as typed",
         self->count - self->certified, self->count);
  }
  self->is_complete = self->is_complete && self->count && self->certified == self->count;
  return text_status(&self->notes);
}
