// If each of several subspaces meets the p-plane X in codimension at most its `loss`, then their
// intersection meets X in dimension at least p less the sum of the losses.
#include "libs/spaces/problem/contradiction.h"

#include "libs/spaces/problem/form.h"

typedef struct {
  int condition, dimension, loss;
} subspace;

// Subspaces of different conditions.
typedef struct {
  int count, codimension, loss;
  subspace members[MAX_AMBIENT];
} selection;

// Those that a condition bounds on the plane of dimension p. Returns their number.
static int list_subspaces(subspace *out, const problem_type *type, int index, int p) {
  const int size = type->m + type->p;
  const partition shadow = condition_shadow(type, index, p);
  int count = 0;
  for (int i = 1; i <= partition_length(&shadow); i++) {
    const int dimension = size - p + i - shadow.parts[i - 1];
    out[count++] = (subspace){index, dimension, p - i};
    // X is isotropic, so it pairs to zero with the part of F_j that it holds.
    if (type->space->form) out[count++] = (subspace){index, size - dimension, dimension - i};
  }
  return count;
}

static selection extended(selection self, subspace next, int size) {
  self.members[self.count++] = next;
  self.codimension += size - next.dimension;
  self.loss += next.loss;
  return self;
}

static status read_flag(gaussian_matrix *out, const problem *given, subspace which) {
  bool has_moved;
  const space_form *form = given->type.space->form;
  if (form) return form->make_exact(out, &has_moved, given, which.condition);
  TRY(gaussian_matrix_init(out, given->type.m + given->type.p, which.dimension));
  return gaussian_matrix_read(*out, &given->flags[which.condition], which.dimension);
}

// The intersection is the kernel of the equations F y = G z = ..., in their coordinates y, z, ...
static status examine(bool *is_contradictory, const problem *given, int p, const selection *self) {
  const int size = given->type.m + given->type.p, asked = p - self->loss;
  if (*is_contradictory || asked < 1 || size - self->codimension >= asked) return STATUS_OK;
  SCOPED_GAUSSIAN(system);
  TRY(gaussian_matrix_init(&system, size * self->count, size * self->count - self->codimension));
  for (int k = 0, first = 0; k < self->count; first += self->members[k++].dimension) {
    SCOPED_GAUSSIAN(flag);
    TRY(read_flag(&flag, given, self->members[k]));
    for (int j = 0; j < self->members[k].dimension; j++) {
      for (int i = size; i < system.rows; i++) {
        if (!k || i / size == k)
          gaussian_set_scaled(&AT(system, i, first + j), &AT(flag, i % size, j), 1, 1);
      }
    }
  }
  int rank;
  TRY(gaussian_matrix_rank(&rank, system));
  *is_contradictory = system.columns - rank < asked;
  return STATUS_OK;
}

static status examine_pairs(bool *out, const problem *given, int p, int one, int other) {
  const problem_type *type = &given->type;
  const int size = type->m + type->p;
  subspace mine[2 * MAX_PARTS], theirs[2 * MAX_PARTS];
  const int count = list_subspaces(theirs, type, other, p);
  for (int i = list_subspaces(mine, type, one, p); i--;) {
    for (int j = 0; j < count; j++) {
      if (mine[i].dimension + theirs[j].dimension - size >= p - mine[i].loss - theirs[j].loss)
        continue;
      const selection both = extended(extended((selection){0}, mine[i], size), theirs[j], size);
      TRY(examine(out, given, p, &both));
    }
  }
  return STATUS_OK;
}

// A knapsack: for each loss, the selection of the largest codimension.
static status examine_many(bool *out, const problem *given, int p) {
  SCRATCH(scratch);
  const problem_type *type = &given->type;
  const int size = type->m + type->p;
  selection *best;
  ALLOCATE(&scratch, best, p);
  for (int k = 0; k < type->count; k++) {
    subspace own[2 * MAX_PARTS];
    const int count = list_subspaces(own, type, k, p);
    for (int loss = p - 1; loss >= 0; loss--) {
      const selection before = best[loss];
      for (const subspace *next = own; next < own + count; next++) {
        if (next->loss > loss) continue;
        const selection *rest = next->loss ? &best[loss - next->loss] : &before;
        if (rest->count < size &&
            rest->codimension + size - next->dimension > best[loss].codimension)
          best[loss] = extended(*rest, *next, size);
      }
    }
  }
  for (int loss = 0; loss < p; loss++) TRY(examine(out, given, p, &best[loss]));
  return STATUS_OK;
}

status problem_is_contradictory(bool *out, const problem *given) {
  const step_list steps = solution_steps(&given->type);
  *out = false;
  for (const int *step = steps.at; step < steps.at + steps.count; step++) {
    for (int one = 0; one < given->type.count; one++) {
      for (int other = 0; other < one; other++) TRY(examine_pairs(out, given, *step, one, other));
    }
    TRY(examine_many(out, given, *step));
  }
  return STATUS_OK;
}
