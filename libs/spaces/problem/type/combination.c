#include "libs/spaces/problem/type/combination.h"

#include "libs/base/stop.h"

void combination_clear(combination *self) {
  for (size_t i = 0; i < self->keys.count; i++) mpz_clear(self->values[i]);
  table_clear(&self->keys);
  *self = (combination){.keys = self->keys};
}

void combination_swap(combination *one, combination *other) {
  const combination kept = *one;
  *one = *other;
  *other = kept;
}

status combination_entry(mpz_ptr *value, combination *self, const uint8_t *key) {
  size_t number, known = self->keys.count;
  if (known * self->keys.key_size > MAX_COMBINATION_BYTES) return STATUS_BAD_INPUT;
  RESERVE(&self->keys.memory, self->values, self->capacity, known + 1);
  TRY(stop_check());
  TRY(table_intern(&self->keys, key, &number));
  *value = self->values[number];
  if (number == known) mpz_init(*value);
  return STATUS_OK;
}

status integer_keep(mpz_t out, arena *memory, mpz_srcptr value) {
  mp_limb_t *limbs;
  ALLOCATE(memory, limbs, mpz_size(value) + 1);
  for (size_t i = 0; i < mpz_size(value); i++) limbs[i] = mpz_getlimbn(value, (mp_size_t)i);
  mpz_roinit_n(out, limbs, (mp_size_t)mpz_size(value));
  return STATUS_OK;
}
