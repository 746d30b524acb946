// A script that both Octave and MATLAB run.
#include <string.h>

#include "libs/io/export/formats.h"

static void write_string(text *out, span string) {
  text_add_char(out, '\'');
  for (size_t i = 0; i < string.length; i++) {
    if (string.bytes[i] == '\'') text_add_char(out, '\'');
    text_add_char(out, string.bytes[i]);
  }
  text_add_char(out, '\'');
}

static status write_word(text *out, span word, scalar value) {
  (void)value;
  write_string(out, word);
  return STATUS_OK;
}

// A group's order may have more digits than a double holds.
static bool is_long_integer(span value) {
  return value.length > 15 && !memchr(value.bytes, '.', value.length) &&
         !memchr(value.bytes, 'e', value.length);
}

static void write_value(text *out, const field *self) {
  if (self->type == VALUE_TEXT || (self->type == VALUE_NUMBER && is_long_integer(self->value))) {
    write_string(out, self->value);
  } else if (self->type == VALUE_YES || self->type == VALUE_NO) {
    text_add(out, self->type == VALUE_YES ? "true" : "false");
  } else {
    text_format(out, self->type == VALUE_LIST ? "[%.*s]" : "%.*s", (int)self->value.length,
                self->value.bytes);
  }
}

// Names stand in quotes, since a key may be a keyword such as `end`.
static void begin_assignment(text *out, const item *next, size_t number, const char *key) {
  text_format(out, "part_.%s(%zu).('%s') = ", kind_name(next->kind), number + 1, key);
}

static status write_item(exporter *self, const item *next, size_t number, void *context) {
  (void)context;
  text *out = &self->out;
  begin_assignment(out, next, number, "kind");
  write_string(out, next->kind == KIND_OTHER ? next->source->kind : span_of(kind_name(next->kind)));
  text_add(out, ";\n");
  for (int i = 0; i < next->field_count; i++) {
    begin_assignment(out, next, number, next->fields[i].key.bytes);
    write_value(out, &next->fields[i]);
    text_add(out, ";\n");
  }
  if (next->words.length) {
    begin_assignment(out, next, number, "words");
    write_string(out, next->words);
    text_add(out, ";\n");
  }
  if (!next->typed.values.rows) return STATUS_OK;
  if (!kind_is_of_orbit(next->kind)) {
    begin_assignment(out, next, number, "matrix");
    TRY(export_matrix(out, &next->typed,
                      &(matrix_style){"[\n  ", ", ", "\n  ", "];\n", write_double}));
  }
  if (!item_has_exact_entries(next)) return STATUS_OK;
  begin_assignment(out, next, number, "exact");
  return export_matrix(out, &next->typed,
                       &(matrix_style){"{\n  ", ", ", "\n  ", "};\n", write_word});
}

status export_octave(exporter *self) {
  text *out = &self->out;
  text_add(
      out,
      "% Sets `schubert`, a structure for each problem, as in schubert(1).solution(2).matrix.\n"
      "schubert = struct([]);\n");
  for (size_t i = 0; i < self->source->section_count; i++) {
    const section *part = &self->source->sections[i];
    text_format(out, "\npart_ = struct('complete', %s);\n", part->is_complete ? "true" : "false");
    if (part->given.type.m) text_add(out, "part_.solution = struct('matrix', {});\n");
    for (record_kind kind = 0; kind < KIND_COUNT; kind++) {
      TRY(export_each(self, part, KIND_BIT(kind), write_item, NULL));
    }
    text_format(
        out, "for name_ = fieldnames(part_)', schubert(%zu).(name_{1}) = part_.(name_{1}); end\n",
        i + 1);
    if (!part->shortfall) continue;
    text_format(out, "warning('schubert:incomplete', 'schubert(%zu) is incomplete: %%s', ", i + 1);
    write_string(out, span_of(part->shortfall));
    text_add(out, ");\n");
  }
  text_add(out, "clear part_ name_\n");
  return STATUS_OK;
}
