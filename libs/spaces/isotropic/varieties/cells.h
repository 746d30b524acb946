// Coordinates on a Schubert variety of LG(n) or OG(n): they are the family's point itself.
//
// In the chart at its centre the variety is a linear space, on which some entries of S are zero. So
// it is in every chart that its stabilizer moves that one to, and these miss only codimension 2.
#pragma once

#include "libs/spaces/isotropic/family/family.h"

// Which pairs are turned in the chart at the variety's centre.
void cell_turns(bool *is_turned, const family *system, const uint8_t *parts);

// As varieties.h describes them.
void cell_centre(scalar *point, const family *system, const uint8_t *parts);
bool cell_lift(scalar *coordinates, const family *system, const uint8_t *outer,
               const uint8_t *inner, scalar *point);
bool cell_choose_chart(const family *system, const uint8_t *parts, scalar *coordinates, int count,
                       chart_role *chart);
