#include "libs/io/import/binary/mat73.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "libs/io/import/binary/hdf5_library.h"
#include "libs/io/import/binary/mat_array.h"
#include "libs/io/import/binary/mat_layout.h"

typedef struct {
  matrix_list *out;
  const hdf5_library *h5;
  bool is_big_endian;
  diagnostic *why;
} reader;

// Gives a refusal of hdf5_library.h its message.
static status blame(status result, const reader *self, saved_matrix place) {
  return result == STATUS_BAD_INPUT ? mat_refuse_damage(place, self->why) : result;
}

static bool has(const reader *self, hid_t object, const char *attribute) {
  return self->h5->H5Aexists(object, attribute) > 0;
}

static binary_type type_of_class(const reader *self, const char *class) {
  static const struct {
    const char *class;
    char kind;
    size_t size;
  } types[] = {{"double", 'f', 8}, {"single", 'f', 4}, {"logical", 'u', 1}, {"int8", 'i', 1},
               {"uint8", 'u', 1},  {"int16", 'i', 2},  {"uint16", 'u', 2},  {"int32", 'i', 4},
               {"uint32", 'u', 4}, {"int64", 'i', 8},  {"uint64", 'u', 8}};
  for (size_t i = 0; i < LENGTH_OF(types); i++) {
    if (strcmp(class, types[i].class) != 0) continue;
    return (binary_type){types[i].kind, types[i].size, self->is_big_endian, false};
  }
  return (binary_type){0};
}

static bool is_part(const hdf5_library *h5, hid_t pair, const char *name, size_t at, hid_t type) {
  const int index = h5->H5Tget_member_index(pair, name);
  if (index < 0 || h5->H5Tget_member_offset(pair, (unsigned)index) != at) return false;
  HDF5_SCOPED(part, h5, h5->H5Tget_member_type(pair, (unsigned)index));
  return h5->H5Tequal(part.id, type) > 0;
}

// The numbers must be stored as the class says, or as pairs of that.
static status read_numbers(mat_array *out, arena *memory, const hdf5_library *h5, hid_t dataset) {
  const binary_type type = out->type;
  char name[32];
  snprintf(name, sizeof name, "%s%zu%s",
           type.kind == 'f'   ? "IEEE_F"
           : type.kind == 'i' ? "STD_I"
                              : "STD_U",
           8 * type.size, type.is_big_endian ? "BE" : "LE");
  const hid_t wanted = hdf5_type(h5, name);
  HDF5_SCOPED(stored, h5, h5->H5Dget_type(dataset));
  const bool is_complex = h5->H5Tget_size(stored.id) == 2 * type.size &&
                          is_part(h5, stored.id, "real", 0, wanted) &&
                          is_part(h5, stored.id, "imag", type.size, wanted);
  if (!is_complex && h5->H5Tequal(stored.id, wanted) <= 0) return STATUS_BAD_INPUT;
  hdf5_values numbers;
  TRY(hdf5_read_dataset(&numbers, memory, h5, dataset, -1));
  out->real = numbers.elements, out->count = numbers.count, out->stride = numbers.size;
  out->imaginary = is_complex ? out->real + type.size : NULL;
  return STATUS_OK;
}

// HDF5 lists an array's sizes in the opposite order to MATLAB.
static status add_full(const reader *self, saved_matrix place, hid_t dataset, binary_type type) {
  SCRATCH(scratch);
  hsize_t sizes[H5S_MAX_RANK];
  const int rank = hdf5_shape(sizes, self->h5, dataset);
  if (rank < 2) return mat_refuse_damage(place, self->why);
  if (rank > 3) return mat_refuse_nesting(place, self->why);
  mat_array array = {sizes[rank - 1], sizes[rank - 2], rank == 3 ? sizes[0] : 1, .type = type};
  TRY(mat_check_size(self->out, place,
                     (double)array.rows * (double)array.columns * (double)array.pages, self->why));
  TRY(blame(read_numbers(&array, &scratch, self->h5, dataset), self, place));
  return mat_array_add(self->out, place, &array, self->why);
}

// A matrix of zeros has only `jc`.
static status read_sparse(mat_array *out, arena *memory, const hdf5_library *h5, hid_t group) {
  const hid_t index_type = hdf5_type(h5, "NATIVE_UINT32");
  hdf5_values height, starts, rows;
  HDF5_SCOPED(jc, h5, h5->H5Oopen(group, "jc", H5P_DEFAULT));
  TRY(hdf5_read_attribute(&height, memory, h5, group, "MATLAB_sparse", index_type));
  TRY(hdf5_read_dataset(&starts, memory, h5, jc.id, index_type));
  if (height.count != 1 || !starts.count) return STATUS_BAD_INPUT;
  out->rows = *(uint32_t *)height.elements, out->columns = starts.count - 1;
  out->column_starts = starts.elements;
  if (!out->column_starts[out->columns]) return STATUS_OK;
  HDF5_SCOPED(ir, h5, h5->H5Oopen(group, "ir", H5P_DEFAULT));
  HDF5_SCOPED(data, h5, h5->H5Oopen(group, "data", H5P_DEFAULT));
  TRY(hdf5_read_dataset(&rows, memory, h5, ir.id, index_type));
  TRY(read_numbers(out, memory, h5, data.id));
  out->row_of = rows.elements;
  if (rows.count < out->count) out->count = rows.count;
  return STATUS_OK;
}

static status add_object(const reader *self, saved_matrix place, hid_t object, int depth);

static status read_references(hdf5_values *out, arena *memory, const reader *self, hid_t dataset) {
  return hdf5_read_dataset(out, memory, self->h5, dataset, hdf5_type(self->h5, "STD_REF_OBJ"));
}

static status add_named(const reader *self, saved_matrix place, hid_t object, int depth) {
  const size_t first = self->out->count;
  const saved_kind kind = has(self, object, "MATLAB_empty") ? SAVED_EMPTY : SAVED_OTHER;
  return mat_settle(self->out, first, place, kind, add_object(self, place, object, depth),
                    self->why);
}

static hid_t open_referenced(const reader *self, hid_t file_object, const hdf5_values *references,
                             size_t index) {
  return self->h5->H5Rdereference2(file_object, H5P_DEFAULT, H5R_OBJECT,
                                   (hobj_ref_t *)references->elements + index);
}

// In an array of structures, each member has no class, and refers to its value in every element.
static status add_members(const reader *self, saved_matrix place, hid_t group, hdf5_members members,
                          int depth) {
  SCRATCH(scratch);
  hdf5_values *references;
  ALLOCATE(&scratch, references, members.count);
  for (size_t element = 0, element_count = 1; element < element_count; element++) {
    for (size_t i = 0; i < members.count; i++) {
      const char *name = members.names[i];
      if (*name == '#') continue;  // What cells refer to, and the subsystem.
      place.name = arena_copy_text(self->out->memory, name, strlen(name));
      if (!place.name) return STATUS_NO_MEMORY;
      HDF5_SCOPED(member, self->h5, self->h5->H5Oopen(group, name, H5P_DEFAULT));
      // A search sets a variable with no class aside, as damaged.
      if (!element && ((!depth && self->out->sought) || has(self, member.id, "MATLAB_class"))) {
        TRY(add_named(self, place, member.id, depth));
        continue;
      }
      if (!element)
        TRY(blame(read_references(&references[i], &scratch, self, member.id), self, place));
      if (references[i].count > element_count) element_count = references[i].count;
      TRY(mat_check_members(self->out, place, element_count, self->why));
      if (element < references[i].count) {
        HDF5_SCOPED(value, self->h5, open_referenced(self, group, &references[i], element));
        TRY(add_named(self, place, value.id, depth));
      }
    }
  }
  return STATUS_OK;
}

// Their order is kept in an attribute, as strings of any length.
static status list_fields(hdf5_members *out, arena *memory, const reader *self, hid_t group) {
  if (!has(self, group, "MATLAB_fields")) return hdf5_list(out, memory, self->h5, group);
  HDF5_SCOPED(attribute, self->h5, self->h5->H5Aopen(group, "MATLAB_fields", H5P_DEFAULT));
  HDF5_SCOPED(type, self->h5, self->h5->H5Aget_type(attribute.id));
  if (self->h5->H5Tget_class(type.id) != H5T_VLEN) return STATUS_BAD_INPUT;
  hdf5_values fields;
  TRY(hdf5_read_attribute(&fields, memory, self->h5, group, "MATLAB_fields", -1));
  hvl_t *strings = fields.elements;
  *out = (hdf5_members){arena_allocate(memory, fields.count, sizeof(char *)), fields.count, true};
  bool is_whole = out->names;
  for (size_t i = 0; i < fields.count; i++) {
    const char *letters = strings[i].p ? strings[i].p : "";
    is_whole = is_whole && (out->names[i] = arena_copy_text(memory, letters, strings[i].len));
    self->h5->H5free_memory(strings[i].p);
  }
  return is_whole ? STATUS_OK : STATUS_NO_MEMORY;
}

// Text, functions and objects are passed over.
static status add_object(const reader *self, saved_matrix place, hid_t object, int depth) {
  if (depth > MAX_NESTING) return mat_refuse_nesting(place, self->why);
  SCRATCH(scratch);
  hdf5_values found;
  TRY(blame(hdf5_read_attribute(&found, &scratch, self->h5, object, "MATLAB_class", -1), self,
            place));
  const char *class = found.elements;
  if (has(self, object, "MATLAB_empty") || has(self, object, "MATLAB_object_decode") ||
      !strcmp(class, "char") || !strcmp(class, "function_handle")) {
    return STATUS_OK;
  }
  if (!strcmp(class, "struct")) {
    hdf5_members fields = {0};
    TRY(blame(list_fields(&fields, &scratch, self, object), self, place));
    place.owner = place.name;
    return add_members(self, place, object, fields, depth + 1);
  }
  if (!strcmp(class, "cell")) {
    TRY(blame(read_references(&found, &scratch, self, object), self, place));
    TRY(mat_check_members(self->out, place, found.count, self->why));
    for (size_t i = 0; i < found.count; i++) {
      HDF5_SCOPED(element, self->h5, open_referenced(self, object, &found, i));
      TRY(add_object(self, place, element.id, depth + 1));
    }
    return STATUS_OK;
  }
  mat_array sparse = {.pages = 1, .type = type_of_class(self, class)};
  if (!sparse.type.size) return mat_refuse_damage(place, self->why);
  if (matrix_list_skips(self->out, place.name)) return STATUS_OK;
  place.is_truth = !strcmp(class, "logical");
  if (self->h5->H5Iget_type(object) == H5I_DATASET) {
    return add_full(self, place, object, sparse.type);
  }
  TRY(blame(read_sparse(&sparse, &scratch, self->h5, object), self, place));
  return mat_array_add(self->out, place, &sparse, self->why);
}

// Where the file keeps no order, K8 comes before K10.
static int compare_names(const void *left, const void *right, void *heap) {
  const char *one = *(const char *const *)left, *other = *(const char *const *)right;
  const size_t first = mat_name_position(heap, one), second = mat_name_position(heap, other);
  return first == second ? strverscmp(one, other) : first < second ? -1 : 1;
}

status mat73_read(matrix_list *out, const char *path, bool is_big_endian, void *library,
                  diagnostic *why) {
  const saved_matrix place = {.file = path};
  hdf5_library h5;
  if (!hdf5_find(&h5, library)) {
    return REFUSE_MATRIX(why, &place, "matio came without HDF5 1.10; expected it, or save -v7");
  }
  const reader self = {out, &h5, is_big_endian, why};
  enum { READ_ONLY = 0 };  // HDF5's own macro calls into the library.
  HDF5_SCOPED(file, &h5, h5.H5Fopen(path, READ_ONLY, H5P_DEFAULT));
  SCRATCH(scratch);
  hdf5_members variables = {0};
  TRY(blame(hdf5_list(&variables, &scratch, &h5, file.id), &self, place));
  if (!variables.is_ordered) {
    SCOPED_TEXT(heap);
    TRY(mat_read_name_heap(&heap, path));
    qsort_r(variables.names, variables.count, sizeof *variables.names, compare_names, &heap);
  }
  return add_members(&self, place, file.id, variables, 0);
}
