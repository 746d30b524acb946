// Real isotropic flags in doubles, as parameters of the family.
#pragma once

#include "libs/spaces/problem/annihilator/real_flags.h"

extern const space_real_flags ISOTROPIC_REAL_FLAGS;
