// The combinatorial half of a Schubert problem: its space, and conditions without their flags.
#pragma once

#include "libs/spaces/problem/type/partition.h"

// The dimensions of a flag manifold's nested planes, increasing. Other spaces have none.
typedef struct {
  int count;
  int at[MAX_PARTS];
} step_list;

// In every space a solution is a matrix of m+p rows and p columns, and the codimensions of the
// conditions sum to the dimension. A shape is a partition in the p × m box, strict in an isotropic
// space. On a flag manifold its parts are instead the letters w(1), ..., w(m+p) of a permutation.
typedef struct {
  int m, p, count;
  const partition *shapes;
  const struct schubert_space *space;
  step_list steps;
} problem_type;

// The ways to name a space, each with two examples.
typedef enum {
  NAME_IN_RECORDS,    // m=3 p=2                 space=lagrangian n=3
  NAME_IN_COMMANDS,   // 3 2                     --lagrangian 3
  NAME_IN_CAPTIONS,   // (m, p) = (3, 2)         LG(3)
  NAME_AS_SETTING,    // with (m, p) = (3, 2)    on LG(3)
  NAME_AS_SOLUTIONS,  // 2-planes in C^5         points of LG(3)
} space_naming;

void space_write(text *out, const problem_type *self, space_naming naming);
int space_dimension(const problem_type *self);
bool space_equal(const problem_type *one, const problem_type *other);

// The dimensions of a solution's planes, in any space.
step_list solution_steps(const problem_type *self);

// Reads a partition, or a permutation as 13245, 1,3,2,4,5 or s2, which must suit the space.
MUST_USE status condition_parse(partition *out, const problem_type *where, span word,
                                diagnostic *why);

// As on the command line: a permutation of at most 9 letters has no commas.
void condition_write(text *out, const problem_type *where, const partition *shape);

// As in a picture: a partition stands in parentheses, and may be empty.
void condition_write_label(text *out, const problem_type *where, const partition *shape);

int condition_codimension(const problem_type *where, const partition *shape);

// How many columns of its flag a condition depends on.
int condition_columns(const problem_type *where, const partition *shape);

// How many covectors fix all that a condition sees of its flag. They cut out F_(m+p-1), F_(m+p-2),
// and so on.
int condition_covectors(const problem_type *type, int index);

// A condition is met when each plane of a solution meets the flag in a Schubert condition of its
// own Grassmannian. This is that condition's shadow on the plane of dimension `step`. It may be
// empty.
partition condition_shadow(const problem_type *type, int index, int step);

static inline bool problem_type_is_hypersurface(const problem_type *self) {
  return self->count == space_dimension(self);
}

bool problem_type_equal(const problem_type *one, const problem_type *other);

// Writes "1^8 2,2^2".
void problem_type_write(text *out, const problem_type *self);

// The same after its space, as schubert-problem takes them: "4 4 1^8 2,2^2".
void problem_type_write_command(text *out, const problem_type *self);

// For messages: "mp = 6", or "the dimension, 6".
typedef struct {
  char words[32];
} dimension_phrase;

dimension_phrase dimension_phrase_of(const problem_type *self);
