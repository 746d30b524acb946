// The ladder of precisions. The tracker of one build follows each path for as long as that
// precision suits it, and then leaves it where it is for another build to take up:
//
//   FOR_EACH_RUNG(rung, settings) {
//     TRY(CHOOSE_ANY_BUILD(my_track, rung->precision, rung->isa)(my_paths, rung));
//   }
//
// For that, a homotopy's `end` must store the point where its `begin` finds it, and paths must
// have the same numbers in every call.
#pragma once

#include "libs/continuation/track/tracker.h"

// What a path takes from one rung to the next, apart from its point.
typedef struct {
  precision rung;  // Where it waits; PRECISION_COUNT once it has ended.
  int descents;
  double step;  // The next one to try.
  path_result result;
} path_progress;

path_progress progress_at_start(const tracker_settings *settings);

typedef struct ladder {
  const tracker_settings *given;
  tracker_settings rung;
  path_progress *paths;  // NULL until a path first changes its rung.
  size_t waiting[PRECISION_COUNT];
  int passes;  // Begun so far. The first takes every path.
  arena memory;
} ladder;

ladder ladder_for(const tracker_settings *settings);  // Keeps them.
void ladder_clear(ladder *self);

// The settings for the next pass, or NULL when every path has ended.
const tracker_settings *ladder_next(ladder *self);

// Leaves one of `count` paths for a later pass.
MUST_USE status ladder_leave(ladder *self, size_t path, size_t count, path_progress progress);

// Whether this pass is to follow a path.
bool ladder_is_due(const ladder *self, size_t path);

// Takes up a path that was left for this pass.
path_progress ladder_take(ladder *self, size_t path);

#define FOR_EACH_RUNG(rung, settings)                               \
  SCOPED(ladder_clear) ladder rung##_ladder = ladder_for(settings); \
  for (const tracker_settings *rung; (rung = ladder_next(&rung##_ladder));)  // NOLINT

// What one precision can resolve. A path at a distance δ from the next has a condition number of
// about 1/δ, so that rounding moves it by ε/δ. That must be well below δ.
typedef struct {
  double noise;     // See tracker_settings.
  double nearness;  // The least δ.
  double min_step;  // As a share of the whole way.
} precision_limits;

precision_limits limits_of(precision rung);
