// A whole stream in memory, checked and cut into sections: one for each problem, plant or
// experiment. An export then either refuses before it writes, or writes it all.
#pragma once

#include "libs/io/export/item.h"
#include "libs/io/records/solution/orbits.h"
#include "libs/io/stream/problem_io.h"

typedef struct {
  problem given;              // given.m is 0 if it has no problem record.
  size_t first, end;          // Its records.
  size_t counts[KIND_COUNT];  // Of those.
  orbit_list orbits;          // Of its problem, whether or not their records were kept.
  const char *shortfall;      // Why its answer is incomplete, in words of ours; or NULL.
  bool is_complete;           // It has an answer, and no shortfall.
} section;

typedef struct {
  record source;
  record_kind kind;
  int rows, columns;
} kept_record;

typedef struct {
  kept_record *records;
  section *sections;
  size_t record_count, record_capacity, section_count, section_capacity;
  diagnostic first_shortfall;  // With its file and line; empty if every answer is complete.
  bool has_other_records;      // If none was kept: the stream had some.
  arena memory;
} document;  // {0} may be cleared.

void document_clear(document *self);

// Keeps the records of the chosen kinds, but judges completeness by all of them.
MUST_USE status document_read(document *out, stream_reader *reader, kind_set chosen,
                              diagnostic *why);

size_t document_count(const document *self, record_kind kind);

// Whether any record of an orbit was kept.
bool document_has_orbits(const document *self);
