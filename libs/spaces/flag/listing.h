// For a list of all the problems on a flag manifold.
#pragma once

#include "libs/spaces/problem/listing/listing.h"

extern const space_listing FLAG_LISTING;
