#include "libs/io/export/chart_text.h"

void chart_write_entries(text *out, const chart *self, const char *between_rows, const char *open,
                         const char *close) {
  const chart_term *next = self->terms, *end = next + self->count;
  for (int row = 0; row <= end[-1].row; row++) {
    for (int j = 0; j <= end[-1].column; j++) {
      if (row || j) text_add(out, j ? ", " : between_rows);
      const chart_term *first = next;
      for (; next < end && next->row == row && next->column == j; next++) {
        const bool has_factor = next->factor != 1 || next->x[0] == ABSENT;
        if (has_factor) text_format(out, next > first ? "%+d" : "%d", next->factor);
        for (int k = 0; k < 2 && next->x[k] != ABSENT; k++) {
          text_format(out, "%s%s%d%s", k || has_factor ? "*" : "", open, next->x[k] + 1, close);
        }
      }
      if (next == first) text_add_char(out, '0');
    }
  }
}

status chart_describe(text *out, const char *prefix, const problem *given, diagnostic *why) {
  const problem_type *type = &given->type;
  text_format(out, "%sThe ", prefix);
  space_write(out, type, NAME_AS_SOLUTIONS);
  text_add(out, " that satisfy ");
  problem_type_write(out, type);
  text_add(out, ". General flags give ");
  // A count beyond the limits is no reason to withhold the equations.
  const status counted = count_solutions_text(out, NULL, type, why);
  if (counted == STATUS_BAD_INPUT) text_add(out, "finitely many");
  text_format(
      out,
      ".\n%s%s\n"
      "%sG is random, so this chart almost surely holds every isolated solution.\n",
      prefix,
      type->space->charts->is_matrix
          ? "A plane is the column span of X = G*[identity; Y], where Y has the entries x."
          : "A solution is X = G*P, where P has ones on its diagonal and the unknowns x below.",
      prefix);
  return counted == STATUS_BAD_INPUT ? STATUS_OK : counted;
}
