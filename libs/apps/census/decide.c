#include "libs/apps/census/decide.h"

#include "libs/linalg/exact/number.h"
#include "libs/spaces/grassmann/vakil/vakil.h"

// Fewer paths than this do not repay a thread, which has other problems to do.
enum { PATHS_PER_THREAD = 64 };

void census_entry_clear(census_entry *self) {
  text_clear(&self->degree);
  group_answer_clear(&self->group);
  arena_clear(&self->memory);
  *self = (census_entry){0};
}

// A transitive group of one or two points is the symmetric one.
static status conclude_by_vakil(census_entry *self, const census_settings *settings) {
  group_answer *out = &self->group;
  self->outcome = CENSUS_BY_VAKIL;
  out->has_verdict = settings->extras.certifies;
  out->theorem.verdict = self->small_degree > 2 ? GROUP_AT_LEAST : GROUP_PROVED;
  if (self->small_degree > 2) return STATUS_OK;
  SCOPED(group_clear) permutation_group group = {0};
  TRY(group_init(&group, (int)self->small_degree));
  if (self->small_degree == 2) TRY(group_add(&group, (int[]){1, 0}, &(bool){0}));
  return group_describe(&out->facts, &out->memory, &group);
}

status census_sieve(census_entry *self, ledger *known, const census_settings *settings) {
  SCOPED(integer_clear) mpz_t degree;
  mpz_init(degree);
  bool is_proved;
  diagnostic unused;
  const status result = vakil_sieve(&is_proved, degree, known, &self->type, &unused);
  if (result != STATUS_OK) {
    self->outcome = result == STATUS_NO_MEMORY ? CENSUS_NO_MEMORY : CENSUS_TOO_LARGE;
    return STATUS_OK;
  }
  number_write_integer(&self->degree, degree);
  TRY(text_status(&self->degree));
  self->small_degree = mpz_sizeinbase(degree, 2) < 64 ? mpz_get_ui(degree) : UINT64_MAX;
  if (!self->small_degree) {
    self->outcome = CENSUS_NO_SOLUTIONS;
  } else if (is_proved && !settings->least_loops) {
    TRY(conclude_by_vakil(self, settings));
  } else if (settings->most_solutions && self->small_degree > settings->most_solutions) {
    self->outcome = CENSUS_TOO_LARGE;
  } else {
    self->outcome = CENSUS_NEEDS_LOOPS;
  }
  return text_status(&self->degree);
}

static status search(census_entry *self, const census_settings *settings) {
  const uint64_t useful = 1 + self->small_degree / PATHS_PER_THREAD;
  const galois_request request = {
      .seed = settings->seed,
      .least_loops = settings->least_loops,
      .threads = useful < (uint64_t)settings->threads ? (int)useful : settings->threads};
  diagnostic unused;
  return group_answer_find_type(&self->group, &self->type, &request,
                                settings->extras.certifies ? &request : NULL, &unused);
}

void census_follow_loops(census_entry *self, const census_settings *settings) {
  const status result = search(self, settings);
  if (result != STATUS_OK) group_answer_clear(&self->group);
  self->outcome = result == STATUS_OK          ? CENSUS_BY_LOOPS
                  : result == STATUS_BAD_INPUT ? CENSUS_TOO_LARGE
                  : result == STATUS_NO_MEMORY ? CENSUS_NO_MEMORY
                                               : CENSUS_LOOPS_FAILED;
}
