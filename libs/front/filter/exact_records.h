// One problem's `eliminant` and `exact` records: those that came in are checked, and if there are
// none, any that were asked for are found and written.
#pragma once

#include "libs/front/cli/cli.h"
#include "libs/io/records/solution/orbits.h"
#include "libs/solver/proving.h"

// Leaves the outcome in the proofs' tally. `has_all` says whether no solution is missing.
MUST_USE status conclude_exact_records(invocation *call, proving *proofs, const orbit_list *claimed,
                                       bool has_all);
