// The Schubert conditions of LG(n) and OG(n): strict partitions with parts of at most n.
#pragma once

#include "libs/spaces/problem/type/space.h"

extern const space_conditions STRICT_PARTITIONS;
