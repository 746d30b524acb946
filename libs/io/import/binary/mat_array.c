#include "libs/io/import/binary/mat_array.h"

status mat_check_size(const matrix_list *out, saved_matrix place, double entries, diagnostic *why) {
  const int most = out->sought ? MAX_SOUGHT_ENTRIES : MAX_SAVED_ENTRIES;
  if (entries <= most) return STATUS_OK;
  return REFUSE_MATRIX(why, &place, "it has %.0f entries; expected at most %d", entries, most);
}

status mat_check_members(const matrix_list *out, saved_matrix place, size_t members,
                         diagnostic *why) {
  if (!out->sought || members <= MAX_SOUGHT_MEMBERS) return STATUS_OK;
  return REFUSE_MATRIX(why, &place, "it has %zu members; expected at most %d", members,
                       MAX_SOUGHT_MEMBERS);
}

status mat_settle(matrix_list *out, size_t first, saved_matrix place, saved_kind kind,
                  status result, diagnostic *why) {
  if (result != STATUS_OK) return matrix_list_settle(out, first, place, result, why);
  const bool gave_matrix = out->count > first && out->items[first].name == place.name;
  return gave_matrix ? STATUS_OK : matrix_list_set_aside(out, place, kind, why);
}

status mat_refuse_nesting(saved_matrix place, diagnostic *why) {
  return REFUSE_MATRIX(
      why, &place, "too many dimensions or levels; expected matrices, or pages or cells of them");
}

status mat_refuse_damage(saved_matrix place, diagnostic *why) {
  return REFUSE_MATRIX(why, &place, "the file is damaged or cut short; expected a whole .mat file");
}

static status add_page(matrix_list *out, saved_matrix place, const mat_array *array, size_t page,
                       diagnostic *why) {
  typed_matrix *added;
  TRY(matrix_list_add(out, &added, place, array->rows, array->columns, why));
  const uint32_t *starts = array->column_starts;
  for (size_t j = 0; j < array->columns; j++) {
    const size_t first = starts ? starts[j] : (page * array->columns + j) * array->rows;
    for (size_t k = first; k < (starts ? starts[j + 1] : first + array->rows); k++) {
      if (k >= array->count || (starts && array->row_of[k] >= array->rows)) {
        return mat_refuse_damage(place, why);
      }
      const size_t row = starts ? array->row_of[k] : k - first, at = k * array->stride;
      TRY(saved_matrix_blame(
          binary_set(added, out->memory, (int)row, (int)j, array->type, array->real + at,
                     array->imaginary ? array->imaginary + at : NULL, why),
          &place, why));
    }
  }
  return STATUS_OK;
}

status mat_array_add(matrix_list *out, saved_matrix place, const mat_array *array,
                     diagnostic *why) {
  for (size_t page = 0; array->rows && array->columns && page < array->pages; page++) {
    TRY(add_page(out, place, array, page, why));
  }
  return STATUS_OK;
}
