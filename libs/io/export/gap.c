#include "libs/io/export/formats.h"

// Each row of a `permutation` or a `group`. The context counts them.
static status write_generators(exporter *self, const item *next, size_t number, void *context) {
  (void)number;
  size_t *count = context;
  const matrix rows = next->typed.values;
  for (int i = 0; i < rows.rows; i++) {
    text_add(&self->out, (*count)++ ? ",\n  PermList([" : "G := Group([\n  PermList([");
    for (int j = 0; j < rows.columns; j++) {
      if (j) text_add(&self->out, j % 16 ? ", " : ",\n    ");
      text_add_count(&self->out, (uint64_t)creal(AT(rows, i, j)));
    }
    text_add(&self->out, "])");
  }
  return STATUS_OK;
}

status export_gap(exporter *self) {
  text *out = &self->out;
  text_add(out,
           "# Sets G, the group that the permutations generate, for each problem in turn, and\n"
           "# keeps them in the list `problems`.\n"
           "problems := [];;\n");
  for (size_t k = 0; k < self->source->section_count; k++) {
    const section *part = &self->source->sections[k];
    text_add(out, "\n");
    size_t count = 0;
    TRY(export_each(self, part, KIND_BIT(KIND_PERMUTATION) | KIND_BIT(KIND_GROUP), write_generators,
                    &count));
    // Without permutations nothing is known of the group; it is not the trivial one.
    text_add(out, count ? "], ());;\n" : "G := fail;;\n");
    text_format(out, "Add(problems, rec(group := G, complete := %s, headers := [",
                part->is_complete ? "true" : "false");
    export_headers(self, part);
    text_add(out, "]));\n");
    if (part->shortfall) text_format(out, "Print(\"# incomplete: %s\\n\");\n", part->shortfall);
  }
  return STATUS_OK;
}
