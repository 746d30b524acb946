// Evaluates the pole equations at given gains.
#pragma once

#include "libs/apps/control/equations/pole_equations.h"

// The values, a column, and the Jacobian, with a column for each entry of F. STATUS_NUMERICAL where
// I - DF is singular.
MUST_USE status pole_equations_evaluate(matrix values, matrix jacobian, const pole_equations *self,
                                        matrix gains);

// The values again, right to their last digits however much cancels.
MUST_USE status pole_equations_evaluate_closely(matrix values, const pole_equations *self,
                                                matrix gains);

// The Jacobian's rank at general gains: how many of the poles can be moved independently.
// `is_zero` is NULL, or marks the entries of F that stay zero.
MUST_USE status pole_equations_rank(int *rank, const pole_equations *self, const bool *is_zero,
                                    rng *random);
