#include "libs/spaces/problem/count.h"

#include "libs/linalg/exact/number.h"
#include "libs/spaces/problem/type/space.h"

status count_solutions(mpz_t out, const problem_type *type, diagnostic *why) {
  return type->space->count(out, type, why);
}

status count_solutions_text(text *out, uint64_t *small, const problem_type *type, diagnostic *why) {
  mpz_t count;
  mpz_init(count);
  const status result = count_solutions(count, type, why);
  number_write_integer(out, count);
  if (small) *small = mpz_sizeinbase(count, 2) < 64 ? mpz_get_ui(count) : UINT64_MAX;
  mpz_clear(count);
  return result != STATUS_OK ? result : text_status(out);
}
