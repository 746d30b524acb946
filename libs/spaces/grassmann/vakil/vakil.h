// Vakil's criterion: proves by counting that a Galois group holds the alternating group.
#pragma once

#include "libs/spaces/grassmann/vakil/ledger.h"

// `known` may be {0}, or hold what earlier problems left, on any Grassmannian. If `is_proved` is
// false, nothing follows; that is also the answer for a problem that is too large for a ledger,
// or in another space. Refuses a problem that is too large to count.
MUST_USE status vakil_sieve(bool *is_proved, mpz_t solutions, ledger *known,
                            const problem_type *type, diagnostic *why);
