#include "libs/verify/residual.h"

status residuals_of(double *residuals, const problem_type *type, scalar *annihilators, matrix bases,
                    size_t count) {
  static residual_measurer *const builds[ISA_COUNT] = EVERY_BUILD(residuals_of);
  return builds[isa_chosen()](residuals, type, annihilators, bases, count);
}
