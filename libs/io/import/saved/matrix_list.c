#include "libs/io/import/saved/matrix_list.h"

#include <inttypes.h>

#include "libs/io/import/saved/spelling.h"

status matrix_list_add(matrix_list *self, typed_matrix **added, saved_matrix place, uint64_t rows,
                       uint64_t columns, diagnostic *why) {
  if (!rows || !columns) return REFUSE_MATRIX(why, &place, "the matrix is empty; expected numbers");
  if (rows > MAX_SAVED_ENTRIES || columns > MAX_SAVED_ENTRIES ||
      rows * columns > MAX_SAVED_ENTRIES - self->entry_count) {
    return REFUSE_MATRIX(
        why, &place, "the matrix is %" PRIu64 " by %" PRIu64 "; expected at most %d entries in all",
        rows, columns, MAX_SAVED_ENTRIES);
  }
  if (self->count == MAX_SAVED_MATRICES) {
    return REFUSE_MATRIX(why, &place, "too many matrices; expected at most %d", MAX_SAVED_MATRICES);
  }
  RESERVE(self->memory, self->items, self->capacity, self->count + 1);
  TRY(typed_matrix_init(&place.typed, self->memory, (int)rows, (int)columns));
  self->entry_count += rows * columns;
  self->items[self->count] = place;
  *added = &self->items[self->count++].typed;
  return STATUS_OK;
}

bool matrix_list_seeks(const matrix_list *self, span name) {
  for (const char *const *each = self->sought; each && *each; each++) {
    if (span_is(name, *each)) return true;
  }
  return false;
}

bool matrix_list_skips(matrix_list *self, const char *name) {
  const bool skips = self->sought && self->count && name && !matrix_list_seeks(self, span_of(name));
  self->skipped += skips;
  return skips;
}

status matrix_list_set_aside(matrix_list *self, saved_matrix variable, saved_kind kind,
                             diagnostic *why) {
  if (!self->sought) return STATUS_OK;
  if (variable.owner && kind != SAVED_FLAWED && !matrix_list_seeks(self, span_of(variable.name)))
    return STATUS_OK;
  if (self->aside_count == MAX_SAVED_MATRICES) {
    return REFUSE_MATRIX(why, &variable, "too many variables; expected at most %d",
                         MAX_SAVED_MATRICES);
  }
  variable.kind = kind;
  if (kind == SAVED_FLAWED) {
    variable.flaw = arena_copy_text(self->memory, why->text, strlen(why->text));
    if (!variable.flaw) return STATUS_NO_MEMORY;
  }
  RESERVE(self->memory, self->asides, self->aside_capacity, self->aside_count + 1);
  self->asides[self->aside_count++] = variable;
  return STATUS_OK;
}

status matrix_list_settle(matrix_list *self, size_t first, saved_matrix variable, status result,
                          diagnostic *why) {
  if (!self->sought || result != STATUS_BAD_INPUT) return result;
  while (self->count > first)
    self->entry_count -= matrix_size(self->items[--self->count].typed.values);
  return matrix_list_set_aside(self, variable, SAVED_FLAWED, why);
}

status matrix_list_assign(matrix_list *self, saved_matrix place, span name, span value,
                          diagnostic *why) {
  if (!matrix_list_seeks(self, name)) return STATUS_OK;
  place = (saved_matrix){.file = place.file,
                         .line = place.line,
                         .is_assigned = true,
                         .name = arena_copy_text(self->memory, name.bytes, name.length)};
  if (!place.name) return STATUS_NO_MEMORY;
  if (span_is(value, "[]") || span_is(value, "None"))
    return matrix_list_set_aside(self, place, SAVED_EMPTY, why);
  TRY(typed_matrix_init(&place.typed, self->memory, 1, 1));
  place.is_truth = spelling_take_truth(&value);
  const status result = spelling_set(&place.typed, self->memory, 0, 0, value, why);
  if (result == STATUS_OK) return matrix_list_set_aside(self, place, SAVED_NUMBERS, why);
  if (result != STATUS_BAD_INPUT) return result;
  return matrix_list_settle(
      self, self->count, place,
      REFUSE_MATRIX(why, &place, "%s is set to '%.*s', which is not evaluated; expected numbers",
                    place.name, QUOTED(value)),
      why);
}

status saved_matrix_stack(saved_matrix *out, arena *memory, const saved_matrix *first, size_t count,
                          bool transpose) {
  *out = *first;
  if (count == 1 && !transpose) return STATUS_OK;
  const int width = first->typed.values.columns;
  int height = 0;
  for (size_t k = 0; k < count; k++) height += first[k].typed.values.rows;
  typed_matrix *whole = &out->typed;
  TRY(typed_matrix_init(whole, memory, transpose ? width : height, transpose ? height : width));
  int row = 0;
  for (const saved_matrix *part = first; part < first + count; part++) {
    out->may_be_one_column = out->may_be_one_column && part->may_be_one_column;
    for (int i = 0; i < part->typed.values.rows; i++, row++) {
      for (int j = 0; j < width; j++) {
        scalar *entry = transpose ? &AT(whole->values, j, row) : &AT(whole->values, row, j);
        *entry = AT(part->typed.values, i, j);
        whole->words[entry - whole->values.entries] = typed_matrix_word(&part->typed, i, j);
      }
    }
  }
  return STATUS_OK;
}

void saved_matrix_locate(const saved_matrix *self, diagnostic *why) {
  const diagnostic cause = *why;
  if (self->line) {
    diagnostic_locate(why, self->file, self->line);
  } else if (self->name) {
    diagnose(why, "%.400s: variable %.64s: %s", self->file, self->name, cause.text);
  } else {
    diagnose(why, "%.400s: %s", self->file, cause.text);
  }
}

status saved_matrix_blame(status result, const saved_matrix *self, diagnostic *why) {
  if (result == STATUS_BAD_INPUT) saved_matrix_locate(self, why);
  return result;
}
