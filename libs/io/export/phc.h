// What the two square systems for PHCpack share: the Grassmannian's, and that of the other spaces.
#pragma once

#include "libs/io/export/chart_text.h"
#include "libs/io/export/formats.h"

typedef struct {
  const void *context;
  int unknowns;
  const chart *place;
  status (*write_equations)(exporter *to, const void *context);
  // In the order of the unknowns' first appearance. STATUS_NUMERICAL if the chart misses the plane,
  // which may be overwritten.
  status (*write_coordinates)(text *out, const void *context, matrix plane);
} phc_system;

MUST_USE status phc_write_system(exporter *self, const section *part, const phc_system *system);
MUST_USE status phc_write_lifted(exporter *self, const section *part, uint64_t seed);

void phc_write_term(text *out, scalar coefficient);
void phc_write_coordinate(text *out, scalar value);
