#include "libs/proof/arb/region.h"

#include <string.h>

#include "libs/proof/arb/memory.h"
#include "libs/proof/arb/polynomials.h"
#include "libs/proof/arb/roots.h"

enum { FEWEST_BITS = 128, MOST_BITS = 16384, STEPS_PER_PRECISION = 256 };

// The region is what lies within all three.
typedef enum { EDGE_STABILITY, EDGE_DECAY, EDGE_DAMPING, EDGE_COUNT } edge;

// Where all of a box lies. Both sides leave the edge itself out.
typedef enum { SIDE_BEYOND = -1, SIDE_UNSURE, SIDE_WITHIN } side;

typedef struct {
  bool is_discrete;
  const fmpq *decay, *damping;
  slong roots_on[EDGE_COUNT];  // Of the edges that belong to the region. 0 until they are counted.
} region;

static side side_of_margin(const arb_t margin) {
  return arb_is_positive(margin) - arb_is_negative(margin);
}

// The margin is -decay - Re s, or exp(-decay) - |z|.
static side side_of_decay(const acb_t box, const fmpq_t decay, bool is_discrete, slong bits) {
  SCOPED_REAL(margin);
  SCOPED_REAL(measure);
  arb_set_fmpq(margin, decay, bits);
  arb_neg(margin, margin);
  arb_set(measure, acb_realref(box));
  if (is_discrete) {
    arb_exp(margin, margin, bits);
    acb_abs(measure, box, bits);
  }
  arb_sub(margin, margin, measure, bits);
  return side_of_margin(margin);
}

// The margin is (Re s)² - (damping·|s|)², which stability leaves only one way to be positive.
// A damping of 1 leaves it no room, and asks for a real s.
static side side_of_cone(const acb_t s, const fmpq_t damping, slong bits) {
  if (fmpq_is_one(damping) && acb_is_real(s)) return SIDE_WITHIN;
  SCOPED_FRACTION(slope);
  SCOPED_REAL(margin);
  SCOPED_REAL(ringing);
  SCOPED_REAL(factor);
  // Divided by damping², it is (1/damping² - 1)(Re s)² - (Im s)², with an exact factor.
  fmpq_pow_si(slope, damping, -2);
  fmpq_sub_si(slope, slope, 1);
  arb_set_fmpq(factor, slope, bits);
  arb_sqr(margin, acb_realref(s), bits);
  arb_mul(margin, margin, factor, bits);
  arb_sqr(ringing, acb_imagref(s), bits);
  arb_sub(margin, margin, ringing, bits);
  return side_of_margin(margin);
}

// A box about 0 has points of every argument, and none is less damped than -max |z|.
static side side_of_spiral(const acb_t z, const fmpq_t damping, slong bits) {
  if (acb_is_zero(z)) return fmpq_cmp_ui(damping, 1) <= 0 ? SIDE_WITHIN : SIDE_BEYOND;
  SCOPED_BALL(s);
  acb_log(s, z, bits);
  if (acb_is_finite(s)) return side_of_cone(s, damping, bits);
  acb_zero(s);
  acb_get_abs_ubound_arf(arb_midref(acb_realref(s)), z, bits);
  acb_neg(s, s);
  acb_log(s, s, bits);
  return arb_is_negative(acb_realref(s)) && side_of_cone(s, damping, bits) == SIDE_WITHIN
             ? SIDE_WITHIN
             : SIDE_UNSURE;
}

static side side_of(const region *self, edge which, const acb_t box, slong bits) {
  SCOPED_FRACTION(zero);
  if (which == EDGE_STABILITY) return side_of_decay(box, zero, self->is_discrete, bits);
  if (fmpq_sgn(which == EDGE_DECAY ? self->decay : self->damping) <= 0) return SIDE_WITHIN;
  if (which == EDGE_DECAY) return side_of_decay(box, self->decay, self->is_discrete, bits);
  return (self->is_discrete ? side_of_spiral : side_of_cone)(box, self->damping, bits);
}

// Whether some boxes are marked, and meet none of the rest. They then hold a root.
static bool hold_a_root(const root_boxes *roots, const bool *is_marked) {
  bool is_any = false;
  for (slong i = 0; i < roots->count; i++) {
    is_any |= is_marked[i];
    for (slong j = 0; is_marked[i] && j < roots->count; j++) {
      if (!is_marked[j] && acb_overlaps(&roots->boxes[i], &roots->boxes[j])) return false;
    }
  }
  return is_any;
}

// A root on an edge lies in a box that is unsure of it. So if such boxes hold one root each, and
// are as many as the roots on the edge, they hold just those.
static region_verdict judge(const region *self, const root_boxes *roots, bool *is_beyond,
                            slong bits) {
  bool is_inside = true;
  memset(is_beyond, 0, (size_t)roots->count * sizeof *is_beyond);
  for (edge which = 0; which < EDGE_COUNT; which++) {
    slong unsure = 0;
    for (slong i = 0; i < roots->count; i++) {
      const side found = side_of(self, which, &roots->boxes[i], bits);
      is_beyond[i] |= found == SIDE_BEYOND;
      unsure += found == SIDE_UNSURE;
      is_inside &= found == SIDE_WITHIN || (found == SIDE_UNSURE && roots->is_alone[i]);
    }
    is_inside &= unsure == self->roots_on[which];
  }
  return is_inside                       ? REGION_INSIDE
         : hold_a_root(roots, is_beyond) ? REGION_OUTSIDE
                                         : REGION_UNKNOWN;
}

// No precision settles a root on an edge. False if a root is found to be unstable, as any on the
// edge of stability is. No algebraic number lies on the other edges of discrete time.
static bool count_roots_on_edges(region *self, const fmpz_poly_t f) {
  if (self->is_discrete) return !has_reciprocal_roots(f);
  if (has_opposite_roots(f)) return false;
  SCOPED_FRACTION(zero);
  SCOPED_FRACTION(real);
  SCOPED_FRACTION(square);
  if (fmpq_sgn(self->decay) > 0) {
    fmpq_neg(real, self->decay);
    fmpq_one(square);
    self->roots_on[EDGE_DECAY] = count_roots_on_line(f, real, zero, square);
  }
  if (fmpq_sgn(self->damping) > 0 && fmpq_cmp_ui(self->damping, 1) < 0) {
    fmpq_neg(real, self->damping);
    fmpq_one(square);
    fmpq_submul(square, real, real);
    // The cone's other line has the conjugates.
    self->roots_on[EDGE_DAMPING] = 2 * count_roots_on_line(f, zero, real, square);
  }
  return true;
}

static status refine(region_verdict *out, const region *wanted, root_boxes *roots, slong bits) {
  SCRATCH(scratch);
  bool *is_beyond, has_moved = true;
  ALLOCATE(&scratch, is_beyond, roots->count);
  for (int step = 0; step < STEPS_PER_PRECISION && has_moved && *out == REGION_UNKNOWN; step++) {
    TRY(stop_check());
    has_moved = root_boxes_step(roots, bits);
    *out = judge(wanted, roots, is_beyond, bits);
  }
  return STATUS_OK;
}

static void read_fraction(fmpq_t out, const char *word) {
  mpq_t value;
  mpq_init(value);
  mpq_set_str(value, word, FRACTION_BASE);
  fmpq_set_mpq(out, value);
  mpq_clear(value);
}

static void read_polynomial(fmpz_poly_t out, const region_question *question) {
  const slong n = question->size;
  size_t length = 0;
  for (slong e = 0; e < n * n; e++) length += strlen(question->entries[e]);
  memory_expect((size_t)(n * n), 4 * (long)length / (n * n));
  fmpq_mat_t square;
  fmpq_mat_init(square, n, n);
  for (slong e = 0; e < n * n; e++)
    read_fraction(fmpq_mat_entry(square, e % n, e / n), question->entries[e]);
  polynomial_of_eigenvalues(out, square);
  fmpq_mat_clear(square);
}

status region_decide(region_question *question) {
  region_verdict *out = &question->verdict;
  *out = question->size ? REGION_UNKNOWN : REGION_INSIDE;
  if (!question->size) return STATUS_OK;
  SCOPED_FRACTION(decay);
  SCOPED_FRACTION(damping);
  SCOPED_POLYNOMIAL(f);
  read_fraction(decay, question->decay);
  read_fraction(damping, question->damping);
  read_polynomial(f, question);
  region wanted = {.is_discrete = question->is_discrete, .decay = decay, .damping = damping};
  SCOPED(root_boxes_clear) root_boxes roots;
  root_boxes_init(&roots, f, question->guesses, question->size);
  TRY(refine(out, &wanted, &roots, FEWEST_BITS));
  if (*out == REGION_UNKNOWN && !count_roots_on_edges(&wanted, f)) *out = REGION_OUTSIDE;
  for (slong bits = 2 * (slong)FEWEST_BITS; bits <= MOST_BITS && *out == REGION_UNKNOWN; bits *= 2)
    TRY(refine(out, &wanted, &roots, bits));
  return STATUS_OK;
}
