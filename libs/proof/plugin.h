// Finds and loads the plug-in that holds all the code that uses Arb.
#pragma once

#include "libs/proof/certificate/request.h"

// The plug-in stays loaded until the process ends.
MUST_USE status plugin_load(const plugin **out, diagnostic *why);
