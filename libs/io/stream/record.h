// One record of a stream: a header line, `KIND key=value ...`, and the rows of a matrix.
#pragma once

#include "libs/linalg/exact/typed.h"

// A view of the record's text, which is parsed only on demand: a filter passes on untouched
// whatever it does not consume.
typedef struct {
  const char *file;
  long line;      // Of the header.
  span comments;  // The comment lines before the header.
  span kind;
  span fields;          // The rest of the header line.
  span body;            // The lines after it, each with its newline.
  bool is_cut;          // The file ended before a blank line closed the record.
  bool lacks_line_end;  // Nor did its last line end, so the last word may be a stump.
} record;

static inline bool record_is(const record *self, const char *kind) {
  return span_is(self->kind, kind);
}

MUST_USE status record_init_copy(record *out, arena *memory, const record *source);

// Cuts the next word off a line. False at the line's end or at a comment.
bool next_word(span *line, span *word);

// The first letter of that word, or NUL if there is none.
char first_letter(span line);

// The value of a key. Its bytes are NULL if the header has no such key.
span record_field(const record *self, const char *key);

// Leaves *count alone if the key is absent.
MUST_USE status record_count_field(uint64_t *count, const record *self, const char *key,
                                   diagnostic *why);

// A matrix of whatever shape is written: 0 × 0 if there are no rows.
MUST_USE status record_matrix(typed_matrix *out, arena *memory, const record *self,
                              diagnostic *why);

// A matrix that must have the shape of `out`.
MUST_USE status record_fill(matrix out, const record *self, diagnostic *why);

// Writes the record as it was read, and one blank line.
void record_write(text *out, const record *self);

// Writes " key=value" for every word of the header whose key is not in the NULL-ended list.
void record_write_other_fields(text *out, const record *self, const char *const *known);

// A writer adds the header itself; these end its line, and add the rows and the blank line.
void record_end(text *out);
void record_end_with_matrix(text *out, matrix values);
void record_end_with_typed(text *out, const typed_matrix *values);

#define REFUSE_RECORD(why, place, ...) REFUSE_AT(why, (place)->file, (place)->line, __VA_ARGS__)

// Gives a refusal the record's file and line. Other statuses pass through.
MUST_USE status record_blame(status result, const record *self, diagnostic *why);
