// Answers the questions of libs/proof/algebra.h.
#pragma once

#include "libs/proof/certificate/request.h"

MUST_USE status algebra_answer(algebra_question *question, request_kind kind, arena *memory);
