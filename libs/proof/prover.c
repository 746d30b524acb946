// Encloses an instance's parameters, and makes its programs ready for the lanes.
#include "libs/proof/prover.h"

#include <math.h>

#include "libs/linalg/exact/number.h"
#include "libs/proof/lanes/kernels.h"
#include "libs/proof/plugin.h"

static const double DEFAULT_REACH = 1e-6;

// Parameters that the lanes know less well than this are left to Arb.
static const double LOOSEST_PARAMETER = 0x1p-128;

void prover_clear(prover *self) {
  if (self->kept && self->arb->loaded && self->arb->failure == STATUS_OK)
    self->arb->loaded->serve(&(plugin_request){REQUEST_FORGET, .by = self});
  arena_clear(&self->memory);
  *self = (prover){0};
}

status prover_check_available(diagnostic *why) { return plugin_check_installed(why); }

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
    return plugin_serve(self->arb, &(plugin_request){REQUEST_PARAMETERS, .by = self,
                                                     .parameters = self->parameters});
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

// Encloses the family's reduced parameters, and says which are 0 and 1. A divisor that may be zero
// leaves a NaN in them, and no test passes with that.
static status reduce_parameters(test_programs *out, chart_role *roles, prover *self) {
  SCRATCH(scratch);
  SCOPED(circuit_clear) circuit formula = {0};
  const family *system = self->exact.system;
  wire *wires = circuit_inputs(&formula, (size_t)system->parameters);
  if (formula.has_failed) return STATUS_NO_MEMORY;
  scalar *values;
  limb_ball *reduced;
  ALLOCATE(&scratch, values, system->parameters);
  ALLOCATE(&self->memory, reduced, system->parameters);
  for (int k = 0; k < system->parameters; k++)
    values[k] = scalar_of(self->parameters[k].re[0], self->parameters[k].im[0]);
  TRY(system->reduce(system, &formula, wires, values));
  for (int k = 0; k < system->parameters; k++)
    roles[k] = wires[k] == WIRE_ZERO ? CHART_ZERO : wires[k] == WIRE_ONE ? CHART_ONE : CHART_FREE;
  program code;
  TRY(program_init(&code, &scratch, &formula, wires, system->parameters));
  out->parameters = reduced;
  return CHOOSE_ISA(enclose_program, isa_chosen())(&code, MAX_LIMBS, reduced, self->parameters, 1);
}

// The Jacobian keeps only the columns of entries that may be free.
static status compile_test(const test_programs **out, prover *self, const chart_role *chart) {
  SCRATCH(scratch);
  const int size = (int)family_point_size(self->exact.system), n = self->exact.system->unknowns;
  test_programs *made;
  int *derivatives;
  ALLOCATE(&self->memory, made, 1);
  ALLOCATE(&scratch, derivatives, size * n);
  *out = made;
  made->chart = chart;
  for (int k = 0; k < size * n; k++)
    derivatives[k] = !chart || chart[k / n] == CHART_FREE ? self->newton->outputs[k] : WIRE_ZERO;
  ball_program_options options = {
      .first_shared = size, .shared_count = (int)self->parameter_count, .chart = chart};
  options.outputs = self->fingerprint->outputs, options.output_count = FINGERPRINT_SIZE;
  TRY(ball_program_init(&made->fingerprint, &self->memory, self->fingerprint, options));
  const program *view = self->exact.view;
  if (view) {
    options.outputs = view->outputs, options.output_count = view->output_count;
    TRY(ball_program_init(&made->view, &self->memory, view, options));
  }
  made->parameters = self->parameters;
  if (chart && self->exact.system->reduce) {
    chart_role *roles;
    ALLOCATE(&scratch, roles, self->exact.system->parameters);
    TRY(reduce_parameters(made, roles, self));
    options.shared_roles = roles;
  }
  options.outputs = derivatives, options.output_count = size * n;
  TRY(ball_program_init(&made->jacobian, &self->memory, self->newton, options));
  options.outputs = self->newton->outputs + size * n, options.output_count = n;
  options.replays = true;
  return ball_program_init(&made->values, &self->memory, self->newton, options);
}

status prover_load_arb(const prover *self) { return plugin_link_load(self->arb); }

// The chart is that of the identity matrix. Entries are larger there and balls wider. Elimination
// widens them further, and the second tests that this takes cost more than the chart saves.
status prover_expect_many(prover *self) {
  SCRATCH(scratch);
  const family *system = self->exact.system;
  if (!system->normalize || !self->exact.view || self->test_count) return STATUS_OK;
  matrix point;
  chart_role *chart;
  TRY(matrix_init(&point, &scratch, system->rows, system->columns));
  for (int j = 0; j < point.columns && j < point.rows; j++) AT(point, j, j) = 1;
  ALLOCATE(&self->memory, chart, matrix_size(point));
  if (!family_normalize(system, (numbers){.coarse = point.entries}, chart, true)) return STATUS_OK;
  return compile_test(&self->in_common_chart, self, chart);
}

status prover_init(prover *out, const exact_instance *exact, diagnostic *why) {
  *out = (prover){.exact = *exact};
  if (exact->reach == 0) out->exact.reach = DEFAULT_REACH;
  TRY(plugin_check_installed(why));
  ALLOCATE(&out->memory, out->arb, 1);
  *out->arb = (plugin_link){.why = why, .lock = PTHREAD_MUTEX_INITIALIZER};
  ALLOCATE(&out->memory, out->kept, 1);
  TRY(family_program(&out->newton, exact->system, PROGRAM_NEWTON));
  TRY(family_program(&out->fingerprint, exact->system, PROGRAM_FINGERPRINT));
  TRY(keep_values(out));
  TRY(enclose_parameters(out));
  if (out->parameter_count >= (size_t)exact->system->parameters)
    return compile_test(&out->in_any_chart, out, NULL);
  return REFUSE(why, "an exact instance has %zu parameters; expected %d", out->parameter_count,
                exact->system->parameters);
}
