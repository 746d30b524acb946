#include "libs/proof/lanes/taylor_machine.h"

typedef struct shared_constant {
  double re, im, size, radius;
} shared_constant;

// a + Σ ± bc, while its terms come in.
typedef struct {
  complex_lanes values[SERIES_DEGREE + 1];
  real_lanes magnitude, radius, truncation;
  int degree;
} taylor_sum;

LANES_INLINE void store(taylor_model *out, const complex_lanes *values, int degree,
                        real_lanes radius, int order) {
  real_lanes tail = {0};
  UNROLLED
  for (int k = order; k >= 0; k--) {
    if (k > degree) continue;
    tail += lanes_modulus_bound(values[k]);
    out->terms[k] = (taylor_term){values[k], tail};
  }
  out->radius = radius;
}

LANES_INLINE taylor_sum sum_begin(const taylor_model *a, int degree, int order) {
  taylor_sum out = {.magnitude = a->terms[0].tail, .radius = a->radius, .degree = degree};
  UNROLLED
  for (int k = 0; k <= order; k++) {
    if (k > degree) break;
    out.values[k] = a->terms[k].value;
  }
  return out;
}

// Adds factor · τ^power · c. `tail` bounds this term of the other factor and all its later ones.
LANES_INLINE void sum_add_multiple(taylor_sum *self, complex_lanes factor, real_lanes tail,
                                   int power, int64_t sign, const taylor_model *c, int degree,
                                   int order) {
  factor.re = (real_lanes)((mask_lanes)factor.re ^ sign);
  factor.im = (real_lanes)((mask_lanes)factor.im ^ sign);
  UNROLLED
  for (int k = 0; power + k <= order; k++) {
    if (k > degree) return;
    self->values[power + k] =
        lanes_add_product(self->values[power + k], factor, lanes_held(c->terms[k].value));
  }
  if (power && power + degree > order) self->truncation += tail * c->terms[order + 1 - power].tail;
}

LANES_INLINE void sum_bound(taylor_sum *self, real_lanes size, real_lanes radius,
                            const taylor_model *c, int degree) {
  self->magnitude += size * c->terms[0].tail;
  self->radius += size * c->radius + radius * (c->terms[0].tail + c->radius);
  if (degree > self->degree) self->degree = degree;
}

LANES_INLINE void sum_add_product(taylor_sum *self, int64_t sign, const taylor_model *b,
                                  int b_degree, const taylor_model *c, int c_degree, int order) {
  sum_bound(self, b->terms[0].tail, b->radius, c, b_degree + c_degree);
  UNROLLED
  for (int k = 0; k <= order; k++) {
    if (k > b_degree) break;
    sum_add_multiple(self, b->terms[k].value, b->terms[k].tail, k, sign, c, c_degree, order);
  }
}

// Returns the degree.
LANES_INLINE int sum_end(taylor_model *out, const taylor_sum *self, int terms, int order) {
  const int degree = self->degree < order ? self->degree : order;
  const double rounding = 3 * (terms * (order + 1) + 1) * 0x1p-53;
  store(out, self->values, degree,
        (self->radius + self->truncation + rounding * self->magnitude) * INFLATION + UNDERFLOW,
        order);
  return degree;
}

LANES_INLINE int run_sum(taylor_model *out, const taylor_machine *self, const ball_step *step,
                         const ball_term *next, int order) {
  taylor_sum sum =
      sum_begin(taylor_slot(self->slots, step->a, order), self->degrees[step->a], order);
  const ball_term *end = next + step->terms;
  for (const ball_term *last = next + step->shared_terms; next < last; next++) {
    const shared_constant *b = &self->shared[next->one];
    const taylor_model *c = taylor_slot(self->slots, next->other, order);
    const int degree = self->degrees[next->other];
    sum_bound(&sum, real_all(b->size), real_all(b->radius), c, degree);
    sum_add_multiple(&sum, lanes_all(scalar_of(b->re, b->im)), real_all(0), 0, next->sign, c,
                     degree, order);
  }
  for (; next < end; next++) {
    const bool swaps = self->degrees[next->one] > self->degrees[next->other];
    const unsigned b = swaps ? next->other : next->one, c = swaps ? next->one : next->other;
    sum_add_product(&sum, next->sign, taylor_slot(self->slots, b, order), self->degrees[b],
                    taylor_slot(self->slots, c, order), self->degrees[c], order);
  }
  return sum_end(out, &sum, step->terms, order);
}

// Room for a model of any order.
typedef union {
  taylor_model model;
  real_lanes parts[1 + 3 * (SERIES_DEGREE + 1)];
} model_room;

// For any y, if |1 - ay| ≤ q < 1 then |1/a - y| ≤ |y| q/(1-q). The series of 1/a gives y.
LANES_INLINE int run_inverse(taylor_model *out, const taylor_model *a, int a_degree, int order) {
  complex_lanes series[SERIES_DEGREE + 1] = {lanes_inverse(a->terms[0].value)};
  const int degree = a_degree ? order : 0;
  for (int k = 1; k <= degree; k++) {
    complex_lanes sum = lanes_all(0);
    for (int i = 1; i <= k && i <= a_degree; i++)
      sum = lanes_subtract_product(sum, a->terms[i].value, series[k - i]);
    series[k] = lanes_multiply(sum, series[0]);
  }
  model_room rooms[2];
  taylor_model *y = &rooms[0].model, *defect = &rooms[1].model;
  store(y, series, order, real_all(0), order);
  taylor_sum sum = {.values = {lanes_all(1)}, .magnitude = real_all(1)};
  sum_add_product(&sum, INT64_MIN, a, a_degree, y, order, order);
  sum_end(defect, &sum, 1, order);
  const real_lanes q = (defect->terms[0].tail + defect->radius) * INFLATION;
  const real_lanes radius = y->terms[0].tail * q / (1 - q) * INFLATION + UNDERFLOW;
  store(out, series, degree, real_select(q <= 0.5, radius, real_all(NAN)), order);
  return degree;
}

LANES_INLINE int run_select(taylor_model *out, const taylor_machine *self, const ball_step *step,
                            int order) {
  static const taylor_term NOTHING;
  const mask_lanes test = taylor_slot(self->slots, step->a, order)->terms[0].tail > 0;
  const taylor_model *yes = taylor_slot(self->slots, step->b, order);
  const taylor_model *no = taylor_slot(self->slots, step->c, order);
  const int yes_degree = self->degrees[step->b], no_degree = self->degrees[step->c];
  const int degree = yes_degree > no_degree ? yes_degree : no_degree;
  out->radius = real_select(test, yes->radius, no->radius);
  for (int k = 0; k <= degree; k++) {
    const taylor_term *one = k <= yes_degree ? &yes->terms[k] : &NOTHING;
    const taylor_term *other = k <= no_degree ? &no->terms[k] : &NOTHING;
    out->terms[k] = (taylor_term){lanes_select(test, one->value, other->value),
                                  real_select(test, one->tail, other->tail)};
  }
  return degree;
}

LANES_INLINE void run(const taylor_machine machine, mask_lanes *choices, int order) {
  const taylor_machine *self = &machine;
  const ball_term *terms = self->code->terms;
  const ball_step *end = self->code->steps + self->code->length;
  for (const ball_step *next = self->code->steps; next < end; next++) {
    taylor_model *out = taylor_slot(self->slots, next->out, order);
    int degree = 0;
    if (next->kind == STEP_SUM) {
      degree = run_sum(out, self, next, terms, order);
      terms += next->terms;
    } else if (next->kind == STEP_SELECT) {
      degree = run_select(out, self, next, order);
    } else if (next->kind == STEP_SHARE) {
      const shared_constant *value = &self->shared[next->a];
      out->radius = real_all(value->radius);
      out->terms[0] =
          (taylor_term){lanes_all(scalar_of(value->re, value->im)), real_all(value->size)};
    } else if (next->kind == STEP_IS_LARGER) {
      const mask_lanes test =
          lanes_squared_modulus(taylor_slot(self->slots, next->a, order)->terms[0].value) >
          lanes_squared_modulus(taylor_slot(self->slots, next->b, order)->terms[0].value);
      const real_lanes bit = settle_test(test, &choices, self->code->replays);
      out->radius = real_all(0);
      out->terms[0] = (taylor_term){{bit, real_all(0)}, bit};
    } else if (next->kind == STEP_INVERSE) {
      degree =
          run_inverse(out, taylor_slot(self->slots, next->a, order), self->degrees[next->a], order);
    } else {  // τ is real.
      const taylor_model *a = taylor_slot(self->slots, next->a, order);
      degree = self->degrees[next->a];
      out->radius = a->radius;
      for (int k = 0; k <= degree; k++)
        out->terms[k] = (taylor_term){lanes_conjugate(a->terms[k].value), a->terms[k].tail};
    }
    self->degrees[next->out] = (uint8_t)degree;
  }
}

// Apart, so that each has all the registers.
static __attribute__((noinline)) void run_to_axis(const taylor_machine *self, mask_lanes *choices) {
  run(*self, choices, AXIS_DEGREE);
}

void LANES_NAME(taylor_machine_run)(const taylor_machine *self, mask_lanes *choices) {
  if (self->order == AXIS_DEGREE) {
    run_to_axis(self, choices);
  } else {
    run(*self, choices, SERIES_DEGREE);
  }
}

void LANES_NAME(taylor_machine_set)(const taylor_machine *self, int input,
                                    const complex_lanes *coefficients, int degree,
                                    real_lanes radius) {
  const unsigned slot = (unsigned)(FIRST_WIRE + input);
  store(taylor_slot(self->slots, slot, self->order), coefficients, degree, radius, SERIES_DEGREE);
  self->degrees[slot] = (uint8_t)degree;
}

const taylor_model *LANES_NAME(taylor_machine_output)(const taylor_machine *self, int index) {
  const unsigned slot = (unsigned)self->code->outputs[index];
  taylor_model *out = taylor_slot(self->slots, slot, self->order);
  for (int k = self->degrees[slot] + 1; k <= self->order; k++) out->terms[k] = (taylor_term){0};
  return out;
}

status LANES_NAME(taylor_machine_init)(taylor_machine *out, arena *memory, const ball_program *code,
                                       int order, const limb_ball *inputs) {
  *out = (taylor_machine){.code = code, .order = order};
  real_lanes *slots;
  ALLOCATE(memory, slots, (size_t)code->slot_count * (size_t)(1 + 3 * (order + 1)));
  ALLOCATE(memory, out->degrees, code->slot_count);
  ALLOCATE(memory, out->shared, code->shared_used);
  out->slots = (char *)slots;
  for (int k = 0; k < code->shared_used; k++) {
    const limb_ball given = ball_program_shared(code, k, inputs);
    const ball value = ball_shorten(ball_all(&given), 1);
    out->shared[k] = (shared_constant){given.re[0], given.im[0],
                                       lanes_modulus_bound(value.limb[0])[0], value.radius[0]};
  }
  const complex_lanes one = lanes_all(1);
  LANES_NAME(taylor_machine_set)(out, WIRE_ONE - FIRST_WIRE, &one, 0, real_all(0));
  return STATUS_OK;
}
