#include "libs/spaces/grassmann/vakil/piece.h"

void split_init(split *out) { mpz_inits(out->larger, out->smaller, NULL); }

void split_clear(split *self) { mpz_clears(self->larger, self->smaller, NULL); }

// The first leaf of the right branch.
static size_t earliest_parting(const ledger *known, leaf_range leaves) {
  size_t earliest = leaves.first + 1;
  for (size_t i = earliest; i < leaves.end; i++) {
    if (known->leaves[i].parted < known->leaves[earliest].parted) earliest = i;
  }
  return earliest;
}

status split_find(split *self, ledger *known, piece whole, const mpz_t solutions) {
  piece *sides = self->sides;
  sides[0] = whole;
  mpz_set(self->larger, solutions);
  mpz_set_ui(self->smaller, 0);
  while (!mpz_sgn(self->smaller) && sides[0].leaves.end - sides[0].leaves.first > 1) {
    sides[1] = sides[0];
    sides[0].leaves.end = sides[1].leaves.first = earliest_parting(known, sides[0].leaves);
    TRY(ledger_count_leaves(self->smaller, known, sides[1].leaves, whole.rest));
    mpz_sub(self->larger, solutions, self->smaller);
    if (mpz_cmp(self->larger, self->smaller) >= 0) continue;
    mpz_swap(self->larger, self->smaller);
    const piece lesser = sides[0];
    sides[0] = sides[1];
    sides[1] = lesser;
  }
  return STATUS_OK;
}

status game_cursor_next(bool *has_game, game_cursor *self, ledger *known) {
  *has_game = false;
  self->is_dual = self->has_begun && !self->is_dual;
  if (!self->is_dual) {
    self->other = self->has_begun ? ledger_skip_equal(known, self->other) : EMPTY_LIST;
    if (self->other == EMPTY_LIST) {
      self->one = self->has_begun ? ledger_skip_equal(known, self->one) : self->list;
      if (self->one == EMPTY_LIST) return STATUS_OK;
      TRY(ledger_remove(&self->others, known, self->list, known->lists[self->one].shape));
      self->other = self->others;
      if (self->other == EMPTY_LIST) return STATUS_OK;
    }
    TRY(ledger_remove(&self->root.rest, known, self->others, known->lists[self->other].shape));
  }
  *has_game = self->has_begun = true;
  return ledger_game(&self->root.leaves, known, known->lists[self->one].shape,
                     known->lists[self->other].shape, self->is_dual);
}

// A leaf with solutions is a piece of its own from the move at which it left the last such leaf.
static status sum_orbits_of_game(uint64_t *sum, ledger *known, piece root) {
  const int moves = (known->m + known->p) * (known->m + known->p - 1) / 2;
  int parted = -1;
  for (size_t i = root.leaves.first; i < root.leaves.end; i++) {
    if (i > root.leaves.first && known->leaves[i].parted < parted) parted = known->leaves[i].parted;
    int list;
    TRY(ledger_insert(&list, known, root.rest, known->leaves[i].shape));
    TRY(ledger_count(known, list));
    if (!mpz_sgn(known->lists[list].solutions)) continue;
    *sum += (uint64_t)(moves - parted);
    parted = moves;
  }
  return STATUS_OK;
}

status piece_sum_orbits(uint64_t *sum, ledger *known, piece self, int opponent) {
  *sum = 0;
  const int shape = known->lists[opponent].shape;
  piece next;
  TRY(ledger_remove(&next.rest, known, self.rest, shape));
  for (size_t i = self.leaves.first; i < self.leaves.end; i++) {
    TRY(ledger_game(&next.leaves, known, known->leaves[i].shape, shape, false));
    TRY(sum_orbits_of_game(sum, known, next));
  }
  return STATUS_OK;
}

status piece_count_common(mpz_t out, ledger *known, piece first, piece second) {
  mpz_set_ui(out, 0);
  for (size_t i = second.leaves.first; i < second.leaves.end; i++) {
    int rest;
    TRY(ledger_insert(&rest, known, second.rest, known->leaves[i].shape));
    TRY(ledger_count_leaves(out, known, first.leaves, rest));
  }
  return STATUS_OK;
}
