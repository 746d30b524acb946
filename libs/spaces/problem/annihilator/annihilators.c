#include "libs/spaces/problem/annihilator/annihilators.h"

#include <math.h>
#include <string.h>

#include "libs/linalg/dense/plane.h"

status flag_complete(matrix *unitary, arena *memory, matrix flag, rng *random) {
  TRY(matrix_init_random(unitary, memory, flag.rows, flag.rows, random));
  if (flag.columns) matrix_copy(*unitary, flag);
  return matrix_make_unitary(*unitary);
}

status flag_complete_wide(wide_matrix *unitary, arena *memory, wide_matrix flag, rng *random) {
  matrix filler;
  TRY(matrix_init_random(&filler, memory, flag.rows, flag.rows, random));
  TRY(wide_matrix_init_exact(unitary, memory, filler));
  memcpy(unitary->entries, flag.entries, sizeof(wide) * flag.rows * flag.columns);
  return wide_plane_orthonormalize(*unitary) > 0 ? STATUS_OK : STATUS_NUMERICAL;
}

void annihilator_from_unitary(matrix out, matrix unitary) {
  for (int j = 0; j < out.columns; j++) {
    for (int i = 0; i < out.rows; i++)
      AT(out, i, j) = conj(AT(unitary, j, unitary.columns - 1 - i));
  }
}

status annihilator_change_basis(matrix out, matrix annihilator, matrix basis) {
  SCRATCH(scratch);
  matrix adjoint;
  plane_multiply(out, annihilator, basis);
  TRY(matrix_init_adjoint(&adjoint, &scratch, out));
  if (plane_orthonormalize(adjoint) == 0) return STATUS_NUMERICAL;
  for (int j = 0; j < out.columns; j++) {
    for (int i = 0; i < out.rows; i++) AT(out, i, j) = conj(AT(adjoint, j, i));
  }
  return STATUS_OK;
}

// Procrustes: the unitary U that brings U·S nearest to T is the polar factor of T·S*.
status annihilator_align_rows(matrix source, matrix target, int first, int end, scalar phase) {
  SCRATCH(scratch);
  const int size = end - first;
  matrix rows, overlap, turn, turned;
  TRY(matrix_init(&rows, &scratch, size, source.columns));
  TRY(matrix_init(&overlap, &scratch, size, size));
  for (int k = 0; k < source.columns; k++) {
    for (int j = 0; j < size; j++) {
      AT(rows, j, k) = AT(source, first + j, k);
      for (int i = 0; i < size; i++)
        AT(overlap, i, j) += AT(target, first + i, k) * conj(AT(rows, j, k));
    }
  }
  singular_decomposition parts;
  TRY(matrix_svd(&parts, &scratch, overlap));
  TRY(matrix_init_product(&turn, &scratch, parts.u, parts.v_adjoint));
  TRY(matrix_init_product(&turned, &scratch, turn, rows));
  for (int k = 0; k < source.columns; k++) {
    for (int i = 0; i < size; i++) AT(source, first + i, k) = phase * AT(turned, i, k);
  }
  return STATUS_OK;
}

scalar draw_small_turn(rng *random) {
  const double angle = 0.3 + 0.5 * rng_uniform(random);
  return scalar_of(cos(angle), rng_below(random, 2) ? sin(angle) : -sin(angle));
}
