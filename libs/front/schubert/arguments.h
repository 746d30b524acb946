// The caller's matrices, types and names, as the libraries take them.
#pragma once

#include "libs/front/schubert/schubert.h"
#include "libs/linalg/exact/typed.h"
#include "libs/spaces/spaces.h"

static inline bool argument_is_absent(const schubert_matrix *given) {
  return !given->real_entries && !given->complex_entries && !given->words;
}

// Copies the entries, which must be there and be finite. Messages call the matrix `name`.
MUST_USE status argument_matrix(typed_matrix *out, arena *memory, const char *name,
                                const schubert_matrix *given, diagnostic *why);

// The other way. Shares the entries.
schubert_matrix result_matrix(matrix values);

// A type's words, as a shell would hand them to schubert-problem.
typedef struct {
  space_choice space;
  const char **words;
  int count;
} type_words;

MUST_USE status argument_type_words(type_words *out, arena *memory, const char *type,
                                    diagnostic *why);
MUST_USE status argument_type(problem_type *out, arena *memory, const char *type, diagnostic *why);

// The index of `word` among choices such as "complex|real|integer". NULL is the first.
MUST_USE status argument_choice(int *out, const char *name, const char *word, const char *choices,
                                diagnostic *why);
