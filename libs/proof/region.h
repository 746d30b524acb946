// Proves that the eigenvalues of a rational matrix lie in a region, or that they do not.
// docs/internals/regions.md says how.
#pragma once

#include "libs/linalg/exact/gaussian.h"
#include "libs/proof/certificate/region.h"

// Gives a verdict for each matrix, which is square and real. A bound that is no real number is
// refused. It loads Arb, and is STATUS_IO if it cannot. FLINT's start costs more than a small
// proof, and is paid once a call.
MUST_USE status prove_region(region_verdict *out, const gaussian_matrix *squares, size_t count,
                             exact_region region, diagnostic *why);
