// A permutation of 1, ..., n in one-line notation: the n letters w(1), ..., w(n).
#pragma once

#include "libs/base/text.h"

// Reads 13245, 1,3,2,4,5, or s2 for the exchange of 2 and 3.
MUST_USE status letters_parse(uint8_t *out, int n, span word, diagnostic *why);

int letters_inversions(const uint8_t *letters, int n);
void letters_invert(uint8_t *out, const uint8_t *letters, int n);

static inline void letters_exchange(uint8_t *letters, int i, int j) {
  const uint8_t kept = letters[i];
  letters[i] = letters[j];
  letters[j] = kept;
}
