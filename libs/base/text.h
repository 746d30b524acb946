// A growing string. Appending never fails by itself: text_status reports any failure later.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "libs/base/arena.h"

typedef struct {
  char *bytes;  // Ends with a NUL once anything has been appended.
  size_t length, capacity;
  bool failed;
} text;  // {0} is empty.

#define SCOPED_TEXT(name) SCOPED(text_clear) text name = {0}

void text_clear(text *self);
void text_truncate(text *self, size_t length);
void text_append(text *self, const char *bytes, size_t length);
void text_add(text *self, const char *string);
void text_add_char(text *self, char character);
void text_add_count(text *self, uint64_t count);
PRINTF_LIKE(2, 3) void text_format(text *self, const char *format, ...);

// Room for `length` bytes at the end, or NULL. text_truncate then sets the length used.
char *text_room(text *self, size_t length);

static inline const char *text_string(const text *self) { return self->bytes ? self->bytes : ""; }

MUST_USE static inline status text_status(const text *self) {
  return self->failed ? STATUS_NO_MEMORY : STATUS_OK;
}

// Part of a string that someone else owns.
typedef struct {
  const char *bytes;
  size_t length;
} span;

span span_of(const char *string);
bool span_is(span self, const char *string);  // In any letter case.

// Reads decimal digits and nothing else. False on overflow.
bool span_to_count(span self, uint64_t *count);

// Cuts the piece before the next `separator` off `rest`. False once every piece has been taken.
bool span_split(span *rest, char separator, span *piece);

// The arguments of "%.*s" in a message: a long word is cut short.
#define QUOTED(word) (int)((word).length < 40 ? (word).length : 40), (word).bytes

// An empty span needs no memory, and gives {0}.
MUST_USE status span_init_copy(span *out, arena *memory, span source);
// Of an array of them, and their letters. NULL gives NULL.
MUST_USE status spans_init_copy(span **out, arena *memory, const span *source, size_t count);

static inline const char *plural(uint64_t count) { return count == 1 ? "" : "s"; }
