// Pole placement: the feedback laws u = Fy, static or dynamic, that give a plant the wanted poles.
// docs/internals/control.md has the methods, and docs/reference/pole-placement.md says what each
// kind of answer promises.
#pragma once

#include "libs/apps/control/law/options.h"
#include "libs/apps/control/law/placement.h"
#include "libs/apps/control/plant/working_plant.h"

// Chooses between place_by_equations, which serves any plant that is small enough, and
// place_by_eigenvectors. The caller clears `out` whatever the status.
MUST_USE status place_poles(placement *out, const working_plant *given,
                            const place_options *options, diagnostic *why);
