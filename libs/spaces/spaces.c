#include "libs/spaces/spaces.h"

#include <string.h>

#include "libs/spaces/flag/space.h"
#include "libs/spaces/grassmann/space.h"
#include "libs/spaces/isotropic/space.h"

const schubert_space *const OTHER_SPACES[OTHER_SPACE_COUNT] = {
    &FLAG_MANIFOLD, &LAGRANGIAN_GRASSMANNIAN, &ORTHOGONAL_GRASSMANNIAN};

const char **space_choice_value(space_choice *self, const char *option) {
  for (int k = 0; k < OTHER_SPACE_COUNT; k++) {
    if (!strcmp(option, OTHER_SPACES[k]->names.option)) return &self->values[k];
  }
  return NULL;
}

const schubert_space *space_chosen(space_choice choice) {
  for (int k = 0; k < OTHER_SPACE_COUNT; k++) {
    if (choice.values[k]) return OTHER_SPACES[k];
  }
  return &GRASSMANNIAN;
}

bool space_is_chosen(space_choice choice) { return space_chosen(choice)->names.option; }

// Writes "flag, lagrangian or orthogonal", or the like.
static void list_spaces(text *out, bool by_option, const char *conjunction) {
  for (int k = 0; k < OTHER_SPACE_COUNT; k++) {
    const space_names *names = &OTHER_SPACES[k]->names;
    if (k) text_add(out, k + 1 < OTHER_SPACE_COUNT ? ", " : conjunction);
    text_add(out, by_option ? names->option : names->word);
  }
}

status space_parse(problem_type *out, space_choice choice, int word_count, const char *const *words,
                   diagnostic *why) {
  const char *value = NULL;
  for (int k = 0; k < OTHER_SPACE_COUNT; k++) {
    if (value && choice.values[k]) {
      SCOPED_TEXT(options);
      list_spaces(&options, true, " and ");
      return REFUSE(why, "two spaces are named; expected one of %s", text_string(&options));
    }
    if (!value) value = choice.values[k];
  }
  *out = (problem_type){.space = space_chosen(choice)};
  return out->space->names.parse_words(out, value, word_count, words, why);
}

status problem_type_parse(problem_type *out, arena *memory, space_choice choice, int word_count,
                          const char *const *words, diagnostic *why) {
  TRY(space_parse(out, choice, word_count, words, why));
  const space_names *names = &out->space->names;
  word_count -= names->size_words;
  return problem_type_parse_conditions(out, memory, word_count,
                                       word_count ? words + names->size_words : NULL, why);
}

status space_named(const schubert_space **out, span word, diagnostic *why) {
  for (int k = 0; k < OTHER_SPACE_COUNT; k++) {
    *out = OTHER_SPACES[k];
    if (span_is(word, (*out)->names.word)) return STATUS_OK;
  }
  SCOPED_TEXT(words);
  list_spaces(&words, false, " or ");
  return REFUSE(why, "space=%.*s is unknown; expected %s, or else m= and p=", QUOTED(word),
                text_string(&words));
}
