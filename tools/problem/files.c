#include "tools/problem/files.h"

#include <string.h>

#include "libs/io/import/linear_forms.h"
#include "libs/io/import/matrix_file.h"
#include "libs/io/import/pairs.h"
#include "libs/io/import/problem.h"
#include "libs/io/import/subspaces.h"

static const char *const OPTION_OF[FILE_KIND_COUNT] = {"--planes", "--equations", "--pluecker"};

void files_describe_options(option *out, file_settings *chosen) {
  const option options[FILE_OPTION_COUNT] = {
      {.name = OPTION_OF[FILE_PLANES],
       .value = "FILE...",
       .flag = &chosen->is_given[FILE_PLANES],
       .help = "your own matrices, one or more in each file: text, CSV,\n"
               "brackets, Matrix Market, .npy, .npz, .mat or .xlsx;\n"
               "- is a pipe"},
      {.name = "--rows",
       .flag = &chosen->by_rows,
       .help = "their rows span the subspaces, not their columns"},
      {.name = OPTION_OF[FILE_EQUATIONS],
       .value = "FILE...",
       .flag = &chosen->is_given[FILE_EQUATIONS],
       .help = "matrices whose rows are the equations of a subspace"},
      {.name = "--variables",
       .value = "X,Y,...",
       .word = &chosen->variables,
       .help = "the equations are written out, as in x + 2*y = z, in\n"
               "these variables; x0..x3 is a range, and 1 the constant"},
      {.name = OPTION_OF[FILE_PLUECKER],
       .value = "FILE...",
       .flag = &chosen->is_given[FILE_PLUECKER],
       .help = "lines, one in each row, by their Pluecker coordinates\n"
               "in the order 01 02 03 12 13 23"},
      {.name = "--colex",
       .flag = &chosen->is_colex,
       .help = "the order is Macaulay2's, 01 02 12 03 13 23"},
  };
  memcpy(out, options, sizeof options);
}

bool files_are_given(const file_settings *chosen) {
  return memchr(chosen->is_given, true, sizeof chosen->is_given);
}

status files_check_options(const file_settings *chosen, diagnostic *why) {
  const char *const describing[FILE_KIND_COUNT] = {chosen->by_rows ? "--rows" : NULL,
                                                   chosen->variables ? "--variables" : NULL,
                                                   chosen->is_colex ? "--colex" : NULL};
  for (int kind = 0; kind < FILE_KIND_COUNT; kind++) {
    if (!describing[kind] || chosen->is_given[kind]) continue;
    return REFUSE(why, "%s describes files; expected %s too", describing[kind], OPTION_OF[kind]);
  }
  return STATUS_OK;
}

// An operand is a file of the kind that was last named before it. Those before all give the type.
// As --rows does, --equations or --pluecker without files of its own describes those of --planes.
static status sort_operands(file_kind *kinds, int *type_words, invocation *call,
                            const file_settings *chosen) {
  int counts[FILE_KIND_COUNT] = {0}, current = -1, next = 0;
  for (char **word = chosen->argv; next < call->operand_count; word++) {
    if (*word == call->operands[next]) {
      ++*(current < 0 ? type_words : &counts[current]);
      kinds[next++] = current < 0 ? FILE_PLANES : (file_kind)current;
      continue;
    }
    for (int kind = 0; kind < FILE_KIND_COUNT; kind++) {
      if (!strcmp(*word, OPTION_OF[kind])) current = kind;
    }
  }
  const bool *given = chosen->is_given;
  for (int kind = 0; kind < FILE_KIND_COUNT; kind++) {
    if (!given[kind] || counts[kind]) continue;
    if (!counts[FILE_PLANES] || (given[FILE_EQUATIONS] && given[FILE_PLUECKER])) {
      return REFUSE(&call->why, "%s has no file; expected %s FILE..., or - for a pipe",
                    OPTION_OF[kind], OPTION_OF[kind]);
    }
    for (int i = 0; i < call->operand_count; i++) kinds[i] = (file_kind)kind;
  }
  return STATUS_OK;
}

static status read_equations(matrix_list *out, const char *path, const char *variables,
                             diagnostic *why) {
  if (variables) {
    SCOPED(line_reader_close) line_reader lines = {0};
    TRY(line_reader_open(&lines, path, why));
    return linear_forms_read(out, &lines, span_of(variables), why);
  }
  const status result = matrix_file_read(out, path, why);
  if (result != STATUS_BAD_INPUT) return result;
  const diagnostic cause = *why;
  return REFUSE(why, "%s; equations that are written out need --variables", cause.text);
}

static status read_file(matrix_list *out, const char *path, file_kind kind,
                        const file_settings *chosen, diagnostic *why) {
  const size_t first = out->count;
  if (kind == FILE_EQUATIONS) {
    TRY(read_equations(out, path, chosen->variables, why));
    return subspaces_from_equations(out, first, chosen->by_rows, why);
  }
  TRY(matrix_file_read(out, path, why));
  if (kind == FILE_PLANES) return STATUS_OK;
  return subspaces_from_pluecker(out, first, chosen->by_rows, chosen->is_colex, why);
}

status files_read(problem *out, invocation *call, const file_settings *chosen, space_choice space) {
  file_kind *kinds;
  int words = 0;
  ALLOCATE(&call->memory, kinds, call->operand_count);
  TRY(sort_operands(kinds, &words, call, chosen));
  matrix_list saved = {.memory = &call->memory};
  for (int i = words; i < call->operand_count; i++) {
    TRY(read_file(&saved, call->operands[i], kinds[i], chosen, &call->why));
  }
  const char *const *type_words = call->operands;
  TRY(pairs_take_conditions(&type_words, &words, &saved, space, &call->why));
  return problem_init_saved(out, &saved, chosen->by_rows, space, words, type_words, &call->why);
}
