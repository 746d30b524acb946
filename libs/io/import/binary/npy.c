// What numpy.save writes: a mark, a Python dictionary and the entries. A file may hold several.
// numpy.savez writes a zip archive of such files.
#include "libs/io/import/binary/binary.h"
#include "libs/io/import/binary/formats.h"
#include "libs/io/import/saved/spelling.h"

typedef struct {
  binary_type type;
  bool is_complex, is_truth, is_fortran;
  uint64_t pages, rows, columns;
} array_header;

// The rest of the dictionary, from the key's value on.
static span value_at(span dictionary, const char *key) {
  const char *found = memmem(dictionary.bytes, dictionary.length, key, strlen(key));
  if (!found) return span_of("");
  const size_t end = (size_t)(found - dictionary.bytes) + strlen(key);
  return span_from(dictionary, span_skip(dictionary, end, "'\": "));
}

static bool take_count(span *rest, uint64_t *count) {
  const size_t end = span_skip(*rest, 0, "0123456789");
  if (!end || !span_to_count((span){rest->bytes, end}, count)) return false;
  *rest = span_from(*rest, span_skip(*rest, end, "L, "));
  return true;
}

static status read_header(array_header *out, span dictionary, diagnostic *why) {
  const span type = value_at(dictionary, "descr");
  span size = span_from(type, type.length < 2 ? 0 : 2);
  uint64_t bytes = 0;
  const char kind = (char)(take_count(&size, &bytes) ? span_at(type, 1) : 0);
  out->is_complex = kind == 'c';
  out->is_truth = kind == 'b';
  out->type = (binary_type){(char)(kind == 'c'   ? 'f'
                                   : kind == 'b' ? 'u'
                                                 : kind),
                            bytes >> out->is_complex, span_at(type, 0) == '>', false};
  if (!binary_type_is_known(out->type)) {
    return REFUSE(why,
                  "the array holds objects, records or text; expected a dtype of integers, floats "
                  "or complex numbers");
  }
  out->is_fortran = span_starts(value_at(dictionary, "fortran_order"), "True");
  span shape = value_at(dictionary, "shape");
  uint64_t sizes[3] = {1, 1, 1};
  int rank = 0;
  if (span_at(shape, 0) == '(') shape = span_from(shape, 1);
  while (rank < 3 && take_count(&shape, &sizes[rank])) rank++;
  if (span_at(shape, 0) != ')' || !sizes[0] || !sizes[1] || !sizes[2]) {
    return REFUSE(why,
                  "the array is empty or has too many axes; expected a matrix, or a stack of "
                  "them");
  }
  out->pages = rank == 3 ? sizes[0] : 1;
  out->rows = sizes[rank == 3];
  out->columns = sizes[1 + (rank == 3)];
  return STATUS_OK;
}

static status fill_page(typed_matrix *out, arena *memory, const array_header *header, size_t page,
                        const char *data, diagnostic *why) {
  for (size_t i = 0; i < header->rows; i++) {
    for (size_t j = 0; j < header->columns; j++) {
      const size_t index = header->is_fortran ? (j * header->rows + i) * header->pages + page
                                              : (page * header->rows + i) * header->columns + j;
      const char *real = data + (index * header->type.size << header->is_complex);
      TRY(binary_set(out, memory, (int)i, (int)j, header->type, real,
                     header->is_complex ? real + header->type.size : NULL, why));
    }
  }
  return STATUS_OK;
}

static bool take_dictionary(span *rest, span *dictionary) {
  if (rest->length < 12 || !span_starts(*rest, "\x93NUMPY")) return false;
  const size_t start = rest->bytes[6] == 1 ? 10 : 12;
  const size_t length = binary_unsigned(rest->bytes + 8, start - 8, false);
  if (length > rest->length - start) return false;
  *dictionary = (span){rest->bytes + start, length};
  *rest = span_from(*rest, start + length);
  return true;
}

static status read_arrays(matrix_list *out, saved_matrix place, span contents, diagnostic *why) {
  while (contents.length) {
    span dictionary;
    if (!take_dictionary(&contents, &dictionary)) {
      return REFUSE_MATRIX(why, &place, "the file is damaged; expected what numpy.save writes");
    }
    array_header header = {0};
    TRY(saved_matrix_blame(read_header(&header, dictionary, why), &place, why));
    size_t bytes = header.type.size << header.is_complex;
    if (__builtin_mul_overflow(bytes, header.pages, &bytes) ||
        __builtin_mul_overflow(bytes, header.rows, &bytes) ||
        __builtin_mul_overflow(bytes, header.columns, &bytes) || bytes > contents.length) {
      return REFUSE_MATRIX(why, &place, "the file ends early; expected all of the array's entries");
    }
    TRY(saved_matrix_blame(
        binary_choose_long_double(&header.type, (span){contents.bytes, bytes}, why), &place, why));
    place.is_truth = header.is_truth;
    for (size_t page = 0; page < header.pages; page++) {
      typed_matrix *added;
      TRY(matrix_list_add(out, &added, place, header.rows, header.columns, why));
      TRY(saved_matrix_blame(fill_page(added, out->memory, &header, page, contents.bytes, why),
                             &place, why));
    }
    contents = span_from(contents, bytes);
  }
  return STATUS_OK;
}

status npy_read(matrix_list *out, const char *file, span contents, diagnostic *why) {
  return read_arrays(out, (saved_matrix){.file = file}, contents, why);
}

// Text, dates and empty arrays may stand beside the matrices, as in a .mat file.
static saved_kind kind_of(span contents) {
  span dictionary;
  if (!take_dictionary(&contents, &dictionary)) return SAVED_NUMBERS;
  if (!contents.length) return SAVED_EMPTY;
  const bool is_text = is_one_of(span_at(value_at(dictionary, "descr"), 1), "USMm");
  return is_text ? SAVED_OTHER : SAVED_NUMBERS;
}

static status read_member(matrix_list *out, saved_matrix place, archive *files,
                          const archive_member *member, diagnostic *why) {
  enum { LONGEST_TITLE = 1 << 16 };  // A member that is longer is taken to hold numbers.
  const size_t first = out->count;
  if (member->size > LONGEST_TITLE && matrix_list_skips(out, place.name)) return STATUS_OK;
  if (out->sought && member->size > (uint64_t)sizeof(double) * MAX_SOUGHT_ENTRIES) {
    const status refusal = REFUSE_MATRIX(
        why, &place, "it is too large; expected at most %d entries", MAX_SOUGHT_ENTRIES);
    return matrix_list_settle(out, first, place, refusal, why);
  }
  SCOPED_TEXT(contents);
  TRY(saved_matrix_blame(archive_unpack(&contents, files, member, why),
                         &(saved_matrix){.file = place.file}, why));
  const saved_kind kind = kind_of(span_in(&contents));
  if (kind != SAVED_NUMBERS) return matrix_list_set_aside(out, place, kind, why);
  if (matrix_list_skips(out, place.name)) return STATUS_OK;
  return matrix_list_settle(out, first, place, read_arrays(out, place, span_in(&contents), why),
                            why);
}

status npz_read(matrix_list *out, const char *file, archive *files, diagnostic *why) {
  const saved_matrix whole = {.file = file};
  if (archive_find(files, "format.npy") && archive_find(files, "shape.npy") &&
      archive_find(files, "data.npy")) {
    return REFUSE_MATRIX(why, &whole,
                         "the file holds one of SciPy's sparse matrices; expected a full one, or "
                         "what scipy.io.mmwrite writes");
  }
  for (const archive_member *each = files->members; each < files->members + files->count; each++) {
    const char *extension = strrchr(each->name, '.');
    if (!extension || strcmp(extension, ".npy") != 0) {
      return REFUSE_MATRIX(
          why, &whole, "the file is a zip archive that holds %.100s; expected .xlsx, .npz or CSV",
          each->name);
    }
    const saved_matrix place = {
        .file = file,
        .name = arena_copy_text(out->memory, each->name, (size_t)(extension - each->name))};
    if (!place.name) return STATUS_NO_MEMORY;
    TRY(read_member(out, place, files, each, why));
  }
  return STATUS_OK;
}
