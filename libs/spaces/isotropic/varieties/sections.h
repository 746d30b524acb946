// The simple condition of LG(n) and OG(n) as one polynomial in the entries of S.
//
// In the chart of X let the flag's largest isotropic plane be the graph of A. It meets X where
// det(S - A) = 0, or on OG(n) where the Pfaffian is. With an odd number of pairs that plane is of
// the other ruling, and is a graph once the last pair is turned: the Pfaffian is then of the
// others.
//
// The polynomial is a sum over the Plücker or spinor coordinates, and the special section of a
// variety is the term of its centre. That term keeps the entries of S among the pairs that are
// turned otherwise than at the centre, and those of A among the pairs that are turned alike.
#pragma once

#include "libs/spaces/chevalley/varieties.h"

// As varieties.h describes them.
MUST_USE status graph_section_init(section **out, arena *memory, const family *system,
                                   const partition *shape, scalar *flag);
wire graph_section_write(const section *common, circuit *formula, wire *coordinates,
                         wire *constants, bool is_special);
void graph_section_constants(scalar *out, const section *common, const chart_role *chart);
void graph_section_special_constants(scalar *out, const section *common, const uint8_t *parts,
                                     const chart_role *chart, const scalar *own);
double graph_section_special_scale(const section *common, const uint8_t *parts);
int graph_section_split(scalar *square, const section *common, const uint8_t *outer,
                        const scalar *coordinates);
