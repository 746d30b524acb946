#include "libs/apps/control/transfer/kept_poles.h"

#include <math.h>

#include "libs/apps/control/transfer/rounding.h"

// A share of a pole's view_radius: what the arithmetic may add to its error.
static const double COMPUTED_POLE = 1e-12;

// A pole, and where the simple root that is best known says that it must lie.
typedef struct {
  scalar value, root;
  double doubt;  // Infinite if there is no such root.
} kept_pole;

typedef struct {
  const view *seen;
  kept_pole poles[2 * MAX_STATES];
  int count;
} pairing;

static double root_doubt(const view *seen, const fraction *entry, int index) {
  return 4 * fraction_root_doubt(entry, seen->given, seen->digits, index) +
         (COMPUTED_POLE + seen->pole_doubt) * view_radius(seen, entry->roots.entries[index]);
}

static int count_repeats(const view *seen, matrix roots, scalar root) {
  const double radius = view_radius(seen, root);
  int repeats = 0;
  for (int i = 0; i < roots.rows; i++) repeats += cabs(roots.entries[i] - root) <= radius;
  return repeats;
}

// Of two roots that share a pole, neither may rule the other out.
static status bind(kept_pole *pole, const view *seen, const fraction *entry, int index) {
  const scalar root = entry->roots.entries[index];
  if (count_repeats(seen, entry->roots, root) > 1) return STATUS_OK;
  const double doubt = root_doubt(seen, entry, index);
  if (cabs(root - pole->root) > doubt + pole->doubt) return STATUS_NUMERICAL;
  if (doubt < pole->doubt) pole->root = root, pole->doubt = doubt;
  return STATUS_OK;
}

// The copies of a repeated root scatter, but their mean does not. `errors` has each pole less its
// root.
static bool clusters_stay(const view *seen, const fraction *entry, const scalar *errors) {
  const matrix roots = entry->roots;
  for (int i = 0; i < roots.rows; i++) {
    const double radius = view_radius(seen, roots.entries[i]);
    scalar sum = 0;
    for (int j = 0; j < roots.rows; j++)
      sum += cabs(roots.entries[j] - roots.entries[i]) <= radius ? errors[j] : 0;
    if (cabs(sum) > 10 * seen->tolerance * radius + root_doubt(seen, entry, i)) return false;
  }
  return true;
}

// Nearest first. An error in the response moves a root that repeats μ times by about its μ-th root.
static status pair_roots(pairing *self, bool *is_paired, const fraction *entry) {
  const scalar *roots = entry->roots.entries;
  bool is_taken[2 * MAX_STATES] = {0};
  double reaches[MAX_STATES];
  scalar errors[MAX_STATES] = {0};
  for (int i = 0; i < entry->degree; i++) {
    const int repeats = count_repeats(self->seen, entry->roots, roots[i]);
    reaches[i] =
        view_radius(self->seen, roots[i]) * pow(10 * self->seen->tolerance, 1.0 / repeats) +
        root_doubt(self->seen, entry, i);
  }
  for (;;) {
    int root = -1, pole = 0;
    double least = INFINITY;
    for (int i = 0; i < entry->degree; i++) {
      for (int j = 0; !is_paired[i] && j < self->count; j++) {
        const double distance = cabs(roots[i] - self->poles[j].value);
        if (!is_taken[j] && distance <= reaches[i] && distance < least)
          least = distance, root = i, pole = j;
      }
    }
    if (root < 0) return clusters_stay(self->seen, entry, errors) ? STATUS_OK : STATUS_NUMERICAL;
    errors[root] = self->poles[pole].value - roots[root];
    is_paired[root] = is_taken[pole] = true;
    TRY(bind(&self->poles[pole], self->seen, entry, root));
  }
}

static status add_entry(pairing *self, const fraction *entry) {
  const scalar *roots = entry->roots.entries;
  bool is_paired[MAX_STATES] = {0};
  TRY(pair_roots(self, is_paired, entry));
  for (int i = 0; i < entry->degree; i++) {
    if (is_paired[i]) continue;
    // Of a pair that is only a scattered double root, one may have been paired.
    bool has_conjugate = false;
    for (int j = 0; j < entry->degree; j++)
      has_conjugate |= !is_paired[j] && roots[j] == conj(roots[i]);
    kept_pole *added = &self->poles[self->count++];
    *added = (kept_pole){.value = has_conjugate ? roots[i] : creal(roots[i]), .doubt = INFINITY};
    TRY(bind(added, self->seen, entry, i));
  }
  return self->count <= MAX_STATES ? STATUS_OK : STATUS_NUMERICAL;
}

static scalar correction(const kept_pole *pole) {
  return cabs(pole->root - pole->value) > pole->doubt ? pole->root - pole->value : 0;
}

// Adds R Δ R⁻¹, where R has the eigenvectors, in real form.
static status move_eigenvalues(real_matrix a, const real_eigensystem *modes, const pairing *self) {
  SCRATCH(scratch);
  real_matrix change, vectors;
  TRY(real_init(&change, &scratch, a.rows, a.rows));
  for (int k = 0; k < a.rows; k++) {
    const scalar step = correction(&self->poles[k]);
    if (cimag(modes->values[k]) < 0) continue;
    AT(change, k, k) = creal(step);
    if (cimag(modes->values[k]) == 0) continue;
    AT(change, k + 1, k + 1) = creal(step);
    AT(change, k, k + 1) = cimag(step);
    AT(change, k + 1, k) = -cimag(step);
  }
  TRY(real_init_product(&change, &scratch, modes->right, change, AS_GIVEN));
  TRY(real_init_transpose(&change, &scratch, change));
  TRY(real_init_transpose(&vectors, &scratch, modes->right));
  TRY(real_solve(change, vectors));
  TRY(real_init_transpose(&change, &scratch, change));
  real_add_multiple(a, 1, change);
  return STATUS_OK;
}

status keep_typed_poles(matrix *missing, bool *is_moved, arena *memory, real_matrix a,
                        const view *seen) {
  SCRATCH(scratch);
  pairing *self;
  real_eigensystem modes;
  ALLOCATE(&scratch, self, 1);
  TRY(real_eigensystem_init(&modes, &scratch, a));
  for (self->seen = seen; self->count < a.rows; self->count++)
    self->poles[self->count] = (kept_pole){.value = modes.values[self->count], .doubt = INFINITY};
  for (int e = 0; e < seen->given->count; e++) {
    if (seen->given->entries[e].first_alike == e) TRY(add_entry(self, &seen->given->entries[e]));
  }
  TRY(matrix_init(missing, memory, self->count - a.rows, 1));
  for (int k = a.rows; k < self->count; k++) missing->entries[k - a.rows] = self->poles[k].value;
  *is_moved = false;
  for (int k = 0; k < a.rows; k++) *is_moved |= correction(&self->poles[k]) != 0;
  return *is_moved ? move_eigenvalues(a, &modes, self) : STATUS_OK;
}
