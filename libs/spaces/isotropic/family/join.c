// Paths between isotropic flags that stay isotropic.
//
// Two general flags have bases a_i and c_i that the form pairs only where the indices agree. On
// LG(n) the lines from each a_i to c_i then stay isotropic: they are an orbit of a torus. On OG(n)
// two columns of a block go together, a_1 to c_2 and a_2 to -c_1. A column left over in its block
// follows a conic instead, whose quadratic term is a column of W.
#include <math.h>
#include <string.h>

#include "libs/spaces/isotropic/family/family.h"
#include "libs/spaces/isotropic/form/form.h"
#include "libs/spaces/problem/annihilator/annihilators.h"

// Flags nearer than this are the same. Those whose path strays further from isotropy than that
// are in special position to each other.
static const double SAME_FLAG = 1e-14, MAX_PATH_DEFECT = 1e-9;

typedef struct {
  matrix straight, bends, weights;
} flag_parameters;

static flag_parameters parameters_at(scalar *entries, int size, const isotropic_blocks *blocks) {
  const matrix straight = {size, blocks->columns, entries};
  const matrix bends = {size, blocks->bends, entries + matrix_size(straight)};
  return (flag_parameters){
      straight, bends, {blocks->columns, blocks->bends, bends.entries + matrix_size(bends)}};
}

// flag += sign · WΩᵀ.
static void add_bends(matrix flag, double sign, flag_parameters from) {
  for (int k = 0; k < from.bends.columns; k++) {
    for (int j = 0; j < flag.columns; j++) {
      for (int i = 0; i < flag.rows; i++)
        AT(flag, i, j) += sign * AT(from.bends, i, k) * AT(from.weights, j, k);
    }
  }
}

static status flag_of(matrix *out, arena *memory, flag_parameters from) {
  TRY(matrix_init_copy(out, memory, from.straight));
  add_bends(*out, 1, from);
  return STATUS_OK;
}

static scalar pair_columns(matrix one, int i, matrix other, int j) {
  return form_pair(&AT(one, 0, i), &AT(other, 0, j), one.rows);
}

static scalar overlap(matrix one, int i, matrix other, int j) {
  scalar sum = 0;
  for (int k = 0; k < one.rows; k++) sum += AT(one, k, i) * conj(AT(other, k, j));
  return sum;
}

static void add_column(matrix out, int j, scalar factor, matrix source, int from) {
  for (int i = 0; i < out.rows; i++) AT(out, i, j) += factor * AT(source, i, from);
}

// Gives the blocks orthonormal columns with <a_i, c_j> = 0 unless i = j, by singular values.
static status diagonalize(matrix a, matrix c) {
  SCRATCH(scratch);
  if (!(plane_orthonormalize(a) > 0 && plane_orthonormalize(c) > 0)) return STATUS_NUMERICAL;
  matrix pairing, right, turned;
  singular_decomposition parts;
  TRY(matrix_init(&pairing, &scratch, a.columns, a.columns));
  for (int j = 0; j < a.columns; j++) {
    for (int i = 0; i < a.columns; i++) AT(pairing, i, j) = pair_columns(a, i, c, j);
  }
  TRY(matrix_svd(&parts, &scratch, pairing));
  for (size_t k = 0; k < matrix_size(parts.u); k++) parts.u.entries[k] = conj(parts.u.entries[k]);
  TRY(matrix_init_product(&turned, &scratch, a, parts.u));
  matrix_copy(a, turned);
  TRY(matrix_init_adjoint(&right, &scratch, parts.v_adjoint));
  TRY(matrix_init_product(&turned, &scratch, c, right));
  matrix_copy(c, turned);
  return STATUS_OK;
}

static status adapt_bases(matrix a, matrix c, const isotropic_blocks *blocks) {
  for (int b = 0, first = 0; b < blocks->count; first = blocks->ends[b++]) {
    const int end = blocks->ends[b];
    TRY(diagonalize(matrix_columns(a, first, end - first), matrix_columns(c, first, end - first)));
    for (int i = first; i < end; i++) {
      const scalar pairing = pair_columns(a, i, c, i);
      for (int later = end; later < a.columns; later++) {
        add_column(c, later, -pair_columns(a, i, c, later) / pairing, c, i);
        add_column(a, later, -pair_columns(a, later, c, i) / pairing, a, i);
      }
    }
  }
  return STATUS_OK;
}

typedef struct {
  matrix a, c;
  matrix ends;     // Where each a_i goes.
  matrix middles;  // The control point of each conic.
  int curved[MAX_PARTS / 2], curved_count;
  bool is_short;
  rng *random;
} flag_path;

// The phase that brings an end nearest to its start, and then a random turn.
static scalar draw_phase(const flag_path *self, scalar nearness) {
  return (nearness == 0 ? 1 : nearness / cabs(nearness)) *
         (self->is_short ? draw_small_turn(self->random) : rng_phase(self->random));
}

static void choose_ends(flag_path *self, const isotropic_blocks *blocks) {
  const matrix a = self->a, c = self->c;
  const bool is_skew = a.rows % 2;
  for (int b = 0, i = 0; b < blocks->count; b++) {
    for (; is_skew && i + 1 < blocks->ends[b]; i += 2) {
      const scalar ratio = csqrt(pair_columns(a, i, c, i) / pair_columns(a, i + 1, c, i + 1));
      add_column(self->ends, i, ratio, c, i + 1);
      add_column(self->ends, i + 1, -1 / ratio, c, i);
      const scalar phase =
          draw_phase(self, overlap(a, i, self->ends, i) + overlap(a, i + 1, self->ends, i + 1));
      for (int k = 0; k < 2 * a.rows; k++) AT(self->ends, k, i) *= phase;
    }
    for (; i < blocks->ends[b]; i++) {
      add_column(self->ends, i, draw_phase(self, overlap(a, i, c, i)), c, i);
      if (is_skew) self->curved[self->curved_count++] = i;
    }
  }
}

// The conic (1-s)² a + 2s(1-s) b + s² e is isotropic if b is orthogonal to a and e, and
// <b, b> = -<a, e>/2. Two conics take their b from each other's a and e.
static void pair_conics(flag_path *self, int k) {
  const int i = self->curved[k], j = self->curved[k + 1];
  const scalar ratio =
      csqrt(pair_columns(self->a, i, self->ends, i) / pair_columns(self->a, j, self->ends, j)) *
      (rng_below(self->random, 2) ? 1 : -1);
  add_column(self->middles, k, ratio / 2, self->a, j);
  add_column(self->middles, k, -ratio / 2, self->ends, j);
  add_column(self->middles, k + 1, -0.5 / ratio, self->a, i);
  add_column(self->middles, k + 1, 0.5 / ratio, self->ends, i);
}

// A last conic takes its b from what is orthogonal to both flags, as short as a few draws find.
static status lone_conic(flag_path *self, int k) {
  enum { DRAWS = 6 };
  SCRATCH(scratch);
  const int size = self->a.rows, last = 2 * self->a.columns, i = self->curved[k];
  matrix basis;
  TRY(matrix_init(&basis, &scratch, size, last + 1));
  for (int j = 0; j < last; j++)
    form_normal(&AT(basis, 0, j), &AT(j % 2 ? self->a : self->c, 0, j / 2), size);
  double largest = 0;
  for (int draw = 0; draw < (last + 1 < size ? DRAWS : 1); draw++) {
    for (int row = 0; row < size; row++) AT(basis, row, last) = rng_complex(self->random);
    if (!(plane_orthonormalize(basis) > 0)) return STATUS_NUMERICAL;
    const scalar square = pair_columns(basis, last, basis, last);
    if (cabs(square) <= largest) continue;
    largest = cabs(square);
    scalar factor = csqrt(-pair_columns(self->a, i, self->ends, i) / (2 * square));
    const scalar nearness = overlap(basis, last, self->a, i) + overlap(basis, last, self->ends, i);
    if (creal(factor * nearness) < 0) factor = -factor;
    for (int row = 0; row < size; row++) AT(self->middles, row, k) = factor * AT(basis, row, last);
  }
  return STATUS_OK;
}

// The block triangular U for which flag = a·U.
static status find_coordinates(matrix *out, arena *memory, matrix a, matrix flag,
                               const isotropic_blocks *blocks) {
  matrix adjoint, gram;
  TRY(matrix_init_adjoint(&adjoint, memory, a));
  TRY(matrix_init_product(&gram, memory, adjoint, a));
  TRY(matrix_init_product(out, memory, adjoint, flag));
  TRY(matrix_solve(*out, gram));
  for (int b = 0, j = 0; b < blocks->count; b++) {
    for (; j < blocks->ends[b]; j++) {
      for (int i = blocks->ends[b]; i < a.columns; i++) AT(*out, i, j) = 0;
    }
  }
  return STATUS_OK;
}

static status check_midpoint(flag_parameters source, flag_parameters target,
                             const isotropic_blocks *blocks) {
  SCRATCH(scratch);
  scalar *middle;
  matrix flag;
  ALLOCATE(&scratch, middle, blocks->parameters);
  for (int k = 0; k < blocks->parameters; k++)
    middle[k] = (source.straight.entries[k] + target.straight.entries[k]) / 2;
  TRY(flag_of(&flag, &scratch, parameters_at(middle, source.straight.rows, blocks)));
  return matrix_is_finite(flag) && plane_orthonormalize(flag) > 0 &&
                 form_defect(flag) <= MAX_PATH_DEFECT
             ? STATUS_OK
             : STATUS_NUMERICAL;
}

static bool are_same(matrix a, matrix c, const isotropic_blocks *blocks) {
  return plane_orthonormalize(a) > 0 && plane_orthonormalize(c) > 0 &&
         nested_distance((nested_planes){a.rows, blocks->count, blocks->ends}, a, c) < SAME_FLAG;
}

static status join_flags(flag_parameters source, flag_parameters target,
                         const isotropic_blocks *blocks, bool is_short, rng *random) {
  SCRATCH(scratch);
  flag_path path = {.is_short = is_short, .random = random};
  matrix start, coordinates;
  TRY(flag_of(&start, &scratch, target));
  TRY(flag_of(&path.a, &scratch, target));
  TRY(flag_of(&path.c, &scratch, source));
  const bool stays = are_same(path.a, path.c, blocks);
  memcpy(source.straight.entries, target.straight.entries,
         (size_t)blocks->parameters * sizeof(scalar));
  if (stays) return STATUS_OK;
  TRY(matrix_init(&path.ends, &scratch, start.rows, start.columns));
  TRY(matrix_init(&path.middles, &scratch, start.rows, blocks->bends));
  TRY(adapt_bases(path.a, path.c, blocks));
  if (!matrix_is_finite(path.a) || !matrix_is_finite(path.c)) return STATUS_NUMERICAL;
  choose_ends(&path, blocks);
  for (int k = 0; k + 1 < blocks->bends; k += 2) pair_conics(&path, k);
  if (blocks->bends % 2) TRY(lone_conic(&path, blocks->bends - 1));
  TRY(find_coordinates(&coordinates, &scratch, path.a, start, blocks));
  for (int k = 0; k < blocks->bends; k++) {
    const int i = path.curved[k];
    add_column(source.bends, k, 1, path.a, i);
    add_column(source.bends, k, -2, path.middles, k);
    add_column(source.bends, k, 1, path.ends, i);
    for (int j = 0; j < start.columns; j++) AT(source.weights, j, k) += AT(coordinates, i, j);
  }
  plane_multiply(source.straight, path.ends, coordinates);
  add_bends(source.straight, -1, source);
  return check_midpoint(source, target, blocks);
}

status isotropic_join(const family *self, scalar *source, const scalar *target, bool is_short,
                      rng *random) {
  const problem_type *type = isotropic_type(self);
  for (int k = 0, size = type->m + type->p; k < type->count; k++) {
    const isotropic_blocks blocks = isotropic_blocks_of(type, k);
    TRY(join_flags(parameters_at(source, size, &blocks),
                   parameters_at((scalar *)target, size, &blocks), &blocks, is_short, random));
    source += blocks.parameters, target += blocks.parameters;
  }
  return STATUS_OK;
}
