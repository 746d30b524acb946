// Equations as they are written: x0 + 2*x1 = x3, or L = ideal(x - y, z/2 + (1+i)*w).
#pragma once

#include "libs/io/import/saved/matrix_list.h"
#include "libs/io/stream/lines.h"

// Adds a matrix for each subspace, with a row of coefficients for each equation. Commas and line
// ends part equations; an empty line, a label such as `L1:`, or `ideal` begins a subspace.
// `variables` names the columns: x,y,z,w or x_0..x_3. The name 1 stands for constant terms.
MUST_USE status linear_forms_read(matrix_list *out, line_reader *lines, span variables,
                                  diagnostic *why);
