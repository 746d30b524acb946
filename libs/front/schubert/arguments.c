#include "libs/front/schubert/arguments.h"

#include <string.h>

#include "libs/io/import/saved/matrix_list.h"

static const char WHITE_SPACE[] = " \t\n\r";

static status read_words(typed_matrix *out, arena *memory, const char *name,
                         const schubert_matrix *given, diagnostic *why) {
  TRY(typed_matrix_init(out, memory, given->rows, given->columns));
  const int size = given->rows * given->columns;
  int count = 0;
  for (const char *at = given->words; *(at += strspn(at, WHITE_SPACE)); count++) {
    const span word = {at, strcspn(at, WHITE_SPACE)};
    at += word.length;
    if (count >= size) continue;
    const int row = count % given->rows, column = count / given->rows;
    diagnostic cause;
    const status result = typed_matrix_set(out, memory, row, column, word, &cause);
    if (result == STATUS_BAD_INPUT)
      return REFUSE(why, "%s, row %d, column %d: %s", name, row + 1, column + 1, cause.text);
    TRY(result);
  }
  if (count == size) return STATUS_OK;
  return REFUSE(why, "%s has %d words; expected %d, one for each entry", name, count, size);
}

status argument_matrix(typed_matrix *out, arena *memory, const char *name,
                       const schubert_matrix *given, diagnostic *why) {
  if (given->rows < 1 || given->columns < 1 || given->rows > MAX_SAVED_ENTRIES / given->columns) {
    return REFUSE(why, "%s is %d by %d; expected from 1 to %d entries", name, given->rows,
                  given->columns, MAX_SAVED_ENTRIES);
  }
  if (argument_is_absent(given)) return REFUSE(why, "%s is NULL; expected an array", name);
  if (!!given->real_entries + !!given->complex_entries + !!given->words > 1) {
    return REFUSE(why, "%s is given twice; expected real entries, complex entries or words", name);
  }
  if (given->words) return read_words(out, memory, name, given, why);
  SCRATCH(scratch);
  matrix values;
  TRY(matrix_init(&values, &scratch, given->rows, given->columns));
  const double *pairs = given->complex_entries;
  for (size_t i = 0; i < matrix_size(values); i++) {
    values.entries[i] = pairs ? scalar_of(pairs[2 * i], pairs[2 * i + 1]) : given->real_entries[i];
  }
  if (matrix_is_finite(values)) return typed_matrix_init_values(out, memory, values);
  return REFUSE(why, "%s holds an infinity or a NaN; expected numbers", name);
}

schubert_matrix result_matrix(matrix values) {
  if (!matrix_size(values)) return (schubert_matrix){0};
  return (schubert_matrix){values.rows, values.columns,
                           .complex_entries = (const double *)values.entries};
}

// White space inside brackets parts no words. NULL at the end.
static char *cut_word(char **rest) {
  char *word = *rest + strspn(*rest, WHITE_SPACE), *end = word;
  for (int depth = 0; *end && (depth > 0 || !strchr(WHITE_SPACE, *end)); end++) {
    depth += (*end == '[' || *end == '{') - (*end == ']' || *end == '}');
  }
  *rest = *end ? end + 1 : end;
  *end = 0;
  return end > word ? word : NULL;
}

status argument_type_words(type_words *out, arena *memory, const char *type, diagnostic *why) {
  *out = (type_words){0};
  if (!type) return REFUSE(why, "the type is NULL; expected one such as \"4 4 2,2^4\"");
  char *rest = arena_copy_text(memory, type, strlen(type));
  if (!rest) return STATUS_NO_MEMORY;
  ALLOCATE(memory, out->words, strlen(type) / 2 + 1);
  for (const char *word; (word = cut_word(&rest));) {
    const char **value = space_choice_value(&out->space, word);
    if (!value) {
      out->words[out->count++] = word;
    } else if (*value || !(*value = cut_word(&rest))) {
      return REFUSE(why, "%s is repeated or last; expected it once, with a value", word);
    }
  }
  return STATUS_OK;
}

status argument_type(problem_type *out, arena *memory, const char *type, diagnostic *why) {
  type_words given;
  TRY(argument_type_words(&given, memory, type, why));
  return problem_type_parse(out, memory, given.space, given.count, given.words, why);
}

status argument_choice(int *out, const char *name, const char *word, const char *choices,
                       diagnostic *why) {
  *out = 0;
  for (span rest = span_of(choices), choice; span_split(&rest, '|', &choice); ++*out) {
    if (!word || span_is(choice, word)) return STATUS_OK;
  }
  return REFUSE(why, "the %s is '%.40s'; expected %s", name, word, choices);
}
