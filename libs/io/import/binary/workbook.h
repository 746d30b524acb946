// What the sheets of an .xlsx workbook share. The format is ECMA-376, part 1.
#pragma once

#include "libs/io/import/binary/archive.h"
#include "libs/io/import/binary/xml.h"

typedef struct {
  const char *name, *relation;
  const archive_member *member;
} workbook_sheet;

typedef struct {
  workbook_sheet *sheets;  // In the order of their tabs.
  span *strings;           // Cells of text hold an index into these.
  bool *style_is_date;
  size_t sheet_count, string_count, style_count;
  bool counts_from_1904;  // Its dates do; otherwise from 1900.
  bool is_uncalculated;   // Its writer left the formulas for a spreadsheet program to work out.
} workbook;

bool archive_is_workbook(const archive *files);

// The result is in `memory`. Refusals name no file.
MUST_USE status workbook_read(workbook *out, arena *memory, archive *files, diagnostic *why);

// Unpacks a member and walks through it.
MUST_USE status workbook_walk(archive *files, const archive_member *member, xml_visitor visitor,
                              void *context, diagnostic *why);
