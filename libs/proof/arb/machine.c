#include "libs/proof/arb/machine.h"

#include <float.h>

#include "libs/proof/arb/memory.h"
#include "libs/proof/arb/short_fraction.h"

enum { MOST_LOST_BITS = 4096 };

typedef struct {
  acb_ptr slots;
  // 2 for the inverse of a dropped pivot and 1 for its multipliers, which all stand as 0.
  unsigned char *dropped;
  acb_srcptr *fractions;  // For a slot that holds an input with a short fraction.
  balls *out;
  int written;
} run_state;

static void add_output(run_state *self, int slot) {
  if (self->written < self->out->r) acb_set(BALL(self->out, self->written, 0), self->slots + slot);
  self->written++;
}

static void add_product(run_state *self, const instruction *next, slong bits) {
  acb_ptr slots = self->slots, out = slots + next->out;
  const int left = self->dropped[next->b], right = self->dropped[next->c];
  const int factor = self->fractions[next->b] ? next->b : next->c;
  acb_set(out, slots + next->a);
  if (left || right) {
    add_output(self, left ? next->c : next->b);
    self->dropped[next->out] = FLINT_MAX(left, right) - 1;
  } else if (self->fractions[factor]) {
    SCOPED_BALL(product);
    short_fraction_multiply(product, self->fractions[factor],
                            slots + (factor == next->b ? next->c : next->b), bits);
    (next->kind == GATE_ADD_PRODUCT ? acb_add : acb_sub)(out, out, product, bits);
  } else {
    (next->kind == GATE_ADD_PRODUCT ? acb_addmul : acb_submul)(out, slots + next->b,
                                                               slots + next->c, bits);
  }
}

static void execute(run_state *self, const program *code, branches *taken, slong bits) {
  bool *tests = taken->tests;
  for (size_t k = 0; k < code->length; k++) {
    const instruction *next = &code->instructions[k];
    acb_ptr out = self->slots + next->out, a = self->slots + next->a;
    self->dropped[next->out] = 0;
    self->fractions[next->out] = NULL;
    if (next->kind == GATE_ADD_PRODUCT || next->kind == GATE_SUBTRACT_PRODUCT) {
      add_product(self, next, bits);
    } else if (next->kind == GATE_SELECT) {
      const int chosen = acb_is_zero(a) ? next->c : next->b;
      acb_set(out, self->slots + chosen);
      self->dropped[next->out] = self->dropped[chosen];
      self->fractions[next->out] = self->fractions[chosen];
    } else if (next->kind == GATE_IS_LARGER) {
      const bool test = taken->replays ? *tests : ball_is_larger(a, self->slots + next->b);
      if (tests) *tests++ = test;
      acb_set_si(out, test);
    } else if (next->kind == GATE_CONJUGATE) {
      acb_conj(out, a);
    } else {
      if (taken->negligible)
        taken->drops[k] = arf_cmpabs_mag(ball_larger_part(a), taken->negligible) < 0;
      if (taken->drops && taken->drops[k]) {
        add_output(self, next->a);
        acb_zero(out);
        self->dropped[next->out] = 2;
      } else {
        acb_inv(out, a, bits);
      }
    }
  }
}

bool balls_run(balls *out, const program *code, const balls *const inputs[3], branches *taken,
               slong bits) {
  memory_expect((size_t)code->slot_count + (size_t)out->r, bits);
  run_state self = {_acb_vec_init(code->slot_count), flint_calloc((size_t)code->slot_count, 1),
                    flint_calloc((size_t)code->slot_count, sizeof(acb_srcptr)), out,
                    code->output_count};
  acb_ptr input = self.slots + FIRST_WIRE, constants = input + code->input_count;
  acb_one(self.slots + WIRE_ONE);
  for (int k = 0; k < 3; k++) {
    for (int i = 0; inputs[k] && i < inputs[k]->r && input < constants; i++) {
      self.fractions[input - self.slots] = short_fraction_at(inputs[k], i);
      // Arb multiplies all the bits of its factors, however few are asked for.
      acb_set_round(input++, BALL(inputs[k], i, 0), bits + FIRST_BITS);
    }
  }
  for (int i = 0; i < code->constant_count; i++)
    acb_set_d_d(constants + i, creal(code->constants[i]), cimag(code->constants[i]));
  branches free_choice = {0};
  execute(&self, code, taken ? taken : &free_choice, bits);
  if (taken) taken->further_outputs = self.written - code->output_count;
  self.written = 0;
  for (int i = 0; i < code->output_count; i++) add_output(&self, code->outputs[i]);
  _acb_vec_clear(self.slots, code->slot_count);
  flint_free(self.dropped);
  flint_free((void *)self.fractions);
  return balls_are_finite(out);
}

struct parameter_level {
  balls values;
  balls with_fractions;  // Empty at the low levels.
  slong typed_bits;
  bool is_usable;
};

static bool enclose_block(struct parameter_level *self, slong *next, const exact_block *block,
                          slong bits) {
  SCOPED_BALLS(inputs, (slong)matrix_size(block->inputs.values), 1);
  SCOPED_BALLS(outputs, block->code ? block->code->output_count : 0, 1);
  bool is_finite = true;
  for (slong k = 0; k < inputs->r; k++) {
    const slong typed = ball_read(BALL(inputs, k, 0), &block->inputs, (size_t)k, bits);
    self->typed_bits = FLINT_MAX(self->typed_bits, typed);
    is_finite &= typed >= 0;
  }
  if (block->code)
    is_finite &= balls_run(outputs, block->code, (const balls *[3]){inputs}, NULL, bits);
  const balls *results = block->code ? outputs : inputs;
  for (slong k = 0; k < results->r; k++)
    acb_set(BALL(&self->values, (*next)++, 0), BALL(results, k, 0));
  return is_finite;
}

static void level_free(struct parameter_level *self) {
  if (!self) return;
  acb_mat_clear(&self->values);
  acb_mat_clear(&self->with_fractions);
  flint_free(self);
}

static struct parameter_level *level_new(const prover *by, slong bits) {
  struct parameter_level *made = flint_calloc(1, sizeof *made);
  acb_mat_init(&made->values, (slong)by->parameter_count, 1);
  made->is_usable = true;
  slong next = 0;
  for (size_t k = 0; k < by->exact.block_count; k++)
    made->is_usable &= enclose_block(made, &next, &by->exact.blocks[k], bits);
  short_fractions_init(&made->with_fractions, &made->values, made->is_usable ? bits : 0);
  return made;
}

// Threads that race make the same balls, and the loser's are dropped.
static const struct parameter_level *level_at(parameter_cache *self, slong bits) {
  int level = 0;
  while (level < PRECISION_LEVELS && (slong)FIRST_BITS << level < bits) level++;
  if (level == PRECISION_LEVELS) return NULL;
  struct parameter_level **place = &(self->by->kept ? self->by->kept : &self->own)->levels[level];
  struct parameter_level *found = __atomic_load_n(place, __ATOMIC_ACQUIRE);
  if (!found) {
    struct parameter_level *made = level_new(self->by, (slong)FIRST_BITS << level);
    if (__atomic_compare_exchange_n(place, &found, made, false, __ATOMIC_ACQ_REL,
                                    __ATOMIC_ACQUIRE)) {
      found = made;
    } else {
      level_free(made);
    }
  }
  self->typed_bits = found->typed_bits;
  return found->is_usable ? found : NULL;
}

const balls *parameters_at(parameter_cache *self, slong bits) {
  const struct parameter_level *level = level_at(self, bits);
  return level ? &level->values : NULL;
}

const balls *parameters_for_programs(parameter_cache *self, slong bits) {
  const struct parameter_level *level = level_at(self, bits);
  return !level ? NULL : level->with_fractions.r ? &level->with_fractions : &level->values;
}

const balls *parameters_accurate(parameter_cache *self, slong accuracy) {
  for (slong bits = accuracy + 16; bits < 2 * accuracy + MOST_LOST_BITS + 64 * self->typed_bits;
       bits *= 2) {
    const balls *made = parameters_at(self, bits);
    if (made && balls_have_accuracy(made, accuracy)) return made;
  }
  return NULL;
}

void parameter_cache_init(parameter_cache *out, const prover *by) {
  *out = (parameter_cache){.by = by};
  parameters_at(out, FIRST_BITS);
}

void kept_parameters_clear(kept_parameters *self) {
  for (int level = 0; level < PRECISION_LEVELS; level++) level_free(self->levels[level]);
}

void parameter_cache_clear(parameter_cache *self) { kept_parameters_clear(&self->own); }

slong unknowns_read(balls *out, const chart_role *chart, numbers point, const span *words) {
  SCOPED_BALL(limb);
  slong known = point.fine ? 4 * DBL_MANT_DIG : DBL_MANT_DIG;
  for (size_t k = 0, next = 0; next < (size_t)out->r; k++) {
    if (chart[k] != CHART_FREE) continue;
    acb_ptr sum = BALL(out, next++, 0);
    if (words) {
      const slong bits = 4 * (slong)words[k].length + FIRST_BITS;
      known = FLINT_MAX(known, bits / 2);
      ball_read(sum, &(typed_matrix){.words = (span *)words}, k, bits);
      acb_get_mid(sum, sum);
      continue;
    }
    const wide entry = numbers_at(point, k);
    acb_zero(sum);
    for (size_t i = 0; i < LENGTH_OF(entry.re); i++) {
      acb_set_d_d(limb, entry.re[i], entry.im[i]);
      acb_add(sum, sum, limb, ARF_PREC_EXACT);
    }
  }
  return known;
}
