// What the lanes and Arb share in proving a path. docs/internals/paths.md explains the proofs.
//
// A path follows a solution as s goes along a segment: s = from + t (to - from), for t from 0 to 1.
// Each step covers an interval of t, in which τ goes from -1 to 1. Its tube is the points within a
// radius of a polynomial in τ, the axis. Distances are the largest modulus of a coordinate.
#pragma once

#include "libs/proof/certificate/instance.h"

// The degree of an axis, and of the series that predicts the next.
enum { AXIS_DEGREE = 3, SERIES_DEGREE = 7 };
enum { AXIS_TERMS = AXIS_DEGREE + 1, SERIES_TERMS = SERIES_DEGREE + 1 };

// An exact instance whose parameters move with one complex number s.
typedef struct {
  const prover *by;
  // From the results of the prover's blocks to the `constants`: all that neither s nor the point
  // changes.
  program prepare;
  limb_ball *constants;
  // From the point's entries, s and the constants, to outputs as PROGRAM_NEWTON's.
  program newton;
  program values;  // The part of that which the equations' values need.
  int test_count;  // Of each of those two.
  const struct tube_programs *in_lanes;
  arena memory;
} exact_curve;  // {0} may be cleared.

// One regular solution is within `error` of the centre, and no other within `isolation`.
typedef struct {
  scalar *centre;  // All the entries of a point, in a chart.
  double error, isolation;
} isolated_point;

// What Krawczyk's test found, whether or not it passed. The first two add up to its bound α, and
// the other three to β.
typedef struct {
  double drift;   // How much the Jacobian changes along the axis.
  double width;   // The rest: how little is known of it in the tube.
  double misfit;  // The residual's terms up to the axis's degree.
  double tail;    // Its higher terms.
  double noise;   // Its remainder.
} tube_bounds;

// Chooses the steps and their radii. No proof rests on it.
typedef struct {
  double reached, end;  // Of the next step, in t.
  double step;          // The length of a step that is not short.
  double radius;
  int short_steps;    // So many are due. They find a series, or enclose a point tightly.
  bool needs_digits;  // Rounding errors alone nearly fill the tube.
  int failures;       // In a row.
} pace;

// For a path that stands at `reached`, and has no series.
pace pace_begin(double reached, double step);

// Sets `end`. False if the path can go no further.
bool pace_plan(pace *self);

// Whether the test's correction to the series is to be believed.
bool tube_bounds_allow_correction(const tube_bounds *self);

// Goes on if the step was proved. Returns true if the series is to be forgotten.
bool pace_learn(pace *self, const tube_bounds *bounds, bool is_proved);

// One step, in the lanes. A polynomial is its coefficients, lowest first, each a whole point.
typedef struct {
  scalar from, to;
  double begin, end, radius;
  const chart_role *chart;
  // The axis is its first terms, and is constant where the chart is not free. If the bounds allow
  // it, the test leaves here a better series.
  scalar *series;

  // For every τ the tube holds exactly one solution, which is regular. These are then its ends.
  bool holds;
  isolated_point ends[2];
  tube_bounds bounds;
} tube;

// Puts an enclosure and a series in another chart. The error becomes NaN if that fails.
typedef struct {
  const chart_role *old_chart, *chart;
  isolated_point point;
  scalar *series;
} chart_change;

// A path's solution at its start may be this far from the point that was given.
#define PATH_REACH 1e-6

// Up to this t, a path may take all the steps that it needs.
#define PATH_BEGINNING 0x1p-6

// The steps of a path that the lanes cannot prove, in Arb.
typedef struct {
  const exact_curve *curve;
  scalar from, to;
  const chart_role *chart;
  // At `steps.reached`, before and after. If its error is NaN, the path has yet to start, near
  // `start`.
  isolated_point *point;
  numbers start;
  pace steps;
  int least_steps;  // It stops after so many, as soon as the lanes might go on. 0 asks for one.
  // It gives up after so many that end beyond PATH_BEGINNING.
  int most_late_steps;
  int proved_steps, late_steps;
  bool is_proved;
} long_stretch;
