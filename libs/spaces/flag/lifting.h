// A condition on a flag manifold, in a lifted system. Vector i is column i of the solution plus the
// columns of its own step or before with smaller letters, and lies in F_(n+1-w(i)).
#pragma once

#include "libs/spaces/problem/chart/lifted.h"

MUST_USE status flag_lift(lifted_system *self, matrix flag, const partition *shape);
