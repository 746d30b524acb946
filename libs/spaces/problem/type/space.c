#include "libs/spaces/problem/type/space.h"

void space_write_symbol(text *out, space_naming naming, const char *symbol) {
  if (naming == NAME_AS_SETTING) text_add(out, "on ");
  if (naming == NAME_AS_SOLUTIONS) text_add(out, "points of ");
  text_add(out, symbol);
}

status space_parse_n(int *out, span n, int least, int most, diagnostic *why) {
  uint64_t size;
  if (!span_to_count(n, &size) || size < (uint64_t)least || size > (uint64_t)most) {
    return REFUSE(why, "n is '%.*s'; expected a whole number from %d to %d", QUOTED(n), least,
                  most);
  }
  *out = (int)size;
  return STATUS_OK;
}
