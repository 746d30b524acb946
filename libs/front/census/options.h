// --label and --generators.
#pragma once

#include "libs/front/cli/cli.h"

option option_label(bool *labels);
option option_generators(bool *keeps_generators);
