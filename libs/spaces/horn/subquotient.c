#include "libs/spaces/horn/subquotient.h"

#include <string.h>

#include "libs/spaces/grassmann/space.h"

// In one flag: where W, Y and V jump.
typedef struct {
  jump_set bottom, plane, top;
} nested_jumps;

// Passes to the annihilators, which exchanges V with W, and sums with intersections.
static void dualize(nested_jumps *flags, int count, int n) {
  for (nested_jumps *each = flags; each < flags + count; each++) {
    *each = (nested_jumps){jumps_mirror(~each->top, n), jumps_mirror(~each->plane, n),
                           jumps_mirror(~each->bottom, n)};
  }
}

// The jumps of the least space of the induced flag that meets Y/W in this dimension.
static jump_set space_meeting(nested_jumps flag, int dimension) {
  const int c = jumps_last(jumps_first(flag.plane & ~flag.bottom, dimension));
  return flag.top & ~flag.bottom & jumps_up_to(c);
}

// Some spaces of the first flags, one from each at most, that meet Y/W in r dimensions in all.
typedef struct {
  int dimension;  // Of their sum.
  int share;      // The part of r that the last of those flags gives.
} spanning_sum;

// Row i has the least of these for i flags, at each r up to the dimension k of Y/W.
static void find_least_sums(spanning_sum (*least)[MAX_JUMPS], const nested_jumps *flags, int count,
                            int k) {
  for (int r = 0; r <= k; r++) least[0][r].dimension = r ? MAX_JUMPS : 0;
  for (int i = 0; i < count; i++) {
    for (int share = 0; share <= k; share++) {
      const int added = jumps_count(space_meeting(flags[i], share));
      for (int r = share; r <= k; r++) {
        const int dimension = least[i][r - share].dimension + added;
        if (!share || dimension < least[i + 1][r].dimension)
          least[i + 1][r] = (spanning_sum){dimension, share};
      }
    }
  }
}

// Spaces of different flags that meet Y/W in dimensions which add up to its own also span it, so
// their sum may replace V. There are no terms if V would be no smaller.
static status shrink_to_sum(reduction *out, arena *memory, nested_jumps *flags, int count) {
  SCRATCH(scratch);
  spanning_sum(*least)[MAX_JUMPS];
  ALLOCATE(&scratch, least, count + 1);
  int r = jumps_count(flags->plane & ~flags->bottom);
  find_least_sums(least, flags, count, r);
  const int lost = jumps_count(flags->top & ~flags->bottom) - least[count][r].dimension;
  if (lost <= 0) return STATUS_OK;
  ALLOCATE(memory, out->terms, r);
  for (int i = count - 1; i >= 0; i--) {
    const int share = least[i + 1][r].share;
    int c = jumps_last(space_meeting(flags[i], share));
    r -= share;
    if (share) {
      // Of the spaces that are the same modulo W, the largest is one that the condition mentions.
      while (flags[i].bottom & jump_at(c + 1)) c++;
      memmove(out->terms + 1, out->terms, (size_t)out->count++ * sizeof *out->terms);
      out->terms[0] = (flag_space){i, c, !(jumps_up_to(c) & ~flags[i].top)};
    }
    // Beyond F_c the sum is general, and so jumps as late as it can.
    flags[i].top &= ~jumps_first(flags[i].top & ~flags[i].bottom & ~jumps_up_to(c), lost);
  }
  return STATUS_OK;
}

static status reduce(subquotient *self, arena *memory, nested_jumps *flags, int count, int n) {
  ALLOCATE(memory, self->reductions, n);
  for (int before = -1; before < self->reduction_count;) {
    before = self->reduction_count;
    for (int side = 0; side < 2; side++) {
      reduction step = {.is_sum = !side};
      TRY(shrink_to_sum(&step, memory, flags, count));
      for (int i = 0; side && i < step.count; i++) step.terms[i].c = n - step.terms[i].c;
      if (step.count) self->reductions[self->reduction_count++] = step;
      dualize(flags, count, n);
    }
  }
  return STATUS_OK;
}

static bool precedes(const partition *one, const partition *other) {
  const int excess = partition_size(one) - partition_size(other);
  return (excess ? excess : memcmp(one->parts, other->parts, sizeof one->parts)) > 0;
}

static status list_conditions(subquotient *self, problem_type *smaller, arena *memory,
                              const nested_jumps *flags, int count) {
  partition *shapes;
  ALLOCATE(memory, shapes, count);
  ALLOCATE(memory, self->flags, count);
  *smaller = grassmann_type(jumps_count(flags->top & ~flags->plane),
                            jumps_count(flags->plane & ~flags->bottom), 0, shapes);
  for (int i = 0; i < count; i++) {
    const partition shape = jumps_shape(flags[i].plane, flags[i].top & ~flags[i].bottom);
    if (!shape.parts[0]) continue;
    int place = smaller->count++;
    for (; place && precedes(&shape, &shapes[place - 1]); place--) {
      shapes[place] = shapes[place - 1];
      self->flags[place] = self->flags[place - 1];
    }
    shapes[place] = shape;
    self->flags[place] = i;
  }
  return STATUS_OK;
}

status subquotient_init(subquotient *out, problem_type *smaller, arena *memory,
                        const problem_type *type, auxiliary_plane plane) {
  SCRATCH(scratch);
  const int n = type->m + type->p;
  nested_jumps *flags;
  ALLOCATE(&scratch, flags, type->count);
  for (int i = 0; i < type->count; i++)
    flags[i] = (nested_jumps){0, plane.jumps[i], jumps_up_to(n)};
  *out = (subquotient){.is_isotropic = type->space->form};
  if (!out->is_isotropic) TRY(reduce(out, memory, flags, type->count, n));
  return list_conditions(out, smaller, memory, flags, type->count);
}
