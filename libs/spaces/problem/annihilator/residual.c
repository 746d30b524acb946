#include "libs/spaces/problem/annihilator/residual.h"

status residuals_of(double *residuals, const problem_type *type, scalar *annihilators, matrix bases,
                    size_t count) {
  return CHOOSE_BUILD(residuals_of, PRECISION_DOUBLE, isa_chosen())(residuals, type, annihilators,
                                                                    bases, count);
}
