// FLINT and GMP print and abort when memory runs out. Here that ends the request instead, and what
// it had allocated is lost.
#pragma once

#include "libs/proof/certificate/request.h"

// Gives both libraries allocators that report a failure, if nothing else can be using them: the
// process is one of our tools, or they are a wheel's own copies. A host's are never replaced.
void memory_take_over_if_alone(bool is_own_process);

// Runs `body`. STATUS_NO_MEMORY if it runs out.
MUST_USE status memory_guard(status (*body)(void *context), void *context);

// parallel_for with each thread under a guard. Its progress is told in this unit.
MUST_USE status guarded_for(size_t count, int threads, const char *unit,
                            status (*body)(void *context, size_t index), void *context);

// Under a host's allocators a failure cannot be caught, so it has to be foreseen. Leaves the guard
// unless there is ample room for work on so many complex balls.
void memory_expect(size_t count, long bits);
