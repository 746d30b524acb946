#include "libs/solver/orbits/statement.h"

#include "libs/spaces/problem/type/incidences.h"

status problem_require_rational(const problem *given, diagnostic *why) {
  int complex_flag;
  TRY(problem_find_complex_flag(&complex_flag, given));
  if (!complex_flag) return STATUS_OK;
  return REFUSE(why,
                "condition %d has entries that are not rational; expected rational flags for "
                "exact solutions, as from schubert-problem --field integer",
                complex_flag);
}

static status add_condition(incidence_problem *self, typed_incidence *all, arena *memory,
                            const problem *given, int index) {
  typed_matrix flag;
  incidence_list asked;
  TRY(problem_exact_flag(&flag, memory, given, index));
  TRY(incidence_list_init(&asked, memory, &given->type, index));
  for (const incidence *each = asked.at; each < asked.at + asked.count; each++) {
    flag.values.columns = each->subspace;
    all[self->incidence_count++] = (typed_incidence){flag, each->step, each->meeting, index + 1};
  }
  return STATUS_OK;
}

status incidence_problem_init(incidence_problem *out, arena *memory, const problem *given,
                              diagnostic *why) {
  TRY(problem_require_rational(given, why));
  const problem_type *type = &given->type;
  step_list *steps;
  typed_incidence *all;
  int *signs = NULL;
  ALLOCATE(memory, steps, 1);
  *steps = solution_steps(type);
  ALLOCATE(memory, all, type->count * steps->count * type->p);
  if (space_form_sign(type, 0)) ALLOCATE(memory, signs, type->m + type->p);
  for (int i = 0; signs && i < type->m + type->p; i++) signs[i] = space_form_sign(type, i);
  *out = (incidence_problem){type->m + type->p, type->p, steps->at, steps->count, all, 0, signs};
  for (int k = 0; k < type->count; k++) TRY(add_condition(out, all, memory, given, k));
  return STATUS_OK;
}
