// The normal form of nested planes, as a circuit.
#pragma once

#include "libs/spaces/problem/nested/nested.h"

// Laid out as the plane is: where it is to have its ones, and where its entries are free.
typedef struct {
  const wire *is_one, *is_free;
} normal_pattern;

// In place.
void nested_normal_form(nested_planes shape, circuit *formula, wire_matrix plane,
                        normal_pattern pattern);
// The same where column j is known to have its 1 in rows[j].
void nested_normal_form_in_rows(nested_planes shape, circuit *formula, wire_matrix plane,
                                const int *rows);
// And where a chart says so.
void nested_normal_form_in_chart(nested_planes shape, circuit *formula, wire_matrix plane,
                                 const chart_role *chart);
