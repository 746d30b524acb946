#include "libs/base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void text_clear(text *self) {
  free(self->bytes);
  *self = (text){0};
}

void text_truncate(text *self, size_t length) {
  if (!self->bytes) return;
  self->length = length;
  self->bytes[length] = '\0';
}

char *text_room(text *self, size_t length) {
  if (self->failed) return NULL;
  if (self->length + length >= self->capacity) {
    const size_t capacity = self->length + length + self->capacity + 256;
    char *bytes = realloc(self->bytes, capacity);
    if (!bytes) {
      self->failed = true;
      return NULL;
    }
    self->bytes = bytes;
    self->capacity = capacity;
  }
  return self->bytes + self->length;
}

void text_append(text *self, const char *bytes, size_t length) {
  char *room = text_room(self, length);
  if (!room) return;
  if (length) memcpy(room, bytes, length);
  text_truncate(self, self->length + length);
}

void text_add(text *self, const char *string) { text_append(self, string, strlen(string)); }

void text_add_char(text *self, char character) { text_append(self, &character, 1); }

void text_add_count(text *self, uint64_t count) {
  char digits[20];
  size_t first = sizeof digits;
  do {
    digits[--first] = (char)('0' + count % 10);
    count /= 10;
  } while (count);
  text_append(self, digits + first, sizeof digits - first);
}

void text_format(text *self, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int length = vsnprintf(NULL, 0, format, arguments);
  va_end(arguments);
  char *room = length < 0 ? NULL : text_room(self, (size_t)length);
  if (!room) return;
  va_start(arguments, format);
  vsnprintf(room, (size_t)length + 1, format, arguments);
  va_end(arguments);
  self->length += (size_t)length;
}

span span_of(const char *string) { return (span){string, strlen(string)}; }

// Not tolower: a program that links us may have set any locale.
static int lower(char letter) { return letter >= 'A' && letter <= 'Z' ? letter + 32 : letter; }

bool span_is(span self, const char *string) {
  for (size_t i = 0; i < self.length; i++) {
    if (!string[i] || lower(self.bytes[i]) != lower(string[i])) return false;
  }
  return !string[self.length];
}

bool span_to_count(span self, uint64_t *count) {
  *count = 0;
  for (size_t i = 0; i < self.length; i++) {
    const int digit = self.bytes[i] - '0';
    if (digit < 0 || digit > 9 || __builtin_mul_overflow(*count, 10, count) ||
        __builtin_add_overflow(*count, digit, count)) {
      return false;
    }
  }
  return self.length > 0;
}

bool span_split(span *rest, char separator, span *piece) {
  if (!rest->bytes) return false;
  const char *end = memchr(rest->bytes, separator, rest->length);
  *piece = (span){rest->bytes, end ? (size_t)(end - rest->bytes) : rest->length};
  *rest = end ? (span){end + 1, rest->length - piece->length - 1} : (span){0};
  return true;
}

status span_init_copy(span *out, arena *memory, span source) {
  *out = (span){0};
  if (!source.length) return STATUS_OK;
  *out = (span){arena_copy_text(memory, source.bytes, source.length), source.length};
  return out->bytes ? STATUS_OK : STATUS_NO_MEMORY;
}

status spans_init_copy(span **out, arena *memory, const span *source, size_t count) {
  *out = NULL;
  if (!source) return STATUS_OK;
  ALLOCATE(memory, *out, count);
  for (size_t k = 0; k < count; k++) TRY(span_init_copy(&(*out)[k], memory, source[k]));
  return STATUS_OK;
}
