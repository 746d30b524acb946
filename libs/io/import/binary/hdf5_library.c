#include "libs/io/import/binary/hdf5_library.h"

#include <dlfcn.h>
#include <stdio.h>
#include <zlib.h>

#include "libs/io/import/saved/bounded_file.h"

bool hdf5_find(hdf5_library *out, void *handle) {
  out->handle = handle;
#define FIND(name) &&(out->name = (__typeof__(out->name))dlsym(handle, #name))
  // Without the last call, HDF5 would print its errors.
  return handle HDF5_FUNCTIONS(FIND) && out->H5Eset_auto2(H5E_DEFAULT, NULL, NULL) >= 0;
#undef FIND
}

hid_t hdf5_type(const hdf5_library *self, const char *name) {
  char symbol[64];
  snprintf(symbol, sizeof symbol, "H5T_%s_g", name);
  const hid_t *found = dlsym(self->handle, symbol);
  return found ? *found : -1;
}

void hdf5_close(hdf5_object *self) {
  if (self->id >= 0) self->library->H5Idec_ref(self->id);
}

static status allocate_values(hdf5_values *out, arena *memory, const hdf5_library *self,
                              hid_t space, hid_t type) {
  const hssize_t count = self->H5Sget_simple_extent_npoints(space);
  *out = (hdf5_values){.count = (size_t)count, .size = self->H5Tget_size(type)};
  if (count < 0 || !out->size || out->count > MAX_MATRIX_FILE_LENGTH / out->size) {
    return STATUS_BAD_INPUT;
  }
  out->elements = arena_allocate(memory, out->count * out->size + 1, 1);
  return out->elements ? STATUS_OK : STATUS_NO_MEMORY;
}

status hdf5_read_attribute(hdf5_values *out, arena *memory, const hdf5_library *self, hid_t object,
                           const char *name, hid_t type) {
  HDF5_SCOPED(attribute, self, self->H5Aopen(object, name, H5P_DEFAULT));
  HDF5_SCOPED(stored, self, self->H5Aget_type(attribute.id));
  HDF5_SCOPED(space, self, self->H5Aget_space(attribute.id));
  if (type < 0) type = stored.id;
  TRY(allocate_values(out, memory, self, space.id, type));
  return self->H5Aread(attribute.id, type, out->elements) < 0 ? STATUS_BAD_INPUT : STATUS_OK;
}

int hdf5_shape(hsize_t sizes[H5S_MAX_RANK], const hdf5_library *self, hid_t dataset) {
  HDF5_SCOPED(space, self, self->H5Dget_space(dataset));
  hsize_t limits[H5S_MAX_RANK];
  const int rank = self->H5Sget_simple_extent_dims(space.id, sizes, limits);
  for (int i = 0; i < rank; i++) {
    if (limits[i] != sizes[i] && limits[i] != H5S_UNLIMITED) return -1;
  }
  return rank;
}

static status check_chunk(const hdf5_library *self, hid_t dataset, const hsize_t *corner,
                          uLong size, bool is_deflated) {
  SCRATCH(scratch);
  hsize_t stored_size = 0;
  if (self->H5Dget_chunk_storage_size(dataset, corner, &stored_size) < 0 || !stored_size ||
      stored_size > MAX_MATRIX_FILE_LENGTH) {
    return STATUS_BAD_INPUT;
  }
  Bytef *stored, *inflated;
  ALLOCATE(&scratch, stored, stored_size);
  ALLOCATE(&scratch, inflated, size);
  uint32_t skipped_filters = 0;
  if (self->H5Dread_chunk(dataset, H5P_DEFAULT, corner, &skipped_filters, stored) < 0 ||
      skipped_filters) {
    return STATUS_BAD_INPUT;
  }
  uLong got = size;
  const int state = uncompress(inflated, &got, stored, stored_size);
  if (state == Z_MEM_ERROR) return STATUS_NO_MEMORY;
  enum { FLETCHER_SIZE = 4 };  // Of another checksum, which HDF5 compares.
  const bool inflates = state == Z_OK && got == size;
  const bool is_plain = !inflates && (stored_size == size || stored_size == size + FLETCHER_SIZE);
  return (is_deflated ? inflates : is_plain) ? STATUS_OK : STATUS_BAD_INPUT;
}

// A compressed chunk has a checksum, but its description has none. HDF5 reads a chunk that it
// cannot find as zeros, and one of the wrong size as whatever comes.
static status check_chunks(const hdf5_library *self, hid_t dataset, size_t element_size) {
  hsize_t sizes[H5S_MAX_RANK], chunk[H5S_MAX_RANK], corner[H5S_MAX_RANK] = {0};
  const int rank = hdf5_shape(sizes, self, dataset);
  HDF5_SCOPED(storage, self, self->H5Dget_create_plist(dataset));
  if (rank < 0) return STATUS_BAD_INPUT;
  if (self->H5Pget_layout(storage.id) != H5D_CHUNKED) return STATUS_OK;
  if (self->H5Pget_chunk(storage.id, H5S_MAX_RANK, chunk) != rank) return STATUS_BAD_INPUT;
  double size = (double)element_size;
  for (int i = 0; i < rank; i++) size *= (double)chunk[i];
  if (size < 1 || size > MAX_MATRIX_FILE_LENGTH) return STATUS_BAD_INPUT;
  const bool is_deflated = self->H5Pget_filter_by_id2(storage.id, H5Z_FILTER_DEFLATE, NULL, NULL,
                                                      NULL, 0, NULL, NULL) >= 0;
  for (int axis = 0; axis < rank;) {
    TRY(check_chunk(self, dataset, corner, (uLong)size, is_deflated));
    for (axis = 0; axis < rank && (corner[axis] += chunk[axis]) >= sizes[axis]; axis++) {
      corner[axis] = 0;
    }
  }
  return STATUS_OK;
}

status hdf5_read_dataset(hdf5_values *out, arena *memory, const hdf5_library *self, hid_t dataset,
                         hid_t type) {
  HDF5_SCOPED(stored, self, self->H5Dget_type(dataset));
  HDF5_SCOPED(space, self, self->H5Dget_space(dataset));
  if (type < 0) type = stored.id;
  TRY(allocate_values(out, memory, self, space.id, type));
  if (!out->count) return STATUS_OK;
  TRY(check_chunks(self, dataset, self->H5Tget_size(stored.id)));
  return self->H5Dread(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, out->elements) < 0
             ? STATUS_BAD_INPUT
             : STATUS_OK;
}

status hdf5_list(hdf5_members *out, arena *memory, const hdf5_library *self, hid_t group) {
  enum { MAX_MEMBERS = 1 << 20 };
  H5G_info_t facts;
  if (self->H5Gget_info(group, &facts) < 0 || facts.nlinks > MAX_MEMBERS) return STATUS_BAD_INPUT;
  *out = (hdf5_members){.count = facts.nlinks, .is_ordered = facts.max_corder > 0};
  ALLOCATE(memory, out->names, out->count);
  for (size_t i = 0; i < out->count; i++) {
    char name[256];
    const ssize_t length =
        self->H5Lget_name_by_idx(group, ".", out->is_ordered ? H5_INDEX_CRT_ORDER : H5_INDEX_NAME,
                                 H5_ITER_INC, i, name, sizeof name, H5P_DEFAULT);
    if (length < 0 || (size_t)length >= sizeof name) return STATUS_BAD_INPUT;
    out->names[i] = arena_copy_text(memory, name, (size_t)length);
    if (!out->names[i]) return STATUS_NO_MEMORY;
  }
  return STATUS_OK;
}
