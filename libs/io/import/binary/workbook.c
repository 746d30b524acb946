#include "libs/io/import/binary/workbook.h"

#include <stdlib.h>

#include "libs/io/import/saved/spelling.h"

// The package's own relations say where the list of sheets is. Excel puts it in the usual place.
static const char PACKAGE_RELATIONS[] = "_rels/.rels", USUAL_CONTENTS[] = "xl/workbook.xml";

// A workbook's own number formats follow those that are built in; Excel allows it about 250.
enum { MAX_NUMBER_FORMATS = 4096 };

typedef struct {
  workbook *out;
  arena *memory;
  archive *files;
  diagnostic *why;
  const archive_member *contents, *strings, *styles;
  size_t sheet_capacity, string_capacity, style_capacity;
  text string;
  bool in_phonetics, in_cell_styles, in_formats;
  bool format_is_date[MAX_NUMBER_FORMATS];
} reader;

static void reader_clear(reader *self) { text_clear(&self->string); }

bool archive_is_workbook(const archive *files) {
  return archive_find(files, PACKAGE_RELATIONS) || archive_find(files, USUAL_CONTENTS);
}

static status refuse_missing(const char *name, diagnostic *why) {
  return REFUSE(why, "the workbook is damaged: it lacks %.100s; expected a whole .xlsx file", name);
}

status workbook_walk(archive *files, const archive_member *member, xml_visitor visitor,
                     void *context, diagnostic *why) {
  SCOPED_TEXT(document);
  TRY(archive_unpack(&document, files, member, why));
  return xml_walk(span_in(&document), member->name, visitor, context, why);
}

static bool is_set(const char **attributes, const char *name) {
  return is_one_of(*xml_attribute(attributes, name), "1t");
}

static const char *copy_attribute(reader *self, const char **attributes, const char *name) {
  const char *value = xml_attribute(attributes, name);
  return arena_copy_text(self->memory, value, strlen(value));
}

static status begin_in_contents(void *given, const char *element, const char **attributes) {
  reader *self = given;
  workbook *out = self->out;
  if (!strcmp(element, "workbookPr")) out->counts_from_1904 |= is_set(attributes, "date1904");
  if (!strcmp(element, "calcPr")) out->is_uncalculated = is_set(attributes, "fullCalcOnLoad");
  if (strcmp(element, "sheet") != 0) return STATUS_OK;
  const workbook_sheet sheet = {.name = copy_attribute(self, attributes, "name"),
                                .relation = copy_attribute(self, attributes, "id")};
  RESERVE(self->memory, out->sheets, self->sheet_capacity, out->sheet_count + 1);
  out->sheets[out->sheet_count++] = sheet;
  return sheet.name && sheet.relation ? STATUS_OK : STATUS_NO_MEMORY;
}

// The length of a path's folder, with its last slash.
static size_t folder_length(const char *path, size_t length) {
  while (length && path[length - 1] != '/') length--;
  return length;
}

static void add_unescaped(text *out, span step) {
  for (size_t at = 0; at < step.length; at++) {
    const bool is_escape =
        step.bytes[at] == '%' && span_skip(step, at + 1, "0123456789abcdefABCDEF") >= at + 3;
    const char digits[] = {span_at(step, at + 1), span_at(step, at + 2), 0};
    text_add_char(out, (char)(is_escape ? strtol(digits, NULL, 16) : step.bytes[at]));
    if (is_escape) at += 2;
  }
}

// A target is a URI: from the root, or from the folder of the part that has the relation.
static status find_target(const archive_member **found, const reader *self, const char *part,
                          const char *target) {
  SCOPED_TEXT(path);
  for (int unescapes = 0; unescapes < 2; unescapes++) {
    text_truncate(&path, 0);
    if (*target != '/') text_append(&path, part, folder_length(part, strlen(part)));
    for (span rest = span_of(target), step; span_split(&rest, '/', &step);) {
      if (span_is(step, "..")) {
        if (path.length) text_truncate(&path, folder_length(path.bytes, path.length - 1));
      } else if (step.length && !span_is(step, ".")) {
        if (unescapes) add_unescaped(&path, step);
        if (!unescapes) text_append(&path, step.bytes, step.length);
        if (rest.bytes) text_add_char(&path, '/');
      }
    }
    TRY(text_status(&path));
    if ((*found = archive_find(self->files, text_string(&path)))) return STATUS_OK;
  }
  return refuse_missing(text_string(&path), self->why);
}

static status begin_in_package(void *given, const char *element, const char **attributes) {
  reader *self = given;
  const char *kind = strrchr(xml_attribute(attributes, "Type"), '/');
  if (strcmp(element, "Relationship") != 0 || !kind || strcmp(kind, "/officeDocument") != 0)
    return STATUS_OK;
  return find_target(&self->contents, self, "", xml_attribute(attributes, "Target"));
}

static status find_contents(reader *self) {
  const archive_member *package = archive_find(self->files, PACKAGE_RELATIONS);
  self->contents = archive_find(self->files, USUAL_CONTENTS);
  if (package) {
    TRY(workbook_walk(self->files, package, (xml_visitor){begin_in_package, NULL}, self,
                      self->why));
  }
  if (!self->contents) return refuse_missing("a list of sheets", self->why);
  const char *ending = strrchr(self->contents->name, '.');
  if (!ending || !span_is(span_of(ending), ".bin")) return STATUS_OK;
  return REFUSE(self->why, "the file is a binary workbook, .xlsb; expected .xlsx or CSV");
}

static status begin_in_relations(void *given, const char *element, const char **attributes) {
  reader *self = given;
  const char *kind = strrchr(xml_attribute(attributes, "Type"), '/');
  if (strcmp(element, "Relationship") != 0 || !kind) return STATUS_OK;
  const archive_member **found = NULL;
  if (!strcmp(kind, "/sharedStrings")) found = &self->strings;
  if (!strcmp(kind, "/styles")) found = &self->styles;
  for (size_t i = 0; i < self->out->sheet_count; i++) {
    workbook_sheet *sheet = &self->out->sheets[i];
    if (!strcmp(sheet->relation, xml_attribute(attributes, "Id"))) found = &sheet->member;
  }
  if (!found) return STATUS_OK;
  return find_target(found, self, self->contents->name, xml_attribute(attributes, "Target"));
}

// Those of FOLDER/NAME are in FOLDER/_rels/NAME.rels.
static status read_relations(reader *self) {
  const char *part = self->contents->name;
  const size_t folder = folder_length(part, strlen(part));
  SCOPED_TEXT(path);
  text_format(&path, "%.*s_rels/%s.rels", (int)folder, part, part + folder);
  TRY(text_status(&path));
  const archive_member *relations = archive_find(self->files, path.bytes);
  if (!relations) return refuse_missing(path.bytes, self->why);
  return workbook_walk(self->files, relations, (xml_visitor){begin_in_relations, NULL}, self,
                       self->why);
}

static status begin_in_strings(void *given, const char *element, const char **attributes) {
  (void)attributes;
  if (!strcmp(element, "rPh")) ((reader *)given)->in_phonetics = true;
  return STATUS_OK;
}

// A string comes in several runs if its font changes.
static status end_in_strings(void *given, const char *element, span contents) {
  reader *self = given;
  workbook *out = self->out;
  if (!strcmp(element, "rPh")) self->in_phonetics = false;
  if (!strcmp(element, "t") && !self->in_phonetics) {
    text_append(&self->string, contents.bytes, contents.length);
  }
  if (strcmp(element, "si") != 0) return text_status(&self->string);
  const span whole = span_in(&self->string);
  const char *copy = arena_copy_text(self->memory, whole.bytes, whole.length);
  RESERVE(self->memory, out->strings, self->string_capacity, out->string_count + 1);
  out->strings[out->string_count++] = (span){copy, whole.length};
  text_truncate(&self->string, 0);
  return copy ? STATUS_OK : STATUS_NO_MEMORY;
}

// Whether a format such as d-mmm shows a part of a date, outside its literal text and colours.
static bool shows_a_date(const char *code) {
  for (; *code; code++) {
    if (is_one_of(*code, "dmyhsDMYHS")) return true;
    if (is_one_of(*code, "\\_*") && code[1]) {
      code++;
    } else if (is_one_of(*code, "\"[")) {
      code = strchr(code + 1, *code == '[' ? ']' : '"');
      if (!code) break;
    }
  }
  return false;
}

static status begin_in_styles(void *given, const char *element, const char **attributes) {
  reader *self = given;
  workbook *out = self->out;
  const unsigned long format = strtoul(xml_attribute(attributes, "numFmtId"), NULL, 10);
  self->in_formats |= !strcmp(element, "numFmts");
  self->in_cell_styles |= !strcmp(element, "cellXfs");
  if (self->in_formats && !strcmp(element, "numFmt") && format < MAX_NUMBER_FORMATS) {
    self->format_is_date[format] = shows_a_date(xml_attribute(attributes, "formatCode"));
  }
  if (!self->in_cell_styles || strcmp(element, "xf") != 0) return STATUS_OK;
  RESERVE(self->memory, out->style_is_date, self->style_capacity, out->style_count + 1);
  out->style_is_date[out->style_count++] =
      format < MAX_NUMBER_FORMATS && self->format_is_date[format];
  return STATUS_OK;
}

static status end_in_styles(void *given, const char *element, span contents) {
  (void)contents;
  reader *self = given;
  if (!strcmp(element, "numFmts")) self->in_formats = false;
  if (!strcmp(element, "cellXfs")) self->in_cell_styles = false;
  return STATUS_OK;
}

status workbook_read(workbook *out, arena *memory, archive *files, diagnostic *why) {
  static const int built_in_dates[][2] = {{14, 22}, {27, 36}, {45, 47}, {50, 58}};
  *out = (workbook){0};
  SCOPED(reader_clear) reader self = {.out = out, .memory = memory, .files = files, .why = why};
  for (size_t i = 0; i < LENGTH_OF(built_in_dates); i++) {
    for (int k = built_in_dates[i][0]; k <= built_in_dates[i][1]; k++)
      self.format_is_date[k] = true;
  }
  TRY(find_contents(&self));
  TRY(workbook_walk(files, self.contents, (xml_visitor){begin_in_contents, NULL}, &self, why));
  if (!out->sheet_count) {
    return REFUSE(why, "%.100s lists no sheet; expected an .xlsx workbook", self.contents->name);
  }
  TRY(read_relations(&self));
  for (size_t i = 0; i < out->sheet_count; i++) {
    if (!out->sheets[i].member) return refuse_missing(out->sheets[i].name, why);
  }
  if (self.strings) {
    TRY(workbook_walk(files, self.strings, (xml_visitor){begin_in_strings, end_in_strings}, &self,
                      why));
  }
  if (!self.styles) return STATUS_OK;
  return workbook_walk(files, self.styles, (xml_visitor){begin_in_styles, end_in_styles}, &self,
                       why);
}
