#include "libs/proof/arb/tubes/taylor.h"

#include "libs/proof/arb/memory.h"

static void bound_model(mag_t out, acb_srcptr model, slong terms) {
  SCOPED_BOUND(size);
  mag_zero(out);
  for (slong k = 0; k < terms; k++) {
    acb_get_mag(size, model + k);
    mag_add(out, out, size);
  }
}

// Without its leading zeros, but never empty: 0 times what is not finite must not be 0.
static slong length_of(acb_srcptr model, slong terms) {
  while (terms > 1 && acb_is_zero(model + terms - 1)) terms--;
  return terms;
}

// `out` is none of the others.
static void add_product(acb_ptr out, acb_srcptr a, acb_srcptr b, acb_srcptr c, bool subtracts,
                        slong terms, slong bits) {
  const slong b_length = length_of(b, terms), c_length = length_of(c, terms);
  for (slong k = 0; k < terms; k++) {
    const slong first = FLINT_MAX(0, k - c_length + 1), count = FLINT_MIN(k + 1, b_length) - first;
    if (count > 0) {
      acb_dot(out + k, a + k, subtracts, b + first, 1, c + k - first, -1, count, bits);
    } else {
      acb_set(out + k, a + k);
    }
  }
  SCOPED_BOUND(cut);
  SCOPED_BOUND(tail);
  SCOPED_BOUND(size);
  for (slong k = terms - c_length + 1; k < b_length; k++) {
    acb_get_mag(size, c + terms - k);
    mag_add(tail, tail, size);
    acb_get_mag(size, b + k);
    mag_addmul(cut, size, tail);
  }
  acb_add_error_mag(out, cut);
}

// For any y, if |1 - ay| ≤ q < 1 then |1/a - y| ≤ |y| q/(1-q). The series of 1/a gives y.
static void invert(acb_ptr out, acb_srcptr a, acb_srcptr one, slong terms, slong bits) {
  SCOPED_BALLS(work, 1, terms);
  acb_ptr middle = work->entries;
  for (slong k = 0; k < terms; k++) acb_get_mid(middle + k, a + k);
  acb_inv(out, middle, bits);
  for (slong k = 0; k < terms; k++) {
    if (k) {
      acb_dot(out + k, NULL, true, middle + 1, 1, out + k - 1, -1, k, bits);
      acb_mul(out + k, out + k, out, bits);
    }
    acb_get_mid(out + k, out + k);
  }
  SCOPED_BOUND(q);
  SCOPED_BOUND(error);
  add_product(work->entries, one, a, out, true, terms, bits);
  bound_model(q, work->entries, terms);
  bound_model(error, out, terms);
  mag_geom_series(q, q, 1);
  if (mag_is_finite(q)) {
    mag_mul(error, error, q);
    acb_add_error_mag(out, error);
  } else {
    acb_indeterminate(out);
  }
}

void taylor_run(balls *out, const program *code, const balls *moving, const balls *constants,
                bool *tests, bool replays, slong bits) {
  const slong terms = out->c;
  memory_expect((size_t)code->slot_count * (size_t)terms, bits);
  SCOPED_BALLS(slots, code->slot_count, terms);
  slong next_input = FIRST_WIRE;
  acb_one(BALL(slots, WIRE_ONE, 0));
  for (slong k = 0; k < moving->r; k++)
    _acb_vec_set(BALL(slots, next_input++, 0), BALL(moving, k, 0), moving->c);
  for (slong k = 0; k < constants->r; k++)
    acb_set(BALL(slots, next_input++, 0), BALL(constants, k, 0));
  for (int k = 0; k < code->constant_count; k++)
    acb_set_d_d(BALL(slots, next_input++, 0), creal(code->constants[k]), cimag(code->constants[k]));
  for (const instruction *next = code->instructions; next < code->instructions + code->length;
       next++) {
    acb_ptr made = BALL(slots, next->out, 0);
    acb_srcptr a = BALL(slots, next->a, 0), b = BALL(slots, next->b, 0),
               c = BALL(slots, next->c, 0);
    if (next->kind == GATE_ADD_PRODUCT || next->kind == GATE_SUBTRACT_PRODUCT) {
      add_product(made, a, b, c, next->kind == GATE_SUBTRACT_PRODUCT, terms, bits);
    } else if (next->kind == GATE_SELECT) {
      _acb_vec_set(made, acb_is_zero(a) ? c : b, terms);
    } else if (next->kind == GATE_IS_LARGER) {
      if (!replays) *tests = ball_is_larger(a, b);
      _acb_vec_zero(made, terms);
      acb_set_si(made, *tests++);
    } else if (next->kind == GATE_CONJUGATE) {
      for (slong k = 0; k < terms; k++) acb_conj(made + k, a + k);
    } else {
      invert(made, a, BALL(slots, WIRE_ONE, 0), terms, bits);
    }
  }
  for (slong k = 0; k < out->r; k++)
    _acb_vec_set(BALL(out, k, 0), BALL(slots, code->outputs[k], 0), terms);
}
