#include "libs/apps/galois/fibration/fibration.h"

#include "libs/spaces/horn/search.h"

status fibration_find(fibration *out, bool *is_found, arena *memory, const problem_type *type,
                      int size, diagnostic *why) {
  *is_found = false;
  *out = (fibration){.size = size, .ambient = type->m + type->p, .flag_count = type->count};
  TRY(horn_search(&out->plane, memory, type, size, why));
  if (!out->plane.jumps) return STATUS_OK;
  TRY(subquotient_init(&out->where, &out->base, memory, type, out->plane));
  *is_found = true;
  return STATUS_OK;
}
