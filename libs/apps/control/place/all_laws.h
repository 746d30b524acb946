// All solutions of the pole equations, each accounted for.
#pragma once

#include "libs/apps/control/equations/slice.h"
#include "libs/apps/control/place/pole_search.h"

// Solves one slice of that shape, and accounts for every path. If the rank is its dimension, that
// gives all isolated laws. `is_curve` says whether some paths ended on laws that are not isolated;
// those count as lost.
MUST_USE status search_all_laws(pole_search *self, const slice *shape, bool *is_curve);
