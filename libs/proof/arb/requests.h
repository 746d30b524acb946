// What the plug-in does for the library.
#pragma once

#include "libs/proof/certificate/request.h"

MUST_USE status serve_request(plugin_request *request);
