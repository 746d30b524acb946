// Doubles to and from decimal, in any locale: mostly a wrapper of the C++ library's <charconv>.
#pragma once

#include <stdbool.h>

enum { DECIMAL_LENGTH = 32 };  // Room for anything that the writers produce.

// Each returns the end of what it wrote, and adds no NUL.
char *decimal_write(char *out, double value);  // The fewest digits that give the value back.
char *decimal_write_rounded(char *out, double value, int digits);

// Reads a number that begins at `first`, and returns its end: `first` if there is none.
const char *decimal_read(const char *first, const char *last, double *value, bool *in_range);
