// Moves a law along its family to where its poles are less sensitive.
#pragma once

#include "libs/apps/control/place/pole_search.h"

#define FALLBACK_NOTE \
  "the law of least gain is inaccurate, so the least sensitive was sought, as with --robust"

// `gains` is a real law in the equations' units.
MUST_USE status search_desensitize(const pole_search *self, matrix gains);
