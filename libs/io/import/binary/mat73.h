// Version 7.3 of .mat files, which is HDF5 under MATLAB's conventions. matio reads it too, but in
// alphabetical order, and only as far as the first function handle.
#pragma once

#include "libs/io/import/saved/matrix_list.h"

// `library` is dlopen's handle of matio.
MUST_USE status mat73_read(matrix_list *out, const char *path, bool is_big_endian, void *library,
                           diagnostic *why);
