#include "libs/apps/galois/fibration/fibration.h"

status fibration_find(fibration *out, bool *is_found, arena *memory, const problem_type *type,
                      int size, uint64_t seed, int threads, diagnostic *why) {
  (void)out, (void)memory, (void)type, (void)size, (void)seed, (void)threads, (void)why;
  *is_found = false;
  return STATUS_OK;
}
