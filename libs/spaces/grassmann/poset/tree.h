// A Pieri tree (the paper's section 3), folded: chains with the same future share one state.
#pragma once

#include <gmp.h>

#include "libs/base/arena.h"
#include "libs/spaces/problem/type/partition.h"

enum { MAX_TREE_STATES = 1000000 };

// The chains of one length that end at `shape`. An increasing chain adds each box in the same row
// as the last or a higher one, so a state also knows that row, unless its block is finished.
typedef struct {
  partition shape;
  int row;       // From 0; -1 at the end of a block.
  mpz_t chains;  // How many there are; only to be read. At a leaf, a Kostka number.
  int *parents;  // Indices into the level before.
  int parent_count;
} tree_state;

typedef struct {
  tree_state *states;
  int count;
  int block;       // The block of the next box; the number of blocks, at the leaves.
  int boxes_left;  // In that block.
} tree_level;

typedef struct {
  int depth;           // The sum of the blocks.
  tree_level *levels;  // From the root, level 0, to the leaves, level `depth`.
} pieri_tree;

// The paper's T(r_0, ..., r_a) has the root (r_0) and the blocks r_1, ..., r_a. Here the root may
// be any partition.
MUST_USE status pieri_tree_init(pieri_tree *out, arena *memory, int m, int p, const partition *root,
                                const int *blocks, int block_count, diagnostic *why);
