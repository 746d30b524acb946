#include "libs/io/records/plant/plant_archive.h"

#include <string.h>

#include "libs/io/import/matrix_file.h"

bool is_plant_archive(const char *path) {
  const char *ending = strrchr(path, '.');
  return ending && (span_is(span_of(ending), ".mat") || span_is(span_of(ending), ".npz"));
}

// A name in the very letters comes before one in another case. `found` is NULL if there is neither.
static status find_variable(const saved_matrix **found, const matrix_list *list, const char *name,
                            diagnostic *why) {
  *found = NULL;
  for (int is_exact = 1; is_exact >= 0 && !*found; is_exact--) {
    for (const saved_matrix *item = list->items; item < list->items + list->count; item++) {
      if (!item->name ||
          !(is_exact ? strcmp(item->name, name) == 0 : span_is(span_of(item->name), name)))
        continue;
      if (*found)
        return REFUSE_MATRIX(why, item,
                             "several matrices have this name; expected one plant in a file");
      *found = item;
    }
  }
  return STATUS_OK;
}

// NumPy's vectors are neither rows nor columns, and MATLAB takes 0 for a D of any shape.
static void mend_shapes(saved_matrix parts[PART_COUNT]) {
  const int n = parts[PART_A].typed.values.rows;
  matrix *b = &parts[PART_B].typed.values, *c = &parts[PART_C].typed.values;
  const matrix d = parts[PART_D].typed.values;
  if (b->rows == 1 && b->columns == n) *b = (matrix){n, 1, b->entries};
  if (c->columns == 1 && c->rows == n) *c = (matrix){1, n, c->entries};
  if (matrix_size(d) == 1 && d.entries[0] == 0) parts[PART_D] = (saved_matrix){0};
}

status plant_archive_read(saved_matrix parts[PART_COUNT], bool *is_sampled, arena *memory,
                          const char *path, diagnostic *why) {
  static const char *const STEPS[] = {"Ts", "dt"};
  matrix_list list = {.memory = memory};
  const saved_matrix *found;
  TRY(matrix_file_read(&list, path, why));
  for (plant_part part = PART_A; part < PART_COUNT; part++) {
    TRY(find_variable(&found, &list, plant_part_name(part), why));
    if (found) parts[part] = *found;
  }
  if (!parts[PART_A].file) {
    return REFUSE(why,
                  "%.400s: the file has no variable A; expected A, B and perhaps C and D, as from "
                  "[A,B,C,D] = ssdata(sys) or numpy.savez(file, A=A, B=B, C=C)",
                  path);
  }
  mend_shapes(parts);
  for (size_t i = 0; i < LENGTH_OF(STEPS); i++) {
    TRY(find_variable(&found, &list, STEPS[i], why));
    if (found && matrix_size(found->typed.values) == 1 && found->typed.values.entries[0] != 0)
      *is_sampled = true;
  }
  return STATUS_OK;
}
