// Each operation of the lanes on three numbers, in any build.
#pragma once

#include "libs/linalg/lanes/isa.h"
#include "libs/linalg/wide/numbers.h"

enum { SUM, DIFFERENCE, PRODUCT, ADDED_PRODUCT, SUBTRACTED_PRODUCT, SCALED, INVERSE, OPERATIONS };

// With the operands a, b and c: a + b, a - b, ab, c + ab, c - ab, a × factor, and 1/a.
typedef void calculator(numbers results, numbers operands, double factor, int lane);
DECLARE_BUILDS(calculator, calculate);
