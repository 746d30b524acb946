// The flags that choose a space other than the Grassmannian.
#pragma once

#include "libs/front/cli/options.h"
#include "libs/spaces/spaces.h"

// Sets the first OTHER_SPACE_COUNT options.
void space_options_fill(option *out, space_choice *choice);
