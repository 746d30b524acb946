// The combinatorial half of a Schubert problem: its space, and conditions without their flags.
#pragma once

#include "libs/spaces/problem/type/partition.h"

typedef enum {
  SPACE_GRASSMANNIAN,  // p-planes in C^(m+p).
  SPACE_FLAG,          // Nested planes in C^(m+p), the largest of dimension p.
  SPACE_LAGRANGIAN,    // Isotropic p-planes in C^(2p), so m = p.
  SPACE_ORTHOGONAL,    // Isotropic p-planes in C^(2p+1), so m = p+1.
} space_kind;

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
  space_kind space;
  step_list steps;
} problem_type;

static inline bool space_is_isotropic(space_kind space) {
  return space == SPACE_LAGRANGIAN || space == SPACE_ORTHOGONAL;
}

const char *space_word(space_kind space);  // As in `space=flag`.

// A space other than the Grassmannian, with no conditions yet, from the words of its n and, for a
// flag manifold, its steps.
MUST_USE status space_parse(problem_type *out, space_kind space, span n, span steps,
                            diagnostic *why);

int space_dimension(const problem_type *self);
bool space_equal(const problem_type *one, const problem_type *other);

// Writes "m=2 p=2", or "space=flag n=5 steps=2,3".
void space_write_fields(text *out, const problem_type *self);

// Writes "Gr(2,4)", "Fl(2,3;5)", "LG(3)" or "OG(4)".
void space_write_name(text *out, const problem_type *self);

static inline const char *condition_key(space_kind space) {
  return space == SPACE_FLAG ? "permutation" : "partition";
}

// Reads a partition, or a permutation as 13245, 1,3,2,4,5 or s2, which must suit the space.
MUST_USE status condition_parse(partition *out, const problem_type *where, span word,
                                diagnostic *why);

// As on the command line: a permutation of at most 9 letters has no commas.
void condition_write(text *out, const problem_type *where, const partition *shape);

int condition_codimension(const problem_type *where, const partition *shape);

// How many columns of its flag a condition depends on.
int condition_columns(const problem_type *where, const partition *shape);

static inline bool problem_type_is_hypersurface(const problem_type *self) {
  return self->count == space_dimension(self);
}

bool problem_type_equal(const problem_type *one, const problem_type *other);

// Writes "1^8 2,2^2".
void problem_type_write(text *out, const problem_type *self);
