// The charts in which isotropic problems are exported. On LG(n), P is [I; S], and on OG(n) it is
// [I; 2c; S - 2cᵀc], where S, upside down, is symmetric or skew.
#pragma once

#include "libs/spaces/problem/chart/chart.h"

extern const space_charts LAGRANGIAN_CHARTS, ORTHOGONAL_CHARTS;
