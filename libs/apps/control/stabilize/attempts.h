// The search for stabilizing laws of one order: many starts, within a budget that is counted in
// work, so that neither the clock nor the threads change the answer.
#pragma once

#include "libs/apps/control/stabilize/region_search.h"

// If it finds laws, they replace those of self->out. `effort` is roughly in seconds of one core.
MUST_USE status attempt_order(region_search *self, int order, double effort);

// The same, only from self->working, cut down to that order.
MUST_USE status attempt_reduction(region_search *self, int order, double effort);

// The same, only from laws that place every pole through one input or output.
MUST_USE status attempt_interpolation(region_search *self, int order, double effort);

// Where the laws are slow beside the plant, adds any that are far faster for more gain.
MUST_USE status attempt_more_speed(region_search *self, double effort);
