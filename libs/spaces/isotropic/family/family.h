// The Schubert problems of one type on LG(n) or OG(n), as a family of the engine.
//
// An isotropic n-plane X of C^(2n+1) lies in one isotropic (n+1)-plane of each ruling of C^(2n+2),
// and the family works with one of those. So in both spaces there are r pairs of coordinates
// (p_i, q_i), and the plane is the graph q = Sp of a symmetric or a skew r × r matrix, once some
// pairs have been turned. A point is the upper triangle of S, row by row, which are the unknowns,
// and then a 1 for each pair that is turned and a 0 for each other.
//
// A condition's parameters are the columns F of its flag that it depends on. On OG(n) no straight
// line joins two general isotropic flags, so there F = V + WΩᵀ, and the parameters are V, W and Ω.
// They have W = Ω = 0 unless `join` made them.
#pragma once

#include "libs/spaces/isotropic/form/form.h"
#include "libs/spaces/problem/posed/posed.h"

extern const space_family ISOTROPIC_FAMILY;

// Keeps the type.
MUST_USE status isotropic_family_init(family *out, const problem_type *type);

static inline const problem_type *isotropic_type(const family *self) {
  return (const problem_type *)self->details;
}

static inline bool is_orthogonal(const problem_type *type) {
  return form_is_symmetric(type->m + type->p);
}

static inline int isotropic_pairs(const problem_type *type) { return type->m; }

// Where the point keeps S_ij, for i ≤ j, or i < j if it is skew.
static inline int isotropic_place(const family *self, int i, int j) {
  const problem_type *type = isotropic_type(self);
  return i * type->p - i * (i - 1) / 2 + j - i - is_orthogonal(type);
}

// The essential part of a condition: dim(X ∩ F_(ends[b])) ≥ meets[b] for each block b of columns.
typedef struct {
  int count, columns;
  int ends[MAX_PARTS / 2], meets[MAX_PARTS / 2];
  int bends;       // The columns of W and Ω: on OG(n), one for each block of odd size.
  int parameters;  // In V, W and Ω together.
} isotropic_blocks;

isotropic_blocks isotropic_blocks_of(const problem_type *type, int index);

// The point of a (m+p) × p plane, which is destroyed, and is taken to be isotropic. False if its
// columns are dependent.
bool isotropic_point_of_plane(const family *self, scalar *point, matrix plane);

// Rewrites `count` consecutive points in a chart that suits the first. Two pairs are turned, or
// one, only where their heights sum to 0; turning a pair negates its height. False if there is no
// chart.
bool isotropic_turn_level_pairs(const family *self, scalar *points, int count, int *heights);

// Adds random columns to the first `known` of an isotropic flag, which are orthonormal.
MUST_USE status isotropic_extend_flag(matrix flag, int known, rng *random);

// The plane of a point. It has the identity in one row of each pair.
void isotropic_plane(const family *self, circuit *formula, wire_matrix out, wire_matrix point);

// The family's members.
wire_matrix isotropic_continuous_equations(const family *self, circuit *formula, wire_matrix point,
                                           const wire *parameters);
void isotropic_equations(const family *self, circuit *formula, wire *out, wire_matrix point,
                         const wire *parameters);
bool isotropic_normalize(const family *self, numbers point, chart_role *chart, bool chooses);
void isotropic_change_chart(const family *self, circuit *formula, wire_matrix point,
                            const wire *is_one, const wire *is_free);
status isotropic_join(const family *self, scalar *source, const scalar *target, bool is_short,
                      rng *random);

// The space's members.
MUST_USE status isotropic_plane_of_point(const family *self, numbers plane, numbers point);
MUST_USE status isotropic_state_exactly(exact_block **out, size_t *count, arena *memory,
                                        const posed_problem *self, bool spreads);
wire *isotropic_flag_wires(const problem_type *type, circuit *formula, wire *out, int index,
                           wire_matrix vectors, wire_matrix covectors, bool spreads);
void isotropic_move_flags(const problem_type *type, circuit *formula, wire *out,
                          const wire *parameters, wire s, rng *random);
void isotropic_shear_flags(const problem_type *type, circuit *formula, wire *out,
                           const wire *parameters, wire s, rng *random);
wire_matrix isotropic_point_wires(const posed_problem *self, circuit *formula, wire_matrix plane,
                                  const chart_role *chart);

// The whole of S. NULL entries if memory runs out.
wire_matrix isotropic_graph(const family *self, circuit *formula, wire_matrix point);

// Whether pair i is turned: p_i and q_i are then the old q_i and ± p_i, with the sign that keeps
// the form.
static inline wire isotropic_is_turned(const family *self, circuit *formula, wire_matrix point,
                                       int i) {
  return circuit_is_larger(formula, point.entries[self->unknowns + i], WIRE_ZERO);
}
