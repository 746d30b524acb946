// The Schubert varieties of a flag manifold, for its Pieri homotopy.
#pragma once

#include "libs/spaces/chevalley/varieties.h"

extern const space_varieties FLAG_VARIETIES;
