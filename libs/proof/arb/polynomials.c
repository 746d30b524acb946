#include "libs/proof/arb/polynomials.h"

#include "libs/proof/arb/memory.h"

// A bound on the size of an entry once all have one denominator.
static slong cleared_bits(const fmpq_mat_t square) {
  fmpz_t denominator;
  fmpz_init_set_ui(denominator, 1);
  slong most = 0;
  for (slong i = 0; i < square->r; i++) {
    for (slong j = 0; j < square->c; j++) {
      fmpz_lcm(denominator, denominator, fmpq_mat_entry_den(square, i, j));
      most = FLINT_MAX(most, (slong)fmpz_bits(fmpq_mat_entry_num(square, i, j)));
    }
  }
  most += (slong)fmpz_bits(denominator);
  fmpz_clear(denominator);
  return most;
}

void characteristic_polynomial(fmpz_poly_t out, const fmpq_mat_t square) {
  SCOPED_RATIONAL_POLYNOMIAL(characteristic);
  memory_expect((size_t)(square->r * square->r), cleared_bits(square));
  fmpq_mat_charpoly(characteristic, square);
  fmpq_poly_get_numerator(out, characteristic);
}

void polynomial_of_eigenvalues(fmpz_poly_t out, const fmpq_mat_t square) {
  SCOPED_POLYNOMIAL(repeated);
  characteristic_polynomial(out, square);
  fmpz_poly_derivative(repeated, out);
  fmpz_poly_gcd(repeated, out, repeated);
  fmpz_poly_div(out, out, repeated);
}

static bool share_a_root(const fmpz_poly_t f, const fmpz_poly_t g) {
  SCOPED_POLYNOMIAL(common);
  fmpz_poly_gcd(common, f, g);
  return fmpz_poly_degree(common) > 0;
}

bool has_opposite_roots(const fmpz_poly_t f) {
  SCOPED_POLYNOMIAL(image);
  fmpz_poly_set(image, f);
  for (slong k = 1; k < image->length; k += 2) fmpz_neg(&image->coeffs[k], &image->coeffs[k]);
  return share_a_root(f, image);
}

bool has_reciprocal_roots(const fmpz_poly_t f) {
  SCOPED_POLYNOMIAL(image);
  fmpz_poly_reverse(image, f, f->length);
  return share_a_root(f, image);
}

// Horner's rule gives f(a + bt + i√d·t) = P(t) + i√d·Q(t), with P and Q rational. Their common
// roots are simple, as those of f are, and Sturm's theorem counts the real ones.
slong count_roots_on_line(const fmpz_poly_t f, const fmpq_t a, const fmpq_t b, const fmpq_t d) {
  SCOPED_RATIONAL_POLYNOMIAL(p);
  SCOPED_RATIONAL_POLYNOMIAL(q);
  SCOPED_RATIONAL_POLYNOMIAL(along);
  SCOPED_RATIONAL_POLYNOMIAL(from_p);
  SCOPED_RATIONAL_POLYNOMIAL(from_q);
  SCOPED_POLYNOMIAL(common);
  const slong line_bits = (slong)(fmpq_height_bits(a) + fmpq_height_bits(b) + fmpq_height_bits(d));
  memory_expect((size_t)f->length, FLINT_ABS(fmpz_poly_max_bits(f)) + f->length * line_bits);
  fmpq_poly_set_coeff_fmpq(along, 0, a);
  fmpq_poly_set_coeff_fmpq(along, 1, b);
  for (slong k = f->length; k-- > 0;) {
    fmpq_poly_shift_left(from_p, p, 1);
    fmpq_poly_shift_left(from_q, q, 1);
    fmpq_poly_scalar_mul_fmpq(from_q, from_q, d);
    fmpq_poly_mul(p, p, along);
    fmpq_poly_sub(p, p, from_q);
    fmpq_poly_add_fmpz(p, p, &f->coeffs[k]);
    fmpq_poly_mul(q, q, along);
    fmpq_poly_add(q, q, from_p);
  }
  fmpq_poly_gcd(p, p, q);
  fmpq_poly_get_numerator(common, p);
  return fmpz_poly_num_real_roots(common);
}
