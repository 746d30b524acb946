#include "libs/spaces/horn/jumps.h"

#include "libs/spaces/problem/type/space.h"

jump_set jumps_first(jump_set self, int count) {
  jump_set rest = self;
  for (int i = 0; i < count && rest; i++) rest &= rest - 1;
  return self & ~rest;
}

jump_set jumps_mirror(jump_set self, int n) {
  jump_set mirrored = 0;
  for (int c = 1; c <= n; c++) {
    if (self & jump_at(c)) mirrored |= jump_at(n + 1 - c);
  }
  return mirrored;
}

jump_set solution_jumps(const problem_type *type, int index, int dimension) {
  const int n = type->m + type->p;
  if (!dimension || dimension == n) return jumps_up_to(dimension);
  const partition shadow = condition_shadow(type, index, dimension);
  jump_set jumps = 0;
  for (int j = 0; j < dimension; j++) jumps |= jump_at(n - dimension + j + 1 - shadow.parts[j]);
  if (!type->space->form) return jumps;
  // The shadow tells only of c ≤ p. A maximal isotropic plane jumps at just one of c and n+1-c.
  const jump_set half = jumps_up_to(type->p);
  return (jumps & half) | jumps_mirror(~jumps & half, n);
}

partition jumps_shape(jump_set self, jump_set within) {
  partition shape = {0};
  int row = 0;
  for (int c = 1; c <= jumps_last(self); c++) {
    if (self & within & jump_at(c))
      shape.parts[row++] = (uint8_t)jumps_count(within & ~self & ~jumps_up_to(c));
  }
  return shape;
}
