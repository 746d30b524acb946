#include "libs/proof/arb/rung/evaluate.h"

#include "libs/base/stop.h"
#include "libs/proof/arb/rung/corrector.h"
#include "libs/proof/certificate/rounding.h"

enum { MOST_BITS = 8 * MOST_RUNG_BITS };

typedef struct {
  acb_srcptr entries;
  slong zero_exponent;
} midpoints;

static void read_midpoint(const void *view, size_t entry, bool imaginary, mpf_t middle,
                          mpf_t radius) {
  const midpoints *self = view;
  arf_srcptr part = midpoint_part(self->entries, 2 * (slong)entry + imaginary);
  mpf_set_ui(radius, 0);
  mpf_set_ui(middle, 0);
  if (arf_cmpabs_2exp_si(part, self->zero_exponent) > 0) midpoint_to_mpf(middle, part);
}

status write_midpoints(typed_matrix *out, arena *memory, acb_srcptr entries, slong count,
                       int digits, const int *units) {
  certificate result = {.digits = digits, .given = {.values = {(int)count, 1}}, .units = units};
  const midpoints view = {entries, rounding_zero_exponent(digits, 0)};
  bool unused;
  TRY(certificate_round(&result, &unused, memory, read_midpoint, &view));
  *out = result.rounded;
  return STATUS_OK;
}

status evaluation_serve(evaluation *task, parameter_cache *exact, arena *memory) {
  slong count = 0;
  for (int k = 0; k < task->input_count; k++) count += (slong)matrix_size(task->inputs[k].values);
  SCOPED_BALLS(inputs, count, 1);
  SCOPED_BALLS(outputs, task->code->output_count, 1);
  // The least part that is written needs all its digits too.
  const slong accuracy = 2 * rounding_accuracy(task->digits);
  task->result = (typed_matrix){0};
  for (slong bits = accuracy + FIRST_BITS; bits <= MOST_BITS; bits *= 2) {
    TRY(stop_check());
    acb_ptr next = inputs->entries;
    for (const typed_matrix *each = task->inputs; each < task->inputs + task->input_count; each++) {
      for (size_t k = 0; k < matrix_size(each->values); k++) ball_read(next++, each, k, bits);
    }
    const balls *const all[3] = {exact ? parameters_accurate(exact, bits) : NULL, inputs};
    if (exact && !all[0]) break;
    if (balls_run(outputs, task->code, all, NULL, bits) && balls_have_accuracy(outputs, accuracy)) {
      return write_midpoints(&task->result, memory, outputs->entries, outputs->r, task->digits,
                             task->units);
    }
  }
  return STATUS_OK;
}
