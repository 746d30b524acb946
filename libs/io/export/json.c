#include "libs/io/export/formats.h"
#include "libs/linalg/exact/number.h"

static status write_real(text *out, span word, scalar value) {
  return write_double(out, word, creal(value));
}

static status write_imaginary(text *out, span word, scalar value) {
  return write_double(out, word, cimag(value));
}

static status write_word(text *out, span word, scalar value) {
  (void)value;
  write_quoted(out, word);
  return STATUS_OK;
}

static void write_field(text *out, const field *self) {
  text_format(out, ", \"%s\": ", self->key.bytes);
  if (self->type == VALUE_TEXT) {
    write_quoted(out, self->value);
  } else if (self->type == VALUE_YES || self->type == VALUE_NO) {
    text_add(out, self->type == VALUE_YES ? "true" : "false");
  } else {
    text_format(out, self->type == VALUE_LIST ? "[%.*s]" : "%.*s", (int)self->value.length,
                self->value.bytes);
  }
}

static status write_item(exporter *self, const item *next, size_t number, void *context) {
  (void)context;
  text *out = &self->out;
  if (!kind_is_single(next->kind)) text_add(out, number ? ",\n  " : "\n  ");
  text_add(out, "{\"kind\": ");
  write_quoted(out, next->kind == KIND_OTHER ? next->source->kind : span_of(kind_name(next->kind)));
  for (int i = 0; i < next->field_count; i++) write_field(out, &next->fields[i]);
  if (next->words.length) {
    text_add(out, ", \"words\": ");
    write_quoted(out, next->words);
  }
  static const matrix_style parts[] = {{",\n   \"re\": [[", ", ", "], [", "]]", write_real},
                                       {",\n   \"im\": [[", ", ", "], [", "]]", write_imaginary},
                                       {",\n   \"exact\": [[", ", ", "], [", "]]", write_word}};
  const int part_count = next->typed.values.rows ? 2 + item_has_exact_entries(next) : 0;
  for (int k = kind_is_of_orbit(next->kind) ? 2 : 0; k < part_count; k++)
    TRY(export_matrix(out, &next->typed, &parts[k]));
  text_add_char(out, '}');
  return STATUS_OK;
}

status export_json(exporter *self) {
  text *out = &self->out;
  for (size_t i = 0; i < self->source->section_count; i++) {
    const section *part = &self->source->sections[i];
    text_format(out, "%s{\"complete\": %s", i ? ",\n" : "[\n",
                part->is_complete ? "true" : "false");
    for (record_kind kind = 0; kind < KIND_COUNT; kind++) {
      if (!part->counts[kind] && !(kind == KIND_SOLUTION && part->given.type.m)) continue;
      text_format(out, ",\n \"%s\": %s", kind_name(kind), kind_is_single(kind) ? "" : "[");
      TRY(export_each(self, part, KIND_BIT(kind), write_item, NULL));
      if (!kind_is_single(kind)) text_add_char(out, ']');
    }
    text_add_char(out, '}');
  }
  text_add(out, "\n]\n");
  return STATUS_OK;
}
