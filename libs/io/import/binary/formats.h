// The readers of binary files behind matrix_file.h, one for each family of files.
#pragma once

#include "libs/io/import/binary/archive.h"
#include "libs/io/import/saved/bounded_file.h"
#include "libs/io/import/saved/matrix_list.h"

MUST_USE status npy_read(matrix_list *out, const char *file, span contents, diagnostic *why);
MUST_USE status npz_read(matrix_list *out, const char *file, archive *files, diagnostic *why);
MUST_USE status xlsx_read(matrix_list *out, const char *file, archive *files, diagnostic *why);
MUST_USE status mat_read(matrix_list *out, const char *path, diagnostic *why);
