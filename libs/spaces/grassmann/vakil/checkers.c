#include "libs/spaces/grassmann/vakil/checkers.h"

enum { NONE = -1 };

// Black checkers give the position of the flags, and white ones that of the plane. The black ones
// go from the antidiagonal to the diagonal by a bubble sort, so two columns say where they all are.
typedef struct {
  int descending, rising;        // The columns of the black checkers that next exchange rows.
  int16_t white[2 * MAX_PARTS];  // The row of each column's white checker, or NONE.
} board;

typedef struct {
  const leaf_sink *sink;
  int m, n;
  int parted;
} game;

static int critical_row(const board *self, int n) {
  return n - 1 - self->descending + self->rising;
}

static int white_in_critical_row(const board *self, int n) {
  for (int column = self->descending; column < n; column++) {
    if (self->white[column] == critical_row(self, n)) return column;
  }
  return NONE;
}

// The diagonal runs down from the rising checker, and its highest white checker counts.
static int white_in_critical_diagonal(const board *self, int n) {
  for (int column = self->rising; column < self->descending; column++) {
    if (self->white[column] == n - self->descending + column) return column;
  }
  return NONE;
}

static bool has_blocker(const board *self, int left, int right) {
  for (int column = left + 1; column < right; column++) {
    const int row = self->white[column];
    if (self->white[right] < row && row < self->white[left]) return true;
  }
  return false;
}

// The two exchange rows, and the left one slides to the rising checker's column.
static void swap(board *self, int left, int right) {
  const int16_t upper = self->white[right];
  self->white[right] = self->white[left];
  self->white[left] = NONE;
  self->white[self->rising] = upper;
}

static void move_black(board *self) {
  if (++self->rising < self->descending) return;
  self->rising = 0;
  self->descending++;
}

static status deliver(const game *self, const board *end) {
  partition leaf = {0};
  for (int column = 0, part = 0; column < self->n; column++) {
    if (end->white[column] == NONE) continue;
    leaf.parts[part] = (uint8_t)(self->m + part - column);
    part++;
  }
  return self->sink->accept(self->sink->context, &leaf, self->parted);
}

static status play(game *self, board now, int move) {
  for (const int n = self->n; now.descending < n; move_black(&now), move++) {
    const int left = white_in_critical_diagonal(&now, n), right = white_in_critical_row(&now, n);
    if (right == NONE) {
      if (left == now.rising) now.white[left]--;
    } else if (left == NONE) {
      if (right != now.descending) continue;
      now.white[now.rising] = now.white[right];
      now.white[right] = NONE;
    } else if (left == now.rising || right == now.descending) {
      swap(&now, left, right);
    } else if (!has_blocker(&now, left, right)) {
      board staying = now;
      move_black(&staying);
      TRY(play(self, staying, move + 1));
      self->parted = move;
      swap(&now, left, right);
    }
  }
  return deliver(self, &now);
}

status checkers_play(const leaf_sink *sink, int m, int p, const partition *one,
                     const partition *other) {
  board start = {.descending = 1};
  for (int column = 0; column < m + p; column++) start.white[column] = NONE;
  for (int i = 0, j = p - 1; i < p; i++, j--) {
    if (one->parts[i] + other->parts[j] > m) return STATUS_OK;
    start.white[m + i - one->parts[i]] = (int16_t)(m + j - other->parts[j]);
  }
  return play(&(game){.sink = sink, .m = m, .n = m + p}, start, 0);
}
