// For a list of all the problems on LG(n) or OG(n).
#pragma once

#include "libs/spaces/problem/listing/listing.h"

extern const space_listing ISOTROPIC_LISTING;
