// A problem made ready for computing, as an instance of its space's family. Three systems of
// coordinates are in play:
//   the user's;
//   even units, which differ from those by a power of two in each row, and so by no rounding;
//   working coordinates, which differ from even units by a real basis where the flags are crowded.
#pragma once

#include "libs/continuation/instance.h"
#include "libs/proof/prover.h"
#include "libs/spaces/problem/nested/nested.h"
#include "libs/spaces/problem/problem.h"

// The largest residual of a solution, in even units.
#define RESIDUAL_TOLERANCE 1e-10
// How far, in those units, a claimed plane may be from the solution that it stands for.
#define DISPLACEMENT_TOLERANCE 1e-6

typedef struct posed_problem posed_problem;

// What the solver asks of a space.
typedef struct space_family {
  // Keeps the type. The family's parameters are flags in working coordinates.
  status (*init)(family *out, const problem_type *type);

  // Sets at.parameters, `even_flags` and any basis, in at.memory.
  status (*pose)(posed_problem *self);

  // The same parameters to 62 digits, from the numbers as they were typed.
  status (*refine)(const posed_problem *self, wide *out);

  // The same exactly, for the prover, in `memory`. If it `spreads` them, each flag's are
  // orthogonal.
  status (*state_exactly)(exact_block **out, size_t *count, arena *memory,
                          const posed_problem *self, bool spreads);
  // Writes one condition's parameters, and returns their end. The rows of the two matrices are the
  // flag's vectors, and the covectors of its annihilator.
  wire *(*flag_wires)(const problem_type *type, circuit *formula, wire *out, int index,
                      wire_matrix vectors, wire_matrix covectors, bool spreads);
  // Moves each flag along a random curve in the space's group, which is at the identity for s = 0.
  void (*move_flags)(const problem_type *type, circuit *formula, wire *out, const wire *parameters,
                     wire s, rng *random);
  // The same along a polynomial curve of low degree, for certified paths. It need not be as
  // general.
  void (*shear_flags)(const problem_type *type, circuit *formula, wire *out, const wire *parameters,
                      wire s, rng *random);
  // plane_of_point and its inverse as circuits, or NULL.
  wire_matrix (*plane_wires)(const posed_problem *self, circuit *formula, wire_matrix point);
  wire_matrix (*point_wires)(const posed_problem *self, circuit *formula, wire_matrix plane,
                             const chart_role *chart);

  // How far each of `count` consecutive planes is from meeting the conditions, by other means than
  // the family's equations. They are in even units, with orthonormal columns, or are zero.
  status (*residuals)(double *out, const posed_problem *self, matrix bases, size_t count);

  // Both NULL if the family's point is the plane itself. The first writes every precision that its
  // result has room for. The second is false if the plane is no point of the space.
  status (*plane_of_point)(const family *self, numbers plane, numbers point);
  bool (*point_of_plane)(const family *self, scalar *point, matrix plane);

  // The complements of its planes solve a problem of the same space, as complement.h says.
  bool has_complements;
} space_family;

struct posed_problem {
  const problem *given;
  problem_type type;
  const space_family *rules;
  nested_planes shape;  // Of a solution.
  int steps[MAX_AMBIENT];
  family system;
  // The family of the complements, if those are smaller, and else {0}. Proofs are made there.
  family complements;
  instance at;
  scalar *even_flags;  // In whatever form the space's `residuals` wants them.
  // Of the working coordinates. They have no entries if those are the even units.
  matrix basis, basis_inverse;
  // In an isotropic space doubles cannot keep the form, and `basis` is only a rounding of these.
  // Elsewhere the exact one has no words, and is `basis`.
  typed_matrix exact_basis;
  wide_matrix fine_basis;
  int basis_digits;  // Of the basis's condition number.
  // If doubles cannot hold the basis, this stands for it, and `exact_basis` is its inverse.
  struct far_basis *far;
  bool is_round, is_crowded;  // As balance_find has them.

  // May be NULL. Gives a simple solution its `longhand` and `written`, if doubles cannot write it.
  status (*write_longhand)(void *context, arena *memory, finding *found);
  void *longhand_context;
};  // {0} may be cleared.

// Keeps `given`. The result must not move.
MUST_USE status posed_problem_init(posed_problem *out, const problem *given);
// Only far enough for one round of far_basis.h, unless it needs no basis.
MUST_USE status posed_problem_init_for_round(posed_problem *out, const problem *given);
void posed_problem_clear(posed_problem *self);

// Judges planes from elsewhere, which the findings hold as `written`. They are put in normal form,
// but not improved; each `point` is, in `memory`. A FINDING_SINGULAR meets the conditions, and has
// a fingerprint. A claim `is_in_doubt` if its doubles are too few to lead to its solution. Any
// number of threads may do this at once.
MUST_USE status inspect_claims(posed_problem *self, arena *memory, finding *findings, size_t count);
