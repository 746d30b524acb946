// The Pieri homotopy, for any Schubert problem. docs/internals/mathematics.md derives it.
#pragma once

#include "libs/spaces/problem/posed/method.h"

extern const method PIERI_METHOD;
