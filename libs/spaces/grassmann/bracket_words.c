#include "libs/spaces/grassmann/bracket_words.h"

#include <string.h>

#include "libs/spaces/problem/type/partition.h"

static const char DIGITS[] = "0123456789";

bool word_has_brackets(const char *word) { return strpbrk(word, "[{"); }

static status refuse_bracket(span written, int m, int p, diagnostic *why) {
  return REFUSE(why,
                "'%.*s' is not a bracket; expected p=%d increasing numbers from 1 to m+p = %d, "
                "between [ ] or { }",
                QUOTED(written), p, m + p);
}

// `written` includes its two delimiters.
static status write_partition(text *out, span written, int m, int p, diagnostic *why) {
  uint64_t numbers[MAX_PARTS] = {0};
  int count = 0;
  bool increases = true, decreases = true;
  const char *end = written.bytes + written.length - 1;
  for (const char *at = written.bytes + 1; (at += strspn(at, ", ")) < end; count++) {
    const span digits = {at, strspn(at, DIGITS)};
    if (count == MAX_PARTS || !span_to_count(digits, &numbers[count])) {
      return refuse_bracket(written, m, p, why);
    }
    if (count) *(numbers[count] > numbers[count - 1] ? &decreases : &increases) = false;
    at += digits.length;
  }
  const bool is_partition = *end == '}' && count && decreases;
  const bool is_bracket =
      count == p && increases && numbers[0] >= 1 && numbers[p - 1] <= (uint64_t)m + (uint64_t)p;
  if (!is_bracket && !is_partition) return refuse_bracket(written, m, p, why);
  if (is_bracket && is_partition) {
    return REFUSE(why,
                  "with p=1, '%.*s' may be a bracket or a partition; expected [ ] or no braces",
                  QUOTED(written));
  }
  if (is_bracket && numbers[0] > (uint64_t)m) {
    return REFUSE(why, "every plane satisfies '%.*s'; expected a first number of at most m=%d",
                  QUOTED(written), m);
  }
  for (int i = 0; i < count; i++) {
    if (i) text_add_char(out, ',');
    text_add_count(out, is_bracket ? (uint64_t)m + (uint64_t)i + 1 - numbers[i] : numbers[i]);
  }
  return STATUS_OK;
}

typedef struct {
  const char **words;
  size_t count, capacity;
  arena *memory;
} word_list;

static status add_word(word_list *self, span word) {
  RESERVE(self->memory, self->words, self->capacity, self->count + 1);
  self->words[self->count] = arena_copy_text(self->memory, word.bytes, word.length);
  return self->words[self->count++] ? STATUS_OK : STATUS_NO_MEMORY;
}

static status add_brackets(word_list *out, const char *word, int m, int p, diagnostic *why) {
  const char *at = word + strspn(word, " "), *end = word + strlen(word);
  while (end > at && strchr(" ;", end[-1])) end--;
  if (*at == '{' && end[-1] == '}' && word_has_brackets(at + 1) &&
      strchr("[{", at[1 + strspn(at + 1, " ")])) {
    at++, end--;  // A list.
  }
  while ((at += strspn(at, " ,*")) < end) {
    const char *closer = strchr(at, *at == '[' ? ']' : '}');
    if (!strchr("[{", *at) || !closer || closer >= end) {
      return refuse_bracket(span_of(word), m, p, why);
    }
    SCOPED_TEXT(rewritten);
    TRY(write_partition(&rewritten, (span){at, (size_t)(closer - at) + 1}, m, p, why));
    at = closer + 1;
    const size_t repeat = *at == '^' ? 1 + strspn(at + 1, DIGITS) : 0;
    text_append(&rewritten, at, repeat);
    at += repeat;
    TRY(text_status(&rewritten));
    TRY(add_word(out, (span){rewritten.bytes, rewritten.length}));
  }
  return STATUS_OK;
}

status bracket_words_rewrite(const char *const **words, int *count, arena *memory, int m, int p,
                             diagnostic *why) {
  word_list list = {.memory = memory};
  for (int i = 0; i < *count; i++) {
    const char *word = (*words)[i];
    TRY(word_has_brackets(word) ? add_brackets(&list, word, m, p, why)
                                : add_word(&list, span_of(word)));
  }
  *words = list.words, *count = (int)list.count;
  return STATUS_OK;
}
