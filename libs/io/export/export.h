// Writes a stream for another program. docs/reference/formats.md has each format.
#pragma once

#include "libs/io/stream/reader.h"
#include "libs/io/stream/writer.h"
#include "libs/spaces/problem/chart/chart.h"

#define EXPORT_FORMATS "json|csv|npy|octave|macaulay2|singular|phc|gap|latex|pari|msolve"

typedef enum {
  EXPORT_JSON,
  EXPORT_CSV,
  EXPORT_NPY,
  EXPORT_OCTAVE,
  EXPORT_MACAULAY2,
  EXPORT_SINGULAR,
  EXPORT_PHC,
  EXPORT_GAP,
  EXPORT_LATEX,
  EXPORT_PARI,
  EXPORT_MSOLVE,
} export_format;

typedef struct {
  export_format format;
  const char *only;  // Kinds of record, parted by commas; NULL for all.
  uint64_t seed;     // Of the chart in which equations are written.
  // May be NULL. Replaces a seed whose chart misses a solution, as chart_seed.h does.
  status (*choose_seed)(uint64_t *seed, const problem *given, chart_use use, diagnostic *why);
  // May be NULL, and then G is always random. Tells whether G = 1 will do, as chart_seed.h does.
  status (*try_usual_chart)(bool *serves, const problem *given, diagnostic *why);
} export_request;

// What the user must be told. Each is empty if there is nothing to tell.
typedef struct {
  diagnostic shortfall;  // The first answer that is incomplete.
  diagnostic loss;       // What the format could not hold.
  diagnostic remark;     // What the format has no way to say of itself.
} export_report;

// Reads the whole stream first, so that nothing is written if it is refused.
MUST_USE status export_stream(stream_writer *output, export_report *report, stream_reader *input,
                              const export_request *request, diagnostic *why);
