// The `fibration` record.
#pragma once

#include "libs/apps/galois/fibration/fibration.h"
#include "libs/base/text.h"

void fibration_write(text *out, const fibration *self);
