// The top rung for a Schubert problem: paths in Arb, along a curve of exact instances.
// docs/internals/singular.md gives the methods, and the rule for their verdicts.
#pragma once

#include "libs/continuation/monodromy/monodromy.h"
#include "libs/continuation/singular/top_rung.h"
#include "libs/solver/longhand.h"

// The evidence for a multiplicity, or for infinitely many solutions, must have this many digits,
// and n more for each digit of the problem's height. Past the cap there is no such verdict.
enum { LEAST_EVIDENCE_DIGITS = 40, MAX_EVIDENCE_DIGITS = 2000 };

typedef struct {
  top_rung hooks;
  longhand digits;
  int threads;
  int evidence_digits;       // 0 until they are needed. They may be past the cap.
  bool has_sought_osculation;
  osculation points;
  general_instance general;  // Has no points until they are needed.
  arena memory;
} problem_top_rung;          // {0} may be cleared. It must not move.

// Keeps `posed`, and becomes its instance's.
void problem_top_rung_init(problem_top_rung *out, posed_problem *posed, int threads);
void problem_top_rung_clear(problem_top_rung *self);
