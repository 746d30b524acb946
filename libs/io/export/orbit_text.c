#include "libs/io/export/orbit_text.h"

#include "libs/spaces/problem/problem.h"

void write_coefficients(text *out, const span *words, int count) {
  for (int k = 0; k < count; k++) {
    if (k) text_add(out, ", ");
    text_append(out, words[k].bytes, words[k].length);
  }
}

void write_polynomial(text *out, const span *words, int count, const polynomial_style *style) {
  bool is_begun = false;
  for (int power = count - 1; power >= 0; power--, words++) {
    const bool is_negative = *words->bytes == '-';
    const span size = {words->bytes + is_negative, words->length - is_negative};
    if (span_is(size, "0")) continue;
    if (is_begun) text_add(out, style->between_terms);
    if (is_begun || is_negative) text_add_char(out, is_negative ? '-' : '+');
    is_begun = true;
    const bool has_factor = !power || !span_is(size, "1");
    if (has_factor) text_append(out, size.bytes, size.length);
    if (power) text_format(out, "%st", has_factor ? style->times : "");
    if (power > 1) text_format(out, "%s%d%s", style->open_power, power, style->close_power);
  }
  if (!is_begun) text_add_char(out, '0');
}

void write_form_signs(text *out, const problem_type *type) {
  for (int i = 0; i < type->m + type->p && space_form_sign(type, i); i++)
    text_format(out, i ? ", %d" : "%d", space_form_sign(type, i));
}
