// Reads the tables of an experiment's parts, and checks each by itself.
#pragma once

#include "libs/io/records/experiment/records.h"
#include "libs/io/stream/reader.h"

typedef struct {
  frequency_table counted;
  path_range range;  // The instances that it should hold.
  const char *file;
  long line;
  const char *damage;  // What is wrong with it, to follow "the table", or NULL.
} experiment_part;

typedef struct {
  experiment_design design;
  experiment_part *parts;
  size_t count, capacity;
  record cut_header;  // The place of a header that the end of its file cut short, if any.
  text notes;         // The unknown keys of the first header.
  text others;        // Records of unknown kinds, to be passed on.
  arena memory;
} experiment_parts;  // {0} may be cleared.

// Whether the stream goes on with an experiment's records. Uses up nothing.
MUST_USE status stream_holds_experiment(bool *answer, stream_reader *reader, diagnostic *why);

// Reads to the end. Refuses tables of different experiments.
MUST_USE status experiment_parts_read(experiment_parts *out, stream_reader *reader,
                                      diagnostic *why);
void experiment_parts_clear(experiment_parts *self);
