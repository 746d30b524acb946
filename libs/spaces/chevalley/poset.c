#include "libs/spaces/chevalley/poset.h"

#include <math.h>
#include <string.h>

#include "libs/base/stop.h"
#include "libs/spaces/problem/type/cohomology.h"
#include "libs/spaces/problem/type/space.h"

enum { MAX_NODES = 1000000 };

// In segments: the least that a level costs, since it fills the lanes; and what monodromy costs for
// each leaf, and for each of its solutions. The numbering of paths depends on these.
static const double LEVEL_COST = 8, LEAF_COST = 100, MONODROMY_COST = 8;

static bool is_simple(const problem_type *type, int index) {
  return condition_codimension(type, &type->shapes[index]) == 1;
}

// Larger conditions come first. Among the simple ones the commonest do, each kind together, since
// the numbers of paths then fall fastest from level to level.
static status order_conditions(int **out, arena *memory, const problem_type *type) {
  SCRATCH(scratch);
  int64_t *ranks;
  ALLOCATE(&scratch, ranks, type->count);
  ALLOCATE(memory, *out, type->count);
  for (int i = 0; i < type->count; i++) {
    int equals = 0, first = 0;
    for (int k = type->count - 1; k >= 0; k--) {
      if (partition_equal(&type->shapes[k], &type->shapes[i])) equals++, first = k;
    }
    const int64_t size = condition_codimension(type, &type->shapes[i]);
    ranks[i] = (size * (type->count + 1) + equals) * type->count - first;
    int at = i;
    for (; at && ranks[(*out)[at - 1]] < ranks[i]; at--) (*out)[at] = (*out)[at - 1];
    (*out)[at] = i;
  }
  return STATUS_OK;
}

// A level is first made from the other side: as the product of the conditions beyond it, whose keys
// are the duals of its nodes, and whose coefficients are their numbers of solutions.
typedef struct {
  const problem_type *type;
  const space_varieties *rules;
  partition goal;
  int depth;
  combination *products;
  bruhat_level *levels;
  size_t node_count;
  arena memory;
} draft;

static void draft_clear(draft *self) {
  for (int k = 0; self->products && k <= self->depth; k++) combination_clear(&self->products[k]);
  arena_clear(&self->memory);
}

static status multiply_core(draft *self, const int *core, int count) {
  const problem_type *type = self->type;
  const space_conditions *conditions = type->space->conditions;
  const partition least = conditions->least ? conditions->least(type) : (partition){0};
  combination *product = &self->products[self->depth];
  TRY(cohomology_set(product, count ? type->shapes[core[0]].parts : least.parts));
  for (int k = 1; k < count; k++)
    TRY(self->rules->multiply(product, type, type->shapes[core[k]].parts, self->goal.parts));
  return STATUS_OK;
}

static status find_covers(draft *self, arena *memory, int depth) {
  const combination *inner = &self->products[depth];
  bruhat_level *level = &self->levels[depth];
  size_t count = 0, capacity = 0;
  self->node_count += inner->keys.count;
  if (self->node_count > MAX_NODES) return STATUS_BAD_INPUT;
  level->node_count = (int)inner->keys.count;
  ALLOCATE(memory, level->nodes, level->node_count);
  for (int i = 0; depth && i < level->node_count; i++) {
    if (!mpz_sgn(inner->values[i])) continue;
    SCOPED_COMBINATION(terms, inner->keys.key_size);
    TRY(stop_check());
    TRY(cohomology_set(&terms, table_key(&inner->keys, (size_t)i)));
    TRY(self->rules->multiply(&terms, self->type, self->type->shapes[level->condition].parts,
                              self->goal.parts));
    level->nodes[i].first_cover = (int)count;
    level->nodes[i].cover_count = (int)terms.keys.count;
    RESERVE(memory, level->covers, capacity, count + terms.keys.count);
    for (size_t k = 0; k < terms.keys.count; k++) {
      combination *outer = &self->products[depth - 1];
      mpz_ptr solutions;
      TRY(combination_entry(&solutions, outer, table_key(&terms.keys, k)));
      mpz_addmul(solutions, terms.values[k], inner->values[i]);
      level->covers[count++] = (bruhat_cover){(int)i, (int)(solutions - outer->values[0]),
                                              (int)mpz_get_si(terms.values[k])};
    }
  }
  return STATUS_OK;
}

// A node that does not lead to the root has no chains, and no path ever comes to it.
static status count_chains(draft *self, arena *memory, int depth) {
  const table *duals = &self->products[depth].keys;
  const bruhat_level *level = &self->levels[depth];
  uint8_t *shapes;
  ALLOCATE(memory, shapes, duals->count * duals->key_size);
  SCOPED_INTEGER(chains);
  for (int i = 0; i < level->node_count; i++, shapes += duals->key_size) {
    bruhat_node *node = &level->nodes[i];
    const uint8_t *key = table_key(duals, (size_t)i);
    node->shape = memcpy(shapes, self->rules->dual(self->type, key).parts, duals->key_size);
    mpz_set_ui(chains, !depth && memcmp(key, self->goal.parts, duals->key_size) == 0);
    for (int k = node->first_cover; k < node->first_cover + node->cover_count; k++) {
      const bruhat_cover *cover = &level->covers[k];
      mpz_addmul_ui(chains, level[-1].nodes[cover->outer].chains, (unsigned)cover->multiplicity);
    }
    TRY(integer_keep(node->chains, memory, chains));
  }
  return STATUS_OK;
}

static int cheapest_depth(const draft *self) {
  int best = 0;
  double least = INFINITY, segments = 0;
  for (int depth = 0; depth <= self->depth; depth++) {
    double leaves = 0, solutions = 0;
    for (int i = 0; i < self->levels[depth].node_count; i++) {
      const double here = mpz_get_d(self->products[depth].values[i]);
      if (here > 0 && mpz_sgn(self->levels[depth].nodes[i].chains)) leaves++, solutions += here;
    }
    const double cost = segments + LEAF_COST * leaves + MONODROMY_COST * solutions;
    if (!(cost > least)) least = cost, best = depth;
    segments += fmax(solutions, LEVEL_COST);
  }
  return best;
}

static status number_paths(bruhat_poset *out, arena *memory, const combination *starts) {
  const bruhat_level *last = &out->levels[out->depth];
  SCOPED_INTEGER(total);
  TRY(integer_keep(out->origin, memory, total));
  ALLOCATE(memory, out->leaves, last->node_count);
  for (int i = 0; i < last->node_count; i++) {
    TRY(integer_keep(out->leaves[i].first_path, memory, total));
    if (!mpz_sgn(last->nodes[i].chains)) continue;
    if (!mpz_fits_slong_p(starts->values[i])) return STATUS_BAD_INPUT;
    out->leaves[i].starts = mpz_get_ui(starts->values[i]);
    mpz_addmul(total, last->nodes[i].chains, starts->values[i]);
  }
  return STATUS_OK;
}

static status grow(bruhat_poset *out, arena *memory, const problem_type *type) {
  int *order, larger = 1;
  TRY(order_conditions(&order, memory, type));
  while (larger < type->count && !is_simple(type, order[larger])) larger++;
  const space_varieties *rules = type->space->varieties;
  SCOPED(draft_clear)
  draft self = {.type = type,
                .rules = rules,
                .goal = rules->dual(type, type->shapes[order[0]].parts),
                .depth = type->count - larger};
  if (!self.depth && larger > 1) return STATUS_BAD_INPUT;
  ALLOCATE(memory, self.levels, self.depth + 1);
  ALLOCATE(&self.memory, self.products, self.depth + 1);
  for (int k = 0; k <= self.depth; k++) {
    self.levels[k].condition = order[k ? larger + k - 1 : 0];
    self.products[k].keys.key_size = (size_t)type->m + (size_t)type->p;
  }
  TRY(multiply_core(&self, order + 1, larger - 1));
  for (int k = self.depth; k >= 0; k--) TRY(find_covers(&self, memory, k));
  for (int k = 0; k <= self.depth; k++) TRY(count_chains(&self, memory, k));
  *out = (bruhat_poset){.type = type,
                        .depth = larger > 1 ? cheapest_depth(&self) : self.depth,
                        .levels = self.levels,
                        .core = order + 1};
  out->core_count = type->count - 1 - out->depth;
  if (!out->depth && out->core_count) return STATUS_BAD_INPUT;
  memmove(order + larger, order + larger + out->depth,
          (size_t)(self.depth - out->depth) * sizeof *order);
  return number_paths(out, memory, &self.products[out->depth]);
}

status bruhat_poset_init(bruhat_poset *out, arena *memory, const problem_type *type) {
  SCRATCH(grown);
  const status result = grow(out, &grown, type);
  if (result == STATUS_OK) arena_absorb(memory, &grown);
  if (result != STATUS_BAD_INPUT) return result;
  *out = (bruhat_poset){.type = type};
  return STATUS_OK;
}

uint64_t bruhat_path(uint64_t *moves, const bruhat_poset *self, uint64_t number) {
  SCOPED_INTEGER(rest);
  SCOPED_INTEGER(start);
  mpz_add_ui(rest, self->origin, number);
  int node = 0;
  for (int end = self->levels[self->depth].node_count; end - node > 1;) {
    const int middle = node + (end - node) / 2;
    *(mpz_cmp(self->leaves[middle].first_path, rest) <= 0 ? &node : &end) = middle;
  }
  moves[self->depth] = (uint64_t)node;
  mpz_sub(rest, rest, self->leaves[node].first_path);
  mpz_tdiv_qr(start, rest, rest, self->levels[self->depth].nodes[node].chains);
  for (const bruhat_level *level = self->levels + self->depth; level > self->levels; level--) {
    int move = 2 * level->nodes[node].first_cover;
    for (;; move += level->covers[move / 2].multiplicity == 2 ? 1 : 2) {
      node = level->covers[move / 2].outer;
      if (mpz_cmp(rest, level[-1].nodes[node].chains) < 0) break;
      mpz_sub(rest, rest, level[-1].nodes[node].chains);
    }
    moves[level - 1 - self->levels] = (uint64_t)move;
  }
  return mpz_get_ui(start);
}
