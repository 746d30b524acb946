#include "libs/spaces/problem/annihilator/balance.h"

#include <math.h>

#include "libs/linalg/dense/plane.h"
#include "libs/spaces/problem/annihilator/annihilator.h"
#include "libs/spaces/problem/type/space.h"
#include "libs/spaces/problem/type/type.h"

enum { MAX_SWEEPS = 200 };

// On the condition number of the sum of the projectors.
static const double CROWDED = 200, EVEN = 2, NEARLY_EVEN = 10;
enum { ROUND_DIGITS = 7 };  // Doubles see no further than about twice as many.

// Adds the real part of the projector on the first `dimension` columns of a flag, or on the others.
static void add_projector(matrix sum, matrix flag, int dimension, bool of_complement) {
  const int n = flag.rows;
  for (int c = of_complement ? dimension : 0; c < (of_complement ? n : dimension); c++) {
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < n; i++) AT(sum, i, j) += creal(AT(flag, i, c) * conj(AT(flag, j, c)));
    }
  }
}

// The sum over the subspaces that the conditions mention, or over their complements. Crowding shows
// in the smaller of the two. An isotropic subspace comes with the one that is orthogonal to it
// under the form, and the balanced position then respects the form.
static status sum_projectors(singular_decomposition *out, arena *memory, const problem_type *type,
                             matrix unitaries, bool of_complements) {
  const int n = unitaries.rows;
  const step_list steps = solution_steps(type);
  matrix sum;
  TRY(matrix_init(&sum, memory, n, n));
  for (int k = 0; k < type->count * steps.count; k++) {
    const int step = steps.at[k % steps.count];
    const partition shape = condition_shadow(type, k / steps.count, step);
    const matrix flag = matrix_nth(unitaries, (size_t)(k / steps.count));
    for (int corner = 1; corner <= partition_length(&shape); corner++) {
      if (!is_corner(&shape, corner)) continue;
      const int dimension = n - step + corner - shape.parts[corner - 1];
      add_projector(sum, flag, dimension, of_complements);
      if (type->space->form) add_projector(sum, flag, n - dimension, of_complements);
    }
  }
  return matrix_svd(out, memory, sum);
}

static double evenness(const singular_decomposition *sum) {
  return sum->values[sum->u.rows - 1] / sum->values[0];
}

// The sum to the power `exponent`, scaled to have 1 as an eigenvalue.
static status power(matrix *out, arena *memory, const singular_decomposition *sum,
                    double exponent) {
  const int n = sum->u.rows;
  TRY(matrix_init(out, memory, n, n));
  for (int k = 0; k < n; k++) {
    const double weight = pow(fmax(sum->values[k] / sum->values[0], 1e-10), exponent);
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < n; i++)
        AT(*out, i, j) += weight * creal(AT(sum->u, i, k) * conj(AT(sum->u, j, k)));
    }
  }
  return STATUS_OK;
}

// Gives the sum of the two that is less even, and whether it is that of the complements.
static status least_even_sum(singular_decomposition *out, bool *by_complements, arena *memory,
                             const problem_type *type, matrix unitaries) {
  singular_decomposition sums[2];
  for (int side = 0; side < 2; side++)
    TRY(sum_projectors(&sums[side], memory, type, unitaries, side));
  *by_complements = evenness(&sums[1]) < evenness(&sums[0]);
  *out = sums[*by_complements];
  return STATUS_OK;
}

status balance_is_crowded_in_general(bool *out, const problem_type *type) {
  SCRATCH(scratch);
  const int n = type->m + type->p;
  rng random = rng_for(0, "general frames", 0);
  matrix unitaries;
  TRY(matrix_init_random(&unitaries, &scratch, n, n * type->count, &random));
  unitaries.columns = n;
  for (int k = 0; k < type->count; k++) TRY(matrix_make_unitary(matrix_nth(unitaries, (size_t)k)));
  singular_decomposition sum;
  bool unused;
  TRY(least_even_sum(&sum, &unused, &scratch, type, unitaries));
  *out = evenness(&sum) * CROWDED <= 1;
  return STATUS_OK;
}

// Forster's iteration: whiten the sum of the projectors, and repeat. It converges to the one
// position, up to rotation, in which that sum is a multiple of the identity, if there is such a
// position.
status balance_find(balancing *out, arena *memory, const problem_type *type, matrix unitaries,
                    bool is_round) {
  const int n = type->m + type->p;
  *out = (balancing){0};
  matrix total;
  double digits = 0;
  TRY(matrix_init_identity(&total, memory, n));
  for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    SCRATCH(scratch);
    matrix whiten, undo, product;
    singular_decomposition spectrum;
    bool by_complements;
    TRY(least_even_sum(&spectrum, &by_complements, &scratch, type, unitaries));
    const double enough = !sweep ? CROWDED : is_round ? NEARLY_EVEN : EVEN;
    if (evenness(&spectrum) * enough > 1 || (is_round && digits > ROUND_DIGITS)) {
      if (sweep) *out = (balancing){.basis = total, .digits = (int)ceil(digits + 1e-3)};
      return STATUS_OK;
    }
    TRY(power(&whiten, &scratch, &spectrum, by_complements ? 0.5 : -0.5));
    TRY(power(&undo, &scratch, &spectrum, by_complements ? -0.5 : 0.5));
    TRY(matrix_init_product(&product, &scratch, total, undo));
    matrix_copy(total, product);
    TRY(matrix_singular_values(spectrum.values, total));
    digits = log10(spectrum.values[0] / spectrum.values[n - 1]);
    if (digits > NEAR_BASIS_DIGITS) break;
    for (int k = 0; k < type->count; k++) {
      const matrix flag = matrix_nth(unitaries, (size_t)k);
      plane_multiply(product, whiten, flag);
      matrix_copy(flag, product);
      TRY(matrix_make_unitary(flag));
    }
  }
  out->is_crowded = true;
  return STATUS_OK;
}
