// Encloses an instance's parameters, and cuts its equations' values out of their program.
#include "libs/proof/prover.h"

#include <math.h>

#include "libs/linalg/exact/number.h"
#include "libs/proof/lanes/kernels.h"
#include "libs/proof/plugin.h"

static const double DEFAULT_REACH = 1e-6;

// Parameters that the lanes know less well than this are left to Arb.
static const double LOOSEST_PARAMETER = 0x1p-128;

void prover_clear(prover *self) {
  arena_clear(&self->memory);
  *self = (prover){0};
}

status prover_check_available(diagnostic *why) {
  const plugin *arb;
  return plugin_load(&arb, why);
}

// GMP truncates the quotient and each difference, by less than 2^-300 of the number in all. Returns
// a bound on what the limbs leave, or NaN if the number is too large for them.
static double split_fraction(double *limbs, const mpq_t value) {
  if (!mpq_sgn(value)) return 0;
  mpf_t rest, limb;
  mpf_init2(rest, 320);
  mpf_init2(limb, 64);
  mpf_set_q(rest, value);
  long exponent;
  const bool fits = mpf_get_d_2exp(&exponent, rest) != 0 && exponent < 1000;
  for (int k = 0; fits && k < MAX_LIMBS; k++) {
    limbs[k] = mpf_get_d(rest);
    mpf_set_d(limb, limbs[k]);
    mpf_sub(rest, rest, limb);
  }
  const double radius =
      fits ? 2 * fabs(mpf_get_d(rest)) + 0x1p-290 * fabs(limbs[0]) + 0x1p-400 : NAN;
  mpf_clears(rest, limb, NULL);
  return radius;
}

static status enclose_input(limb_ball *out, const typed_matrix *inputs, size_t index) {
  *out = limb_ball_of(inputs->words ? 0 : inputs->values.entries[index]);
  if (!inputs->words) return STATUS_OK;
  mpq_t re, im;
  mpq_inits(re, im, NULL);
  const status parsed = number_parse_exact(re, im, inputs->words[index]);
  out->radius =
      parsed == STATUS_OK ? split_fraction(out->re, re) + split_fraction(out->im, im) : NAN;
  mpq_clears(re, im, NULL);
  return parsed == STATUS_BAD_INPUT ? STATUS_OK : parsed;
}

// Of blocks that share a program, or of one that has none.
static status enclose_blocks(limb_ball *out, const exact_block *blocks, size_t count) {
  SCRATCH(scratch);
  const size_t size = matrix_size(blocks->inputs.values);
  limb_ball *inputs = out;
  if (blocks->code) ALLOCATE(&scratch, inputs, count * size);
  for (size_t k = 0; k < count * size; k++)
    TRY(enclose_input(&inputs[k], &blocks[k / size].inputs, k % size));
  if (!blocks->code) return STATUS_OK;
  return CHOOSE_ISA(enclose_program, isa_chosen())(blocks->code, MAX_LIMBS, out, inputs, count);
}

static status enclose_parameters(prover *self) {
  const exact_block *blocks = self->exact.blocks, *end = blocks + self->exact.block_count;
  for (const exact_block *each = blocks; each < end; each++)
    self->parameter_count += exact_block_size(each);
  ALLOCATE(&self->memory, self->parameters, self->parameter_count);
  for (limb_ball *next = self->parameters; blocks < end;) {
    size_t count = 1;
    while (blocks->code && blocks + count < end && blocks[count].code == blocks->code) count++;
    TRY(enclose_blocks(next, blocks, count));
    next += count * exact_block_size(blocks);
    blocks += count;
  }
  for (size_t k = 0; k < self->parameter_count; k++) {
    const limb_ball *each = &self->parameters[k];
    if (each->radius <= LOOSEST_PARAMETER * (1 + fabs(each->re[0]) + fabs(each->im[0]))) continue;
    return self->arb->serve(
        &(plugin_request){REQUEST_PARAMETERS, .by = self, .parameters = self->parameters});
  }
  return STATUS_OK;
}

static status keep_values(prover *self) {
  const family *system = self->exact.system;
  const program *whole = self->newton;
  for (size_t k = 0; k < whole->length; k++)
    self->test_count += whole->instructions[k].kind == GATE_IS_LARGER;
  return program_init_part(&self->values, &self->memory, whole,
                           whole->outputs + family_point_size(system) * (size_t)system->unknowns,
                           system->unknowns);
}

status prover_init(prover *out, const exact_instance *exact, diagnostic *why) {
  *out = (prover){.exact = *exact};
  if (exact->reach == 0) out->exact.reach = DEFAULT_REACH;
  TRY(plugin_load(&out->arb, why));
  TRY(family_program(&out->newton, exact->system, PROGRAM_NEWTON));
  TRY(family_program(&out->fingerprint, exact->system, PROGRAM_FINGERPRINT));
  TRY(keep_values(out));
  TRY(enclose_parameters(out));
  if (out->parameter_count >= (size_t)exact->system->parameters) return STATUS_OK;
  return REFUSE(why, "an exact instance has %zu parameters; expected %d", out->parameter_count,
                exact->system->parameters);
}
