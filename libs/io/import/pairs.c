#include "libs/io/import/pairs.h"

#include <string.h>

// As in NumericalSchubertCalculus, numbers that increase are a bracket. Writes nothing for the
// partition 0, nor for the bracket that ends in n and has no gaps.
static void write_word(text *out, const char *condition, uint64_t n, bool may_be_bracket) {
  uint64_t first = 0, last = 0, largest = 0, count = 0;
  bool increases = may_be_bracket;
  for (span rest = span_of(condition), piece; span_split(&rest, ',', &piece); count++) {
    uint64_t number;
    if (!span_to_count(piece, &number)) number = UINT64_MAX;
    if (!count) first = number;
    if (count && number <= last) increases = false;
    if (number > largest) largest = number;
    last = number;
  }
  const bool is_bracket = increases && count > 1;
  if (is_bracket ? last == n && first + count - 1 == n : !largest) return;
  text_format(out, is_bracket ? "[%s]" : "%s", condition);
  // With no M and P before it, a lone number would be taken for M.
  text_add(out, "^1");
}

status pairs_take_conditions(const char *const **words, int *count, matrix_list *saved,
                             space_choice space, diagnostic *why) {
  const saved_matrix *paired = NULL, *lone = NULL;
  for (size_t i = saved->count; i-- > 0;)
    *(saved->items[i].condition ? &paired : &lone) = &saved->items[i];
  if (!paired) return STATUS_OK;
  if (lone)
    return REFUSE_MATRIX(why, lone, "this matrix has no condition; expected one, as others have");
  const schubert_space *chosen = space_chosen(space);
  if (*count > chosen->names.size_words || (*count && strpbrk((*words)[*count - 1], ",^[{"))) {
    return REFUSE_MATRIX(why, paired, "the file gives the conditions; expected no CONDITION words");
  }
  const char **all;
  ALLOCATE(saved->memory, all, (size_t)*count + saved->count);
  for (int i = 0; i < *count; i++) all[i] = (*words)[i];
  size_t kept = 0;
  for (size_t i = 0; i < saved->count; i++) {
    const saved_matrix *flag = &saved->items[i];
    SCOPED_TEXT(word);
    write_word(&word, flag->condition, (uint64_t)flag->typed.values.rows,
               chosen->conditions->rewrite_words);
    TRY(text_status(&word));
    if (!word.length) continue;
    all[*count] = arena_copy_text(saved->memory, word.bytes, word.length);
    if (!all[(*count)++]) return STATUS_NO_MEMORY;
    saved->items[kept++] = *flag;
  }
  if (!kept) return REFUSE_MATRIX(why, paired, "no condition asks anything; expected a problem");
  saved->count = kept;
  *words = all;
  return STATUS_OK;
}
