#include "libs/apps/control/transfer/transfer.h"

#include "libs/apps/control/plant/structure.h"
#include "libs/apps/control/transfer/nearby.h"
#include "libs/proof/algebra.h"

// Of the companion blocks, before they are cut.
enum { MOST_STATES_TO_CUT = 2 * MAX_STATES };

// A pole is kept as often as any one denominator has it.
static status add_cancelled_poles(plant *self, arena *memory, const fractions *given) {
  SCRATCH(scratch);
  typed_matrix *monics, cancelled, block;
  int count = 0;
  ALLOCATE(&scratch, monics, given->count);
  for (int e = 0; e < given->count; e++) {
    if (given->entries[e].first_alike == e) monics[count++] = given->entries[e].monic;
  }
  TRY(exact_unmatched_factor(&cancelled, &scratch, &self->parts[PART_A], monics, count));
  TRY(companion_init(&block, memory, &cancelled));
  return plant_add_fixed_block(self, memory, &block);
}

// `self` has the companion blocks. If those are minimal and hold every denominator, nothing
// cancels.
static status make_exact(plant *self, arena *memory, const fractions *given) {
  bool is_minimal, has_all = true;
  typed_matrix cut_off[MODE_KINDS];
  TRY(exact_is_plainly_minimal(&is_minimal, self->parts));
  for (int e = 0; e < given->count; e++)
    has_all = has_all && !(given->entries[e].is_zero && given->entries[e].degree);
  if (!is_minimal) TRY(plant_cut_fixed_modes(self, cut_off, memory));
  return is_minimal && has_all ? STATUS_OK : add_cancelled_poles(self, memory, given);
}

static status add_origin(plant *self, arena *memory, int origin, diagnostic *why) {
  typed_matrix *a = &self->parts[PART_A];
  return typed_matrix_init_shifted(a, memory, a, origin, why);
}

status plant_realize(plant *out, arena *memory, transfer_function given, int *culprit,
                     diagnostic *why) {
  fractions entries;
  plant *typed;
  ALLOCATE(memory, typed, 1);
  TRY(fractions_init(&entries, memory, given, culprit, why));
  *typed = (plant){.inputs = given.inputs, .outputs = given.outputs, .is_transfer = true};
  typed->parts[PART_D] = entries.feedthrough;
  TRY(fractions_count_states(&typed->states, &entries));
  if (!typed->states) {
    return REFUSE(why, "the transfer function is a constant; expected one with poles to move");
  }
  status exactness = STATUS_NUMERICAL;
  if (typed->states <= MOST_STATES_TO_CUT) {
    TRY(fractions_realize(typed, memory, &entries));
    exactness = make_exact(typed, memory, &entries);
    TRY(unless_numerical(exactness));
  }
  plant chosen = *typed;
  TRY(unless_numerical(plant_reduce_within_rounding(&chosen, memory, &entries)));
  if (chosen.states > MAX_STATES) {
    return REFUSE(why, "the transfer function takes %d states; expected at most %d", chosen.states,
                  MAX_STATES);
  }
  chosen.is_nearby |= exactness != STATUS_OK;
  TRY(add_origin(&chosen, memory, entries.origin, why));
  if (chosen.is_nearby && exactness == STATUS_OK && typed->states <= MAX_STATES) {
    TRY(add_origin(typed, memory, entries.origin, why));
    chosen.as_typed = typed;
  }
  chosen.parts[PART_POLES] = out->parts[PART_POLES];
  *out = chosen;
  return STATUS_OK;
}
