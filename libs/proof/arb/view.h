// Between a point in its chart, and the entries that users see.
#pragma once

#include "libs/proof/arb/krawczyk.h"
#include "libs/proof/certificate/candidate.h"

// The unknowns at which to start. Words that were given may know them better than the point does.
void view_read_start(balls *out, const candidate *task, parameter_cache *exact);

// enclosure_prove from there, with as many bits as the claim may need.
bool view_prove_start(enclosure *solution, const balls *start, const certificate *result,
                      parameter_cache *exact);

// The view, as a column and before its `units`, of an enclosure that has this accuracy.
bool view_enclose(balls *out, const enclosure *solution, const certificate *result,
                  parameter_cache *exact, slong accuracy);

// Whether the view of the enclosure is within reach of the entries given. If `is_rough`, only its
// centre's.
bool view_is_within_reach(enclosure *solution, bool is_rough, const certificate *result,
                          parameter_cache *exact);

// Tightens the enclosure until it gives the digits asked for: by deflation, unless the verdict says
// that it is proved. If that succeeds, sets `is_refined` and what goes with it.
MUST_USE status view_refine(certificate *result, arena *memory, enclosure *solution,
                            parameter_cache *exact);
