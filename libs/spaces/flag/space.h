// The manifold Fl(a_1, ..., a_k; n) of nested planes in C^n. Here p = a_k, and m = n - p.
#pragma once

#include "libs/spaces/problem/type/space.h"

extern const schubert_space FLAG_MANIFOLD;
