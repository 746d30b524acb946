// Runs gnuplot. No shell is involved, and no file name reaches gnuplot: the script goes to its
// standard input and the picture comes from its standard output.
#pragma once

#include "libs/base/text.h"

typedef enum { PICTURE_PNG, PICTURE_SVG, PICTURE_PDF } picture_format;

// By the name's ending, in any letter case.
MUST_USE status picture_format_of(picture_format *out, const char *path, diagnostic *why);
const char *picture_format_name(picture_format format);  // "png"

// Appends the picture that the script draws. A gnuplot that is missing, fails or stops before the
// picture's end is STATUS_IO.
MUST_USE status gnuplot_run(text *picture, span script, picture_format format, diagnostic *why);
