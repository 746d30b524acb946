#include "libs/spaces/problem/type/shadow.h"

#include <string.h>

#include "libs/spaces/problem/type/letters.h"

step_list solution_steps(const problem_type *type) {
  return type->space == SPACE_FLAG ? type->steps : (step_list){1, {type->p}};
}

partition condition_shadow(const problem_type *type, int index, int step) {
  const uint8_t *parts = type->shapes[index].parts;
  if (type->space == SPACE_GRASSMANNIAN) return type->shapes[index];
  partition shadow = {0};
  if (type->space == SPACE_FLAG) {
    for (int letter = type->m + type->p, i = 0; letter; letter--) {
      if (memchr(parts, letter, (size_t)step)) shadow.parts[i] = (uint8_t)(letter - step + i), i++;
    }
  } else {
    for (int i = 0; parts[i]; i++) shadow.parts[i] = (uint8_t)(parts[i] + i + type->m - type->p);
  }
  return shadow;
}

// On a flag manifold the smallest subspace that matters is at the last descent of w⁻¹. The form
// gives an isotropic F_j from the j covectors that cut out F_(m+p-j).
int condition_covectors(const problem_type *type, int index) {
  const partition *shape = &type->shapes[index];
  if (type->space == SPACE_GRASSMANNIAN) return type->p - 1 + shape->parts[0];
  if (type->space != SPACE_FLAG) return type->p + 1 - shape->parts[partition_length(shape) - 1];
  uint8_t inverse[MAX_PARTS];
  int descent = type->m + type->p - 1;
  letters_invert(inverse, shape->parts, descent + 1);
  while (descent && inverse[descent - 1] < inverse[descent]) descent--;
  return descent;
}
