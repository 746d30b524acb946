#include "libs/spaces/horn/search.h"

#include "libs/base/stop.h"
#include "libs/spaces/problem/count.h"
#include "libs/spaces/problem/type/space.h"

// The search gives up after this much work, and so at the same place on every machine.
enum { MOST_WORK = 200000000, WORK_OF_A_CHOICE = 2000, WORK_OF_A_CHECK = 20000 };

// One count on a Grassmannian of higher dimension could take minutes.
enum { MAX_INNER_DIMENSION = 64 };

// Jumps for Y in one flag, with their codimensions in the two factors.
typedef struct {
  jump_set jumps;
  int inner, outer;
} choice;

typedef struct {
  bool is_reached;
  int least, most;
} range;

typedef struct {
  choice *choices;
  size_t count, capacity;
  // For each inner codimension of this condition and the later ones together, their outer ones.
  range *outer_sums;
} menu;

typedef struct {
  horn_factors factors;
  int dimension, size;
  mpz_srcptr solutions;
  menu *menus;  // One for each condition, and an empty one.
  jump_set *jumps;
  long work;
  bool is_found;
} search;

static bool is_over(const search *self) { return self->is_found || self->work > MOST_WORK; }

// Completes the jumps by some of the `open` ones. Of a run of consecutive ones it takes only the
// last, since otherwise Y would depend on a part of the flag that the condition ignores.
static status list_choices(search *self, arena *memory, int index, jump_set jumps, jump_set open) {
  const int missing = self->dimension - jumps_count(jumps);
  if (missing > jumps_count(open) || is_over(self)) return STATUS_OK;
  if (missing && open) {
    jump_set last = jump_at(jumps_last(open));
    TRY(list_choices(self, memory, index, jumps | last, open & ~last));
    for (; open & last; last >>= 1) open &= ~last;
    return list_choices(self, memory, index, jumps, open);
  }
  const partition inner = horn_inner_shape(&self->factors, index, jumps),
                  outer = horn_outer_shape(&self->factors, index, jumps);
  menu *list = &self->menus[index];
  RESERVE(memory, list->choices, list->capacity, list->count + 1);
  list->choices[list->count++] = (choice){jumps, partition_size(&inner), partition_size(&outer)};
  self->work += WORK_OF_A_CHOICE + space_dimension(&self->factors.inner);
  return stop_check();
}

static void bound_outer_sums(menu *list, const range *later, int inner_dimension) {
  for (size_t i = 0; i < list->count; i++) {
    const choice one = list->choices[i];
    for (int inner = one.inner; inner <= inner_dimension; inner++) {
      const range rest = later[inner - one.inner];
      range *sums = &list->outer_sums[inner];
      if (!rest.is_reached) continue;
      const int least = one.outer + rest.least, most = one.outer + rest.most;
      if (!sums->is_reached || least < sums->least) sums->least = least;
      if (!sums->is_reached || most > sums->most) sums->most = most;
      sums->is_reached = true;
    }
  }
}

static status list_menus(search *self, arena *memory) {
  const horn_factors *factors = &self->factors;
  const int count = factors->type->count, inner_dimension = space_dimension(&factors->inner);
  ALLOCATE(memory, self->menus, count + 1);
  for (int i = 0; i <= count; i++) ALLOCATE(memory, self->menus[i].outer_sums, inner_dimension + 1);
  self->menus[count].outer_sums[0].is_reached = true;
  for (int i = count - 1; i >= 0; i--) {
    const jump_set below = solution_jumps(factors->type, i, factors->below);
    TRY(list_choices(self, memory, i, below,
                     solution_jumps(factors->type, i, factors->above) & ~below));
    bound_outer_sums(&self->menus[i], self->menus[i + 1].outer_sums, inner_dimension);
  }
  return STATUS_OK;
}

static status check(search *self) {
  SCOPED_INTEGER(size);
  TRY(horn_block_size(size, self->factors.type, self->solutions,
                      (auxiliary_plane){self->dimension, self->jumps}));
  self->is_found = !mpz_cmp_si(size, self->size);
  self->work += (long)WORK_OF_A_CHECK * space_dimension(&self->factors.inner);
  return stop_check();
}

// The conditions from `index` on must supply these codimensions. Equal ones choose in order.
static status choose(search *self, int index, size_t previous, int inner, int outer) {
  const problem_type *type = self->factors.type;
  const menu *list = &self->menus[index];
  self->work++;
  if (inner < 0) return STATUS_OK;
  const range sums = list->outer_sums[inner];
  if (!sums.is_reached || outer < sums.least || outer > sums.most) return STATUS_OK;
  if (index == type->count) return check(self);
  const bool is_repeat = index && partition_equal(&type->shapes[index - 1], &type->shapes[index]);
  for (size_t i = is_repeat ? previous : 0; i < list->count && !is_over(self); i++) {
    const choice one = list->choices[i];
    self->jumps[index] = one.jumps;
    TRY(choose(self, index + 1, i, inner - one.inner, outer - one.outer));
  }
  return stop_check();
}

status horn_search(auxiliary_plane *out, arena *memory, const problem_type *type, int size,
                   diagnostic *why) {
  *out = (auxiliary_plane){0};
  SCOPED_INTEGER(solutions);
  TRY(count_solutions(solutions, type, why));
  if (size < 2 || mpz_cmp_si(solutions, size) <= 0 ||
      !mpz_divisible_ui_p(solutions, (unsigned long)size))
    return STATUS_OK;
  search self = {.size = size, .solutions = solutions};
  ALLOCATE(memory, self.jumps, type->count);
  while (self.dimension < horn_largest_dimension(type) && !is_over(&self)) {
    SCRATCH(scratch);
    self.factors = horn_factors_of(type, ++self.dimension);
    if (space_dimension(&self.factors.inner) > MAX_INNER_DIMENSION) continue;
    TRY(list_menus(&self, &scratch));
    TRY(choose(&self, 0, 0, space_dimension(&self.factors.inner),
               space_dimension(&self.factors.outer)));
  }
  if (self.is_found) *out = (auxiliary_plane){self.dimension, self.jumps};
  return STATUS_OK;
}
