#include "libs/proof/arb/orbits/serve.h"

#include "libs/proof/arb/orbits/conditions.h"
#include "libs/proof/arb/orbits/denominator.h"
#include "libs/proof/arb/orbits/distinct.h"
#include "libs/proof/arb/orbits/factor.h"
#include "libs/proof/arb/orbits/reconstruct.h"
#include "libs/proof/arb/orbits/subspace.h"

enum {
  SPARE_BITS = 256,
  FEWEST_BITS = 1500,  // Fewer would save nothing, since each refinement is proved anew.
};

// For eliminants that are known to be irreducible, of those whose verdict is ORBIT_SOLVES so far.
static status check_planes(orbit_check *checks, const algebraic_planes *planes,
                           const orbit_question *asked) {
  for (size_t k = 0; k < planes->count; k++) {
    if (checks[k].verdict == ORBIT_SOLVES)
      TRY(check_conditions(&checks[k], &planes->at[k], asked->problem, asked->threads));
  }
  return check_distinct(checks, planes, asked->problem);
}

static status check_words(orbit_question *asked) {
  SCOPED(algebraic_planes_clear) algebraic_planes planes = {0};
  for (size_t k = 0; k < asked->count; k++) {
    algebraic_plane *read = algebraic_planes_add(&planes, asked->problem);
    SCOPED_FACTORS(factors);
    TRY(algebraic_plane_read(read, &asked->orbits[k]));
    if (fmpz_poly_degree(read->f) == asked->orbits[k].degree) TRY(factor_over_q(factors, read->f));
    const bool is_irreducible = factors->num == 1 && factors->exp[0] == 1;
    asked->checks[k] = (orbit_check){is_irreducible ? ORBIT_SOLVES : ORBIT_REDUCIBLE, 0};
  }
  return check_planes(asked->checks, &planes, asked);
}

// Leaves `planes` empty unless they pass the check. A number that is tiny may have been taken for
// 0.
static status try_accuracy(algebraic_planes *planes, conjugates *points, slong accuracy) {
  const orbit_question *asked = points->request->orbits;
  bool is_found;
  TRY(conjugates_refine(&is_found, points, accuracy));
  for (size_t first = 0, end = 0; is_found && first < points->count; first = end) {
    while (end < points->count && conjugates_share_rows(points->kept[first], points->kept[end]))
      end++;
    TRY(reconstruct_orbits(&is_found, planes, (root_set){points->kept + first, end - first}, asked,
                           accuracy + FIRST_BITS));
  }
  SCRATCH(scratch);
  orbit_check *checks;
  ALLOCATE(&scratch, checks, planes->count);
  if (is_found) TRY(check_planes(checks, planes, asked));
  for (size_t k = 0; k < planes->count; k++) is_found &= checks[k].verdict == ORBIT_SOLVES;
  if (!is_found) algebraic_planes_clear(planes);
  return STATUS_OK;
}

// What coefficients of so many bits need. Each root costs a few more.
static slong accuracy_for(double bits, size_t count) {
  return (slong)(bits * (1 + 1.0 / SHARED_FRACTIONS)) + 2 * (slong)count + SPARE_BITS;
}

// The accuracy doubles until it is what the estimate asks for, and from there grows by halves.
static status find_orbits(plugin_request *request) {
  orbit_question *asked = request->orbits;
  SCOPED(conjugates_clear) conjugates points = {0};
  SCOPED(algebraic_planes_clear) algebraic_planes planes = {0};
  TRY(conjugates_init(&points, request));
  const slong most = accuracy_for((double)asked->most_bits, request->count);
  const slong likely =
      FLINT_MIN(most, accuracy_for(asked->height * (double)request->count, request->count));
  int halvings = 0;
  while (likely >> (halvings + 1) >= FEWEST_BITS) halvings++;
  for (slong accuracy = 0; !planes.count && accuracy < most;) {
    accuracy = halvings < 0 ? FLINT_MIN(most, accuracy + accuracy / 2) : likely >> halvings--;
    TRY(try_accuracy(&planes, &points, accuracy));
  }
  algebraic_planes_sort(&planes);
  exact_orbit *words;
  ALLOCATE(request->memory, words, planes.count);
  for (size_t k = 0; k < planes.count; k++)
    TRY(algebraic_plane_write(&words[k], request->memory, &planes.at[k], asked->threads));
  asked->orbits = words;
  asked->count = planes.count;
  return STATUS_OK;
}

status orbits_serve(plugin_request *request) {
  orbit_question *asked = request->orbits;
  if (request->kind == REQUEST_HEIGHT) return estimate_height(&asked->height, asked->problem);
  return request->kind == REQUEST_CHECK_ORBITS ? check_words(asked)
                                               : unless_numerical(find_orbits(request));
}
