// The isotropic n-planes: LG(n) in C^(2n), where m = p = n, and OG(n) in C^(2n+1), where m = n+1.
#pragma once

#include "libs/spaces/problem/type/space.h"

extern const schubert_space LAGRANGIAN_GRASSMANNIAN, ORTHOGONAL_GRASSMANNIAN;
