// Judges a law by the eigenvalues of its closed loop. Nothing here knows how the law was found.
#pragma once

#include "libs/apps/control/law/law.h"
#include "libs/apps/control/law/options.h"
#include "libs/apps/control/plant/units.h"

// Laws are accurate up to this pole_error whatever their sensitivity.
static const double POLE_TOLERANCE = 1e-6;

// Beyond this a law, though right, is of no use in doubles.
static const double USABLE_ERROR = 1e-3;

// Reads law->feedback, for u = Fy, and sets the figures and verdicts that follow from it in
// doubles. Before `is_stable` is told to anyone, law_settle_doubt has its say.
MUST_USE status judge_law(feedback_law *law, arena *memory, const plant *given,
                          const plant_units *units, const place_options *options);

// How far `count` roots are from one root of that multiplicity: the largest lower coefficient of
// ∏(x - (root - pole)/scale). For one root it is the relative error.
double cluster_error(const scalar *roots, int count, scalar pole, double scale);
