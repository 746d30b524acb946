// Real laws of small gain or small sensitivity, where the laws form a family.
#pragma once

#include "libs/apps/control/place/pole_search.h"

// Adds real laws of small gain from a family, or failing that a few complex ones.
MUST_USE status search_some_laws(pole_search *self);
