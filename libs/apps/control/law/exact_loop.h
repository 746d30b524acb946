// Where a closed loop's poles lie, for a plant and a law exactly as they are written.
#pragma once

#include "libs/apps/control/law/law.h"
#include "libs/apps/control/law/options.h"
#include "libs/apps/control/plant/plant.h"
#include "libs/proof/region.h"

// The request's region. Like a law's entries, a bound that was not typed is the shortest decimal
// that gives its double.
MUST_USE status exact_region_of(exact_region *out, arena *memory, const place_options *options);

// A verdict on each of the laws, which are real and of one order. It is REGION_UNKNOWN if I - DF is
// singular. `given` is not shifted, and has no E. The laws are for u = -Fy if they `are_negated`.
MUST_USE status laws_prove_region(region_verdict *out, const feedback_law *laws, size_t count,
                                  bool are_negated, const plant *given,
                                  const place_options *options, diagnostic *why);

// Where doubles leave room for doubt, `is_stable` becomes whether the poles are shown to lie in the
// request's region.
MUST_USE status law_settle_doubt(feedback_law *law, bool is_negated, const plant *given,
                                 const place_options *options);
