// The laws of the form inputs · F'(s) · outputs, as the points of a linear section of a space of
// curves. A repeated pole gives hyperplanes that are no Schubert conditions.
#pragma once

#include "libs/apps/control/equations/law_coordinates.h"
#include "libs/apps/control/equations/newton.h"
#include "libs/continuation/monodromy/monodromy.h"
#include "libs/spaces/curves/sections.h"

// A general section with all of its points. It serves any number of slices.
typedef struct {
  section_family sections;
  general_instance solved;
} general_section;  // {0} may be cleared. It must not move.

MUST_USE status general_section_init(general_section *out, const curve_space *space, rng *random,
                                     int threads);
void general_section_clear(general_section *self);

// Makes its points the starts for `target`, an instance of the same family.
MUST_USE status general_section_join(start_system *out, const general_section *self,
                                     instance *target, rng *random);

typedef struct {
  const pole_equations
      *equations;               // Of the plant with an integrator for each degree of the curves.
  wide_matrix inputs, outputs;  // Doubles, in the equations' units. They use no integrator.
  curve_space space;
  const bool *is_zero;  // See law_coordinates.
  // The rest starts as zero.
  instance at;
  int zero_count;  // Of the hyperplanes.
  wide_matrix hyperplanes, feedthrough;
  start_system starts;
  law_coordinates coordinates;
  program reader;  // From a point, `feedthrough` and a basis, to the user's law and its bounds.
} slice;           // It must not move.

// All laws of that order that use only the independent inputs and outputs, and have the zeros,
// which must lie in K. It is yet to be posed.
MUST_USE status slice_init_all(slice *out, arena *memory, const law_space *laws, int order);
void slice_clear(slice *self);

// Cuts by `rank` general real combinations of the pole equations, by the zeros, and by as many
// general real hyperplanes as it then takes to leave points. Joins the general section to that one.
MUST_USE status slice_pose(slice *self, general_section *general, int rank, rng *random);

typedef struct {
  numbers point;
  bool is_real;
  // The rest is the slice's.
  matrix gains;  // The equations' F. A compensator's state is balanced.
  matrix basis;  // Of that state, for the chart that the family chooses for the point.
  double size;   // About 1 for a moderate law. It may be infinite.
} slice_point;

// Reads the laws off the points, in that precision. They go in `memory`.
MUST_USE status slice_read(slice_point *points, size_t count, arena *memory, const slice *self,
                           precision digits);
