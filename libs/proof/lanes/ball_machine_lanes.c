#include "libs/proof/lanes/ball_machine.h"
#include "libs/proof/lanes/kernels.h"

void LANES_NAME(ball_machine_set)(const ball_machine *self, int input, const ball *value) {
  real_lanes *slot = ball_slot(self->slots, (unsigned)(FIRST_WIRE + input), self->limbs);
  const ball shorter = self->limbs == 1   ? ball_shorten(*value, 1)
                       : self->limbs == 2 ? ball_shorten(*value, 2)
                                          : ball_shorten(*value, MAX_LIMBS);
  ball_store(slot, &shorter, self->limbs);
}

status LANES_NAME(ball_machine_init)(ball_machine *out, arena *memory, const ball_program *code,
                                     int limbs, const limb_ball *inputs) {
  const int width = 2 + 2 * limbs, count = code->shared_used;
  *out = (ball_machine){.code = code, .limbs = limbs};
  ALLOCATE(memory, out->slots, (size_t)code->slot_count * (size_t)width);
  ALLOCATE(memory, out->shared, (size_t)count * (size_t)width);
  const ball one = {.limb = {lanes_all(1)}};
  // They are shortened in the slot of 1, which is set last.
  const real_lanes *shortened = ball_slot(out->slots, WIRE_ONE, limbs);
  for (int first = 0; first < count; first += LANES) {
    const int filled = count - first < LANES ? count - first : LANES;
    ball some = {0};
    for (int lane = 0; lane < filled; lane++) {
      const limb_ball value = ball_program_shared(code, first + lane, inputs);
      ball_lane_set(&some, lane, &value);
    }
    LANES_NAME(ball_machine_set)(out, WIRE_ONE - FIRST_WIRE, &some);
    for (int lane = 0; lane < filled; lane++) {
      for (int k = 0; k < width; k++) out->shared[(first + lane) * width + k] = shortened[k][lane];
    }
  }
  LANES_NAME(ball_machine_set)(out, WIRE_ONE - FIRST_WIRE, &one);
  return STATUS_OK;
}

LANES_INLINE ball load_shared(const ball_machine *self, unsigned index, int limbs) {
  const double *from = self->shared + (size_t)index * (size_t)(2 + 2 * limbs);
  real_lanes slot[2 + 2 * MAX_LIMBS];
  UNROLLED
  for (int k = 0; k < 2 + 2 * limbs; k++) slot[k] = real_all(from[k]);
  return ball_load(slot, limbs);
}

LANES_INLINE ball load(const ball_machine *self, unsigned slot, int limbs) {
  return ball_load(ball_slot(self->slots, slot, limbs), limbs);
}

// What is done with each term of a sum.
typedef enum { PASS_BOUND = 1, PASS_MIDPOINT = 2, PASS_BOTH = 3 } pass;

LANES_INLINE void take_term(ball_sum *sum, ball one, const ball other, int64_t sign, pass which,
                            int limbs) {
  if (which & PASS_BOUND) ball_sum_bound(sum, &one, &other);
  if (!(which & PASS_MIDPOINT)) return;
  UNROLLED
  for (int k = 0; k < limbs; k++) {
    one.limb[k].re = (real_lanes)((mask_lanes)one.limb[k].re ^ sign);
    one.limb[k].im = (real_lanes)((mask_lanes)one.limb[k].im ^ sign);
  }
  ball_sum_add(sum, &one, &other, limbs);
}

LANES_INLINE void take_terms(ball_sum *sum, const ball_machine *self, const ball_step *step,
                             const ball_term *terms, pass which, int limbs) {
  const ball_term *next = terms;
  for (; next < terms + step->shared_terms; next++) {
    take_term(sum, load_shared(self, next->one, limbs), load(self, next->other, limbs), next->sign,
              which, limbs);
  }
  for (; next < terms + step->terms; next++) {
    take_term(sum, load(self, next->one, limbs), load(self, next->other, limbs), next->sign, which,
              limbs);
  }
}

LANES_INLINE ball run_sum(const ball_machine *self, const ball_step *step, const ball_term *terms,
                          int limbs) {
  ball first = load(self, step->a, limbs);
  if (limbs == MAX_LIMBS) {
    for (int k = 0; k < step->terms; k++) {
      ball one = (k < step->shared_terms ? load_shared(self, terms[k].one, limbs)
                                         : load(self, terms[k].one, limbs));
      const ball other = load(self, terms[k].other, limbs);
      for (int j = 0; terms[k].sign && j < limbs; j++) one.limb[j] = lanes_negate(one.limb[j]);
      first = ball_add_product(&first, &one, &other, false, limbs);
    }
    return first;
  }
  ball_sum sum = ball_sum_of(&first);
  if (limbs == 2) take_terms(&sum, self, step, terms, PASS_BOUND, limbs);
  ball_sum_begin(&sum, &first, limbs);
  take_terms(&sum, self, step, terms, limbs == 2 ? PASS_MIDPOINT : PASS_BOTH, limbs);
  return ball_sum_end(&sum, step->terms, limbs);
}

LANES_INLINE void run(const ball_machine machine, mask_lanes *choices, int limbs) {
  const ball_machine *self = &machine;
  const ball_term *terms = self->code->terms;
  const ball_step *end = self->code->steps + self->code->length;
  for (const ball_step *next = self->code->steps; next < end; next++) {
    real_lanes *target = ball_slot(self->slots, next->out, limbs);
    ball result;
    if (next->kind == STEP_SUM) {
      result = run_sum(self, next, terms, limbs);
      terms += next->terms;
    } else if (next->kind == STEP_SELECT) {
      const mask_lanes test = load(self, next->a, limbs).size > 0;
      const real_lanes *yes = ball_slot(self->slots, next->b, limbs);
      const real_lanes *no = ball_slot(self->slots, next->c, limbs);
      UNROLLED
      for (int k = 0; k < 2 + 2 * limbs; k++) target[k] = real_select(test, yes[k], no[k]);
      continue;
    } else if (next->kind == STEP_SHARE) {
      result = load_shared(self, next->a, limbs);
    } else if (next->kind == STEP_IS_LARGER) {
      const mask_lanes test = load(self, next->a, limbs).size > load(self, next->b, limbs).size;
      const real_lanes bit = settle_test(test, &choices, self->code->replays);
      result = (ball){.size = bit, .limb = {{bit, real_all(0)}}};
    } else if (next->kind == STEP_INVERSE) {
      const ball value = load(self, next->a, limbs);
      result = ball_inverse(&value, limbs);
    } else {
      result = load(self, next->a, limbs);
      UNROLLED
      for (int k = 0; k < limbs; k++) result.limb[k] = lanes_conjugate(result.limb[k]);
    }
    ball_store(target, &result, limbs);
  }
}

// Apart, so that each has all the registers.
static __attribute__((noinline)) void run_in_one(const ball_machine *self, mask_lanes *choices) {
  run(*self, choices, 1);
}

static __attribute__((noinline)) void run_in_two(const ball_machine *self, mask_lanes *choices) {
  run(*self, choices, 2);
}

void LANES_NAME(ball_machine_run)(const ball_machine *self, mask_lanes *choices) {
  if (self->limbs == 1) {
    run_in_one(self, choices);
  } else if (self->limbs == 2) {
    run_in_two(self, choices);
  } else {
    run(*self, choices, MAX_LIMBS);
  }
}

status LANES_NAME(enclose_program)(const program *code, int limbs, limb_ball *outputs,
                                   const limb_ball *inputs, size_t count) {
  SCRATCH(scratch);
  ball_program ready;
  ball_machine runner;
  TRY(ball_program_init(
      &ready, &scratch, code,
      (ball_program_options){.outputs = code->outputs, .output_count = code->output_count}));
  TRY(LANES_NAME(ball_machine_init)(&runner, &scratch, &ready, limbs, inputs));
  for (size_t first = 0; first < count; first += LANES) {
    const int filled = count - first < LANES ? (int)(count - first) : LANES;
    for (int k = 0; k < code->input_count; k++) {
      ball input = ball_all(&inputs[k]);
      for (int lane = 0; lane < filled; lane++)
        ball_lane_set(&input, lane, &inputs[(first + lane) * code->input_count + k]);
      LANES_NAME(ball_machine_set)(&runner, k, &input);
    }
    LANES_NAME(ball_machine_run)(&runner, NULL);
    for (int k = 0; k < code->output_count; k++) {
      const ball output = ball_machine_output(&runner, k);
      for (int lane = 0; lane < filled; lane++)
        outputs[(first + lane) * code->output_count + k] = ball_lane_get(&output, lane);
    }
  }
  return STATUS_OK;
}
