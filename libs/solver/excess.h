// Conditions that general flags never meet may still be met by special ones, such as a point that
// lies in a given plane. They are then met by infinitely many planes, and no path leads to any of
// them.
#pragma once
#include "libs/solver/top_rung.h"

// For a problem with d = 0: sends such a plane as FINDING_INFINITE, if it finds one.
// Finding none is sure where weakening.h says so, and is otherwise evidence.
MUST_USE status report_excess_solution(problem_top_rung *top, const finding_sink *sink);
