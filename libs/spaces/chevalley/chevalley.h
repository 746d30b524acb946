// The Pieri homotopy of any space that has `varieties`: Chevalley's formula breaks each simple
// condition into covers in the Bruhat order. docs/internals/chevalley.md derives it.
#pragma once

#include "libs/spaces/problem/posed/method.h"

// For a space's `methods`.
extern const method *const CHEVALLEY_METHODS[];
