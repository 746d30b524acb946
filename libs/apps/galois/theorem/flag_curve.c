#include "libs/apps/galois/theorem/flag_curve.h"

#include "libs/solver/exact_problem.h"
#include "libs/spaces/problem/posed/complement.h"

typedef struct {
  const posed_problem *posed;
  const problem_type *type;
  rng *random;
} motion;

static void write_motion(const void *context, circuit *formula, wire *out, const wire *given,
                         wire s) {
  const motion *self = context;
  self->posed->rules->shear_flags(self->type, formula, out, given, s, self->random);
}

status flag_curve_init(flag_curve *out, posed_problem *posed, diagnostic *why) {
  *out = (flag_curve){.posed = posed};
  exact_instance exact;
  TRY((posed->complements.unknowns ? exact_problem_init : exact_problem_init_for_paths)(
      &exact, &out->memory, posed));
  exact.view = NULL;
  return prover_init(&out->by, &exact, why);
}

status flag_curve_draw(flag_curve *self, rng *random) {
  exact_curve_clear(&self->curve);
  return exact_curve_init(&self->curve, &self->by, write_motion,
                          &(motion){self->posed, self->by.exact.system->details, random});
}

void flag_curve_clear(flag_curve *self) {
  exact_curve_clear(&self->curve);
  prover_clear(&self->by);
  arena_clear(&self->memory);
}

status flag_curve_start(proved_fibre *out, const flag_curve *self, const finding *solutions,
                        size_t count) {
  SCRATCH(scratch);
  finding *claims;
  ALLOCATE(&scratch, claims, count);
  for (size_t i = 0; i < count; i++)
    TRY(matrix_init_copy(&claims[i].written, &scratch, solutions[i].written));
  TRY(inspect_claims(self->posed, &scratch, claims, count));
  TRY(proved_fibre_init(out, 0, count));
  for (size_t i = 0; i < count; i++) {
    if (claims[i].kind != FINDING_SOLUTION || claims[i].is_in_doubt) return STATUS_NUMERICAL;
    if (self->posed->complements.unknowns)
      TRY(complement_point(&claims[i].point, &claims[i].longhand, &scratch, self->posed));
    TRY(proved_path_init(&out->points[i], &out->memory, self->by.exact.system, claims[i].point));
  }
  return STATUS_OK;
}
