#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "libs/io/export/latex.h"
#include "libs/io/records/census/tally.h"

enum { MAX_EXACT_DIGITS = 20 };

static size_t count_leading(span word, const char *letters) {
  size_t count = 0;
  while (count < word.length && strchr(letters, word.bytes[count])) count++;
  return count;
}

static bool is_made_of(span word, const char *letters) {
  return word.length && count_leading(word, letters) == word.length;
}

static void write_number(text *out, span digits) {
  if (digits.length <= MAX_EXACT_DIGITS) {
    text_append(out, digits.bytes, digits.length);
  } else {
    text_format(out, "$%c.%.3s\\ldots\\cdot10^{%zu}$", digits.bytes[0], digits.bytes + 1,
                digits.length - 1);
  }
}

static void write_group(text *out, const census_row *row) {
  span rest = row->name, words[5] = {0};
  for (size_t i = 0; i < LENGTH_OF(words); i++) span_split(&rest, '_', &words[i]);
  if (!rest.bytes && span_is(words[0], "S") && is_made_of(words[1], "0123456789") &&
      span_is(words[2], "wr") && span_is(words[3], "S") && is_made_of(words[4], "0123456789")) {
    text_format(out, "$S_{%.*s}\\wr S_{%.*s}$", QUOTED(words[1]), QUOTED(words[4]));
  } else if (!span_is(row->name, "other")) {
    latex_write_text(out, row->name);
  } else if (is_made_of(row->block_sizes, "0123456789,")) {
    text_format(out, "other, with blocks of %.*s", QUOTED(row->block_sizes));
  } else {
    text_add(out, "other");
  }
}

// 2,2^2*3 is (2,2)^2 (3).
static void write_conditions(text *out, span conditions) {
  for (span word; span_split(&conditions, '*', &word); text_add_char(out, ' ')) {
    span repeats = word, parts;
    span_split(&repeats, '^', &parts);
    if (!is_made_of(parts, "0123456789,") ||
        (repeats.bytes && !is_made_of(repeats, "0123456789"))) {
      latex_write_text(out, word);
      continue;
    }
    text_format(out, "$(%.*s)", (int)parts.length, parts.bytes);
    if (repeats.bytes) text_format(out, "^{%.*s}", QUOTED(repeats));
    text_add_char(out, '$');
  }
}

static void write_counts(text *out, const census_row *first, const census_row *end) {
  text_add(out, "\n\\begin{longtable}{rlrr}\n\\caption{Galois groups, ");
  latex_write_text(out, first->space);
  text_add(out, "}\\\\\nSolutions & Group & Order & Problems \\\\\n\\hline\n");
  uint64_t all = 0, enriched = 0;
  for (const census_row *row = first; row < end; row++) {
    all += row->problems;
    if (row->kind == ROW_ENRICHED) {
      enriched += row->problems;
      write_number(out, row->degree);
      text_add(out, " & ");
      write_group(out, row);
      text_add(out, " & ");
      write_number(out, row->order);
    } else {
      text_format(out, "\\multicolumn{3}{l}{%s}", census_row_title(row));
    }
    text_format(out, " & %" PRIu64 " \\\\\n", row->problems);
  }
  text_format(out,
              "\\hline\n\\multicolumn{3}{l}{enriched} & %" PRIu64
              " \\\\\n\\multicolumn{3}{l}{all} & %" PRIu64 " \\\\\n\\end{longtable}\n",
              enriched, all);
}

// A problem that is listed, and the row of the tally that counts it.
typedef struct {
  const census_row *row;
  const record *source;
} listing;

static int by_row(const void *one, const void *other) {
  const listing *a = one, *b = other;
  if (a->row != b->row) return a->row < b->row ? -1 : 1;
  return (a->source > b->source) - (a->source < b->source);
}

static int find_row(const void *one, const void *other) { return census_row_compare(one, other); }

static status list_problems(listing *out, size_t *count, exporter *self,
                            const census_tally *counted) {
  for (size_t i = 0; i < self->source->record_count; i++) {
    const record *source = &self->source->records[i].source;
    if (!record_is_of_census(source)) continue;
    SCOPED_TEXT(space);
    census_row row;
    TRY(census_row_init(&row, &space, source, self->why));
    if (row.kind != ROW_ENRICHED && row.kind != ROW_UNDECIDED) continue;
    out[(*count)++] =
        (listing){bsearch(&row, counted->rows, counted->count, sizeof row, find_row), source};
  }
  qsort(out, *count, sizeof *out, by_row);
  return STATUS_OK;
}

static void write_problems(text *out, const listing *first, const listing *end) {
  text_add(out,
           "\n\\begin{longtable}{p{0.5\\linewidth}rlr}\n"
           "Conditions & Solutions & Group & Order \\\\\n\\hline\n\\endhead\n");
  for (const listing *each = first; each < end; each++) {
    write_conditions(out, record_field(each->source, "conditions"));
    text_add(out, "& ");
    const span degree = record_field(each->source, "degree");
    if (is_made_of(degree, "0123456789")) write_number(out, degree);
    text_add(out, " & ");
    if (each->row->kind == ROW_ENRICHED) {
      census_row named = *each->row;
      named.block_sizes = (span){0};
      write_group(out, &named);
      text_add(out, " & ");
      write_number(out, named.order);
    } else {
      text_add(out, "undecided &");
    }
    text_add(out, " \\\\\n");
  }
  text_add(out, "\\end{longtable}\n");
}

status latex_write_census(exporter *self) {
  SCOPED(census_tally_clear) census_tally counted = {0};
  for (size_t i = 0; i < self->source->record_count; i++) {
    const record *source = &self->source->records[i].source;
    if (record_is_of_census(source)) TRY(census_tally_add(&counted, source, self->why));
  }
  if (!counted.count) return STATUS_OK;
  listing *listed;
  size_t count = 0;
  ALLOCATE(&counted.memory, listed, counted.enriched + counted.undecided);
  TRY(list_problems(listed, &count, self, &counted));
  text_add(&self->out, "\nVakil's criterion is proof; loops are numerical evidence.\n");
  if (counted.undecided) {
    text_format(&self->out, "\n\\noindent\\textbf{Incomplete: %" PRIu64 " undecided.}\n",
                counted.undecided);
  }
  const census_row *last_row = counted.rows + counted.count;
  const listing *next = listed;
  for (const census_row *first = counted.rows, *end = first; first < last_row; first = end) {
    while (end < last_row && census_rows_share_space(first, end)) end++;
    write_counts(&self->out, first, end);
    const listing *begin = next;
    while (next < listed + count && next->row < end) next++;
    if (next > begin) write_problems(&self->out, begin, next);
  }
  return text_status(&self->out);
}
