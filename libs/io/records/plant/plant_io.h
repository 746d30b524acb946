// Plants from streams, matrix files and the command line.
#pragma once

#include "libs/apps/control/plant/plant.h"
#include "libs/io/records/plant/sample_time.h"
#include "libs/io/stream/reader.h"

// Where the parts come from. A file given here takes the place of the stream's record, and so do
// the poles, which are a list such as "-1,-2+3j,-2-3j" or "-1^4".
typedef struct {
  stream_reader *stream;  // NULL if there is none to read.
  const char *archive;    // Or a .mat or .npz file in its place.
  const char *files[PART_POLES];
  const char *poles;
  bool ignores_poles;  // Their record is then passed on, whatever it holds.
  bool needs_no_b;     // For an observer.
} plant_source;

// A plant as it stood in its source.
typedef struct {
  plant given;                    // given.states is 0 if the stream had ended.
  text records;                   // Ready to be passed on: all but the answers of an earlier run.
  size_t poles_begin, poles_end;  // Where their record is among those.
  sample_time sampling;
  time_domain time_of_poles;  // What the listed poles suggest, even if they are ignored.
  text notes;                 // What the user should be told of the files, in lines.
  const char *file;
  long line;
  arena memory;
} stream_plant;  // {0} may be cleared.

void stream_plant_clear(stream_plant *self);

// Reads the next plant, in place of the one that `out` held. There must be one if `required`.
MUST_USE status stream_read_plant(stream_plant *out, const plant_source *source, bool required,
                                  diagnostic *why);

// Puts other poles in the records.
MUST_USE status stream_plant_replace_poles(stream_plant *self, const typed_matrix *poles);

// The part that the record holds, or PART_COUNT.
plant_part record_plant_part(const record *self);
