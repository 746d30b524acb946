// Answers the requests that have an orbit_question.
#pragma once

#include "libs/proof/certificate/request.h"

MUST_USE status orbits_serve(plugin_request *request);
