// MATLAB's .mat files, through matio. With HDF5 behind it, matio takes longer to load than a small
// problem takes to solve, so it is loaded only when such a file comes.
#include <dlfcn.h>
#include <matio.h>
#include <string.h>
#include <sys/stat.h>

#include "libs/io/import/binary/formats.h"
#include "libs/io/import/binary/mat73.h"
#include "libs/io/import/binary/mat_array.h"
#include "libs/io/import/binary/mat_layout.h"

// The build names the library whose structs the headers describe.
#ifndef MATIO_SONAME
#define MATIO_SONAME "libmatio.so"
#endif

#define MATIO_FUNCTIONS(X) \
  X(Mat_LogInitFunc)       \
  X(Mat_Open) X(Mat_Close) X(Mat_VarReadNextInfo) X(Mat_VarReadDataAll) X(Mat_VarFree)

typedef struct {
  void *handle;
#define DECLARE(name) __typeof__(name) *name;  // NOLINT(bugprone-macro-parentheses)
  MATIO_FUNCTIONS(DECLARE)
#undef DECLARE
} matio_library;

// matio tells of damage only through a callback, which takes no context.
static _Thread_local bool damage_was_logged;

static void note_damage(int level, const char *message) {
  (void)message;
  if (level <= MATIO_LOG_LEVEL_WARNING) damage_was_logged = true;
}

static bool load_matio(matio_library *out, diagnostic *reason) {
  void *library = dlopen(MATIO_SONAME, RTLD_LAZY);
  diagnose(reason, "%s", library ? "a function is missing" : dlerror());
  out->handle = library;
#define FIND(name) &&(out->name = (__typeof__(out->name))dlsym(library, #name))
  return library MATIO_FUNCTIONS(FIND);
#undef FIND
}

static binary_type type_of(const matvar_t *variable) {
  static const struct {
    enum matio_types code;
    char kind;
    size_t size;
  } types[] = {{MAT_T_DOUBLE, 'f', 8}, {MAT_T_SINGLE, 'f', 4}, {MAT_T_INT8, 'i', 1},
               {MAT_T_UINT8, 'u', 1},  {MAT_T_INT16, 'i', 2},  {MAT_T_UINT16, 'u', 2},
               {MAT_T_INT32, 'i', 4},  {MAT_T_UINT32, 'u', 4}, {MAT_T_INT64, 'i', 8},
               {MAT_T_UINT64, 'u', 8}};
  for (size_t i = 0; i < LENGTH_OF(types); i++) {
    if (types[i].code != variable->data_type) continue;
    return (binary_type){types[i].kind, types[i].size, __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__,
                         false};
  }
  return (binary_type){0};
}

static status add_numbers(matrix_list *out, saved_matrix place, const matvar_t *variable,
                          diagnostic *why) {
  const binary_type type = type_of(variable);
  mat_array array = {variable->dims[0], variable->dims[1],
                     variable->rank == 3 ? variable->dims[2] : 1, type, .stride = type.size};
  const void *data = variable->data;
  if (type.size) array.count = variable->nbytes / type.size;
  if (variable->class_type == MAT_C_SPARSE) {
    const mat_sparse_t *sparse = data;
    if (!sparse || sparse->njc != array.columns + 1) return mat_refuse_damage(place, why);
    array.column_starts = sparse->jc, array.row_of = sparse->ir;
    array.count = sparse->nir < sparse->ndata ? sparse->nir : sparse->ndata;
    data = sparse->data;
  }
  const mat_complex_split_t *parts = variable->isComplex ? data : NULL;
  array.real = parts ? parts->Re : data;
  array.imaginary = parts ? parts->Im : NULL;
  if (!type.size || !array.real || (parts && !array.imaginary)) array.count = 0;
  return mat_array_add(out, place, &array, why);
}

static bool is_numeric(const matvar_t *variable) {
  return variable->class_type >= MAT_C_SPARSE && variable->class_type <= MAT_C_UINT64 &&
         variable->rank >= 2 && variable->dims;
}

// The members of a cell array or of a structure.
static size_t member_count(const matvar_t *variable) {
  const bool has_members =
      variable->class_type == MAT_C_CELL || variable->class_type == MAT_C_STRUCT;
  return has_members && variable->data ? variable->nbytes / sizeof(matvar_t *) : 0;
}

// From the sizes alone, before anything is decompressed.
static double entry_count(const matvar_t *variable, int depth) {
  if (!variable || depth > MAX_NESTING) return 0;
  double count = is_numeric(variable);
  for (int i = 0; is_numeric(variable) && i < variable->rank; i++)
    count *= (double)variable->dims[i];
  for (size_t i = 0; i < member_count(variable); i++) {
    count += entry_count(((matvar_t **)variable->data)[i], depth + 1);
  }
  return count;
}

static bool is_empty(const matvar_t *variable) {
  return variable->rank >= 2 && variable->dims && (!variable->dims[0] || !variable->dims[1]);
}

static status add_variable(matrix_list *out, saved_matrix place, const matvar_t *variable,
                           int depth, diagnostic *why);

// Text, functions and objects are passed over.
static status add_contents(matrix_list *out, saved_matrix place, const matvar_t *variable,
                           int depth, diagnostic *why) {
  if (depth > MAX_NESTING || (is_numeric(variable) && variable->rank > 3)) {
    return mat_refuse_nesting(place, why);
  }
  TRY(mat_check_members(out, place, member_count(variable), why));
  if (variable->class_type == MAT_C_STRUCT) place.owner = place.name;
  for (size_t i = 0; i < member_count(variable); i++) {
    TRY(add_variable(out, place, ((matvar_t **)variable->data)[i], depth + 1, why));
  }
  if (!is_numeric(variable) || is_empty(variable) || matrix_list_skips(out, place.name))
    return STATUS_OK;
  TRY(mat_check_size(out, place, entry_count(variable, depth), why));
  place.is_truth = variable->isLogical;
  return add_numbers(out, place, variable, why);
}

static status take_name(saved_matrix *place, arena *memory, const char *name) {
  place->name = arena_copy_text(memory, name, strlen(name));
  return place->name ? STATUS_OK : STATUS_NO_MEMORY;
}

// What a cell holds has the cell's name.
static status add_variable(matrix_list *out, saved_matrix place, const matvar_t *variable,
                           int depth, diagnostic *why) {
  if (!variable) return STATUS_OK;
  if (!variable->name || !*variable->name) return add_contents(out, place, variable, depth, why);
  TRY(take_name(&place, out->memory, variable->name));
  const size_t first = out->count;
  return mat_settle(out, first, place, is_empty(variable) ? SAVED_EMPTY : SAVED_OTHER,
                    add_contents(out, place, variable, depth, why), why);
}

static status read_variable(matrix_list *out, const matio_library *matio, mat_t *file,
                            matvar_t *variable, saved_matrix place, diagnostic *why) {
  const double entries = entry_count(variable, 0);
  if (is_numeric(variable) && entries > 0 && matrix_list_skips(out, variable->name))
    return STATUS_OK;
  saved_matrix named = place;
  if (variable->name) TRY(take_name(&named, out->memory, variable->name));
  // A structure is unpacked whole, though a search may want little of it.
  const status fits =
      mat_check_size(is_numeric(variable) ? out : &(matrix_list){0}, named, entries, why);
  if (fits != STATUS_OK) return matrix_list_settle(out, out->count, named, fits, why);
  if (entries > 0 && matio->Mat_VarReadDataAll(file, variable)) damage_was_logged = true;
  return damage_was_logged || (entries == 0 && !out->sought)
             ? STATUS_OK
             : add_variable(out, place, variable, 0, why);
}

static status set_objects_aside(matrix_list *out, saved_matrix place, const text *names,
                                diagnostic *why) {
  TRY(text_status(names));
  for (size_t at = 0; at < names->length; at += strlen(names->bytes + at) + 1) {
    TRY(take_name(&place, out->memory, names->bytes + at));
    TRY(matrix_list_set_aside(out, place, SAVED_OTHER, why));
  }
  return STATUS_OK;
}

// matio 1.5.23 reads what a function handle holds, and does not free it.
static void empty_function_handles(const matio_library *matio, matvar_t *variable) {
  if (!variable || !variable->data) return;
  const bool is_handle = variable->class_type == MAT_C_FUNCTION;
  matvar_t **members = variable->data;
  const size_t count = is_handle ? variable->nbytes / sizeof(matvar_t *) : member_count(variable);
  for (size_t i = 0; i < count; i++) {
    empty_function_handles(matio, members[i]);
    if (!is_handle) continue;
    matio->Mat_VarFree(members[i]);
    members[i] = NULL;
  }
}

status mat_read(matrix_list *out, const char *path, diagnostic *why) {
  const saved_matrix place = {.file = path};
  struct stat facts;
  if (stat(path, &facts) || !S_ISREG(facts.st_mode)) {
    return REFUSE_MATRIX(why, &place, "a .mat file cannot be piped; expected its name");
  }
  SCOPED(mat_layout_clear) mat_layout layout = {0};
  TRY(mat_check_whole(&layout, path, why));
  TRY(set_objects_aside(out, place, &layout.object_names, why));
  matio_library matio;
  diagnostic reason;
  if (!load_matio(&matio, &reason)) {
    return REFUSE_MATRIX(
        why, &place,
        "cannot load matio, which reads .mat files (%.200s); expected " MATIO_SONAME
        ", and memory for it",
        reason.text);
  }
  if (layout.is_hdf5) return mat73_read(out, path, layout.is_big_endian, matio.handle, why);
  // Older versions declare the message without const.
  matio.Mat_LogInitFunc("schubert", (void *)note_damage);
  damage_was_logged = false;
  mat_t *file = matio.Mat_Open(path, MAT_ACC_RDONLY);
  if (!file) return mat_refuse_damage(place, why);
  status result = STATUS_OK;
  size_t seen = 0;
  for (matvar_t *variable;
       result == STATUS_OK && !damage_was_logged && (variable = matio.Mat_VarReadNextInfo(file));) {
    // No checksum covers the header, so it alone cannot hide a variable that has a name.
    if (++seen != layout.subsystem || (variable->name && *variable->name)) {
      result = read_variable(out, &matio, file, variable, place, why);
    }
    empty_function_handles(&matio, variable);
    matio.Mat_VarFree(variable);
  }
  matio.Mat_Close(file);
  TRY(result);
  return damage_was_logged || seen < layout.variable_count ? mat_refuse_damage(place, why)
                                                           : STATUS_OK;
}
