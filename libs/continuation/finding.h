// What became of one path or one claimed solution, and the count of them all.
#pragma once

#include "libs/continuation/points.h"

typedef enum {
  FINDING_SOLUTION,
  FINDING_LOST,       // The path could not be followed.
  FINDING_REPEATED,   // The point had been found already.
  FINDING_WRONG,      // The point does not solve the problem.
  FINDING_DEPENDENT,  // The matrix lies in no chart: its columns are dependent.
  FINDING_SINGULAR,   // A singular solution, whose multiplicity could not be found.
  FINDING_INFINITE,   // One of infinitely many solutions.
  FINDING_ABSENT,     // A claim that came without its point.
  FINDING_DIVERGED,   // Its instance's `magnitude` grew without bound along the path.
  FINDING_UNDECIDED,  // The top rung reached its cap on digits, or lost the path.
  FINDING_KINDS,
} finding_kind;

typedef struct {
  finding_kind kind;
  uint64_t path;  // From 1, as users see it, or 0 if it has none.
  struct instance *target;
  numbers point;     // In a chart of the family, with `fine` parts where doubles were not enough.
  precision digits;  // To which the point is known.
  double condition;  // κ at a simple solution, where Newton's method has measured it; or 0.
  // The top rung's, or NULL: the point to more digits still. The engine only carries it.
  const struct long_point *longhand;
  matrix written;  // The point as users see it. A failure may have no entries.
  int multiplicity;
  int dimension;  // Of the solutions near a FINDING_INFINITE, or 0 if that is unknown.
  bool is_real;
  bool is_in_doubt;  // A claim whose digits may have led to the wrong verdict.
  double residual;
  fingerprint print;
  uint64_t twin;  // The path that found a repeated point first, or 0.
  // With tracing: each column is the progress along the path, and then the point there.
  matrix trace;
  int segments;
  // Its source's or its sink's, or NULL. The engine only carries it.
  struct annotation *annotation;
} finding;

// Copies the written matrix and the trace. Drops the point and the annotation.
MUST_USE status finding_init_copy(finding *out, arena *memory, const finding *source);

typedef struct {
  uint64_t counts[FINDING_KINDS];
  uint64_t with_multiplicity, real;
  double residual;  // The largest, among the solutions.
} tally;

void tally_add(tally *self, const finding *found);
uint64_t tally_failures(const tally *self);

// Every solution is there, and nothing else that claimed to be one.
bool tally_is_complete(const tally *self, uint64_t expected);

// Where findings go. {0} discards them.
typedef struct {
  void *context;
  // Runs for one finding at a time, in an order that no thread changes.
  status (*deliver)(void *context, const finding *found);
  // May be NULL, and may be skipped or in vain. Works ahead on a block of findings, in any thread.
  // It may improve and annotate them, in `memory`; one that is then delivered is as it left it.
  status (*prepare)(void *context, arena *memory, finding *findings, size_t count);
} finding_sink;

MUST_USE status finding_sink_send(const finding_sink *self, const finding *found);
