#include "libs/apps/galois/group.h"

#include <stdio.h>
#include <string.h>

#include "libs/spaces/problem/type/combination.h"

status group_init(permutation_group *out, int degree) {
  *out = (permutation_group){
      .generators = {.degree = degree}, .is_transitive = degree == 1, .is_giant = degree == 1};
  return degree == 1 ? tower_init(&out->floors, out->generators) : STATUS_OK;
}

void group_clear(permutation_group *self) {
  tower_clear(&self->floors);
  arena_clear(&self->memory);
  *self = (permutation_group){0};
}

static status keep_generator(permutation_group *self, const int *permutation) {
  generating_set *kept = &self->generators;
  const size_t bytes = (size_t)kept->degree * sizeof(int);
  RESERVE(&self->memory, kept->elements, self->capacity, kept->count + 1);
  ALLOCATE(&self->memory, kept->elements[kept->count], kept->degree);
  memcpy(kept->elements[kept->count++], permutation, bytes);
  SCRATCH(scratch);
  int *orbits, *spare;
  TRY(orbits_find(&orbits, &scratch, *kept));
  self->is_transitive = true;
  for (int i = 0; i < kept->degree; i++) self->is_transitive &= !orbits[i];
  ALLOCATE(&scratch, spare, kept->degree);
  self->has_odd |= permutation_sort(memcpy(spare, permutation, bytes), kept->degree);
  return STATUS_OK;
}

// A_d is the only subgroup of index 2.
static bool is_giant(const permutation_group *self) {
  mpz_t twice, all;
  mpz_inits(twice, all, NULL);
  tower_order(twice, &self->floors);
  mpz_mul_ui(twice, twice, 2);
  mpz_fac_ui(all, (unsigned long)self->generators.degree);
  const bool is_large = mpz_cmp(twice, all) >= 0;
  mpz_clears(twice, all, NULL);
  return is_large;
}

status group_add(permutation_group *self, const int *permutation, bool *is_known) {
  *is_known = false;
  if (self->is_transitive) TRY(tower_holds(is_known, &self->floors, permutation));
  if (*is_known) return STATUS_OK;
  TRY(keep_generator(self, permutation));
  if (!self->is_transitive) return STATUS_OK;
  tower_clear(&self->floors);
  TRY(tower_init(&self->floors, self->generators));
  self->is_giant = is_giant(self);
  return STATUS_OK;
}

static status find_order(mpz_t out, const permutation_group *self) {
  if (self->is_transitive) {
    tower_order(out, &self->floors);
    return STATUS_OK;
  }
  SCOPED(chain_clear) stabilizer_chain chain = {.degree = self->generators.degree};
  for (size_t k = 0; k < self->generators.count; k++) {
    TRY(chain_add(&chain, self->generators.elements[k]));
  }
  chain_order(out, &chain);
  return STATUS_OK;
}

// Whether the group is all that preserves `count` blocks of one size: (size!)^count · count!.
static bool is_whole_wreath(const mpz_t order, int size, int count) {
  mpz_t within, among;
  mpz_inits(within, among, NULL);
  mpz_fac_ui(within, (unsigned long)size);
  mpz_pow_ui(within, within, (unsigned long)count);
  mpz_fac_ui(among, (unsigned long)count);
  mpz_mul(within, within, among);
  const bool is_whole = mpz_cmp(order, within) == 0;
  mpz_clears(within, among, NULL);
  return is_whole;
}

static status copy_generators(generating_set *out, arena *memory, generating_set source) {
  *out = source;
  ALLOCATE(memory, out->elements, source.count);
  for (size_t k = 0; k < source.count; k++) {
    ALLOCATE(memory, out->elements[k], source.degree);
    memcpy(out->elements[k], source.elements[k], (size_t)source.degree * sizeof(int));
  }
  return STATUS_OK;
}

status group_describe(group_description *out, arena *memory, const permutation_group *self) {
  const int degree = self->generators.degree;
  *out = (group_description){.degree = degree,
                             .is_transitive = self->is_transitive,
                             .is_even = !self->has_odd,
                             .is_giant = self->is_giant,
                             .name = "other"};
  TRY(copy_generators(&out->generators, memory, self->generators));
  if (self->is_transitive && !self->is_giant) {
    TRY(blocks_find(&out->systems, &out->system_count, memory, self->generators));
  }
  SCOPED_INTEGER(order);
  TRY(find_order(order, self));
  char *digits;
  ALLOCATE(memory, digits, mpz_sizeinbase(order, 10) + 2);
  out->order = mpz_get_str(digits, 10, order);
  const int size = out->system_count ? out->systems->size : 0;
  out->is_wreath = size && is_whole_wreath(order, size, degree / size);
  if (self->is_giant) {
    snprintf(out->name, sizeof out->name, "%c_%d", group_is_symmetric(self) ? 'S' : 'A', degree);
  } else if (out->is_wreath) {
    snprintf(out->name, sizeof out->name, "S_%d_wr_S_%d", size, degree / size);
  }
  return STATUS_OK;
}
