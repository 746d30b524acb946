// msolve's input: the unknowns, the characteristic, and expanded polynomials. It has no comments.
#include <inttypes.h>

#include "libs/io/export/expansion/equations.h"
#include "libs/io/export/formats.h"

// A random G makes the coefficients taller and msolve slower, so it is the last resort.
static status choose_chart(chart *out, arena *memory, exporter *self, const problem *given) {
  const export_request *request = self->request;
  bool is_usual = false;
  uint64_t seed = request->seed;
  if (request->try_usual_chart) TRY(request->try_usual_chart(&is_usual, given, self->why));
  if (!is_usual) TRY(export_chart_seed(&seed, self, given, FOR_EXACT_ARITHMETIC));
  TRY(chart_init(out, memory, given, FOR_EXACT_ARITHMETIC, seed, self->why));
  if (!is_usual) {
    diagnose(&self->remark,
             "the usual chart may miss a solution, so the unknowns are those of X = G*P in "
             "--to singular --seed %" PRIu64,
             request->seed);
    return STATUS_OK;
  }
  matrix identity;
  TRY(matrix_init_identity(&identity, memory, given->type.m + given->type.p));
  return typed_matrix_init_values(&out->change, memory, identity);
}

status export_msolve(exporter *self) {
  const section *part;
  TRY(export_only_problem(&part, self, "an msolve file"));
  if (!part) return STATUS_OK;
  const problem *given = &part->given;
  const record *place = &self->source->records[part->first].source;
  int complex_flag;
  TRY(problem_find_complex_flag(&complex_flag, given));
  if (complex_flag) {
    return REFUSE_RECORD(self->why, place,
                         "a flag is not rational; expected real entries for msolve, as from "
                         "schubert-problem --field integer");
  }
  SCRATCH(scratch);
  chart chosen;
  TRY(choose_chart(&chosen, &scratch, self, given));
  for (int k = 1; k <= space_dimension(&given->type); k++)
    text_format(&self->out, k > 1 ? ",x%d" : "x%d", k);
  text_add(&self->out, "\n0\n");
  TRY(record_blame(write_expanded_equations(&self->out, given, &chosen, self->why), place,
                   self->why));
  text_add_char(&self->out, '\n');
  return STATUS_OK;
}
