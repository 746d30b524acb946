// The part of the Bruhat order that a problem's paths pass through, and a numbering of the d paths
// that needs no list of them.
//
// The root is the largest condition. Each further level takes in one simple condition, and its
// nodes are covers of those before. The conditions that are left over are the core.
#pragma once

#include "libs/spaces/chevalley/varieties.h"

typedef struct {
  const uint8_t *shape;          // m+p parts.
  mpz_t chains;                  // To the root, with multiplicities; only to be read.
  int first_cover, cover_count;  // Those that lead to the level before.
} bruhat_node;

typedef struct {
  int inner, outer;  // A node of this level, and one of the level before.
  int multiplicity;
} bruhat_cover;

typedef struct {
  int condition;  // The one that this level has taken in.
  bruhat_node *nodes;
  bruhat_cover *covers;
  int node_count;
} bruhat_level;

typedef struct {
  uint64_t starts;   // The points of its variety that meet the core.
  mpz_t first_path;  // From 0; only to be read.
} bruhat_leaf;

typedef struct {
  const problem_type *type;
  int depth;  // Each path has this many segments.
  bruhat_level *levels;
  bruhat_leaf *leaves;  // For each node of the last level.
  int *core;
  int core_count;
  mpz_t origin;  // The path that has the number 0; only to be read.
} bruhat_poset;

// Keeps the type. Simple conditions stay in the core where that is quicker. With no `levels`, all
// do: the poset is too large, or would not pay.
MUST_USE status bruhat_poset_init(bruhat_poset *out, arena *memory, const problem_type *type);

// A path's move to a level is twice the index of its cover in the next, plus which of the two
// branches it takes. After its `depth` moves comes its leaf. Returns its start on that leaf.
// Paths are numbered from the leaves on, so that those which begin alike are consecutive.
uint64_t bruhat_path(uint64_t *moves, const bruhat_poset *self, uint64_t number);

static inline const bruhat_cover *cover_of_move(const bruhat_poset *self, int level,
                                                uint64_t move) {
  return &self->levels[level + 1].covers[move / 2];
}
