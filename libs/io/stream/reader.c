#include "libs/io/stream/reader.h"

#include <string.h>

void stream_open(stream_reader *out, const char *const *paths, int path_count) {
  static const char *const standard_input[] = {"-"};
  *out = (stream_reader){.paths = path_count ? paths : standard_input,
                         .path_count = path_count ? path_count : 1};
}

status stream_open_memory(stream_reader *out, const char *name, span contents) {
  *out = (stream_reader){.is_open = true};
  return line_reader_open_memory(&out->lines, name, contents);
}

void stream_close(stream_reader *self) {
  line_reader_close(&self->lines);
  text_clear(&self->buffer);
  text_clear(&self->ahead);
  *self = (stream_reader){0};
}

void stream_put_back(stream_reader *self) { self->held = true; }

static bool is_letter(char letter) { return (letter | 32) >= 'a' && (letter | 32) <= 'z'; }

// A header begins with a letter, and so does a row such as "nan 1", "j 0" or "abc 2". Those stay
// rows, to be read or refused at their own line, and not passed on as records of unknown kinds.
static bool is_header(span word, span rest, bool follows_row) {
  static const char *const numbers[] = {"nan", "inf", "infinity", "i", "j", "true", "false"};
  size_t letters = 0;
  while (letters < word.length && is_letter(word.bytes[letters])) letters++;
  const bool ends_as_number = letters == word.length || strchr("+-", word.bytes[letters]);
  for (size_t i = 0; ends_as_number && i < LENGTH_OF(numbers); i++) {
    if (span_is((span){word.bytes, letters}, numbers[i])) return false;
  }
  // A plant's sample time may have its value beside it.
  const span name = {word.bytes, letters};
  if (span_is(name, "Ts") || span_is(name, "dt")) return true;
  span second;
  return !follows_row || !next_word(&rest, &second) || is_letter(second.bytes[0]);
}

// Moves lines to `buffer`, until it meets a header. That, and the comments just before it, are
// left in `ahead`.
static status read_to_header(stream_reader *self, bool in_record, diagnostic *why) {
  text_truncate(&self->ahead, 0);
  self->ahead_line = 0;
  bool is_open_ended = in_record;
  size_t rows_end = self->buffer.length;
  for (span line, word = {0};;) {
    TRY(line_reader_next(&self->lines, &line, why));
    if (!line.bytes) break;
    span rest = line;
    const char first = first_letter(line);
    if (!first) {
      is_open_ended = is_open_ended && memchr(line.bytes, '#', line.length);
    } else if (is_letter(first) && next_word(&rest, &word) &&
               is_header(word, rest, is_open_ended)) {
      const char *between = text_string(&self->buffer) + rows_end;
      if (memchr(between, '#', self->buffer.length - rows_end)) {
        text_append(&self->ahead, between, self->buffer.length - rows_end);
      }
      text_truncate(&self->buffer, rows_end);
      self->ahead_header = self->ahead.length;
      self->ahead_line = self->lines.number;
      text_append(&self->ahead, word.bytes, word.length + rest.length);
      return text_status(&self->ahead);
    } else if (in_record) {
      is_open_ended = true;
      rows_end = self->buffer.length + line.length + 1;
    } else {
      next_word(&line, &word);
      return REFUSE_AT(
          why, self->lines.name, self->lines.number,
          "'%.*s' comes before any record; expected a header such as 'problem m=2 p=2'",
          QUOTED(word));
    }
    text_append(&self->buffer, line.bytes, line.length);
    text_add_char(&self->buffer, '\n');
    TRY(text_status(&self->buffer));
    if (self->buffer.length > MAX_RECORD_LENGTH) {
      return REFUSE_AT(why, self->lines.name, self->lines.number,
                       "the record is too long; expected at most %d bytes", MAX_RECORD_LENGTH);
    }
  }
  self->current.is_cut = is_open_ended;
  self->current.lacks_line_end = is_open_ended && self->lines.unterminated;
  self->is_open = false;
  return STATUS_OK;
}

status stream_next(stream_reader *self, const record **next, diagnostic *why) {
  *next = self->held ? &self->current : NULL;
  self->held = false;
  if (*next) return STATUS_OK;
  while (!self->ahead_line) {
    if (!self->is_open) {
      if (!self->path_count) return STATUS_OK;
      line_reader_close(&self->lines);
      self->path_count--;
      TRY(line_reader_open(&self->lines, *self->paths++, why));
      self->is_open = true;
    }
    text_truncate(&self->buffer, 0);
    TRY(read_to_header(self, false, why));
  }
  const size_t header = self->ahead_header, body = self->ahead.length;
  self->current = (record){.file = self->lines.name, .line = self->ahead_line};
  text_truncate(&self->buffer, 0);
  text_append(&self->buffer, self->ahead.bytes, body);
  TRY(text_status(&self->buffer));
  TRY(read_to_header(self, true, why));
  const char *bytes = self->buffer.bytes;
  self->current.comments = (span){bytes, header};
  self->current.fields = (span){bytes + header, body - header};
  next_word(&self->current.fields, &self->current.kind);
  self->current.body = (span){bytes + body, self->buffer.length - body};
  *next = &self->current;
  return STATUS_OK;
}
