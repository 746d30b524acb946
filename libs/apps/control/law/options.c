#include "libs/apps/control/law/options.h"

status place_mark_zeros(const bool **out, arena *memory, const place_options *options, int rows,
                        int columns) {
  *out = NULL;
  if (!options->zero_count) return STATUS_OK;
  bool *is_zero;
  ALLOCATE(memory, is_zero, rows * columns);
  for (const gain_entry *at = options->zeros; at < options->zeros + options->zero_count; at++) {
    if (at->row < rows && at->column < columns) is_zero[at->column * rows + at->row] = true;
  }
  *out = is_zero;
  return STATUS_OK;
}
