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
  if (is_made_of(row->label, "0123456789T")) text_format(out, " (%.*s)", QUOTED(row->label));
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

static void end_row(text *out, census_count count, bool has_verdicts) {
  text_format(out, " & %" PRIu64, count.problems);
  if (has_verdicts) text_format(out, " & %" PRIu64 " & %" PRIu64, count.proved, count.at_least);
  text_add(out, " \\\\\n");
}

static void write_counts(text *out, const census_row *first, const census_row *end,
                         bool has_verdicts) {
  text_format(out, "\n\\begin{longtable}{rlrr%s}\n\\caption{Galois groups, ",
              has_verdicts ? "rr" : "");
  latex_write_text(out, first->space);
  text_format(out, "}\\\\\nSolutions & Group & Order & Problems %s\\\\\n\\hline\n",
              has_verdicts ? "& Proved & At least " : "");
  census_count all = {0}, enriched = {0};
  for (const census_row *row = first; row < end; row++) {
    census_count_add(&all, row->count);
    if (row->kind == ROW_ENRICHED) {
      census_count_add(&enriched, row->count);
      write_number(out, row->degree);
      text_add(out, " & ");
      write_group(out, row);
      text_add(out, " & ");
      write_number(out, row->order);
    } else {
      text_format(out, "\\multicolumn{3}{l}{%s}", census_row_title(row));
    }
    end_row(out, row->count, has_verdicts);
  }
  text_add(out, "\\hline\n\\multicolumn{3}{l}{enriched}");
  end_row(out, enriched, has_verdicts);
  text_add(out, "\\multicolumn{3}{l}{all}");
  end_row(out, all, has_verdicts);
  text_add(out, "\\end{longtable}\n");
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

static void write_problems(text *out, const listing *first, const listing *end, bool has_verdicts) {
  text_format(out,
              "\n\\begin{longtable}{p{0.5\\linewidth}rlr%s}\n"
              "Conditions & Solutions & Group & Order %s\\\\\n\\hline\n\\endhead\n",
              has_verdicts ? "l" : "", has_verdicts ? "& Proved " : "");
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
    const span verdict = record_field(each->source, "proved");
    if (verdict.bytes && each->row->kind == ROW_ENRICHED) {
      text_add(out, span_is(verdict, "yes")  ? " & yes"
                    : span_is(verdict, "no") ? " & no"
                                             : " & at least");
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
  ALLOCATE(&counted.memory, listed, counted.enriched.problems + counted.undecided);
  TRY(list_problems(listed, &count, self, &counted));
  text_format(&self->out, "\n%s\n", census_tally_caveat(&counted));
  const bool has_verdicts = census_count_has_verdicts(counted.all);
  if (counted.all.unproved) {
    text_format(&self->out, "\n\\noindent\\textbf{Incomplete: %" PRIu64 " proof%s failed.}\n",
                counted.all.unproved, plural(counted.all.unproved));
  }
  if (counted.undecided) {
    text_format(&self->out, "\n\\noindent\\textbf{Incomplete: %" PRIu64 " undecided.}\n",
                counted.undecided);
  }
  const census_row *last_row = counted.rows + counted.count;
  const listing *next = listed;
  for (const census_row *first = counted.rows, *end = first; first < last_row; first = end) {
    while (end < last_row && census_rows_share_space(first, end)) end++;
    write_counts(&self->out, first, end, has_verdicts);
    const listing *begin = next;
    while (next < listed + count && next->row < end) next++;
    if (next > begin) write_problems(&self->out, begin, next, has_verdicts);
  }
  return text_status(&self->out);
}
