#include "libs/continuation/circuit/machine.h"

status LANES_NAME(machine_init)(machine *out, arena *memory, const program *code) {
  out->plan = code->schedule;
  if (!out->plan) TRY(schedule_init(&out->plan, memory, code, 1));
  ALLOCATE(memory, out->slots, out->plan->slot_count);
  out->inputs = out->slots + FIRST_WIRE;
  out->slots[WIRE_ONE] = lanes_all(1);
  for (int i = 0; i < code->constant_count; i++)
    out->inputs[code->input_count + i] = lanes_all(code->constants[i]);
  return STATUS_OK;
}

#define SLOT(k) (*(complex_lanes *)(slots + word[k] * (sizeof(complex_lanes) / SLOT_STRIDE)))

// A long sum is made in two halves, so that each term need not wait for the one before.
LANES_INLINE const uint32_t *run_sums(char *slots, const uint32_t *word, uint32_t count,
                                      const int addend, const int plus, const int minus) {
  const int terms = plus + minus, first = 1 + (addend != 0);
  do {
    complex_lanes halves[2] = {lanes_all(0), lanes_all(0)};
    if (addend) halves[0] = addend > 0 ? SLOT(1) : lanes_negate(SLOT(1));
    UNROLLED
    for (int k = 0; k < terms; k++) {
      const complex_lanes one = lanes_held(SLOT(first + 2 * k)),
                          other = lanes_held(SLOT(first + 2 * k + 1));
      const int half = terms > 2 ? k % 2 : 0;
      if (k == half && (half || !addend)) {
        halves[half] = lanes_multiply(k < plus ? one : lanes_negate(one), other);
      } else {
        halves[half] = k < plus ? lanes_add_product(halves[half], one, other)
                                : lanes_subtract_product(halves[half], one, other);
      }
    }
    SLOT(0) = terms > 2 ? lanes_add(halves[0], halves[1]) : halves[0];
    word += first + 2 * terms;
  } while (--count);
  return word;
}

// Beyond doubles every operation is long, and one copy of the loop will do.
#if defined(LANES_WIDE) || defined(LANES_DOUBLE_DOUBLE)
#define SUM_CASES                                                                      \
  default:                                                                             \
    word = run_sums(slots, word, count, code / SUM_CODE(0, 0, 0) - 1,                  \
                    code / (MAX_TERMS + 1) % (MAX_TERMS + 1), code % (MAX_TERMS + 1)); \
    break;
#else
#define SUM_CASE(addend, plus, minus)                         \
  case SUM_CODE(addend, plus, minus):                         \
    word = run_sums(slots, word, count, addend, plus, minus); \
    break;
#define SUMS(plus, minus) \
  SUM_CASE(-1, plus, minus) SUM_CASE(0, plus, minus) SUM_CASE(1, plus, minus)
// clang-format off
#define SUM_CASES                                        \
  SUMS(1, 0) SUMS(0, 1)                                  \
  SUMS(2, 0) SUMS(1, 1) SUMS(0, 2)                       \
  SUMS(3, 0) SUMS(2, 1) SUMS(1, 2) SUMS(0, 3)            \
  SUMS(4, 0) SUMS(3, 1) SUMS(2, 2) SUMS(1, 3) SUMS(0, 4) \
  default: __builtin_unreachable();
// clang-format on
#endif

#define FOR_RUN(width) for (; count; count--, word += (width))

real_lanes LANES_NAME(machine_run)(const machine *self) {
  char *slots = (char *)self->slots;
  real_lanes largest_inverse = real_all(1);
  for (const uint32_t *word = self->plan->words; *word != CODE_END;) {
    const int code = (int)*word++;
    uint32_t count = *word++;
    switch (code) {
      case CODE_ADD:
        FOR_RUN(3) SLOT(0) = lanes_add(SLOT(1), SLOT(2));
        break;
      case CODE_SUBTRACT:
        FOR_RUN(3) SLOT(0) = lanes_subtract(SLOT(1), SLOT(2));
        break;
      case CODE_IS_LARGER:
        FOR_RUN(3) {
          SLOT(0) = lanes_select(lanes_squared_modulus(SLOT(1)) > lanes_squared_modulus(SLOT(2)),
                                 lanes_all(1), lanes_all(0));
        }
        break;
      case CODE_SELECT:
        FOR_RUN(4) SLOT(0) = lanes_select(lanes_real_part(SLOT(1)) > real_all(0), SLOT(2), SLOT(3));
        break;
      case CODE_EXCHANGE:
        FOR_RUN(5) {
          const mask_lanes test = lanes_real_part(SLOT(2)) > real_all(0);
          const complex_lanes yes = SLOT(3), no = SLOT(4);
          SLOT(0) = lanes_select(test, yes, no);
          SLOT(1) = lanes_select(test, no, yes);
        }
        break;
      case CODE_INVERSE:
        FOR_RUN(2) {
          const complex_lanes inverse = SLOT(0) = lanes_inverse(SLOT(1));
          largest_inverse = real_max(largest_inverse, lanes_squared_modulus(inverse));
        }
        break;
      case CODE_CONJUGATE:
        FOR_RUN(2) SLOT(0) = lanes_conjugate(SLOT(1));
        break;
        SUM_CASES
    }
  }
  return largest_inverse;
}

status LANES_NAME(program_run)(const program *self, numbers outputs, const numbers *inputs,
                               size_t count) {
  SCRATCH(scratch);
  machine runner;
  TRY(LANES_NAME(machine_init)(&runner, &scratch, self));
  for (size_t first = 0, stored = 0; first < count; first += LANES) {
    const int filled = count - first < LANES ? (int)(count - first) : LANES;
    for (int lane = 0; lane < filled; lane++) {
      for (int k = 0; k < self->input_count; k++)
        lane_load(&runner.inputs[k], lane, inputs[first + lane], (size_t)k);
    }
    LANES_NAME(machine_run)(&runner);
    for (int lane = 0; lane < filled; lane++) {
      for (int k = 0; k < self->output_count; k++)
        lane_store(outputs, stored++, &runner.slots[runner.plan->outputs[k]], lane);
    }
  }
  return STATUS_OK;
}
