// Each position in a game of checkers is an enumerative problem whose total space is irreducible,
// so its group G is transitive. When a move splits its solutions into a and b ≤ a, G has a subgroup
// H that has those two orbits, and acts on each as the group of that piece. Let H induce at least
// A_a on the first. Nothing is asked of the second.
//
// First form, a > b. Then H has a 3-cycle: for a ≥ 5 because A_a is no section of S_b, and for
// a ≤ 4 if b ≤ 2. It has all of A_a, on more than half of the points, so G is primitive, and holds
// A_(a+b) by Jordan's theorem. The split 4 + 3 is a true exception: PSL(3,2) has such an S_4.
//
// Second form, a = b, and G is doubly transitive. If H has no 3-cycle and 5 ≤ a ≠ 6, it acts alike
// on both orbits, and has a product of two 3-cycles. No doubly transitive group of degree 10, or of
// 14 or more, has one unless it holds the alternating group. For a = 3, 4 and 6 the exceptions are
// PSL(2,5), AGL(3,2) and M_12.
//
// Third form, a = b, with 5 ≤ a ≠ 6. Conditions that are their own transposes always split so. If a
// later game breaks the halves at different moves, H does not act alike on them, so it has A_a on
// one alone. Then G holds A_(2a), or the halves are blocks. They are not, if a game on two other
// conditions has a piece that meets both and is primitive; such games commute.
#include "libs/spaces/grassmann/vakil/vakil.h"

#include "libs/spaces/grassmann/space.h"
#include "libs/spaces/grassmann/vakil/piece.h"
#include "libs/spaces/problem/count.h"

// A transitive group of at most this degree holds the alternating group.
enum { TRIVIAL_DEGREE = 3 };

static status prove(bool *is_proved, ledger *known, int list);

// Sottile and White: on 2-planes and 3-planes, and for special conditions. By duality, also in
// codimension 2 and 3, and for single columns.
static bool is_doubly_transitive(const ledger *known, int list) {
  bool are_rows = true, are_columns = true;
  for (; list != EMPTY_LIST; list = known->lists[list].rest) {
    const partition shape = ledger_shape(known, known->lists[list].shape);
    are_rows &= partition_is_special(&shape);
    are_columns &= shape.parts[0] == 1;
  }
  return are_rows || are_columns || known->m <= 3 || known->p <= 3;
}

static status prove_piece(bool *is_proved, ledger *known, piece self, const mpz_t solutions);

static status apply_first_form(bool *is_proved, ledger *known, const split *parts) {
  *is_proved = false;
  if (!mpz_sgn(parts->smaller)) {
    const piece *leaf = &parts->sides[0];
    int list;
    TRY(ledger_insert(&list, known, leaf->rest, known->leaves[leaf->leaves.first].shape));
    return prove(is_proved, known, list);
  }
  if (!mpz_cmp(parts->larger, parts->smaller)) return STATUS_OK;
  if (!mpz_cmp_ui(parts->larger, 4) && !mpz_cmp_ui(parts->smaller, 3)) return STATUS_OK;
  return prove_piece(is_proved, known, parts->sides[0], parts->larger);
}

static status prove_piece(bool *is_proved, ledger *known, piece self, const mpz_t solutions) {
  *is_proved = mpz_cmp_ui(solutions, TRIVIAL_DEGREE) <= 0;
  if (*is_proved) return STATUS_OK;
  SCOPED(split_clear) split parts;
  split_init(&parts);
  TRY(split_find(&parts, known, self, solutions));
  return apply_first_form(is_proved, known, &parts);
}

static status halves_differ(bool *differ, ledger *known, const piece *halves) {
  *differ = false;
  for (int opponent = halves->rest; opponent != EMPTY_LIST && !*differ;
       opponent = ledger_skip_equal(known, opponent)) {
    uint64_t sums[2];
    for (int i = 0; i < 2; i++) TRY(piece_sum_orbits(&sums[i], known, halves[i], opponent));
    *differ = sums[0] != sums[1];
  }
  return STATUS_OK;
}

// Seeks a game on two other conditions with a piece that meets both halves, and is primitive.
static status halves_are_crossed(bool *are_crossed, ledger *known, const game_cursor *first,
                                 piece half, const mpz_t solutions) {
  SCOPED(split_clear) split parts;
  split_init(&parts);
  SCOPED(integer_clear) mpz_t common;
  mpz_init(common);
  *are_crossed = false;
  for (game_cursor games = {.list = first->root.rest}; !*are_crossed;) {
    bool has_game;
    TRY(game_cursor_next(&has_game, &games, known));
    if (!has_game) break;
    piece whole = games.root;
    TRY(ledger_insert(&whole.rest, known, whole.rest, known->lists[first->one].shape));
    TRY(ledger_insert(&whole.rest, known, whole.rest, known->lists[first->other].shape));
    TRY(split_find(&parts, known, whole, solutions));
    TRY(piece_count_common(common, known, half,
                           (piece){.leaves = parts.sides[0].leaves, .rest = games.root.rest}));
    if (!mpz_sgn(common) || !mpz_cmp(common, parts.larger)) continue;
    TRY(prove_piece(are_crossed, known, parts.sides[0], parts.larger));
  }
  return STATUS_OK;
}

// The second and third forms.
static status prove_by_halves(bool *is_proved, ledger *known, const game_cursor *game,
                              const split *halves, const mpz_t solutions) {
  *is_proved = false;
  const mpz_srcptr half = halves->larger;
  if (!mpz_cmp_ui(half, 3) || !mpz_cmp_ui(half, 4) || !mpz_cmp_ui(half, 6)) return STATUS_OK;
  for (int i = 0; i < 2 && !*is_proved; i++) {
    TRY(prove_piece(is_proved, known, halves->sides[i], half));
  }
  if (!*is_proved || is_doubly_transitive(known, game->list)) return STATUS_OK;
  *is_proved = false;
  if (mpz_cmp_ui(half, 2)) TRY(halves_differ(is_proved, known, halves->sides));
  if (!*is_proved) return STATUS_OK;
  return halves_are_crossed(is_proved, known, game, halves->sides[0], solutions);
}

static status try_games(bool *is_proved, ledger *known, int list, const mpz_t solutions) {
  SCOPED(split_clear) split parts;
  split_init(&parts);
  for (game_cursor games = {.list = list}; !*is_proved;) {
    bool has_game;
    TRY(game_cursor_next(&has_game, &games, known));
    if (!has_game) break;
    TRY(split_find(&parts, known, games.root, solutions));
    TRY(mpz_cmp(parts.larger, parts.smaller)
            ? apply_first_form(is_proved, known, &parts)
            : prove_by_halves(is_proved, known, &games, &parts, solutions));
  }
  return STATUS_OK;
}

static status prove(bool *is_proved, ledger *known, int list) {
  *is_proved = known->lists[list].verdict == VERDICT_PROVED;
  if (known->lists[list].verdict != VERDICT_OPEN) return STATUS_OK;
  TRY(ledger_count(known, list));
  SCOPED(integer_clear) mpz_t solutions;
  mpz_init_set(solutions, known->lists[list].solutions);
  if (mpz_cmp_ui(solutions, TRIVIAL_DEGREE) > 0) {
    TRY(try_games(is_proved, known, list, solutions));
  } else {
    *is_proved = mpz_sgn(solutions) > 0;
  }
  known->lists[list].verdict = *is_proved ? VERDICT_PROVED : VERDICT_UNPROVED;
  return STATUS_OK;
}

static status sieve(bool *is_proved, mpz_t solutions, ledger *known, const problem_type *type) {
  if (known->m != type->m || known->p != type->p) {
    ledger_clear(known);
    ledger_init(known, type->m, type->p);
  }
  int list;
  TRY(ledger_list(&list, known, type));
  TRY(prove(is_proved, known, list));
  mpz_set(solutions, known->lists[list].solutions);
  return STATUS_OK;
}

status vakil_sieve(bool *is_proved, mpz_t solutions, ledger *known, const problem_type *type,
                   diagnostic *why) {
  // A ledger that is full of earlier problems is emptied, for a second try.
  for (int tries = known->m ? 2 : 1; tries && type->space == &GRASSMANNIAN; tries--) {
    const status result = sieve(is_proved, solutions, known, type);
    if (result == STATUS_OK) return result;
    ledger_clear(known);
    if (result != STATUS_BAD_INPUT) return result;
  }
  *is_proved = false;
  return count_solutions(solutions, type, why);
}
