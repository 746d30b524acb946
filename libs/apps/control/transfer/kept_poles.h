// Sees that a plant which stands for a transfer function has every pole of every entry.
#pragma once

#include "libs/apps/control/transfer/view.h"

// Gives each root of a denominator an eigenvalue of `a` to itself, or else a place among the
// `missing`, which are a column in conjugate pairs. An eigenvalue that is further from a simple
// root than rounding explains `is_moved` there. STATUS_NUMERICAL if the roots contradict that.
MUST_USE status keep_typed_poles(matrix *missing, bool *is_moved, arena *memory, real_matrix a,
                                 const view *seen);
