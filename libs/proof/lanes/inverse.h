// The matrix Y of Krawczyk's test. For *_lanes.c files.
#pragma once

#include "libs/linalg/lanes/lanes.h"

// Gauss and Jordan, in place, with room for n `exchanges`. No proof rests on it.
void LANES_NAME(invert_in_lanes)(complex_lanes *entries, int n, mask_lanes *exchanges);
