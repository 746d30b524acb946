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
  uint64_t problems;
  uint64_t proved, at_least, unproved;  // Those with proved=yes, at_least and no.
} census_count;

void census_count_add(census_count *self, census_count more);

static inline bool census_count_has_verdicts(census_count self) {
  return self.proved || self.at_least || self.unproved;
}

typedef struct {
  span space;  // The keys that name it, as in "m=5 p=4".
  census_row_kind kind;
  span degree, order, name, block_sizes, label;  // Of an enriched row. The first two are digits.
  census_count count;
} census_row;

typedef struct {
  census_row *rows;  // By space, kind, degree and order.
  size_t count, capacity;
  census_count all, enriched;
  uint64_t undecided;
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

// What is proof in it, and what is not, as a sentence.
const char *census_tally_caveat(const census_tally *self);

// What a row counts, unless it is enriched: "at least alternating, by loops".
const char *census_row_title(const census_row *self);
