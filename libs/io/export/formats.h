// The writers behind export.h, and what they share.
#pragma once

#include "libs/io/export/document.h"
#include "libs/io/export/export.h"
#include "libs/io/stream/writer.h"

enum { DOUBLE_DIGITS = 17 };

typedef struct {
  const document *source;
  const export_request *request;
  stream_writer *output;
  text out;                 // Written, but not yet sent.
  kind_set held;            // The kinds whose records the export holds; a writer may narrow it.
  size_t lost[KIND_COUNT];  // Records of those kinds that it had to leave out all the same.
  bool rounded;  // A writer sets this if it dropped digits that the user would expect to find.
  diagnostic remark;
  diagnostic *why;
} exporter;

// Of the chart for this problem.
MUST_USE status export_chart_seed(uint64_t *out, const exporter *self, const problem *given,
                                  chart_use use);

MUST_USE status export_json(exporter *self);
MUST_USE status export_csv(exporter *self);
MUST_USE status export_npy(exporter *self);
MUST_USE status export_octave(exporter *self);
MUST_USE status export_macaulay2(exporter *self);
MUST_USE status export_singular(exporter *self);
MUST_USE status export_phc(exporter *self);
MUST_USE status export_gap(exporter *self);
MUST_USE status export_latex(exporter *self);
MUST_USE status export_pari(exporter *self);
MUST_USE status export_msolve(exporter *self);

// Calls `write` for the section's records of the given kinds, numbered from 0, and sends the text
// as it grows.
typedef status item_writer(exporter *self, const item *next, size_t number, void *context);
MUST_USE status export_each(exporter *self, const section *part, kind_set kinds, item_writer *write,
                            void *context);

// The headers of the section's records, as quoted strings parted by commas.
void export_headers(exporter *self, const section *part);

// How a language writes a matrix.
typedef struct {
  const char *open, *between_entries, *between_rows, *close;
  status (*write_entry)(text *out, span word, scalar value);
} matrix_style;

MUST_USE status export_matrix(text *out, const typed_matrix *typed, const matrix_style *style);

// Entry writers: the double, and the exact value in Q or Q(i), as in 1/3-2/5*i.
MUST_USE status write_double(text *out, span word, scalar value);
MUST_USE status write_rational(text *out, span word, scalar value);

// The same, where the square root of -1 has another name.
MUST_USE status write_gaussian(text *out, span word, char unit);

// The most digits in a number of the section's matrices of one kind.
size_t export_longest_number(const exporter *self, const section *part, record_kind kind);

// For formats that are built around a problem. If the section has none, its records are lost.
bool export_has_problem(exporter *self, const section *part);

// For formats that hold one system, in what `file` names: its section, or NULL.
MUST_USE status export_only_problem(const section **out, exporter *self, const char *file);
