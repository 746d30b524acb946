// Numbers as other programs spell them, and the few string helpers that the readers share.
#pragma once

#include <gmp.h>
#include <string.h>

#include "libs/linalg/exact/typed.h"

static inline bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
static inline bool is_letter(char letter) { return (letter | 32) >= 'a' && (letter | 32) <= 'z'; }
static inline bool is_one_of(char letter, const char *set) { return letter && strchr(set, letter); }
static inline bool is_space(char letter) { return is_one_of(letter, " \t\f\v"); }

// The character at an index, or NUL past the end.
static inline char span_at(span self, size_t index) {
  return (char)(index < self.length ? self.bytes[index] : 0);
}

static inline span span_in(const text *self) {
  const span whole = {text_string(self), self->length};
  return whole;
}

static inline span span_from(span self, size_t first) {
  const span rest = {self.bytes + first, self.length - first};
  return rest;
}

static inline bool span_has(span self, char letter) {
  return self.length && memchr(self.bytes, letter, self.length);
}

span span_trim(span self);
bool span_starts(span self, const char *prefix);             // In any letter case.
size_t span_skip(span self, size_t first, const char *set);  // The first index not in the set.
size_t span_name_end(span self, size_t first);  // The end of a variable's name, such as sys.A_1.

// Whether a word is a spreadsheet's error, in any language: #SPILL!, #N/A, #¿NOMBRE? or Err:502.
bool spelling_is_error(span word);

// Whether a word is meant as a number, be it a bad one such as 1.2.3, NaN or #DIV/0!.
bool spelling_is_numeric(span word);
bool spelling_has_unit(span word);     // It has an imaginary part.
bool spelling_take_truth(span *word);  // Whether it is true or false, and so becomes 1 or 0.

// Sets an entry from (1+2j), 1 + 2i, 2*ii, (3*I)/4, 1.5*^-3, 1.5p53e2, toCC(1,2), 1D3 and the like.
MUST_USE status spelling_set(typed_matrix *out, arena *memory, int row, int column, span word,
                             diagnostic *why);

// The same, from a real and an imaginary part, which may be empty. Each is multiplied by its sign.
MUST_USE status spelling_set_parts(typed_matrix *out, arena *memory, int row, int column,
                                   const span parts[2], const int signs[2], diagnostic *why);

// The same, from "re,im".
MUST_USE status spelling_set_pair(typed_matrix *out, arena *memory, int row, int column, span pair,
                                  diagnostic *why);

// The same, from binary.
MUST_USE status spelling_set_value(typed_matrix *out, arena *memory, int row, int column,
                                   scalar value, diagnostic *why);
MUST_USE status spelling_set_exact(typed_matrix *out, arena *memory, int row, int column,
                                   const mpq_t real, const mpq_t imaginary, diagnostic *why);
