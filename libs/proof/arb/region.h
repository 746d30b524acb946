// Decides whether a matrix's eigenvalues lie in a region. docs/internals/regions.md has the proofs.
#pragma once

#include "libs/proof/certificate/request.h"

MUST_USE status region_decide(region_question *question);
