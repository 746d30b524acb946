// Weakens a problem on the Grassmannian, where a simple condition is a hyperplane section.
#pragma once

#include "libs/spaces/problem/posed/weakening_rule.h"

extern const weakening_rule GRASSMANN_WEAKENING;
