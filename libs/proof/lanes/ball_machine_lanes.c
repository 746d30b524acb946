#include "libs/proof/lanes/ball_machine.h"
#include "libs/proof/lanes/kernels.h"

void LANES_NAME(ball_machine_set)(const ball_machine *self, int input, const ball *value) {
  const ball shorter = ball_shorten(*value, self->limbs);
  ball_store(ball_slot(self->slots, FIRST_WIRE + input, self->limbs), &shorter, self->limbs);
}

static void set_all(const ball_machine *self, int input, limb_ball value) {
  const ball all = ball_all(&value);
  LANES_NAME(ball_machine_set)(self, input, &all);
}

status LANES_NAME(ball_machine_init)(ball_machine *out, arena *memory, const program *code,
                                     int limbs, int first, const limb_ball *shared,
                                     size_t shared_count) {
  *out = (ball_machine){code, limbs, NULL};
  ALLOCATE(memory, out->slots, (size_t)code->slot_count * (size_t)(2 + 2 * limbs));
  set_all(out, WIRE_ONE - FIRST_WIRE, limb_ball_of(1));
  for (int i = 0; i < code->constant_count; i++)
    set_all(out, code->input_count + i, limb_ball_of(code->constants[i]));
  for (int i = 0; i < (int)shared_count && first + i < code->input_count; i++)
    set_all(out, first + i, shared[i]);
  return STATUS_OK;
}

LANES_INLINE void run(const ball_machine *self, mask_lanes *choices, bool replays, int limbs) {
  real_lanes *slots = self->slots;
  const instruction *end = self->code->instructions + self->code->length;
  for (const instruction *next = self->code->instructions; next < end; next++) {
    const real_lanes *first = ball_slot(slots, next->a, limbs);
    const real_lanes *second = ball_slot(slots, next->b, limbs);
    const real_lanes *third = ball_slot(slots, next->c, limbs);
    real_lanes *target = ball_slot(slots, next->out, limbs);
    ball a = ball_load(first, limbs);
    const ball b = ball_load(second, limbs), c = ball_load(third, limbs);
    if (next->kind == GATE_ADD_PRODUCT) {
      a = ball_add_product(&a, &b, &c, false, limbs);
    } else if (next->kind == GATE_SUBTRACT_PRODUCT) {
      a = ball_add_product(&a, &b, &c, true, limbs);
    } else if (next->kind == GATE_SELECT) {
      const mask_lanes test = a.size > 0;
      UNROLLED
      for (int k = 0; k < 2 + 2 * limbs; k++) {
        target[k] = real_select(test, second[k], third[k]);
      }
      continue;
    } else if (next->kind == GATE_IS_LARGER) {
      const mask_lanes test = replays ? *choices : a.size > b.size;
      if (choices) *choices++ = test;
      const real_lanes bit = real_select(test, real_all(1), real_all(0));
      a = (ball){.size = bit, .limb = {{bit, real_all(0)}}};
    } else if (next->kind == GATE_INVERSE) {
      a = ball_inverse(&a, limbs);
    } else {
      UNROLLED
      for (int k = 0; k < limbs; k++) a.limb[k] = lanes_conjugate(a.limb[k]);
    }
    ball_store(target, &a, limbs);
  }
}

void LANES_NAME(ball_machine_run)(const ball_machine *self, mask_lanes *choices, bool replays) {
  if (self->limbs == 1) {
    run(self, choices, replays, 1);
  } else if (self->limbs == 2) {
    run(self, choices, replays, 2);
  } else {
    run(self, choices, replays, MAX_LIMBS);
  }
}

status LANES_NAME(enclose_program)(const program *code, int limbs, limb_ball *outputs,
                                   const limb_ball *inputs, size_t count) {
  SCRATCH(scratch);
  ball_machine runner;
  TRY(LANES_NAME(ball_machine_init)(&runner, &scratch, code, limbs, 0, NULL, 0));
  for (size_t first = 0; first < count; first += LANES) {
    const int filled = count - first < LANES ? (int)(count - first) : LANES;
    for (int k = 0; k < code->input_count; k++) {
      ball input = ball_all(&inputs[k]);
      for (int lane = 0; lane < filled; lane++)
        ball_lane_set(&input, lane, &inputs[(first + lane) * code->input_count + k]);
      LANES_NAME(ball_machine_set)(&runner, k, &input);
    }
    LANES_NAME(ball_machine_run)(&runner, NULL, false);
    for (int k = 0; k < code->output_count; k++) {
      const ball output = ball_machine_output(&runner, k);
      for (int lane = 0; lane < filled; lane++)
        outputs[(first + lane) * code->output_count + k] = ball_lane_get(&output, lane);
    }
  }
  return STATUS_OK;
}
