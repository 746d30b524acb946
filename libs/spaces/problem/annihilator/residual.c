#include "libs/spaces/problem/annihilator/residual.h"

status residuals_of(double *residuals, const problem_type *type, scalar *annihilators, matrix bases,
                    size_t count) {
  return CHOOSE_ISA(residuals_of, isa_chosen())(residuals, type, annihilators, bases, count);
}
