#include "libs/proof/arb/orbits/algebraic_plane.h"

#include <stdlib.h>
#include <string.h>

#include "libs/proof/arb/memory.h"

void algebraic_planes_clear(algebraic_planes *self) {
  for (algebraic_plane *each = self->at; each != self->at + self->count; each++) {
    fmpz_poly_clear(each->f);
    fmpz_poly_mat_clear(each->g);
    fmpz_clear(each->denominator);
  }
  flint_free(self->at);
  *self = (algebraic_planes){0};
}

algebraic_plane *algebraic_planes_add(algebraic_planes *self, const incidence_problem *problem) {
  self->at = flint_realloc(self->at, (self->count + 1) * sizeof *self->at);
  algebraic_plane *made = &self->at[self->count++];
  fmpz_poly_init(made->f);
  fmpz_poly_mat_init(made->g, problem->rows, problem->columns);
  fmpz_init_set_ui(made->denominator, 1);
  return made;
}

static int compare_polynomials(const fmpz_poly_t one, const fmpz_poly_t other) {
  if (one->length != other->length) return one->length < other->length ? -1 : 1;
  int order = 0;
  for (slong k = one->length - 1; !order && k >= 0; k--)
    order = fmpz_cmp(one->coeffs + k, other->coeffs + k);
  return order;
}

static fmpz_poly_struct *entry_at(const algebraic_plane *self, slong index) {
  return fmpz_poly_mat_entry(self->g, index / self->g->c, index % self->g->c);
}

// Rational solutions all have one eliminant.
static int compare_planes(const void *left, const void *right) {
  const algebraic_plane *one = left, *other = right;
  int order = compare_polynomials(one->f, other->f);
  for (slong e = 0; !order && e < one->g->r * one->g->c; e++)
    order = compare_polynomials(entry_at(one, e), entry_at(other, e));
  return order ? order : fmpz_cmp(one->denominator, other->denominator);
}

void algebraic_planes_sort(algebraic_planes *self) {
  if (self->count) qsort(self->at, self->count, sizeof *self->at, compare_planes);
}

static status read_fraction(fmpq_t out, span word) {
  SCOPED_TEXT(ended);
  text_append(&ended, word.bytes, word.length);
  TRY(text_status(&ended));
  if (fmpq_set_str(out, ended.bytes, 10)) return STATUS_BAD_INPUT;
  fmpq_canonicalise(out);
  return STATUS_OK;
}

status algebraic_plane_read(algebraic_plane *out, const exact_orbit *words) {
  const slong degree = words->degree, count = out->g->r * out->g->c;
  memory_expect((size_t)(count * degree), 4 * (long)words->eliminant->length);
  SCOPED_FRACTIONS(fractions, count, degree);
  SCOPED_INTEGERS(integers, count, degree);
  SCOPED_FRACTION(coefficient);
  for (slong k = 0; k <= degree; k++) {
    TRY(read_fraction(coefficient, words->eliminant[k]));
    fmpz_poly_set_coeff_fmpz(out->f, degree - k, fmpq_numref(coefficient));
  }
  for (slong k = 0; k < count * degree; k++)
    TRY(read_fraction(fmpq_mat_entry(fractions, k / degree, k % degree), words->entries[k]));
  fmpq_mat_get_fmpz_mat_matwise(integers, out->denominator, fractions);
  for (slong k = 0; k < count * degree; k++) {
    fmpz_poly_set_coeff_fmpz(entry_at(out, k / degree), degree - 1 - k % degree,
                             fmpz_mat_entry(integers, k / degree, k % degree));
  }
  return STATUS_OK;
}

// Row 0 is the eliminant. Each row has memory of its own, since threads share no arena.
typedef struct {
  const algebraic_plane *plane;
  span *words;
  arena *memories;
} writing;

static status write_row(void *context, size_t row) {
  const writing *self = context;
  const slong degree = fmpz_poly_degree(self->plane->f), count = degree + !row;
  const fmpz_poly_struct *source = row ? entry_at(self->plane, (slong)row - 1) : self->plane->f;
  span *words = self->words + (row ? 1 + (slong)row * degree : 0);
  SCOPED_FRACTION(value);
  for (slong k = 0; k < count; k++) {
    fmpz_poly_get_coeff_fmpz(fmpq_numref(value), source, count - 1 - k);
    fmpz_one(fmpq_denref(value));
    if (row) fmpq_div_fmpz(value, value, self->plane->denominator);
    char *digits;
    ALLOCATE(&self->memories[row], digits,
             fmpz_sizeinbase(fmpq_numref(value), 10) + fmpz_sizeinbase(fmpq_denref(value), 10) + 3);
    words[k] = span_of(fmpq_get_str(digits, 10, value));
  }
  return STATUS_OK;
}

status algebraic_plane_write(exact_orbit *out, arena *memory, const algebraic_plane *self,
                             int threads) {
  const size_t degree = (size_t)fmpz_poly_degree(self->f);
  const size_t rows = 1 + (size_t)(self->g->r * self->g->c);
  writing job = {.plane = self};
  ALLOCATE(memory, job.words, 1 + rows * degree);
  ALLOCATE(memory, job.memories, rows);
  *out = (exact_orbit){(int)degree, job.words, job.words + degree + 1};
  const status result = guarded_for(rows, threads, "polynomials", write_row, &job);
  for (size_t row = 0; row < rows; row++) arena_absorb(memory, &job.memories[row]);
  return result;
}
