#include "libs/io/import/problem.h"

#include "libs/io/import/flags.h"
#include "libs/io/import/pairs.h"
#include "libs/io/import/planes.h"

status problem_init_saved(problem *out, const matrix_list *saved, bool by_rows, space_choice space,
                          int word_count, const char *const *words, diagnostic *why) {
  if (space_chosen(space)->conditions->takes_subspaces)
    return problem_init_saved_planes(out, saved, by_rows, word_count, words, why);
  SCRATCH(scratch);
  problem_type type;
  TRY(pairs_blame(problem_type_parse(&type, &scratch, space, word_count, words, why), saved, why));
  return problem_init_saved_flags(out, saved, by_rows, &type, why);
}
