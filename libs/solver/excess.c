#include "libs/solver/excess.h"

#include <math.h>

#include "libs/continuation/singular/dimension.h"
#include "libs/continuation/singular/top_rung.h"
#include "libs/solver/weakening.h"

enum { NEAR_MISSES = 16 };

// On small problems as few as one descent in twelve has reached a solution. A step costs the cube
// of the number of unknowns.
static size_t count_random_starts(int unknowns) {
  return (size_t)fmax(24, fmin(512, 1e6 / pow(unknowns, 3)));
}

// Flags that are only very near special ones have points that look like solutions, and none to
// send.
static status send_sample(bool *is_sent, posed_problem *target, numbers point,
                          const finding_sink *sink) {
  SCRATCH(scratch);
  const top_rung *top = target->at.top;
  finding found = {.target = &target->at, .point = point, .multiplicity = 1};
  numbers witness;
  TRY(numbers_init(&witness, &scratch, family_point_size(&target->system)));
  TRY(local_dimension(&found.dimension, witness, &target->at, point));
  int dimension = found.dimension ? found.dimension : 1;
  const status confirmed =
      top->confirm_dimension(top->context, &dimension, found.dimension ? witness : point);
  TRY(unless_numerical(confirmed));
  *is_sent = dimension > 0;
  if (!*is_sent) return STATUS_OK;
  TRY(instance_present(&target->at, &scratch, &found, 1));
  found.kind = confirmed == STATUS_OK ? FINDING_INFINITE : FINDING_UNDECIDED;
  if (found.dimension) found.dimension = confirmed == STATUS_OK ? dimension : 0;
  return finding_sink_send(sink, &found);
}

// A planted point lies in some chart, but need not be general in it.
static status draw_point(matrix *out, arena *memory, const family *system, rng *random) {
  scalar *unused;
  chart_role *chart;
  ALLOCATE(memory, unused, system->parameters);
  ALLOCATE(memory, chart, family_point_size(system));
  TRY(matrix_init(out, memory, system->rows, system->columns));
  TRY(system->plant(system, unused, *out, random));
  if (!family_normalize(system, (numbers){.coarse = out->entries}, chart, true))
    return STATUS_NUMERICAL;
  for (size_t k = 0; k < matrix_size(*out); k++) {
    if (chart[k] == CHART_FREE) out->entries[k] = rng_complex(random);
  }
  return STATUS_OK;
}

status report_excess_solution(posed_problem *target, const finding_sink *sink) {
  SCRATCH(scratch);
  const family *system = &target->system;
  weakening weaker;
  TRY(weakening_solve(&weaker, &scratch, target));
  if (weaker.shows_none) return STATUS_OK;
  numbers point;
  TRY(numbers_init(&point, &scratch, family_point_size(system)));
  rng random = rng_for(0, "excess", 0);
  const size_t attempts = weaker.count + count_random_starts(system->unknowns);
  bool is_sent = false;
  for (size_t attempt = 0, misses = 0; attempt < attempts && !is_sent && misses < NEAR_MISSES;
       attempt++) {
    matrix start;
    if (attempt < weaker.count) {
      start = matrix_nth(weaker.candidates, attempt);
    } else {
      TRY(draw_point(&start, &scratch, system, &random));
    }
    bool is_solved;
    numbers_copy(point, (numbers){.coarse = start.entries}, matrix_size(start));
    TRY(descend_to_solution(&is_solved, point, &target->at));
    if (is_solved) TRY(send_sample(&is_sent, target, point, sink));
    misses += is_solved;
  }
  return STATUS_OK;
}
