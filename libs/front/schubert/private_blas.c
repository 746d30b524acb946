#include "libs/front/schubert/private_blas.h"

#include <stdio.h>

#include "libs/base/address_space.h"

status blas_check_room(int threads) {
  // The buffer has 128 MB. The rest is for a thread's stack and heap.
  return has_address_space((size_t)threads * 208 << 20) ? STATUS_OK : STATUS_NO_MEMORY;
}

// The linker's --wrap sends OpenBLAS's own calls here. So it reports a bad argument only by its
// return value.
// NOLINTBEGIN(bugprone-reserved-identifier)
void __wrap_openblas_warning(void) {}
void __wrap_xerbla_(void) {}

// Debian's libgmp.a is compiled for programs, and so needs `stderr` within the same file.
extern FILE *__real_stderr;
__attribute__((visibility("hidden"))) FILE *__wrap_stderr;
__attribute__((constructor(101))) static void find_stderr(void) { __wrap_stderr = __real_stderr; }
// NOLINTEND(bugprone-reserved-identifier)
