#include "libs/spaces/flag/letters.h"

#include <string.h>

static status parse_exchange(uint8_t *out, int n, span word, diagnostic *why) {
  uint64_t place;
  if (!span_to_count((span){word.bytes + 1, word.length - 1}, &place) || place < 1 ||
      place >= (uint64_t)n) {
    return REFUSE(why, "'%.*s' is no exchange of neighbours; expected s1 to s%d", QUOTED(word),
                  n - 1);
  }
  for (int i = 0; i < n; i++) out[i] = (uint8_t)(i + 1);
  letters_exchange(out, (int)place - 1, (int)place);
  return STATUS_OK;
}

static bool append(uint8_t *out, int *count, int n, span digits) {
  uint64_t letter;
  if (*count == n || !span_to_count(digits, &letter) || letter < 1 || letter > (uint64_t)n ||
      memchr(out, (int)letter, (size_t)*count)) {
    return false;
  }
  out[(*count)++] = (uint8_t)letter;
  return true;
}

status letters_parse(uint8_t *out, int n, span word, diagnostic *why) {
  if (word.length && (word.bytes[0] | 32) == 's') return parse_exchange(out, n, word, why);
  int count = 0;
  bool is_sound = true;
  if (word.length && memchr(word.bytes, ',', word.length)) {
    for (span rest = word, piece; is_sound && span_split(&rest, ',', &piece);) {
      is_sound = append(out, &count, n, piece);
    }
  } else {
    for (size_t i = 0; is_sound && i < word.length; i++) {
      is_sound = append(out, &count, n, (span){word.bytes + i, 1});
    }
  }
  if (is_sound && count == n) return STATUS_OK;
  return REFUSE(why, "'%.*s' is not a permutation; expected each of 1 to n = %d once%s",
                QUOTED(word), n, n > 9 ? ", with commas between" : "");
}

int letters_inversions(const uint8_t *letters, int n) {
  int count = 0;
  for (int j = 0; j < n; j++) {
    for (int i = 0; i < j; i++) count += letters[i] > letters[j];
  }
  return count;
}

void letters_invert(uint8_t *out, const uint8_t *letters, int n) {
  for (int i = 0; i < n; i++) out[letters[i] - 1] = (uint8_t)(i + 1);
}
