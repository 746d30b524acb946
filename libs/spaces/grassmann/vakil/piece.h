// The pieces that a problem breaks into, when a game of checkers brings two of its flags together.
#pragma once

#include "libs/spaces/grassmann/vakil/ledger.h"

// A position in a game, and the conditions that take no part in the game.
typedef struct {
  leaf_range leaves;  // Those that it leads to.
  int rest;
} piece;

// The next move at which a piece's solutions part. If they never do, `smaller` is 0, and the first
// side is a single leaf.
typedef struct {
  piece sides[2];  // That with more solutions first.
  mpz_t larger, smaller;
} split;

void split_init(split *out);
void split_clear(split *self);

// The piece has that many solutions, and at least one.
MUST_USE status split_find(split *self, ledger *known, piece whole, const mpz_t solutions);

// Goes through the games of a problem: each ordered pair of its conditions, and its dual.
typedef struct {
  int list;  // The caller sets this, and zeroes the rest.
  piece root;
  int one, others, other;  // Lists.
  bool is_dual, has_begun;
} game_cursor;

MUST_USE status game_cursor_next(bool *has_game, game_cursor *self, ledger *known);

// Plays each leaf of a piece against one more condition, the first of `opponent`, and adds up how
// many pieces have solutions after each move. Isomorphic coverings give equal sums.
MUST_USE status piece_sum_orbits(uint64_t *sum, ledger *known, piece self, int opponent);

// The solutions that two pieces of games on different conditions share. The second game was played
// within the `rest` of the first.
MUST_USE status piece_count_common(mpz_t out, ledger *known, piece first, piece second);
