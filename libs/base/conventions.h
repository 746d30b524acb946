// The arithmetic and the spelling of numbers that all our code assumes: rounding to nearest, with
// subnormal numbers and no traps, and the C locale. A program that links us may have set others.
#pragma once

#include <fenv.h>
#include <locale.h>

#include "libs/base/status.h"

typedef struct {
  fenv_t arithmetic;
  locale_t locale;
} conventions;

// Gives this thread ours until the end of the enclosing block, and then its own again, with the
// exception flags that it had. The threads of parallel.h have ours.
#define CONVENTIONS_SCOPE() \
  SCOPED(conventions_leave) const conventions outer_conventions_ = conventions_enter()

conventions conventions_enter(void);
void conventions_leave(const conventions *outer);
