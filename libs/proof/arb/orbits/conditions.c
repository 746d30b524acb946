// Each condition says that some integer polynomials N, of degree s in the entries of g, vanish at a
// root of f. Where N is 0 in F_q[T]/(f), q^D divides the resultant of f and N. That is at most
// (|f|^s |N|)^D in size. So if this holds for primes whose product is above |f|^s |N|, the
// resultant is 0, and the irreducible f divides N.
#include "libs/proof/arb/orbits/conditions.h"

#include <flint/ulong_extras.h>
#include <stdatomic.h>

#include "libs/proof/arb/memory.h"
#include "libs/proof/arb/orbits/residue_ring.h"
#include "libs/proof/arb/orbits/subspace.h"

// A matrix whose entries are linear in those of g, and which must have at most this rank.
typedef struct {
  slong rows, columns, rank;
  fmpz_mat_t forms;  // A row for each of its entries, and a column for each of g's, row by row.
  size_t primes;     // So many are enough.
} rank_test;

typedef struct {
  const algebraic_plane *plane;
  const incidence_problem *problem;
  rank_test *tests;
  int count;
  size_t primes_for_form, primes;
  atomic_int first_failure;  // Of the tests. After them comes isotropy, and then none.
} checking;

static void checking_clear(checking *self) {
  for (int k = 0; k < self->count; k++) fmpz_mat_clear(self->tests[k].forms);
  flint_free(self->tests);
}

static void rank_test_init(rank_test *out, const algebraic_plane *plane, slong rows, slong columns,
                           slong rank) {
  *out = (rank_test){.rows = rows, .columns = columns, .rank = rank};
  fmpz_mat_init(out->forms, rows * columns, plane->g->r * plane->g->c);
}

// The forms that vanish on the subspace have rank at most step - meets on the plane.
static void test_annihilator(rank_test *out, const algebraic_plane *plane, const fmpz_mat_t basis,
                             const typed_incidence *asked) {
  const slong n = basis->r;
  SCOPED_INTEGERS(transpose, basis->c, n);
  SCOPED_INTEGERS(kernel, n, n);
  fmpz_mat_transpose(transpose, basis);
  rank_test_init(out, plane, fmpz_mat_nullspace(kernel, transpose), asked->step,
                 asked->step - asked->meets);
  for (slong e = 0; e < out->forms->r; e++) {
    for (slong i = 0; i < n; i++) {
      fmpz_set(fmpz_mat_entry(out->forms, e, i * plane->g->c + e % out->columns),
               fmpz_mat_entry(kernel, i, e / out->columns));
    }
  }
}

// Finds rows in which the first columns are a multiple u of the identity.
static bool find_identity(slong *rows, const algebraic_plane *plane, slong step) {
  for (slong j = 0; j < step; j++) rows[j] = -1;
  for (slong j = 0; j < step; j++) {
    for (slong i = 0; rows[j] < 0 && i < plane->g->r; i++) {
      bool is_unit = !j || fmpz_poly_equal(fmpz_poly_mat_entry(plane->g, i, j),
                                           fmpz_poly_mat_entry(plane->g, rows[0], 0));
      for (slong k = 0; k < step; k++)
        is_unit &= fmpz_poly_is_zero(fmpz_poly_mat_entry(plane->g, i, k)) == (k != j);
      if (is_unit) rows[j] = i;
    }
    if (rows[j] < 0) return false;
  }
  return true;
}

// The forms that vanish on the plane are then u x_i - Σ_j g_ij x_rows[j], for each other row i.
// They have rank at most dim F - meets on the subspace F.
static void test_complement(rank_test *out, const algebraic_plane *plane, const fmpz_mat_t basis,
                            const typed_incidence *asked, const slong *rows) {
  const slong width = plane->g->c;
  rank_test_init(out, plane, basis->r - asked->step, basis->c, basis->c - asked->meets);
  for (slong i = 0, e = 0; i < basis->r; i++) {
    bool is_other = true;
    for (slong j = 0; j < asked->step; j++) is_other &= rows[j] != i;
    for (slong k = 0; is_other && k < basis->c; k++, e++) {
      fmpz_neg(fmpz_mat_entry(out->forms, e, rows[0] * width), fmpz_mat_entry(basis, i, k));
      for (slong j = 0; j < asked->step; j++)
        fmpz_set(fmpz_mat_entry(out->forms, e, i * width + j), fmpz_mat_entry(basis, rows[j], k));
    }
  }
}

// Norms are sums of the coefficients' moduli. `terms` is a bound on |N|^(1/s) / max |g|, in bits.
static size_t primes_needed(const algebraic_plane *plane, slong s, slong terms) {
  const slong spread = (slong)n_clog((ulong)plane->f->length, 2);
  const slong f = FLINT_ABS(fmpz_poly_max_bits(plane->f)) + spread;
  const slong g = FLINT_ABS(fmpz_poly_mat_max_bits(plane->g)) + spread;
  return (size_t)(s * (f + g + terms)) / RING_PRIME_BITS + 1;
}

static status add_test(checking *self, const typed_incidence *asked) {
  SCRATCH(scratch);
  SCOPED_INTEGERS(basis, asked->subspace.values.rows, asked->subspace.values.columns);
  slong *rows;
  ALLOCATE(&scratch, rows, asked->step);
  TRY(subspace_read(basis, asked));
  rank_test *made = &self->tests[self->count++];
  if (basis->c < asked->step && find_identity(rows, self->plane, asked->step)) {
    test_complement(made, self->plane, basis, asked, rows);
  } else {
    test_annihilator(made, self->plane, basis, asked);
  }
  // A minor is at most the product of its rows' sums.
  const slong s = made->rank + 1;
  made->primes = primes_needed(
      self->plane, s,
      FLINT_ABS(fmpz_mat_max_bits(made->forms)) + (slong)n_clog((ulong)(s * made->forms->c), 2));
  self->primes = FLINT_MAX(self->primes, made->primes);
  return STATUS_OK;
}

static void evaluate_forms(nmod_poly_mat_t out, const fmpz_mat_t forms, const residue_ring *ring) {
  const slong width = ring->plane->c;
  for (slong e = 0; e < forms->r; e++) {
    for (slong k = 0; k < forms->c; k++) {
      if (fmpz_is_zero(fmpz_mat_entry(forms, e, k))) continue;
      nmod_poly_scalar_addmul_nmod(nmod_poly_mat_entry(out, e / out->c, e % out->c),
                                   nmod_poly_mat_entry(ring->plane, k / width, k % width),
                                   fmpz_fdiv_ui(fmpz_mat_entry(forms, e, k), ring->prime));
    }
  }
}

// Moves an entry that is not zero to (k, k), from below and to the right.
static bool find_pivot(nmod_poly_mat_t work, slong k) {
  for (slong i = k; i < work->r; i++) {
    for (slong j = k; j < work->c; j++) {
      if (nmod_poly_is_zero(nmod_poly_mat_entry(work, i, j))) continue;
      for (slong c = k; c < work->c; c++)
        nmod_poly_swap(nmod_poly_mat_entry(work, i, c), nmod_poly_mat_entry(work, k, c));
      for (slong r = k; r < work->r; r++)
        nmod_poly_swap(nmod_poly_mat_entry(work, r, j), nmod_poly_mat_entry(work, r, k));
      return true;
    }
  }
  return false;
}

// Elimination with no division. It keeps the rank if the pivots are units, so they are multiplied
// into `pivots`. That of a 2 × 2 matrix need not be one, since its determinant is all that is left.
static bool has_low_rank(const rank_test *test, const residue_ring *ring, nmod_poly_t pivots) {
  SCOPED_RESIDUE_MATRIX(work, test->rows, test->columns, ring->prime);
  SCOPED_RESIDUE(product, ring->prime);
  evaluate_forms(work, test->forms, ring);
  for (slong k = 0; find_pivot(work, k); k++) {
    if (k == test->rank) return false;
    const nmod_poly_struct *pivot = nmod_poly_mat_entry(work, k, k);
    if (k + 1 < test->rank || k + 2 != work->r || k + 2 != work->c) {
      nmod_poly_mul(pivots, pivots, pivot);
      residue_ring_reduce(pivots, ring);
    }
    for (slong i = k + 1; i < work->r; i++) {
      for (slong j = k + 1; j < work->c; j++) {
        nmod_poly_struct *entry = nmod_poly_mat_entry(work, i, j);
        nmod_poly_mul(entry, entry, pivot);
        nmod_poly_mul(product, nmod_poly_mat_entry(work, i, k), nmod_poly_mat_entry(work, k, j));
        nmod_poly_sub(entry, entry, product);
        residue_ring_reduce(entry, ring);
      }
    }
  }
  return true;
}

static bool is_isotropic(const residue_ring *ring, const int *form) {
  const slong n = ring->plane->r;
  SCOPED_RESIDUE(sum, ring->prime);
  SCOPED_RESIDUE(product, ring->prime);
  for (slong j = 0; j < ring->plane->c; j++) {
    for (slong k = 0; k <= j; k++) {
      for (slong i = 0; i < n; i++) {
        nmod_poly_mul(product, nmod_poly_mat_entry(ring->plane, i, j),
                      nmod_poly_mat_entry(ring->plane, n - 1 - i, k));
        (form[i] > 0 ? nmod_poly_add : nmod_poly_sub)(sum, sum, product);
      }
      residue_ring_reduce(sum, ring);
      if (!nmod_poly_is_zero(sum)) return false;
    }
  }
  return true;
}

// The least, so that the order in which threads finish does not matter.
static void note_failure(checking *self, int test) {
  int least = self->first_failure;
  while (test < least && !atomic_compare_exchange_weak(&self->first_failure, &least, test))
    continue;
}

// False if the prime is of no use: it divides the leading coefficient, or a pivot's norm.
static bool try_prime(checking *self, size_t index, ulong prime) {
  SCOPED(residue_ring_clear) residue_ring ring;
  if (!residue_ring_init(&ring, self->plane, prime)) return false;
  SCOPED_RESIDUE(pivots, prime);
  nmod_poly_one(pivots);
  for (int k = 0; k < self->count && k < self->first_failure; k++) {
    if (index < self->tests[k].primes && !has_low_rank(&self->tests[k], &ring, pivots))
      note_failure(self, k);
  }
  if (index < self->primes_for_form && !is_isotropic(&ring, self->problem->form))
    note_failure(self, self->count);
  nmod_poly_gcd(pivots, pivots, ring.f);
  return nmod_poly_is_one(pivots);
}

static status check_modulo(void *context, size_t index) {
  checking *self = context;
  if (!self->first_failure) return STATUS_OK;
  for (ulong prime = first_prime_of(index); !try_prime(self, index, prime);)
    prime = prime_after(prime);
  return STATUS_OK;
}

status check_conditions(orbit_check *out, const algebraic_plane *plane,
                        const incidence_problem *problem, int threads) {
  const int count = problem->incidence_count;
  SCOPED(checking_clear)
  checking self = {.plane = plane,
                   .problem = problem,
                   .tests = flint_calloc((size_t)count + 1, sizeof(rank_test)),
                   .first_failure = count + 1};
  if (problem->form) {
    self.primes = self.primes_for_form =
        primes_needed(plane, 2, (slong)n_clog((ulong)problem->rows, 2));
  }
  for (int k = 0; k < count; k++) TRY(add_test(&self, &problem->incidences[k]));
  TRY(guarded_for(self.primes, threads, "primes", check_modulo, &self));
  const int failure = self.first_failure;
  *out = failure < count ? (orbit_check){ORBIT_MISSES, problem->incidences[failure].condition}
                         : (orbit_check){failure == count ? ORBIT_NOT_ISOTROPIC : ORBIT_SOLVES, 0};
  return STATUS_OK;
}
