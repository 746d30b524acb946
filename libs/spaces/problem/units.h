// Finds the units in which no coordinate dwarfs another.
#pragma once

#include "libs/linalg/dense/matrix.h"

// Exponents e_i such that, once row i of every matrix is multiplied by 2^e_i and the columns have
// unit length, the rows have about equal weight. All are 0 if the rows nearly do already.
MUST_USE status units_find(int *row_exponents, const matrix *matrices, int count);
