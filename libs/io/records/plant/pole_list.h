// Poles as people type them.
#pragma once

#include "libs/linalg/exact/typed.h"

// Adds poles to a column, which {0} begins. Commas, semicolons or spaces part them, and brackets
// may surround them. A sign between spaces joins two parts, as in -3 + 1i. With ±, +- or +/- a pole
// comes with its conjugate, and ^4 repeats it.
MUST_USE status pole_list_add(typed_matrix *poles, arena *memory, span list, diagnostic *why);
