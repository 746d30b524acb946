#include "libs/base/conventions.h"

conventions conventions_enter(void) {
  conventions outer;
  fegetenv(&outer.arithmetic);
  fesetenv(FE_DFL_ENV);
#ifdef __x86_64__
  // Before version 2.23, glibc left subnormal numbers flushed to zero.
  enum { DEFAULT_MXCSR = 0x1f80 };
  __builtin_ia32_ldmxcsr(DEFAULT_MXCSR);
#endif
  // glibc has this locale ready, so the call cannot fail.
  outer.locale = uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
  return outer;
}

void conventions_leave(const conventions *outer) {
  freelocale(uselocale(outer->locale));
  fesetenv(&outer->arithmetic);
}
