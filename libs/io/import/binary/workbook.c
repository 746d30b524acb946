#include "libs/io/import/binary/workbook.h"

#include <stdlib.h>

#include "libs/io/import/saved/spelling.h"

static const char CONTENTS[] = "xl/workbook.xml", RELATIONS[] = "xl/_rels/workbook.xml.rels";

// A workbook's own number formats follow those that are built in; Excel allows it about 250.
enum { MAX_NUMBER_FORMATS = 4096 };

typedef struct {
  workbook *out;
  arena *memory;
  archive *files;
  diagnostic *why;
  const archive_member *strings, *styles;
  size_t sheet_capacity, string_capacity, style_capacity;
  text string;
  bool in_phonetics, in_cell_styles, in_formats;
  bool format_is_date[MAX_NUMBER_FORMATS];
} reader;

static void reader_clear(reader *self) { text_clear(&self->string); }

bool archive_is_workbook(const archive *files) { return archive_find(files, CONTENTS); }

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
  const char *target = xml_attribute(attributes, "Target");
  SCOPED_TEXT(path);
  text_format(&path, "%s%s", *target == '/' ? "" : "xl/", target + (*target == '/'));
  TRY(text_status(&path));
  *found = archive_find(self->files, path.bytes);
  return *found ? STATUS_OK : refuse_missing(path.bytes, self->why);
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
  const archive_member *relations = archive_find(files, RELATIONS);
  if (!relations) return refuse_missing(RELATIONS, why);
  TRY(workbook_walk(files, archive_find(files, CONTENTS), (xml_visitor){begin_in_contents, NULL},
                    &self, why));
  TRY(workbook_walk(files, relations, (xml_visitor){begin_in_relations, NULL}, &self, why));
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
