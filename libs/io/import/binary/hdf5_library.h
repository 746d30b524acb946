// The little of HDF5 that version 7.3 of .mat files needs. The library comes with matio, and like
// matio is loaded only when such a file comes.
#pragma once

#if __has_include(<hdf5/serial/hdf5.h>)
#include <hdf5/serial/hdf5.h>
#else
#include <hdf5.h>
#endif

#include "libs/base/arena.h"
#include "libs/base/text.h"

// clang-format off
#define HDF5_FUNCTIONS(X)                                                                         \
  X(H5Aexists) X(H5Aget_space) X(H5Aget_type) X(H5Aopen) X(H5Aread)                               \
  X(H5Dget_chunk_storage_size) X(H5Dget_create_plist) X(H5Dget_space) X(H5Dget_type) X(H5Dread)   \
  X(H5Dread_chunk) X(H5Eset_auto2) X(H5Fopen) X(H5Gget_info) X(H5Idec_ref) X(H5Iget_type)         \
  X(H5Lget_name_by_idx) X(H5Oopen) X(H5Pget_chunk) X(H5Pget_filter_by_id2) X(H5Pget_layout)       \
  X(H5Rdereference2) X(H5Sget_simple_extent_dims) X(H5Sget_simple_extent_npoints) X(H5Tequal)     \
  X(H5Tget_class) X(H5Tget_member_index) X(H5Tget_member_offset) X(H5Tget_member_type)            \
  X(H5Tget_size) X(H5free_memory)
// clang-format on

typedef struct {
  void *handle;
#define DECLARE(name) __typeof__(name) *name;  // NOLINT(bugprone-macro-parentheses)
  HDF5_FUNCTIONS(DECLARE)
#undef DECLARE
} hdf5_library;

// `handle` is dlopen's, of a library that depends on HDF5.
bool hdf5_find(hdf5_library *out, void *handle);

// A predefined type, by a name such as IEEE_F64LE.
hid_t hdf5_type(const hdf5_library *self, const char *name);

// Declares NAME.id, which is closed with its scope. It is negative after a failure, and so are the
// results of the calls that are then given it.
#define HDF5_SCOPED(name, library, opened) SCOPED(hdf5_close) hdf5_object name = {library, opened}

typedef struct {
  const hdf5_library *library;
  hid_t id;
} hdf5_object;

void hdf5_close(hdf5_object *self);

// The rest give STATUS_BAD_INPUT, with no diagnostic, if the file is damaged.

// Reads an attribute's `count` elements, each of `size` bytes, into `memory`. With a negative
// `type`, they are as the file has them. A NUL follows.
typedef struct {
  void *elements;
  size_t count, size;
} hdf5_values;
MUST_USE status hdf5_read_attribute(hdf5_values *out, arena *memory, const hdf5_library *self,
                                    hid_t object, const char *name, hid_t type);

// The same for a dataset, which is first checked.
MUST_USE status hdf5_read_dataset(hdf5_values *out, arena *memory, const hdf5_library *self,
                                  hid_t dataset, hid_t type);

// Slowest index first. Returns the rank, or -1.
int hdf5_shape(hsize_t sizes[H5S_MAX_RANK], const hdf5_library *self, hid_t dataset);

// A group's members, in the order of their creation if the group records it.
typedef struct {
  const char **names;
  size_t count;
  bool is_ordered;
} hdf5_members;
MUST_USE status hdf5_list(hdf5_members *out, arena *memory, const hdf5_library *self, hid_t group);
