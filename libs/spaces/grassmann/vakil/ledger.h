// What the sieve remembers of one Grassmannian: its games of checkers, and the problems that they
// lead to. The problems of a census share nearly all of both.
#pragma once

#include "libs/base/table.h"
#include "libs/spaces/grassmann/poset/count.h"
#include "libs/spaces/problem/type/combination.h"

// Whatever would take a ledger past this many entries of one kind is STATUS_BAD_INPUT, with no
// diagnostic. That is about 500 MB.
enum { MAX_LEDGER_ENTRIES = 1 << 22 };

// A multiset of conditions is a list, larger ones first. Equal lists have one number.
enum { EMPTY_LIST = -1 };

typedef enum { VERDICT_OPEN, VERDICT_PROVED, VERDICT_UNPROVED } list_verdict;

typedef struct {
  int shape, rest;
  mpz_t solutions;  // Of a list that is a whole problem, once `is_counted`.
  bool is_counted;
  list_verdict verdict;
} condition_list;

typedef struct {
  int shape, parted;  // See checkers.h.
} game_leaf;

typedef struct {
  size_t first, end;
} leaf_range;

typedef struct {
  int m, p;
  table shapes, list_keys, game_keys;
  int *sizes;  // Of the shapes.
  condition_list *lists;
  leaf_range *games;
  game_leaf *leaves;
  size_t leaf_count;
  size_t size_capacity, list_capacity, game_capacity, leaf_capacity;
  arena memory;
} ledger;  // {0} may be cleared. Its arrays move as it grows.

void ledger_init(ledger *out, int m, int p);
void ledger_clear(ledger *self);

partition ledger_shape(const ledger *self, int shape);

MUST_USE status ledger_list(int *out, ledger *self, const problem_type *type);
MUST_USE status ledger_insert(int *out, ledger *self, int list, int shape);
MUST_USE status ledger_remove(int *out, ledger *self, int list, int shape);

// The tail that begins with the next different condition.
int ledger_skip_equal(const ledger *self, int list);

// The dual game is that of the transposed partitions, on the annihilators of the planes. It has the
// same leaves on another tree.
MUST_USE status ledger_game(leaf_range *out, ledger *self, int one, int other, bool is_dual);

// Adds the solutions of the problems that are `rest` and one of the leaves.
MUST_USE status ledger_count_leaves(mpz_t sum, ledger *self, leaf_range leaves, int rest);

// Sets the list's `solutions`.
MUST_USE status ledger_count(ledger *self, int list);
