// How many problems of a census have each Galois group: a bar for each.
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "libs/io/plot/kinds/kinds.h"
#include "plots/scripts.h"

enum { MAX_BARS = 120, MAX_EXACT_DIGITS = 10 };

static void add_number(text *out, span digits) {
  if (digits.length <= MAX_EXACT_DIGITS) {
    text_append(out, digits.bytes, digits.length);
  } else {
    text_format(out, "%c.%.2s…e%zu", digits.bytes[0], digits.bytes + 1, digits.length - 1);
  }
}

static void add_group(text *out, const census_row *row) {
  if (span_is(row->name, "other")) {
    text_add(out, "order ");
    add_number(out, row->order);
    if (row->block_sizes.length) text_format(out, ", blocks of %.*s", QUOTED(row->block_sizes));
  } else {
    // S_3_wr_S_2 is shown as S3 wr S2.
    for (size_t i = 0; i < row->name.length && i < 40; i++) {
      const char letter = row->name.bytes[i];
      if (letter != '_') text_add_char(out, letter);
      if (letter == '_' && i && row->name.bytes[i - 1] != 'S') text_add_char(out, ' ');
    }
  }
  if (row->label.length) text_format(out, " (%.*s)", QUOTED(row->label));
  text_add(out, ", degree ");
  add_number(out, row->degree);
}

static void add_verdicts(text *out, census_count count) {
  if (!census_count_has_verdicts(count)) return;
  text_format(out, " (%" PRIu64 " proved", count.proved);
  if (count.at_least) text_format(out, ", %" PRIu64 " at least", count.at_least);
  text_add_char(out, ')');
}

static void describe(figure *out, const surveyed_census *census, bool is_one_space) {
  const census_tally *counted = &census->counted;
  text_format(&out->caption, "%" PRIu64 " problem%s%s%s: %" PRIu64 " enriched",
              counted->all.problems, plural(counted->all.problems), is_one_space ? " of " : "",
              is_one_space ? counted->rows->space.bytes : "", counted->enriched.problems);
  add_verdicts(&out->caption, counted->enriched);
  text_format(&out->caption, ". %s ", census_tally_caveat(counted));
  if (counted->all.unproved) {
    text_format(figure_warn(out), "%" PRIu64 " proof%s failed", counted->all.unproved,
                plural(counted->all.unproved));
  }
  if (counted->undecided) {
    text_format(figure_warn(out), "%" PRIu64 " problem%s undecided", counted->undecided,
                plural(counted->undecided));
  }
  if (census->said.is_denied) text_add(figure_warn(out), "parts of the census are missing");
}

status draw_census(figure *out, const surveyed_census *census, diagnostic *why) {
  const census_row *rows = census->counted.rows;
  const size_t count = census->counted.count;
  if (count > MAX_BARS) {
    return REFUSE(why,
                  "the census has %zu kinds of group; expected at most %d, and "
                  "schubert-convert --to latex lists any number",
                  count, MAX_BARS);
  }
  const bool is_one_space = census_rows_share_space(rows, rows + count - 1);
  SCOPED_TEXT(bars);
  text_format(&out->definitions, "array names[%zu]\n", count);
  double most = 1, longest = 0;
  for (size_t i = 0; i < count; i++) {
    SCOPED_TEXT(label);
    if (!is_one_space) text_format(&label, "%s: ", rows[i].space.bytes);
    if (rows[i].kind == ROW_ENRICHED) {
      add_group(&label, &rows[i]);
    } else {
      text_add(&label, census_row_title(&rows[i]));
    }
    add_verdicts(&label, rows[i].count);
    TRY(text_status(&label));
    char element[32];
    snprintf(element, sizeof element, "names[%zu]", i + 1);
    figure_set_text(out, element, label.bytes);
    ADD_ROW(&bars, (double)i + 1, (double)rows[i].count.problems, rows[i].kind);
    most = fmax(most, (double)rows[i].count.problems);
    longest = fmax(longest, (double)label.length);
  }
  out->script = SCRIPT_CENSUS;
  out->width = 3.2;
  out->height = 0.19 * (double)count + 0.1;
  out->margins = (rectangle){0.25 + 0.062 * longest, 0.2, 0.5, 0.15};
  figure_set_table(out, "bars", &bars);
  figure_set_number(out, "most_problems", most);
  describe(out, census, is_one_space);
  return STATUS_OK;
}
