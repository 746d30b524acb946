// The Schubert varieties of LG(n) and OG(n), for their Pieri homotopy.
#pragma once

#include "libs/spaces/chevalley/varieties.h"

extern const space_varieties ISOTROPIC_VARIETIES;
