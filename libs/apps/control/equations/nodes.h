// Chooses the points at which the closed loop's characteristic polynomial is sampled.
#pragma once

#include "libs/linalg/dense/matrix.h"

// One node for each open-loop pole. Each wanted pole has one beside it, at about the distance over
// which the plant's response changes; so have the open-loop poles that no wanted pole replaces. No
// node is a pole of either kind. `radii` receives each node's distance from its pole.
void nodes_choose(scalar *nodes, double *radii, matrix wanted, matrix open, double rate);
