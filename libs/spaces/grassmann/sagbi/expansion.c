#include "libs/spaces/grassmann/sagbi/expansion.h"

#include <string.h>

#include "libs/linalg/dense/plane.h"

// The term that puts `row` of the next column with the minor on the rows `label`. Its power of t is
// what the weights (i-1)(p-j) lose when the rows are sorted. False if the row is among the others.
static bool find_term(expansion_term *out, const young_poset *larger, const uint8_t *label,
                      int row) {
  const int column = larger->p - 1;
  uint8_t rows[MAX_AMBIENT];
  memcpy(rows, label, (size_t)column);
  rows[column] = (uint8_t)row;
  int sign = 1;
  const int minor = young_find(larger, rows, &sign);
  if (minor < 0) return false;
  *out = (expansion_term){minor, column * larger->m + row, 0, sign < 0};
  for (int j = 0; j < column; j++) {
    out->power += (label[j] - young_label(larger, minor)[j]) * (column - j);
  }
  return true;
}

status expansion_init(expansion *out, arena *memory, int m, int p, bool at_zero) {
  SCRATCH(scratch);
  *out = (expansion){.full = young_size(m + 1, p - 1)};
  ALLOCATE(memory, out->first_term, out->full + 1);
  ALLOCATE(memory, out->terms, out->full * (m + 1));
  young_poset smaller, larger;
  TRY(young_init(&smaller, &scratch, m, 0));
  for (int column = 0, factor = 0, count = 0; column < p; column++, smaller = larger) {
    TRY(young_init(&larger, &scratch, m, column + 1));
    const int first_larger = factor + smaller.size;
    for (int element = 0; element < smaller.size; element++) {
      for (int row = column; row <= column + m; row++) {
        expansion_term term;
        if (!find_term(&term, &larger, young_label(&smaller, element), row)) continue;
        if (at_zero && term.power) continue;
        term.minor += first_larger;
        if (term.power > out->highest_power) out->highest_power = term.power;
        out->terms[count++] = term;
      }
      out->first_term[++factor] = count;
    }
  }
  return STATUS_OK;
}
