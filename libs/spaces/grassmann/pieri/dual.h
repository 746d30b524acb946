// A p-plane meets a condition exactly when its orthogonal complement meets the transposed one, for
// the flag of complements. Where p > m their matrices are smaller, and the homotopy may run there.
#pragma once

#include "libs/spaces/grassmann/pieri/homotopy.h"

// Where p > m and every condition is 1. The dual has the same chains.
bool pieri_prefers_dual(const problem_type *type);

// For any conditions, though the dual then has other chains.
bool dual_is_quicker(const problem_type *type);

MUST_USE status dual_annihilators(scalar **out, arena *memory, const problem_type *type,
                                  const problem_type *dual, scalar *annihilators);

// pieri_follow, for a homotopy on the complements and a batch that wants the planes themselves.
MUST_USE status dual_follow(void *homotopy, const path_batch *batch,
                            const tracker_settings *settings);
