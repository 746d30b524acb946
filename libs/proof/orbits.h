// Exact solutions of a problem on planes. All of it is the plug-in's work, so STATUS_IO means that
// it cannot be loaded.
#pragma once

#include "libs/proof/certificate/orbit_question.h"
#include "libs/proof/prover.h"

// Sets the question's `height`.
MUST_USE status exact_orbits_estimate(orbit_question *self, diagnostic *why);

// Sets its `checks`.
MUST_USE status exact_orbits_check(orbit_question *self, diagnostic *why);

// Keeps what was asked about a point, for the search below, and asks for no digits.
MUST_USE status certificate_init_claim(certificate *out, arena *memory, const prover *by,
                                       const certificate *source);

// Sets the question's `orbits` to those of the points, checked and in `memory`. The points must be
// regular solutions, with all their conjugates over Q, and the prover's view must be the plane.
MUST_USE status exact_orbits_find(orbit_question *self, arena *memory, const prover *by,
                                  certificate *points, size_t count);
