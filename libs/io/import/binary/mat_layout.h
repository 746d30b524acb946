// What matio does not tell of a .mat file: whether it is whole, its objects' names, and the order
// of its variables.
#pragma once

#include "libs/base/text.h"

typedef struct {
  bool is_hdf5, is_big_endian;
  size_t variable_count;  // Of a version 5 file; 0 in the others.
  // The variable that the header names as the subsystem block, from 1, or 0. It holds the bytes in
  // which MATLAB keeps the workspaces of function handles, and the contents of objects.
  size_t subsystem;
  text object_names;  // Those of strings, tables, models and the like, each ended by a NUL.
} mat_layout;         // {0} may be cleared.

static inline void mat_layout_clear(mat_layout *self) { text_clear(&self->object_names); }

// matio reads the lost end of a version 5 file as zeros, and lets a wrong checksum through. This
// refuses both. Other versions pass: 4 has no checksums, and those of 7.3 are checked on reading.
MUST_USE status mat_check_whole(mat_layout *out, const char *path, diagnostic *why);

// HDF5 lists the variables of a version 7.3 file by name. But in the layout that MATLAB writes, it
// keeps their names in a heap, in the order of saving. Leaves `names` empty for any other layout.
MUST_USE status mat_read_name_heap(text *names, const char *path);

// Grows with the name's place in that order; SIZE_MAX if it is not there.
size_t mat_name_position(const text *names, const char *name);
