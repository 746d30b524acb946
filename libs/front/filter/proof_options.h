// --certify, --digits and --exact.
#pragma once

#include "libs/front/cli/cli.h"
#include "libs/solver/proving.h"

option option_certify(bool *certify);
option option_digits(uint64_t *digits);
option option_exact(bool *exact);
