// "This law places these poles" as an instance for the prover, whose view is the user's law.
#pragma once

#include "libs/apps/control/certify/exact_equations.h"
#include "libs/apps/control/plant/units.h"
#include "libs/proof/prover.h"
#include "libs/spaces/curves/sections.h"

typedef struct {
  exact_instance exact;
  section_family sections;
  family loop;
  exact_block blocks[3];
  program view;
  arena memory;
} law_statement;  // {0} may be cleared. It must not move.

void law_statement_clear(law_statement *self);

// Each is STATUS_BAD_INPUT if the equations do not suit the unknowns in number, or if their numbers
// are too long to be typed. `sign` is -1 for u = -Fy.

// For all isolated laws at once. A point is a curve, and its hints are the basis of its state.
MUST_USE status law_statement_init_section(law_statement *out, const exact_equations *equations,
                                           const law_coordinates *coordinates, double sign);

// For as many general combinations of the equations as leave points. The view is one more
// combination over a general linear form, and so is zero at any law. The first block holds the
// section's hyperplanes. The equations must outnumber the unknowns.
MUST_USE status law_statement_init_excess(law_statement *out, const exact_equations *equations,
                                          const law_coordinates *coordinates, rng *random);

// For one static law, whose `is_free` entries keep their shortest decimals. The others are the
// point, which `point` receives. This needs no Plücker coordinates, and so serves at any size.
MUST_USE status law_statement_init_member(law_statement *out, numbers *point,
                                          const exact_equations *equations, matrix feedback,
                                          const bool *is_free, const plant_units *units,
                                          double sign);
