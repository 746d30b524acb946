// The SAGBI homotopy (the paper's section 2.3), for problems whose conditions are all 1.
#pragma once

#include "libs/spaces/problem/posed/method.h"

extern const method SAGBI_METHOD;
