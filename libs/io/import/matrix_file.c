#include "libs/io/import/matrix_file.h"

#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "libs/io/import/binary/formats.h"
#include "libs/io/import/binary/workbook.h"
#include "libs/io/import/saved/spelling.h"
#include "libs/io/import/text/formats.h"

// Version 4 has no mark: it begins with a small 32-bit number.
static bool is_mat_file(span start, const char *name) {
  if (start.length < 20) return false;
  if (start.length >= 128 && !start.bytes[124] != !start.bytes[125] &&
      (!memcmp(start.bytes + 126, "IM", 2) || !memcmp(start.bytes + 126, "MI", 2))) {
    return true;
  }
  const char *extension = strrchr(name, '.');
  return extension && span_is(span_of(extension), ".mat") &&
         (!memcmp(start.bytes, "\0", 2) || !memcmp(start.bytes + 2, "\0", 2));
}

static status refuse_other_binaries(span start, const char *name, diagnostic *why) {
  static const struct {
    const char *mark, *kind, *remedy;
  } others[] = {
      {"\xd0\xcf\x11\xe0", "an .xls workbook, or an encrypted one",
       ".xlsx with no password, or CSV"},
      {"\x1f\x8b", "compressed", "what gunzip makes of it"},
      {"\x89HDF", "HDF5", "a .mat file, as from save -v7"},
      {"Octave-1-", "in Octave's own binary format", "what save -v7 or save -text writes"},
  };
  for (size_t i = 0; i < LENGTH_OF(others); i++) {
    if (!span_starts(start, others[i].mark)) continue;
    return REFUSE(why, "%.400s: the file is %s; expected %s", name, others[i].kind,
                  others[i].remedy);
  }
  return STATUS_OK;
}

static status read_text(matrix_list *out, line_reader *lines, diagnostic *why) {
  span line;
  do {
    TRY(bounded_file_next_line(lines, &line, why));
    if (!line.bytes) return STATUS_OK;
  } while (!span_trim(line).length || span_starts(line, "# Created by Octave"));
  if (span_starts(span_trim(line), "%%MatrixMarket")) return market_read(out, lines, line, why);
  if (span_starts(line, "# name: ") && line_reader_continues_with(lines, "# type: ")) {
    return octave_text_read(out, lines, line, why);
  }
  return text_matrices_read(out, lines, line, why);
}

static status read_archive(matrix_list *out, const char *file, span contents, diagnostic *why) {
  SCOPED(archive_close) archive files = {0};
  TRY(saved_matrix_blame(archive_open(&files, contents, why), &(saved_matrix){.file = file}, why));
  return (archive_is_workbook(&files) ? xlsx_read : npz_read)(out, file, &files, why);
}

static void unmap(span *self) {
  if (self->bytes) munmap((void *)self->bytes, self->length);
}

// A search unpacks little of an archive, so the file may be of any length. {0} for a short one.
static span map_long_file(const line_reader *lines) {
  struct stat facts;
  if (!lines->owns_descriptor || fstat(lines->descriptor, &facts) ||
      facts.st_size <= MAX_MATRIX_FILE_LENGTH)
    return (span){0};
  const char *bytes =
      mmap(NULL, (size_t)facts.st_size, PROT_READ, MAP_PRIVATE, lines->descriptor, 0);
  return bytes == MAP_FAILED ? (span){0} : (span){bytes, (size_t)facts.st_size};
}

status matrix_file_read_from(matrix_list *out, line_reader *lines, diagnostic *why) {
  const size_t before = out->count;
  span start;
  TRY(line_reader_peek(lines, 4096, &start, why));
  TRY(refuse_other_binaries(start, lines->name, why));
  const bool is_archive = span_starts(start, "PK\3\4");
  if (is_archive || span_starts(start, "\x93NUMPY")) {
    SCOPED(unmap) span mapped = is_archive && out->sought ? map_long_file(lines) : (span){0};
    start = mapped;
    if (!mapped.bytes) TRY(bounded_file_contents(lines, &start, why));
    TRY((is_archive ? read_archive : npy_read)(out, lines->name, start, why));
  } else if (!is_mat_file(start, lines->name)) {
    TRY(read_text(out, lines, why));
  } else if (lines->owns_descriptor) {
    TRY(mat_read(out, lines->name, why));
  } else {
    return REFUSE(why, "%.400s: a .mat file cannot be piped; expected its name", lines->name);
  }
  if (out->count > before || out->aside_count) return STATUS_OK;
  return REFUSE_MATRIX(why, (&(saved_matrix){.file = lines->name, .line = lines->number}),
                       "the file holds no matrix; expected rows of numbers");
}

status matrix_file_read(matrix_list *out, const char *path, diagnostic *why) {
  SCOPED(line_reader_close) line_reader lines = {0};
  TRY(line_reader_open(&lines, path, why));
  return matrix_file_read_from(out, &lines, why);
}

static status settle_doubts(const saved_matrix *found, wanted_matrix wanted, diagnostic *why) {
  const matrix values = found->typed.values;
  if (wanted.is_square && values.rows == values.columns) return STATUS_OK;
  if (found->unsure_header && values.rows != wanted.rows) {
    return REFUSE_AT(why, found->file, found->unsure_header,
                     "this line may be a header or a row; expected # before a header, and every "
                     "row written alike");
  }
  if (found->may_be_one_column && values.columns != wanted.columns) {
    return REFUSE_MATRIX(why, found,
                         "the commas may part two columns or be decimal commas; expected a space "
                         "after each comma, or decimal points");
  }
  return STATUS_OK;
}

static status refuse_pair(const saved_matrix *found, diagnostic *why) {
  return REFUSE_MATRIX(why, found, "this is a pair; expected a matrix alone");
}

status matrix_list_take(saved_matrix *out, const matrix_list *list, const saved_matrix *found,
                        wanted_matrix wanted, diagnostic *why) {
  if (found->condition) return refuse_pair(found, why);
  size_t first = 0, end;
  while (first < list->count && &list->items[first] != found) first++;
  for (end = first + 1; end < list->count && list->items[end].gap;) end++;
  TRY(saved_matrix_stack(out, list->memory, found, end - first, false));
  return settle_doubts(out, wanted, why);
}

status matrix_list_find_only(const saved_matrix **only, const matrix_list *list, const char *name,
                             diagnostic *why) {
  bool has_others = list->skipped || !list->count;
  for (size_t i = 0; i < list->aside_count; i++) {
    const saved_matrix *aside = &list->asides[i];
    if (!aside->flaw || aside->is_assigned) continue;
    if (!list->count) return REFUSE(why, "%s", aside->flaw);
    has_others = true;
  }
  const saved_matrix whole = {.file = (list->count ? list->items : list->asides)->file};
  for (size_t i = 0; i < list->count; i++) {
    if (list->items[i].condition) return refuse_pair(&list->items[i], why);
    if (!i || list->items[i].gap) continue;
    has_others = true;
    if (!list->items[i].line) break;
    return REFUSE_MATRIX(
        why, &list->items[i],
        "a second matrix begins here; expected only one, or just one that is named %s", name);
  }
  *only = list->items;
  if (!has_others) return STATUS_OK;
  return REFUSE_MATRIX(why, &whole,
                       "the file has no variable %s; expected that, or one matrix alone", name);
}
