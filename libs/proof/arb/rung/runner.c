#include "libs/proof/arb/rung/runner.h"

#include <math.h>

void runner_init(runner *out, const program *code) {
  *out = (runner){.code = code, .slots = _acb_vec_init(code->slot_count)};
  out->inputs = out->slots + FIRST_WIRE;
  acb_one(out->slots + WIRE_ONE);
  for (int i = 0; i < code->constant_count; i++) {
    acb_set_d_d(out->inputs + code->input_count + i, creal(code->constants[i]),
                cimag(code->constants[i]));
  }
}

void runner_clear(runner *self) {
  if (self->slots) _acb_vec_clear(self->slots, self->code->slot_count);
}

static void add_product(acb_ptr slots, const instruction *next, slong bits) {
  acb_ptr out = slots + next->out, sum = slots + next->a, one = slots + next->b,
          other = slots + next->c;
  const bool subtracts = next->kind == GATE_SUBTRACT_PRODUCT;
  if (acb_is_zero(one) || acb_is_zero(other)) {
    acb_set(out, sum);
  } else if (acb_is_real(one) && acb_is_real(other)) {
    acb_set(out, sum);
    (subtracts ? arf_submul : arf_addmul)(midpoint_part(out, 0), midpoint_part(one, 0),
                                          midpoint_part(other, 0), bits, ARF_RND_DOWN);
  } else {
    acb_approx_dot(out, next->a == WIRE_ZERO ? NULL : sum, subtracts, one, 1, other, 1, 1, bits);
  }
}

bool runner_run(runner *self, bool *tests, bool replays, slong bits) {
  acb_ptr slots = self->slots;
  self->largest_inverse = 0;
  const instruction *next = self->code->instructions, *end = next + self->code->length;
  for (; next < end; next++) {
    acb_ptr out = slots + next->out, a = slots + next->a;
    if (next->kind == GATE_ADD_PRODUCT || next->kind == GATE_SUBTRACT_PRODUCT) {
      add_product(slots, next, bits);
    } else if (next->kind == GATE_SELECT) {
      acb_set(out, slots + (acb_is_zero(a) ? next->c : next->b));
    } else if (next->kind == GATE_IS_LARGER) {
      const bool test = replays ? *tests : ball_is_larger(a, slots + next->b);
      if (tests) *tests++ = test;
      acb_set_si(out, test);
    } else if (next->kind == GATE_CONJUGATE) {
      acb_conj(out, a);
    } else {
      if (acb_is_zero(a)) return false;
      acb_inv(out, a, bits);
      acb_get_mid(out, out);
      self->largest_inverse = fmax(self->largest_inverse, log_size(out, 1));
    }
  }
  return true;
}

void runner_set_point(runner *self, const chart_role *chart, slong size, const balls *unknowns) {
  for (slong k = 0, next = 0; k < size; k++) {
    if (chart[k] == CHART_FREE) {
      acb_set(self->inputs + k, BALL(unknowns, next++, 0));
    } else {
      acb_set_si(self->inputs + k, chart[k] == CHART_ONE);
    }
  }
}

double log_size(acb_srcptr entries, slong count) {
  arf_srcptr largest = midpoint_part(entries, 0);
  for (slong k = 1; k < 2 * count; k++) {
    if (arf_cmpabs(midpoint_part(entries, k), largest) > 0) largest = midpoint_part(entries, k);
  }
  if (arf_is_special(largest)) return arf_is_zero(largest) ? -INFINITY : INFINITY;
  SCOPED_BOUND(size);
  arf_get_mag(size, largest);
  return fmpz_get_d(MAG_EXPREF(size)) + log2((double)MAG_MAN(size)) - MAG_BITS;
}

void subtract_midpoints(balls *point, const balls *step, slong bits) {
  for (slong k = 0; k < 2 * point->r; k++) {
    arf_ptr part = midpoint_part(point->entries, k);
    arf_sub(part, part, midpoint_part(step->entries, k), bits, ARF_RND_DOWN);
  }
}
