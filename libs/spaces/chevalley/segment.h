// One segment of the homotopy. On a node's variety, the core and the sections of later levels stay
// as they are, and one more equation moves in the pencil
//     w · section + (1 - w) · γ · special section,
// as its weight w goes from 0, where the solutions lie on the node's covers, to 1.
#pragma once

#include "libs/spaces/chevalley/homotopy.h"

// After the coordinates, the inputs of a segment's program are the constants of its sections, the
// last level's first; those of the special section; and then these.
enum { INPUT_GAMMA, INPUT_WEIGHT, INPUT_RATE, PENCIL_INPUTS };

// Its outputs are laid out as those of a family's PROGRAM_PATH.
MUST_USE status segment_program(const program **out, chevalley_homotopy *homotopy, int level);

// The constants of every section, in each chart that has been met.
typedef struct {
  const chevalley_homotopy *homotopy;
  int count;  // In one chart.
  table charts;
  scalar *values;
  size_t capacity;
} atlas;

atlas atlas_for(const chevalley_homotopy *homotopy);
void atlas_clear(atlas *self);

// They are valid until the next call.
MUST_USE status atlas_constants(const scalar **out, atlas *self, const chart_role *chart);

// Two paths leave a cover that counts twice, as ±√w. Along those it is √w that moves evenly, from
// `first_root` on.
typedef struct {
  const uint8_t *shape;
  scalar gamma;
  double first_root;  // 0 for a simple cover.
} segment_path;

typedef struct {
  const program *code;
  atlas *constants;
  int level;
  size_t count;
  const segment_path *paths;
  matrix coordinates;  // A column for each path: its start, and then the last point reached.
  path_result *results;
  const path_observer *observer;  // May be NULL. It gets the coordinates.
} segment_bundle;

typedef status segment_tracker(const segment_bundle *, const tracker_settings *);
DECLARE_BUILDS(segment_tracker, segment_track);
