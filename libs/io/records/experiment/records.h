// The records of an experiment: its header, its table, and its instances as problems.
#pragma once

#include "libs/apps/experiment/frequencies.h"
#include "libs/apps/experiment/sample.h"
#include "libs/io/stream/record.h"

// The keys of an `experiment` record, each after a space. Equal designs give equal text.
void design_write(text *out, const experiment_design *self);
MUST_USE status design_read(experiment_design *out, arena *memory, const record *header,
                            diagnostic *why);

// Of the design and of all that the table says. It shows accidents and edits, not forgeries.
MUST_USE status frequency_table_checksum(uint64_t *out, const frequency_table *self,
                                         const experiment_design *design);

// The `experiment`, `frequency` and `failure` records. `notes` are further keys for the first.
MUST_USE status frequency_table_write(text *out, const frequency_table *self,
                                      const experiment_design *design, span notes);

// Only a table that claims to be the whole has a summary. `missing_parts` may be empty.
void frequency_table_write_summary(text *out, const frequency_table *self,
                                   const experiment_design *design, bool is_complete,
                                   const char *missing_parts);

// The exact problem, after comments that say where it is from.
MUST_USE status sample_write(text *out, const sample *self, diagnostic *why);
