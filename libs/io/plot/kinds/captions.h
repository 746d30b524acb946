// The words under a picture, and the warning above one that is incomplete.
#pragma once

#include "libs/io/plot/figure/figure.h"
#include "libs/io/plot/survey/survey.h"

// Begins the warning, or another clause of it, and returns it.
text *figure_warn(figure *out);

void warn_of_testimony(figure *out, const testimony *said);

// Names the problem: "(m, p) = (5, 2), conditions 2^5. "
void caption_type(figure *out, const problem *given);

// Warns unless each problem has all its solutions, and notes if nothing has verified them.
void caption_completeness(figure *out, const surveyed_problem *problems, size_t count);
