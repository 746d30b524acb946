// Coordinates on a Schubert variety of a flag manifold, as a tower of Grassmannians.
//
// The largest plane has a basis M whose column j lies in the least subspace of the standard flag
// that the variety allows. The first columns of M then make a flag in that plane, and the next
// plane has a basis of the same kind in those terms, and so on down. The variety is the image of
// this smooth tower, one to one but for codimension 2.
//
// The coordinates are these matrices, the largest plane's first. The others are completed to square
// ones by unit vectors.
#pragma once

#include "libs/spaces/flag/family.h"

// As varieties.h describes them.
int tower_coordinate_count(const family *system);
bool tower_lift(scalar *coordinates, const family *system, const uint8_t *outer,
                const uint8_t *inner, scalar *point);
void tower_lower(scalar *point, const family *system, const scalar *coordinates);
wire_matrix tower_lower_wires(const family *system, circuit *formula, wire *coordinates);
bool tower_choose_chart(const family *system, const uint8_t *w, scalar *coordinates, int count,
                        chart_role *chart);

// `rows` times a basis of the plane of as many dimensions, which must be a step.
wire_matrix tower_restrict(const family *system, circuit *formula, wire_matrix rows,
                           wire *coordinates);
