#include "libs/apps/control/law/law.h"

void feedback_law_negate(feedback_law *self) {
  const matrix feedback = self->feedback.values;
  for (size_t e = 0; e < matrix_size(feedback); e++) feedback.entries[e] = -feedback.entries[e];
}
