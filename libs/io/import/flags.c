#include "libs/io/import/flags.h"

#include "libs/spaces/problem/generate.h"

// How many matrices from `first` make one flag. Empty rows inside one do not end it.
static size_t stack_height(const matrix_list *saved, size_t first, int rows) {
  size_t end = first + 1;
  rows -= saved->items[first].typed.values.rows;
  for (; end < saved->count && saved->items[end].gap; end++) {
    rows -= saved->items[end].typed.values.rows;
    if (rows < 0) break;
  }
  return end - first;
}

status problem_init_saved_flags(problem *out, const matrix_list *saved, bool by_rows,
                                const problem_type *type, diagnostic *why) {
  SCRATCH(scratch);
  saved_matrix *flags;
  ALLOCATE(&scratch, flags, saved->count);
  TRY(problem_init(out, type));
  int count = 0;
  for (size_t i = 0, height; i < saved->count; i += height) {
    height = by_rows ? 1 : stack_height(saved, i, type->m + type->p);
    if (height == 1 && saved_matrix_is_named_scalar(&saved->items[i])) continue;
    saved_matrix *flag = &flags[count++];
    TRY(saved_matrix_stack(flag, &out->memory, &saved->items[i], height, by_rows));
    if (flag->equation_count && flag->equation_count < flag->typed.values.rows - 1) {
      return REFUSE_MATRIX(why, flag, "there are %d equations; expected %d, for a whole flag",
                           flag->equation_count, flag->typed.values.rows - 1);
    }
    if (count > type->count) continue;
    TRY(saved_matrix_blame(problem_add(out, &type->shapes[count - 1], flag->typed, why), flag,
                           why));
  }
  if (count != type->count) {
    return REFUSE_MATRIX(why, &saved->items[saved->count - 1],
                         "there are %d matrices; expected %d, one for each condition", count,
                         type->count);
  }
  int culprit;
  const status finished = problem_finish(out, &culprit, why);
  TRY(saved_matrix_blame(finished, &flags[culprit < 0 ? 0 : culprit], why));
  return problem_complete_flags(out, why);
}
