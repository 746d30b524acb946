// Writes the chart in which equations are exported.
#pragma once

#include "libs/spaces/problem/chart/chart.h"

// Writes the entries of P, row by row. Unknown k, from 1, is `open` k `close`.
void chart_write_entries(text *out, const chart *self, const char *between_rows, const char *open,
                         const char *close);

// Adds the lines that describe the chart, each after `prefix`.
MUST_USE status chart_describe(text *out, const char *prefix, const problem *given,
                               diagnostic *why);
