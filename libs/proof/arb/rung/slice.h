// The local dimension test's last search, in Arb.
#pragma once

#include "libs/proof/arb/machine.h"
#include "libs/proof/certificate/rung.h"

MUST_USE status long_slice_serve(long_slice *task, parameter_cache *exact);
