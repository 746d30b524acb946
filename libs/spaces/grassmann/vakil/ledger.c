#include "libs/spaces/grassmann/vakil/ledger.h"

#include <string.h>

#include "libs/spaces/grassmann/vakil/checkers.h"

void ledger_init(ledger *out, int m, int p) {
  *out = (ledger){.m = m,
                  .p = p,
                  .shapes = {.key_size = (size_t)p},
                  .list_keys = {.key_size = 2 * sizeof(int)},
                  .game_keys = {.key_size = 3 * sizeof(int)}};
}

void ledger_clear(ledger *self) {
  for (size_t i = 0; i < self->list_keys.count; i++) mpz_clear(self->lists[i].solutions);
  table_clear(&self->shapes);
  table_clear(&self->list_keys);
  table_clear(&self->game_keys);
  arena_clear(&self->memory);
  *self = (ledger){0};
}

partition ledger_shape(const ledger *self, int shape) {
  partition made = {0};
  memcpy(made.parts, table_key(&self->shapes, (size_t)shape), (size_t)self->p);
  return made;
}

static status number_shape(int *out, ledger *self, const partition *shape) {
  RESERVE(&self->memory, self->sizes, self->size_capacity, self->shapes.count + 1);
  size_t number;
  TRY(table_intern(&self->shapes, shape->parts, &number));
  self->sizes[number] = partition_size(shape);
  *out = (int)number;
  return STATUS_OK;
}

static status prepend(int *out, ledger *self, int shape, int rest) {
  const int key[] = {shape, rest};
  *out = (int)table_find(&self->list_keys, key);
  if (*out >= 0) return STATUS_OK;
  if (self->list_keys.count == MAX_LEDGER_ENTRIES) return STATUS_BAD_INPUT;
  RESERVE(&self->memory, self->lists, self->list_capacity, self->list_keys.count + 1);
  size_t number;
  TRY(table_intern(&self->list_keys, key, &number));
  self->lists[number] = (condition_list){.shape = shape, .rest = rest};
  mpz_init(self->lists[number].solutions);
  *out = (int)number;
  return STATUS_OK;
}

static bool comes_before(const ledger *self, int one, int other) {
  if (self->sizes[one] != self->sizes[other]) return self->sizes[one] > self->sizes[other];
  return memcmp(table_key(&self->shapes, (size_t)one), table_key(&self->shapes, (size_t)other),
                (size_t)self->p) > 0;
}

status ledger_insert(int *out, ledger *self, int list, int shape) {
  if (list == EMPTY_LIST || !comes_before(self, self->lists[list].shape, shape)) {
    return prepend(out, self, shape, list);
  }
  TRY(ledger_insert(out, self, self->lists[list].rest, shape));
  return prepend(out, self, self->lists[list].shape, *out);
}

status ledger_remove(int *out, ledger *self, int list, int shape) {
  *out = self->lists[list].rest;
  if (self->lists[list].shape == shape) return STATUS_OK;
  TRY(ledger_remove(out, self, *out, shape));
  return prepend(out, self, self->lists[list].shape, *out);
}

int ledger_skip_equal(const ledger *self, int list) {
  const int shape = self->lists[list].shape;
  while (list != EMPTY_LIST && self->lists[list].shape == shape) list = self->lists[list].rest;
  return list;
}

status ledger_list(int *out, ledger *self, const problem_type *type) {
  *out = EMPTY_LIST;
  for (int i = type->count - 1; i >= 0; i--) {
    int shape;
    TRY(number_shape(&shape, self, &type->shapes[i]));
    TRY(ledger_insert(out, self, *out, shape));
  }
  return STATUS_OK;
}

static status keep_leaf(void *context, const partition *leaf, int parted) {
  ledger *self = context;
  if (self->leaf_count == MAX_LEDGER_ENTRIES) return STATUS_BAD_INPUT;
  RESERVE(&self->memory, self->leaves, self->leaf_capacity, self->leaf_count + 1);
  self->leaves[self->leaf_count].parted = parted;
  return number_shape(&self->leaves[self->leaf_count++].shape, self, leaf);
}

static status keep_dual_leaf(void *context, const partition *leaf, int parted) {
  const partition transposed = partition_transpose(leaf);
  return keep_leaf(context, &transposed, parted);
}

static status play(ledger *self, partition one, partition other, bool is_dual) {
  if (!is_dual) return checkers_play(&(leaf_sink){self, keep_leaf}, self->m, self->p, &one, &other);
  one = partition_transpose(&one);
  other = partition_transpose(&other);
  return checkers_play(&(leaf_sink){self, keep_dual_leaf}, self->p, self->m, &one, &other);
}

status ledger_game(leaf_range *out, ledger *self, int one, int other, bool is_dual) {
  const int key[] = {one, other, is_dual};
  const long known = table_find(&self->game_keys, key);
  if (known >= 0) {
    *out = self->games[known];
    return STATUS_OK;
  }
  if (self->game_keys.count == MAX_LEDGER_ENTRIES) return STATUS_BAD_INPUT;
  out->first = self->leaf_count;
  TRY(play(self, ledger_shape(self, one), ledger_shape(self, other), is_dual));
  out->end = self->leaf_count;
  RESERVE(&self->memory, self->games, self->game_capacity, self->game_keys.count + 1);
  size_t number;
  TRY(table_intern(&self->game_keys, key, &number));
  self->games[number] = *out;
  return STATUS_OK;
}

status ledger_count_leaves(mpz_t sum, ledger *self, leaf_range leaves, int rest) {
  for (size_t i = leaves.first; i < leaves.end; i++) {
    int list;
    TRY(ledger_insert(&list, self, rest, self->leaves[i].shape));
    TRY(ledger_count(self, list));
    mpz_add(sum, sum, self->lists[list].solutions);
  }
  return STATUS_OK;
}

status ledger_count(ledger *self, int list) {
  if (self->lists[list].is_counted) return STATUS_OK;
  const int shape = self->lists[list].shape, rest = self->lists[list].rest;
  SCOPED(integer_clear) mpz_t sum;
  mpz_init(sum);
  if (rest == EMPTY_LIST || self->sizes[self->lists[rest].shape] == 1) {
    const partition first = ledger_shape(self, shape);
    const partition left = partition_complement(&first, self->m, self->p);
    count_tableaux(sum, &left);
  } else {
    leaf_range leaves;
    TRY(ledger_game(&leaves, self, shape, self->lists[rest].shape, false));
    TRY(ledger_count_leaves(sum, self, leaves, self->lists[rest].rest));
  }
  mpz_swap(self->lists[list].solutions, sum);
  self->lists[list].is_counted = true;
  return STATUS_OK;
}
