#include "libs/io/records/plant/workspace.h"

#include <stdio.h>
#include <string.h>

#include "libs/io/import/matrix_file.h"
#include "libs/io/import/saved/spelling.h"

static const char *const SOUGHT[] = {"A", "B", "C", "D", "E", "poles", "Ts", "dt", NULL};

bool is_plant_archive(const char *path) {
  const char *ending = strrchr(path, '.');
  return ending && (span_is(span_of(ending), ".mat") || span_is(span_of(ending), ".npz"));
}

void workspace_clear(workspace *self) {
  text_clear(&self->taken_names);
  text_clear(&self->doubts);
}

// The matrices, and then what was set aside. NULL past the end.
static const saved_matrix *variable_at(const workspace *self, size_t index) {
  const matrix_list *saved = &self->saved;
  if (index < saved->count) return &saved->items[index];
  return index - saved->count < saved->aside_count ? &saved->asides[index - saved->count] : NULL;
}

typedef struct {
  char text[136];
} full_name;

static full_name name_of(const saved_matrix *variable) {
  full_name name;
  snprintf(name.text, sizeof name.text, "%.64s%s%.64s", variable->owner ? variable->owner : "",
           variable->owner ? "." : "", variable->name ? variable->name : "its matrix");
  return name;
}

static bool was_taken(const workspace *self, const saved_matrix *variable) {
  for (size_t i = 0; i < self->taken_count; i++) {
    if (self->taken[i] == variable) return true;
  }
  return false;
}

static bool is_beside_a(const workspace *self, const saved_matrix *variable) {
  const char *owner = self->a ? self->a->owner : NULL;
  return owner && variable->owner ? !strcmp(owner, variable->owner) : owner == variable->owner;
}

static bool is_in_other_structure(const workspace *self, const saved_matrix *variable) {
  return self->a && variable->owner && !is_beside_a(self, variable);
}

// Beside a capital A, a small d is as likely a friction as the plant's D.
static bool is_doubtful(const workspace *self, const saved_matrix *variable, const char *name) {
  return is_in_other_structure(self, variable) ||
         (self->a && self->a->name[0] == 'A' && strcmp(variable->name, name) != 0);
}

typedef struct {
  const saved_matrix *best;
  const saved_matrix *twin;   // As good as that.
  const saved_matrix *rival;  // A worse one, whose name differs.
} candidates;

static candidates find_variable(const workspace *self, const char *name) {
  candidates found = {0};
  int least = 0;
  const saved_matrix *each;
  for (size_t i = 0; (each = variable_at(self, i)); i++) {
    if (!each->name || !span_is(span_of(each->name), name) || was_taken(self, each)) continue;
    // A script's A = zeros(2) gives way to the matrix that follows it.
    const int rank = 8 * is_in_other_structure(self, each) + 4 * (strcmp(each->name, name) != 0) +
                     2 * !is_beside_a(self, each) + (i >= self->saved.count);
    if (found.best && rank / 2 != least / 2) found.rival = rank < least ? found.best : each;
    if (found.best && rank == least) found.twin = each;
    if (!found.best || rank < least) found.best = each, found.twin = NULL, least = rank;
  }
  return found;
}

status workspace_read(workspace *out, arena *memory, const char *path, diagnostic *why) {
  *out = (workspace){.path = path, .saved = {.memory = memory, .sought = SOUGHT}};
  TRY(matrix_file_read(&out->saved, path, why));
  const candidates found = find_variable(out, "A");
  out->a = found.best, out->other_a = found.twin;
  return STATUS_OK;
}

static status check_readable(candidates found, const char *name, diagnostic *why) {
  if (found.twin) {
    return REFUSE_MATRIX(why, found.twin,
                         "several matrices have this name; expected one plant in a file");
  }
  if (found.best->flaw) return REFUSE(why, "%s", found.best->flaw);
  if (found.best->kind != SAVED_OTHER) return STATUS_OK;
  return REFUSE_MATRIX(
      why, found.best,
      "%s is no matrix of numbers; expected one, or another name if it is not the plant's %s",
      name_of(found.best).text, name);
}

static void pass_over(workspace *self, const saved_matrix *variable, const char *name,
                      const char *reason) {
  text_format(&self->doubts, "%.400s: the variable %s is ambiguous, and was not taken for %s: %s\n",
              self->path, name_of(variable).text, name, reason);
}

static void note_taken(workspace *self, candidates found, const char *name) {
  const full_name taken = name_of(found.best);
  text_format(&self->taken_names, "%s%s", self->taken_count ? ", " : "", taken.text);
  if (!found.best->name || strcmp(found.best->name, name) != 0)
    text_format(&self->taken_names, " for %s", name);
  self->taken[self->taken_count++] = found.best;
  if (found.rival) {
    text_format(&self->doubts, "%.400s: the name %s is ambiguous: %s was taken, and %s was not\n",
                self->path, name, taken.text, name_of(found.rival).text);
  }
}

static void note_doubt(workspace *self, const saved_matrix *variable, const char *name) {
  if (!is_doubtful(self, variable, name)) return;
  text_format(&self->doubts,
              "%.400s: the variable %s is ambiguous, and was taken for %s, whose shape it has\n",
              self->path, name_of(variable).text, name);
}

static wanted_matrix shape_of(plant_part part, const saved_matrix parts[PART_COUNT]) {
  const int n = parts[PART_A].typed.values.rows, p = parts[PART_C].typed.values.rows;
  const wanted_matrix shapes[PART_COUNT] = {
      [PART_A] = {.is_square = true},
      [PART_B] = {.rows = n},
      [PART_C] = {.columns = n},
      [PART_D] = {.rows = p ? p : n, .columns = parts[PART_B].typed.values.columns},
      [PART_E] = {n, n}};
  return shapes[part];
}

// NumPy's vectors are neither rows nor columns.
static matrix turn_vector(matrix values, wanted_matrix shape) {
  const bool fits_turned = (!shape.rows || values.columns == shape.rows) &&
                           (!shape.columns || values.rows == shape.columns);
  const bool is_turned =
      fits_turned && (shape.rows || shape.columns) && (values.rows == 1 || values.columns == 1);
  return is_turned ? (matrix){values.columns, values.rows, values.entries} : values;
}

static bool is_zero(span word) { return span_skip(word, 0, "+-0.") == word.length; }

static bool is_of_other_plant(const workspace *self, const saved_matrix *variable) {
  const saved_matrix *each;
  for (size_t i = 0; is_in_other_structure(self, variable) && (each = variable_at(self, i)); i++) {
    if (each->owner && !strcmp(each->owner, variable->owner) && !strcmp(each->name, "A"))
      return true;
  }
  return false;
}

// Why the variable is not the part, in spite of its name; or NULL.
static const char *find_objection(const workspace *self, candidates found, plant_part part,
                                  wanted_matrix shape) {
  const saved_matrix *variable = found.best;
  const matrix values = turn_vector(variable->typed.values, shape);
  const bool is_scalar = matrix_size(values) == 1,
             fits = (!shape.rows || values.rows == shape.rows) &&
                    (!shape.columns || values.columns == shape.columns);
  if (is_doubtful(self, variable, plant_part_name(part))) {
    if (is_of_other_plant(self, variable)) return "it goes with another A";
    if (variable->kind != SAVED_NUMBERS || found.twin)
      return "it gives no single matrix of numbers";
    if (part == PART_POLES) return values.rows > 1 && values.columns > 1 ? "it is no list" : NULL;
    if (!fits) return "its shape does not fit";
    return is_scalar && part != PART_B ? "it is a single number" : NULL;
  }
  if (part != PART_E) return NULL;
  if (variable->kind == SAVED_OTHER && variable->name[0] == 'e') return "it holds no numbers";
  // E also names a modulus, eigenvalues, and the matrix through which disturbances enter.
  const bool has_other_use = is_scalar || values.rows == shape.rows || variable->name[0] == 'e';
  return variable->kind == SAVED_NUMBERS && !fits && has_other_use ? "its shape is not that of A"
                                                                   : NULL;
}

// A title such as "B = the inputs" does not stand in for the table below it.
static bool gives_way(const workspace *self, const saved_matrix *variable, const char *name) {
  const saved_matrix *only;
  if (!variable->is_assigned ||
      matrix_list_find_only(&only, &self->saved, name, &(diagnostic){0}) != STATUS_OK)
    return false;
  return !only->name || (only != self->a && strcmp(variable->name, name) != 0);
}

static status take_only_matrix(saved_matrix *out, workspace *self, const char *name,
                               wanted_matrix shape, diagnostic *why) {
  const saved_matrix *only;
  TRY(matrix_list_find_only(&only, &self->saved, name, why));
  note_taken(self, (candidates){.best = only}, name);
  return matrix_list_take(out, &self->saved, only, shape, why);
}

status workspace_take_part(saved_matrix parts[PART_COUNT], workspace *self, plant_part part,
                           bool is_asked, diagnostic *why) {
  const char *name = plant_part_name(part);
  const wanted_matrix shape = shape_of(part, parts);
  candidates found = find_variable(self, name);
  if (self->other_a && found.rival) found.twin = found.rival;
  const char *objection = found.best ? find_objection(self, found, part, shape) : NULL;
  if (is_asked && objection && !strcmp(name_of(found.best).text, name)) objection = NULL;
  if (is_asked && (!found.best || objection || gives_way(self, found.best, name)))
    return take_only_matrix(&parts[part], self, name, shape, why);
  if (objection) pass_over(self, found.best, name, objection);
  if (!found.best || objection) return STATUS_OK;
  TRY(check_readable(found, name, why));
  if (found.best->kind == SAVED_EMPTY) {
    if (is_asked) parts[part] = (saved_matrix){0};
    return STATUS_OK;
  }
  self->took_unasked |= !is_asked;
  note_taken(self, found, name);
  note_doubt(self, found.best, name);
  TRY(matrix_list_take(&parts[part], &self->saved, found.best, shape, why));
  matrix *values = &parts[part].typed.values;
  *values = turn_vector(*values, shape);
  // MATLAB takes 0 for a D of any shape.
  if (part == PART_D && matrix_size(*values) == 1 && is_zero(parts[part].typed.words[0]))
    parts[part] = (saved_matrix){0};
  return STATUS_OK;
}

static const char *find_objection_to_time(const workspace *self, candidates found,
                                          const char *name) {
  if (is_in_other_structure(self, found.best)) return "it is in another structure than A";
  if (found.best->kind == SAVED_EMPTY) return "it is empty";
  const bool is_number = !found.twin && matrix_size(found.best->typed.values) == 1;
  return is_number || !strcmp(found.best->name, name) ? NULL : "it is not one number";
}

// A simulation's step is often called dt, so Ts comes first.
status workspace_take_sample_time(sample_time *out, workspace *self, diagnostic *why) {
  static const char *const NAMES[] = {"Ts", "dt"};
  const candidates found[] = {find_variable(self, NAMES[0]), find_variable(self, NAMES[1])};
  const saved_matrix *chosen = NULL;
  for (int is_exact = 1; is_exact >= 0; is_exact--) {
    for (size_t i = 0; i < LENGTH_OF(NAMES); i++) {
      const saved_matrix *variable = found[i].best;
      if (!variable || (strcmp(variable->name, NAMES[i]) == 0) != is_exact) continue;
      const char *objection = find_objection_to_time(self, found[i], NAMES[i]);
      if (chosen && !objection) {
        const matrix other = variable->typed.values;
        if (matrix_size(other) == 1 && other.entries[0] == chosen->typed.values.entries[0])
          continue;
        objection = "another variable gives that";
      }
      if (objection) {
        pass_over(self, variable, "the sample time", objection);
        continue;
      }
      TRY(check_readable(found[i], "sample time", why));
      TRY(sample_time_take(out, chosen = variable, why));
      self->took_unasked = true;
      note_taken(self, found[i], NAMES[0]);
      note_doubt(self, variable, NAMES[i]);
    }
  }
  return STATUS_OK;
}

typed_matrix workspace_peek(const workspace *self, plant_part part) {
  const saved_matrix *found = find_variable(self, plant_part_name(part)).best;
  return found ? found->typed : (typed_matrix){0};
}

status workspace_report(text *notes, const workspace *self) {
  bool has_others = self->saved.skipped;
  SCOPED_TEXT(left);
  const saved_matrix *each;
  for (size_t i = 0; (each = variable_at(self, i)); i++) {
    if (each->gap || each->kind == SAVED_EMPTY || was_taken(self, each)) continue;
    has_others = true;
    const bool is_part =
        each->name && each->name[0] >= 'A' && each->name[0] <= 'E' && !each->name[1];
    if (is_part && is_beside_a(self, each) && left.length < 20)
      text_format(&left, "%s%s", left.length ? ", " : ", and not ", each->name);
  }
  if (self->taken_count && (has_others || self->took_unasked)) {
    text_format(notes, "%.400s: took %s%s\n", self->path, text_string(&self->taken_names),
                text_string(&left));
  }
  text_add(notes, text_string(&self->doubts));
  TRY(text_status(&left));
  TRY(text_status(&self->taken_names));
  TRY(text_status(&self->doubts));
  return text_status(notes);
}
