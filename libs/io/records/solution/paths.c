#include "libs/io/records/solution/paths.h"

#include <inttypes.h>
#include <string.h>

status write_path_header(text *out, const char *kind, const path_plan *paths, uint64_t path) {
  text_add(out, kind);
  text_add(out, " path=");
  text_add_count(out, path + 1);
  text_add(out, " method=");
  text_add(out, paths->how->name);
  return paths->how->describe(out, &paths->plan, path);
}

// The word of `words` that has the key of `word`, if any.
static span word_with_key(span words, span word) {
  const char *sign = memchr(word.bytes, '=', word.length);
  const size_t length = sign ? (size_t)(sign - word.bytes) + 1 : SIZE_MAX;
  for (span each; next_word(&words, &each);) {
    if (each.length >= length && memcmp(each.bytes, word.bytes, length) == 0) return each;
  }
  return (span){0};
}

status read_path_header(uint64_t *path, text *keys, const record *header, const path_plan *paths,
                        diagnostic *why) {
  uint64_t number = 0;
  TRY(record_count_field(&number, header, "path", why));
  const uint64_t last = paths->vast_count ? paths->in_part : paths->count;
  if (number < 1 || number > last) {
    return REFUSE_RECORD(why, header,
                         "the %.*s has no valid path=; expected a number from 1 to %" PRIu64,
                         QUOTED(header->kind), last);
  }
  *path = number - 1;
  SCOPED_TEXT(expected);
  TRY(write_path_header(&expected, "", paths, *path));
  TRY(text_status(&expected));
  span rest = header->fields;
  if (rest.length >= expected.length && memcmp(rest.bytes, expected.bytes, expected.length) == 0 &&
      (rest.length == expected.length || rest.bytes[expected.length] == ' ')) {
    rest = (span){rest.bytes + expected.length, rest.length - expected.length};
  }
  for (span word; next_word(&rest, &word);) {
    if (word_with_key(span_of("path= seed= via="), word).bytes) continue;
    const span right = word_with_key((span){expected.bytes, expected.length}, word);
    if (!right.bytes) {
      text_add_char(keys, ' ');
      text_append(keys, word.bytes, word.length);
    } else if (right.length != word.length || memcmp(right.bytes, word.bytes, word.length) != 0) {
      return REFUSE_RECORD(
          why, header, "%.*s does not belong to path %" PRIu64 " of this problem; expected %.*s",
          QUOTED(word), number, QUOTED(right));
    }
  }
  return text_status(keys);
}
