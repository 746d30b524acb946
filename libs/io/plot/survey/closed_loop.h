// A surveyed plant under one of its laws.
#pragma once

#include "libs/io/plot/survey/survey.h"

// Refuses matrices that do not fit one another.
MUST_USE status check_plant_shapes(const surveyed_plant *plant, diagnostic *why);

// What the summary says or, without one, whether the wanted poles are stable only in that sense.
bool plant_is_discrete(const surveyed_plant *plant);

// A, B, C and D of the loop from r to y, where r is added to the plant's input. A compensator's
// states follow the plant's. Refuses a law that closes no loop.
MUST_USE status close_plant_loop(matrix out[PLANT_POLES], arena *memory,
                                 const surveyed_plant *plant, const feedback_law *law,
                                 diagnostic *why);
