#include "libs/solver/excess.h"

#include <math.h>

#include "libs/continuation/singular/dimension.h"
#include "libs/solver/weakening.h"

enum { NEAR_MISSES = 16 };

// On small problems as few as one descent in twelve has reached a solution. A step costs the cube
// of the number of unknowns.
static size_t count_random_starts(int unknowns) {
  return (size_t)fmax(24, fmin(512, 1e6 / pow(unknowns, 3)));
}

// Flags that are only near special ones have points that look like solutions, and none to send.
static status send_sample(bool *is_sent, problem_top_rung *top, numbers point,
                          const finding_sink *sink) {
  SCRATCH(scratch);
  instance *target = &top->digits.posed->at;
  finding found = {.target = target, .point = point, .multiplicity = 1};
  const status decided = top_rung_descend(is_sent, top, point);
  TRY(unless_numerical(decided));
  *is_sent |= decided != STATUS_OK;
  if (!*is_sent) return STATUS_OK;
  numbers witness;
  TRY(numbers_init(&witness, &scratch, family_point_size(target->system)));
  if (decided == STATUS_OK) {
    TRY(local_dimension(&found.dimension, witness, target, point));
    TRY(top->hooks.confirm_dimension(top, &found.dimension, witness));
  }
  TRY(instance_present(target, &scratch, &found, 1));
  found.kind = decided == STATUS_OK ? FINDING_INFINITE : FINDING_UNDECIDED;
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

status report_excess_solution(problem_top_rung *top, const finding_sink *sink) {
  posed_problem *target = top->digits.posed;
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
    if (is_solved) TRY(send_sample(&is_sent, top, point, sink));
    misses += is_solved;
  }
  return STATUS_OK;
}
