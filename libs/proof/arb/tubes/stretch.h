// Proves the steps of a path in Arb, by the test of the lanes, with as many bits as they need.
#pragma once

#include "libs/proof/arb/machine.h"
#include "libs/proof/certificate/tube.h"

MUST_USE status long_stretch_serve(long_stretch *self, parameter_cache *exact);
