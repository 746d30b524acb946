#include "libs/spaces/grassmann/poset/forest.h"

#include "libs/base/stop.h"
#include "libs/spaces/grassmann/poset/schur.h"
#include "libs/spaces/problem/type/combination.h"

static int precedence(const partition *shape) {
  return partition_size(shape) + (partition_is_special(shape) ? 0 : 1 << 20);
}

// The chart absorbs the two roots and the start plane solves the core, so the largest conditions go
// there. The rest are dealt out evenly, because the deeper tree decides the number of segments.
static status deal_conditions(pieri_forest *out, arena *memory, const problem_type *type) {
  int *order, boxes[SIDES] = {0};
  ALLOCATE(memory, order, type->count);
  for (int i = 0; i < type->count; i++) {
    int k = i;
    for (; k && precedence(&type->shapes[order[k - 1]]) < precedence(&type->shapes[i]); k--) {
      order[k] = order[k - 1];
    }
    order[k] = i;
  }
  int next = 0;
  for (int side = 0; side < SIDES; side++) {
    out->sides[side].root = next < type->count ? order[next++] : -1;
    ALLOCATE(memory, out->sides[side].blocks, type->count);
  }
  out->core = order + next;
  while (next < type->count &&
         (!out->core_count || !partition_is_special(&type->shapes[order[next]]))) {
    out->core_count++, next++;
  }
  for (; next < type->count; next++) {
    const int side = boxes[RIGHT] < boxes[LEFT] ? RIGHT : LEFT;
    out->sides[side].blocks[out->sides[side].block_count++] = order[next];
    boxes[side] += type->shapes[order[next]].parts[0];
  }
  return STATUS_OK;
}

static status grow_tree(forest_side *side, arena *memory, const problem_type *type,
                        diagnostic *why) {
  SCRATCH(scratch);
  int *blocks;
  ALLOCATE(&scratch, blocks, side->block_count);
  for (int i = 0; i < side->block_count; i++) blocks[i] = type->shapes[side->blocks[i]].parts[0];
  const partition root = side->root < 0 ? (partition){0} : type->shapes[side->root];
  return pieri_tree_init(&side->tree, memory, type->m, type->p, &root, blocks, side->block_count,
                         why);
}

status pieri_forest_count_from(pieri_forest *self, arena *memory, mpz_srcptr first) {
  return integer_keep(self->origin, memory, first);
}

// The pair (λ, μ) has as many start planes as μ's complement occurs in σ_λ times the core. For one
// special condition that is Pieri's condition (3.1).
static status pair_leaves(pieri_forest *out, arena *memory, const problem_type *type) {
  const tree_level *left = forest_level(out, LEFT, out->depth);
  const tree_level *right = forest_level(out, RIGHT, out->depth);
  SCOPED(table_clear) table duals = {.key_size = (size_t)type->p};
  for (size_t j = 0, number; j < (size_t)right->count; j++) {
    const partition dual = partition_complement(&right->states[j].shape, type->m, type->p);
    TRY(stop_check());
    TRY(table_intern(&duals, dual.parts, &number));
  }
  size_t capacity = 0;
  SCOPED_INTEGER(total);
  SCOPED_INTEGER(chains);
  TRY(pieri_forest_count_from(out, memory, total));
  for (int i = 0; i < left->count; i++) {
    SCOPED(schur_clear) schur_class product = {0};
    TRY(schur_init(&product, type->m, type->p, &left->states[i].shape));
    for (int k = 0; k < out->core_count; k++) {
      TRY(schur_multiply(&product, &type->shapes[out->core[k]]));
    }
    for (size_t k = 0; k < product.shapes.count; k++) {
      const long j = table_find(&duals, table_key(&product.shapes, k));
      if (j < 0) continue;
      if (!mpz_fits_slong_p(product.coefficients[k])) return STATUS_BAD_INPUT;
      RESERVE(memory, out->pairs, capacity, out->pair_count + 1);
      leaf_pair *pair = &out->pairs[out->pair_count++];
      *pair = (leaf_pair){.leaves = {i, (int)j}, .starts = mpz_get_ui(product.coefficients[k])};
      TRY(integer_keep(pair->first_path, memory, total));
      mpz_mul(chains, left->states[i].chains, right->states[j].chains);
      mpz_addmul_ui(total, chains, pair->starts);
    }
  }
  out->path_count = mpz_fits_slong_p(total) ? mpz_get_ui(total) : UINT64_MAX;
  return STATUS_OK;
}

status pieri_forest_init(pieri_forest *out, arena *memory, const problem_type *type,
                         diagnostic *why) {
  *out = (pieri_forest){.m = type->m, .p = type->p};
  TRY(deal_conditions(out, memory, type));
  for (int side = 0; side < SIDES; side++) {
    TRY(grow_tree(&out->sides[side], memory, type, why));
    if (out->sides[side].tree.depth > out->depth) out->depth = out->sides[side].tree.depth;
  }
  const status result = pair_leaves(out, memory, type);
  if (result != STATUS_BAD_INPUT) return result;
  return REFUSE(why,
                "the problem is too large; expected products of at most %d Schubert classes, and "
                "fewer than 2^63 planes on a pair of leaves",
                MAX_SCHUR_TERMS);
}

static void count_chains(mpz_t out, const pieri_forest *self, forest_node node, int left_level,
                         int right_level) {
  mpz_mul(out, forest_state(self, node, LEFT, left_level)->chains,
          forest_state(self, node, RIGHT, right_level)->chains);
}

void pieri_forest_path(forest_path *out, const pieri_forest *self, uint64_t number) {
  mpz_t rest, chains;
  mpz_inits(rest, chains, NULL);
  mpz_add_ui(rest, self->origin, number);
  size_t low = 0, high = self->pair_count;
  while (high - low > 1) {
    const size_t middle = low + (high - low) / 2;
    *(mpz_cmp(self->pairs[middle].first_path, rest) <= 0 ? &low : &high) = middle;
  }
  const leaf_pair *pair = &self->pairs[out->pair = low];
  forest_node node = {{pair->leaves[LEFT], pair->leaves[RIGHT]}};
  mpz_sub(rest, rest, pair->first_path);
  out->start = 0;
  if (pair->starts > 1) {
    count_chains(chains, self, node, self->depth, self->depth);
    mpz_tdiv_qr(chains, rest, rest, chains);
    out->start = mpz_get_ui(chains);
  }
  for (int level = self->depth; out->nodes && level >= 0; level--) {
    out->nodes[level] = node;
    for (int side = 0; level && side < SIDES; side++) {
      if (level > self->sides[side].tree.depth) continue;
      const tree_state *child = forest_state(self, node, side, level);
      for (int k = 0;; k++) {
        node.states[side] = child->parents[k];
        if (k + 1 == child->parent_count) break;
        count_chains(chains, self, node, level - 1, side == LEFT ? level : level - 1);
        if (mpz_cmp(rest, chains) < 0) break;
        mpz_sub(rest, rest, chains);
      }
    }
  }
  mpz_clears(rest, chains, NULL);
}
