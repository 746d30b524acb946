#include "libs/continuation/points.h"

#include <math.h>
#include <string.h>

// The real parts are laid on a grid, wide enough that a search seldom needs a second cell.
static const double LEAST_CELL = 1e-6;

status fingerprints_of(fingerprint *out, family *system, const numbers *points, size_t count) {
  if (!count) return STATUS_OK;
  SCRATCH(scratch);
  const program *code;
  numbers values = {0};
  TRY(family_program(&code, system, PROGRAM_FINGERPRINT));
  ALLOCATE(&scratch, values.coarse, count * FINGERPRINT_SIZE);
  if (points->fine) ALLOCATE(&scratch, values.fine, count * FINGERPRINT_SIZE);
  TRY(program_run(code, values.fine ? PRECISION_WIDE : PRECISION_DOUBLE, values, points, count));
  for (size_t i = 0; i < count * FINGERPRINT_SIZE; i++) {
    fingerprint *print = &out[i / FINGERPRINT_SIZE];
    print->at[i % FINGERPRINT_SIZE] = values.coarse[i];
    print->low[i % FINGERPRINT_SIZE] =
        values.fine ? scalar_of(values.fine[i].re[1], values.fine[i].im[1]) : 0;
  }
  return STATUS_OK;
}

double fingerprint_distance(const fingerprint *one, const fingerprint *other) {
  double sum = 0;
  for (int k = 0; k < FINGERPRINT_SIZE; k++) {
    const scalar gap = (one->at[k] - other->at[k]) + (one->low[k] - other->low[k]);
    sum += fabs(creal(gap)) + fabs(cimag(gap));
  }
  return sum;
}

// Few points have more digits, so those are kept aside.
struct point_extra {
  scalar low[FINGERPRINT_SIZE];
  uint32_t tag;
};

struct point_entry {
  scalar at[FINGERPRINT_SIZE];
  uint64_t owner;
  float radius;
  uint32_t low;  // 1 + their place among the set's `lows`, or 0.
};

void point_set_clear(point_set *self) {
  arena_clear(&self->memory);
  *self = (point_set){0};
}

static fingerprint print_at(const point_set *self, size_t index) {
  const struct point_entry *entry = &self->entries[index];
  fingerprint print = {.radius = entry->radius};
  memcpy(print.at, entry->at, sizeof print.at);
  if (!entry->low) return print;
  memcpy(print.low, self->lows[entry->low - 1].low, sizeof print.low);
  print.tag = self->lows[entry->low - 1].tag;
  return print;
}

static int64_t cell_of(const point_set *self, double coordinate) {
  return (int64_t)fmax(-1e18, fmin(floor(coordinate / self->cell), 1e18));
}

static size_t first_slot(const point_set *self, int64_t column, int64_t row) {
  return scramble(scramble((uint64_t)column) + (uint64_t)row) & (self->slot_count - 1);
}

typedef struct {
  size_t first;  // The lowest entry that was met, or SIZE_MAX.
  bool are_several;
} meeting;

static void meet(meeting *met, const point_set *self, size_t index, const fingerprint *print) {
  const fingerprint kept = print_at(self, index);
  if (!(fingerprint_distance(&kept, print) <= kept.radius + print->radius)) return;
  if (kept.tag && print->tag && kept.tag != print->tag) return;
  met->are_several |= met->first != SIZE_MAX && met->first != index;
  if (index < met->first) met->first = index;
}

static meeting search(const point_set *self, const fingerprint *print) {
  meeting met = {.first = SIZE_MAX};
  const double x = creal(print->at[0]), y = creal(print->at[1]);
  const double reach = print->radius + self->largest_radius + 1e-15 * (fabs(x) + fabs(y));
  if (!(reach <= 4 * self->cell)) {
    for (size_t i = 0; i < self->count; i++) meet(&met, self, i, print);
    return met;
  }
  const int64_t right = cell_of(self, x + reach), top = cell_of(self, y + reach);
  for (int64_t column = cell_of(self, x - reach); self->count && column <= right; column++) {
    for (int64_t row = cell_of(self, y - reach); row <= top; row++) {
      for (size_t slot = first_slot(self, column, row); self->slots[slot];
           slot = (slot + 1) & (self->slot_count - 1)) {
        meet(&met, self, self->slots[slot] - 1, print);
      }
    }
  }
  return met;
}

bool point_set_find(const point_set *self, const fingerprint *print, uint64_t *owner) {
  const size_t first = self->count ? search(self, print).first : SIZE_MAX;
  if (first != SIZE_MAX) *owner = self->entries[first].owner;
  return first != SIZE_MAX;
}

bool point_set_find_only(const point_set *self, const fingerprint *print, uint64_t *owner) {
  const meeting met = search(self, print);
  if (met.first != SIZE_MAX) *owner = self->entries[met.first].owner;
  return met.first != SIZE_MAX && !met.are_several;
}

bool point_set_count_real(const point_set *self, uint64_t *real) {
  *real = 0;
  for (size_t i = 0; i < self->count; i++) {
    fingerprint mirror = print_at(self, i);
    for (int k = 0; k < FINGERPRINT_SIZE; k++)
      mirror.at[k] = conj(mirror.at[k]), mirror.low[k] = conj(mirror.low[k]);
    const meeting met = search(self, &mirror);
    if (met.first == SIZE_MAX || met.are_several) return false;
    *real += met.first == i;
  }
  return (self->count - *real) % 2 == 0;
}

static void index_entry(point_set *self, size_t entry) {
  const scalar *at = self->entries[entry].at;
  size_t slot = first_slot(self, cell_of(self, creal(at[0])), cell_of(self, creal(at[1])));
  while (self->slots[slot]) slot = (slot + 1) & (self->slot_count - 1);
  self->slots[slot] = (uint32_t)entry + 1;
}

status point_set_add(point_set *self, const fingerprint *print, uint64_t owner) {
  if (self->count == UINT32_MAX) return STATUS_NO_MEMORY;
  // Rounding to a float must not shrink the ball.
  const float radius = (float)fmax(print->radius * 1.000001, 1e-37);
  if (radius > self->largest_radius) self->largest_radius = radius;
  const bool is_full = 2 * self->count >= self->slot_count;
  if (is_full)
    RESERVE(&self->memory, self->slots, self->slot_count, self->count ? 2 * self->slot_count : 64);
  if (is_full || radius > self->cell) {
    self->cell = fmax(LEAST_CELL, 8 * self->largest_radius);
    memset(self->slots, 0, self->slot_count * sizeof *self->slots);
    for (size_t i = 0; i < self->count; i++) index_entry(self, i);
  }
  RESERVE(&self->memory, self->entries, self->capacity, self->count ? self->count + 1 : 8);
  struct point_entry *entry = &self->entries[self->count];
  *entry = (struct point_entry){.owner = owner, .radius = radius};
  memcpy(entry->at, print->at, sizeof print->at);
  if (print->low[0] != 0 || print->low[1] != 0 || print->tag) {
    RESERVE(&self->memory, self->lows, self->low_capacity, self->low_count + 1);
    self->lows[self->low_count++] =
        (struct point_extra){{print->low[0], print->low[1]}, print->tag};
    entry->low = (uint32_t)self->low_count;
  }
  index_entry(self, self->count++);
  return STATUS_OK;
}
