// The vectors A^k B have long entries, yet the echelon form of their span is short as a rule. So it
// is found modulo primes, lifted, and checked. A span that holds B, is invariant, and has the
// dimension that some prime gave is the right one, since no prime raises a rank.
#include "libs/proof/arb/reachable.h"

#include <flint/ulong_extras.h>
#include <math.h>
#include <string.h>

#include "libs/base/stop.h"
#include "libs/proof/arb/memory.h"

enum { PRIME_BITS = 60, FEWEST_PRIMES = 32, MOST_PRIMES = 4096 };

// Of n³ for each prime: some seconds in all.
static const double MOST_WORK = 2e9;

// The transpose of an integer multiple, which has the same span.
static void clear_and_turn(fmpz_mat_t out, const fmpq_mat_t source) {
  SCOPED_INTEGER(denominator);
  SCOPED_INTEGERS(cleared, source->r, source->c);
  fmpq_mat_get_fmpz_mat_matwise(cleared, denominator, source);
  fmpz_mat_transpose(out, cleared);
}

static void copy_rows(nmod_mat_t out, slong first, const nmod_mat_t source, slong count) {
  for (slong i = 0; i < count; i++) {
    for (slong j = 0; j < out->c; j++)
      nmod_mat_entry(out, first + i, j) = nmod_mat_entry(source, i, j);
  }
}

// Here the vectors are rows. They come in batches that double, until a batch adds nothing.
// `out` is n × n and zero. Returns the rank.
static slong find_echelon_form(nmod_mat_t out, const fmpz_mat_t a, const fmpz_mat_t b) {
  const slong n = a->r, m = b->r;
  SCOPED_RESIDUES(step, n, n, out->mod.n);
  SCOPED_RESIDUES(power, m, n, out->mod.n);
  SCOPED_RESIDUES(next, m, n, out->mod.n);
  fmpz_mat_get_nmod_mat(step, a);
  fmpz_mat_get_nmod_mat(power, b);
  slong rank = 0;
  for (slong batch = 1, before = -1; rank > before && rank < n;
       batch *= batch * m < 2 * n ? 2 : 1) {
    SCOPED_RESIDUES(stack, rank + batch * m, n, out->mod.n);
    copy_rows(stack, 0, out, rank);
    for (slong k = 0; k < batch; k++) {
      copy_rows(stack, rank + k * m, power, m);
      nmod_mat_mul(next, power, step);
      nmod_mat_swap(next, power);
    }
    before = rank;
    rank = nmod_mat_rref(stack);
    copy_rows(out, 0, stack, rank);
  }
  return rank;
}

// A basis, as columns, that has the identity in the rows of its pivots.
typedef struct {
  fmpq_mat_struct *basis;
  slong *pivots;  // n of them. Past the rank they are n.
} subspace;

static void find_pivots(slong *out, const nmod_mat_t echelon) {
  for (slong i = 0; i < echelon->r; i++) {
    for (out[i] = 0; out[i] < echelon->c && !nmod_mat_entry(echelon, i, out[i]);) out[i]++;
  }
}

// An unlucky prime has later pivots, or fewer.
static int compare_pivots(const slong *one, const slong *other, slong count) {
  for (slong i = 0; i < count; i++) {
    if (one[i] != other[i]) return one[i] < other[i] ? -1 : 1;
  }
  return 0;
}

static void take_rows(fmpq_mat_t out, const fmpq_mat_t source, const slong *rows, slong count) {
  fractions_reset(out, count, source->c);
  for (slong i = 0; i < count; i++) {
    for (slong j = 0; j < source->c; j++)
      fmpq_set(fmpq_mat_entry(out, i, j), fmpq_mat_entry(source, rows[i], j));
  }
}

// What the columns have outside the subspace: they less the basis times their pivots' rows.
static void find_remainder(fmpq_mat_t out, subspace within, const fmpq_mat_t columns) {
  SCOPED_FRACTIONS(coordinates, 0, 0);
  take_rows(coordinates, columns, within.pivots, within.basis->c);
  fractions_reset(out, columns->r, columns->c);
  fmpq_mat_mul(out, within.basis, coordinates);
  fmpq_mat_sub(out, columns, out);
}

static bool holds(subspace self, const fmpq_mat_t columns) {
  SCOPED_FRACTIONS(remainder, 0, 0);
  find_remainder(remainder, self, columns);
  return fmpq_mat_is_zero(remainder);
}

static bool lift(subspace out, const fmpz_mat_t echelon, const fmpz_t modulus, slong rank) {
  fractions_reset(out.basis, echelon->c, rank);
  for (slong j = 0; j < rank; j++) {
    for (slong i = 0; i < echelon->c; i++) {
      if (!fmpq_reconstruct_fmpz(fmpq_mat_entry(out.basis, i, j), fmpz_mat_entry(echelon, j, i),
                                 modulus))
        return false;
    }
  }
  return true;
}

static bool is_reachable_space(subspace self, const fmpq_mat_t a, const fmpq_mat_t b) {
  if (!holds(self, b)) return false;
  SCOPED_FRACTIONS(image, a->r, self.basis->c);
  fmpq_mat_mul(image, a, self.basis);
  return holds(self, image);
}

static status find_reachable(subspace out, const fmpq_mat_t a, const fmpq_mat_t b) {
  SCRATCH(scratch);
  const slong n = a->r;
  const int most = (int)fmax(FEWEST_PRIMES, fmin(MOST_PRIMES, MOST_WORK / pow((double)n, 3)));
  SCOPED_INTEGERS(step, n, n);
  SCOPED_INTEGERS(first, b->c, n);
  SCOPED_INTEGERS(combined, n, n);
  SCOPED_INTEGER(modulus);
  slong *pivots;
  ALLOCATE(&scratch, pivots, n);
  clear_and_turn(step, a);
  clear_and_turn(first, b);
  ulong prime = UWORD(1) << PRIME_BITS;
  for (int count = 1; count <= most; count++) {
    TRY(stop_check());
    memory_expect((size_t)(n * n), (long)count * PRIME_BITS);
    prime = n_nextprime(prime, 1);
    SCOPED_RESIDUES(echelon, n, n, prime);
    const slong rank = find_echelon_form(echelon, step, first);
    find_pivots(pivots, echelon);
    const int order = count == 1 ? -1 : compare_pivots(pivots, out.pivots, n);
    if (order > 0) continue;
    if (order < 0) {
      memcpy(out.pivots, pivots, (size_t)n * sizeof *pivots);
      fmpz_mat_set_nmod_mat_unsigned(combined, echelon);
      fmpz_set_ui(modulus, prime);
    } else {
      fmpz_mat_CRT_ui(combined, combined, modulus, echelon, 0);
      fmpz_mul_ui(modulus, modulus, prime);
    }
    const bool is_due = !(count & (count - 1)) || count == most;
    if (is_due && lift(out, combined, modulus, rank) && is_reachable_space(out, a, b))
      return STATUS_OK;
  }
  return STATUS_NUMERICAL;
}

// Makes `row` the pivot of that column.
static void exchange_pivot(subspace self, slong row, slong column) {
  SCOPED_FRACTION(factor);
  fmpq_set(factor, fmpq_mat_entry(self.basis, row, column));
  for (slong i = 0; i < self.basis->r; i++)
    fmpq_div(fmpq_mat_entry(self.basis, i, column), fmpq_mat_entry(self.basis, i, column), factor);
  for (slong j = 0; j < self.basis->c; j++) {
    fmpq_set(factor, fmpq_mat_entry(self.basis, row, j));
    for (slong i = 0; j != column && !fmpq_is_zero(factor) && i < self.basis->r; i++)
      fmpq_submul(fmpq_mat_entry(self.basis, i, j), factor, fmpq_mat_entry(self.basis, i, column));
  }
  self.pivots[column] = row;
}

// Large entries would cancel when the new plant is rounded. Each exchange at least doubles the
// minor on the pivots' rows, so they come to an end.
static void choose_pivots(subspace self, const int *units) {
  for (;;) {
    slong largest = 1, row = -1, column = 0;
    for (slong j = 0; j < self.basis->c; j++) {
      for (slong i = 0; i < self.basis->r; i++) {
        const fmpq *entry = fmpq_mat_entry(self.basis, i, j);
        const slong bits = (slong)fmpz_bits(fmpq_numref(entry)) -
                           (slong)fmpz_bits(fmpq_denref(entry)) + units[self.pivots[j]] - units[i];
        if (!fmpq_is_zero(entry) && bits > largest) largest = bits, row = i, column = j;
      }
    }
    if (row < 0) return;
    exchange_pivot(self, row, column);
  }
}

// The states that are no pivots are coordinates on the quotient.
static status find_quotient(fmpq_mat_t out, subspace by, const fmpq_mat_t a) {
  SCRATCH(scratch);
  SCOPED_FRACTIONS(columns, a->r, a->r);
  SCOPED_FRACTIONS(part, 0, 0);
  bool *is_pivot;
  slong *others, count = 0;
  ALLOCATE(&scratch, is_pivot, a->r);
  ALLOCATE(&scratch, others, a->r);
  for (slong j = 0; j < by.basis->c; j++) is_pivot[by.pivots[j]] = true;
  for (slong i = 0; i < a->r; i++) {
    if (!is_pivot[i]) others[count++] = i;
  }
  fmpq_mat_transpose(columns, a);
  take_rows(part, columns, others, count);
  fractions_transpose(part);
  find_remainder(columns, by, part);
  take_rows(out, columns, others, count);
  return STATUS_OK;
}

status restrict_to_reachable(fmpq_mat_t a, fmpq_mat_t b, fmpq_mat_t c, fmpq_mat_t rest,
                             int *units) {
  SCRATCH(scratch);
  SCOPED_FRACTIONS(basis, 0, 0);
  subspace reached = {.basis = basis};
  int *kept;
  if (!a->r) return STATUS_OK;
  ALLOCATE(&scratch, reached.pivots, a->r);
  ALLOCATE(&scratch, kept, a->r);
  TRY(find_reachable(reached, a, b));
  choose_pivots(reached, units);
  TRY(find_quotient(rest, reached, a));
  const slong rank = basis->c;
  SCOPED_FRACTIONS(rows, 0, 0);
  SCOPED_FRACTIONS(seen, c->r, rank);
  take_rows(rows, a, reached.pivots, rank);
  fractions_reset(a, rank, rank);
  fmpq_mat_mul(a, rows, basis);
  take_rows(rows, b, reached.pivots, rank);
  fmpq_mat_swap(b, rows);
  fmpq_mat_mul(seen, c, basis);
  fmpq_mat_swap(c, seen);
  for (slong j = 0; j < rank; j++) kept[j] = units[reached.pivots[j]];
  memcpy(units, kept, (size_t)rank * sizeof *units);
  return STATUS_OK;
}
