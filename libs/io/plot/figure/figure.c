#include "libs/io/plot/figure/figure.h"

#include <math.h>
#include <string.h>

#include "libs/io/plot/figure/files.h"
#include "libs/io/plot/figure/gnuplot.h"
#include "libs/linalg/exact/number.h"
#include "plots/scripts.h"

static const double LEAST_PAGE_WIDTH = 3.2;

void figure_clear(figure *self) {
  text_clear(&self->warning);
  text_clear(&self->caption);
  text_clear(&self->definitions);
}

// With a point, since gnuplot divides integers as integers.
static void define_number(text *out, const char *name, double value) {
  text_format(out, "%s = 1.0 * ", name);
  number_write_rounded(out, value, 15);
  text_add_char(out, '\n');
}

void figure_set_number(figure *self, const char *name, double value) {
  define_number(&self->definitions, name, value);
}

// The bytes in the UTF-8 character at `at`, or 0 if there is none that XML allows.
static int character_length(const unsigned char *at) {
  if (*at < 0x80) return *at == '\n' || (*at >= ' ' && *at < 127);
  const int length = *at >= 0xf0 ? 4 : *at >= 0xe0 ? 3 : 2;
  unsigned code = *at & (0x7fU >> length);
  for (int i = 1; i < length; i++) {
    if ((at[i] & 0xc0) != 0x80) return 0;
    code = code << 6 | (at[i] & 0x3fU);
  }
  static const unsigned LEAST[] = {0, 0, 0xa0, 0x800, 0x10000};
  const bool is_character = code >= LEAST[length] && code <= 0x10ffff &&
                            (code < 0xd800 || code > 0xdfff) && (code & 0xfffe) != 0xfffe;
  return *at >= 0xc0 && *at < 0xf8 && is_character ? length : 0;
}

// Every byte is written in octal, so gnuplot's parser sees no quote, backquote, macro or newline.
static void define_text(text *out, const char *name, const char *value) {
  text_format(out, "%s = \"", name);
  for (const char *at = value; *at;) {
    const int length = character_length((const unsigned char *)at);
    if (!length) text_add(out, *at++ == '\t' ? "\\040" : "\\357\\277\\275");
    // gnuplot copies "&#" and "]]>" into SVG as markup, and reads "\U+" as an escape. An invisible
    // word joiner breaks them up.
    const bool is_markup =
        length && (!strncmp(at, "&#", 2) || !strncmp(at, "]]>", 3) || !strncmp(at, "\\U+", 3));
    for (int i = 0; i < length; i++) text_format(out, "\\%03o", (unsigned char)*at++);
    if (is_markup) text_add(out, "\\342\\201\\240");
  }
  text_add(out, "\"\n");
}

void figure_set_text(figure *self, const char *name, const char *value) {
  define_text(&self->definitions, name, value);
}

void add_row(text *rows, const double *values, size_t count) {
  for (size_t i = 0; i < count; i++) {
    number_write(rows, values[i]);
    text_add_char(rows, i + 1 < count ? ' ' : '\n');
  }
}

void figure_set_table(figure *self, const char *name, const text *rows) {
  size_t count = 0;
  for (span rest = span_of(text_string(rows)), line; span_split(&rest, '\n', &line);) {
    count += line.length > 0;
  }
  // gnuplot complains of an empty table, but skips an undefined point.
  text_format(&self->definitions, "%s_rows = %zu\n$%s << END\n%sEND\n", name, count, name,
              count ? text_string(rows) : "NaN NaN NaN NaN NaN\n");
  self->definitions.failed |= rows->failed;
}

// Defines the array `name` of lines of at most `columns` characters, and name_lines.
static void define_paragraph(text *out, const char *name, const char *words, double columns) {
  SCOPED_TEXT(lines);
  int count = 0;
  for (const char *line = words; *line;) {
    const char *end = line, *space = NULL;
    for (int used = 0; *end && *end != '\n' && used < columns; used++) {
      const int length = character_length((const unsigned char *)end);
      end += length ? length : 1;
      if (*end == ' ') space = end;
    }
    if (*end && *end != '\n' && space) end = space;
    SCOPED_TEXT(element);
    SCOPED_TEXT(value);
    text_format(&element, "%s[%d]", name, ++count);
    text_append(&value, line, (size_t)(end - line));
    define_text(&lines, text_string(&element), text_string(&value));
    lines.failed |= element.failed || value.failed;
    line = end + (*end == ' ' || *end == '\n');
  }
  text_format(out, "%s_lines = %d\narray %s[%d]\n%s", name, count, name, count + 1,
              text_string(&lines));
  out->failed |= lines.failed;
}

static void define_page(text *out, const figure *self) {
  const double needed = self->margins.left + self->width + self->margins.right;
  const double page = fmax(needed, LEAST_PAGE_WIDTH), padding = (page - needed) / 2;
  define_number(out, "width", self->width);
  define_number(out, "height", self->height);
  define_number(out, "left_margin", self->margins.left + padding);
  define_number(out, "right_margin", self->margins.right + padding);
  define_number(out, "bottom_margin", self->margins.bottom);
  define_number(out, "top_margin", self->margins.top);
  // The factors are characters to the inch, in the fonts of style.gp.
  define_paragraph(out, "heading", self->title ? self->title : "", 11 * (page - 0.2));
  define_paragraph(out, "warning", text_string(&self->warning), 12.5 * (page - 0.2));
  define_paragraph(out, "caption", text_string(&self->caption), 17.5 * (page - 0.2));
}

status figure_save(const figure *self, const char *path, diagnostic *why) {
  picture_format format;
  TRY(picture_format_of(&format, path, why));
  if (self->warning.failed || self->caption.failed || self->definitions.failed) {
    return STATUS_NO_MEMORY;
  }
  SCOPED_TEXT(script);
  define_text(&script, "format", picture_format_name(format));
  define_page(&script, self);
  text_add(&script, text_string(&self->definitions));
  text_add(&script, SCRIPT_STYLE);
  text_add(&script, self->script);
  TRY(text_status(&script));
  SCOPED_TEXT(picture);
  TRY(gnuplot_run(&picture, (span){script.bytes, script.length}, format, why));
  return replace_file(path, (span){picture.bytes, picture.length}, why);
}
