// Counts the records of a census by group, for its picture and its table.
#pragma once

#include "libs/io/stream/record.h"

// In the order of the table.
typedef enum {
  ROW_BY_VAKIL,  // At least alternating.
  ROW_BY_LOOPS,  // The same.
  ROW_ENRICHED,
  ROW_NO_SOLUTIONS,
  ROW_UNDECIDED,
} census_row_kind;

typedef struct {
  span space;  // The keys that name it, as in "m=5 p=4".
  census_row_kind kind;
  span degree, order, name, block_sizes;  // Of an enriched row. The first two are digits.
  uint64_t problems;
} census_row;

typedef struct {
  census_row *rows;  // By space, kind, degree and order.
  size_t count, capacity;
  uint64_t problems, enriched, undecided;
  arena memory;
} census_tally;  // {0} is empty.

void census_tally_clear(census_tally *self);

// A `group` or a `failure` that names its problem.
bool record_is_of_census(const record *self);

// The row of such a record alone. It points into the record, and into `space`.
MUST_USE status census_row_init(census_row *out, text *space, const record *source,
                                diagnostic *why);

MUST_USE status census_tally_add(census_tally *self, const record *source, diagnostic *why);

int census_row_compare(const census_row *one, const census_row *other);
bool census_rows_share_space(const census_row *one, const census_row *other);

// What a row counts, unless it is enriched: "at least alternating, by loops".
const char *census_row_title(const census_row *self);
