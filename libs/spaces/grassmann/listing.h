// For a list of all the problems on a Grassmannian.
#pragma once

#include "libs/spaces/problem/listing/listing.h"

extern const space_listing GRASSMANN_LISTING;
