#include "libs/io/records/galois/fibration.h"

#include "libs/io/stream/problem_io.h"

void fibration_write(text *out, const fibration *self) {
  text_format(out, "fibration size=%d ", self->size);
  space_write(out, &self->base, NAME_IN_RECORDS);
  conditions_field_write(out, &self->base);
  record_end(out);
}
