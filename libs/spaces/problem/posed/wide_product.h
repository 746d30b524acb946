// The product of two matrices of 62 digits.
#pragma once

#include "libs/linalg/wide/wide.h"

// `out` is neither factor.
void wide_matrix_multiply(wide_matrix out, wide_matrix left, wide_matrix right);
