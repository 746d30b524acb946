#include "libs/linalg/lanes/lanes.h"
#include "tests/linalg/lanes/arithmetic.h"

void LANES_NAME(calculate)(numbers results, numbers operands, double factor, int lane) {
  lane %= LANES;
  complex_lanes given[3];
  for (size_t i = 0; i < 3; i++) {
    given[i] = lanes_all(NAN);
    lane_load(&given[i], lane, operands, i);
  }
  const complex_lanes a = given[0], b = given[1], c = given[2];
  const complex_lanes found[OPERATIONS] = {[SUM] = lanes_add(a, b),
                                           [DIFFERENCE] = lanes_subtract(a, b),
                                           [PRODUCT] = lanes_multiply(a, b),
                                           [ADDED_PRODUCT] = lanes_add_product(c, a, b),
                                           [SUBTRACTED_PRODUCT] = lanes_subtract_product(c, a, b),
                                           [SCALED] = lanes_scale(a, real_all(factor)),
                                           [INVERSE] = lanes_inverse(a)};
  for (size_t i = 0; i < OPERATIONS; i++) lane_store(results, i, &found[i], lane);
}
