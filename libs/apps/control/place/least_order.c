#include "libs/apps/control/place/least_order.h"

#include <math.h>

#include "libs/apps/control/law/judge.h"
#include "libs/apps/control/law/structure.h"
#include "libs/apps/control/place/place.h"
#include "libs/linalg/exact/number.h"

// Where an order has laws but none is real, other added poles may give one.
enum { CHOICES_OF_POLES = 3 };

// Real poles of three digits, a little beyond the fastest wanted one so that they matter least.
static status add_poles(plant *out, arena *memory, const plant *given, int count, int choice,
                        time_domain time, diagnostic *why) {
  const typed_matrix *wanted = &given->parts[PART_POLES];
  typed_matrix *all = &out->parts[PART_POLES];
  *out = *given;
  out->pole_count += count;
  TRY(typed_matrix_init(all, memory, out->pole_count, 1));
  double fastest = 0;
  for (int i = 0; i < given->pole_count; i++) {
    const scalar pole = wanted->values.entries[i];
    all->values.entries[i] = pole;
    all->words[i] = wanted->words[i];
    fastest = fmax(fastest, cabs(time == TIME_DISCRETE ? clog(pole == 0 ? 1e-3 : pole) : pole));
  }
  for (int k = 0; k < count; k++) {
    const double s = -(fastest > 0 ? fastest : 1) * (1 + choice) * (1.1 + 0.15 * k);
    SCOPED_TEXT(word);
    number_write_rounded(&word, time == TIME_DISCRETE ? exp(s) : s, time == TIME_DISCRETE ? 6 : 3);
    TRY(text_status(&word));
    TRY(typed_matrix_set(all, memory, given->pole_count + k, 0, span_of(word.bytes), why));
  }
  return STATUS_OK;
}

static bool serves(const placement *self) {
  for (size_t i = 0; i < self->real; i++) {
    if (self->laws[i].pole_error <= USABLE_ERROR) return true;
  }
  return false;
}

// The last order worth trying: an observer's always suffices, unless a fixed mode is in the way.
static status find_highest(int *highest, const plant *given, int lowest) {
  SCRATCH(scratch);
  reduced_plant reduced;
  wide_matrix movable;
  TRY(reduced_plant_init(&reduced, &scratch, given));
  TRY(structure_movable_poles(&movable, &scratch, given, &reduced));
  const bool is_blocked = movable.rows > reduced.states + lowest;
  *highest = is_blocked || reduced.states < lowest ? lowest : reduced.states;
  if (*highest > MAX_STATES - given->states) *highest = MAX_STATES - given->states;
  return STATUS_OK;
}

static status try_order(placement *out, const plant *given, const place_options *options, int added,
                        diagnostic *why) {
  for (int choice = 0; choice < (added ? CHOICES_OF_POLES : 1); choice++) {
    SCRATCH(scratch);
    plant posed;
    placement_clear(out);
    TRY(add_poles(&posed, &scratch, given, added, choice, options->time, why));
    TRY(place_poles(out, &posed, options, why));
    const typed_matrix *all = &posed.parts[PART_POLES];
    if (added) TRY(typed_matrix_init(&out->poles, &out->memory, posed.pole_count, 1));
    for (int i = 0; added && i < posed.pole_count; i++) {
      TRY(typed_matrix_set(&out->poles, &out->memory, i, 0, all->words[i], why));
    }
    if (out->real || out->kind != LAWS_FINITE || out->was_stopped) break;
  }
  return STATUS_OK;
}

// More poles than gains are placed only by luck, which is not worth every path of a compensator.
static bool has_enough_gains(const plant *given, const place_options *options, int poles) {
  const int m = given->inputs, p = given->outputs;
  return m * p + options->order * (m + p) - options->zero_count >= poles;
}

status place_at_least_order(placement *out, const plant *given, const place_options *options,
                            diagnostic *why) {
  *out = (placement){0};
  const int n = given->states, lowest = given->pole_count > n ? given->pole_count - n : 0;
  int highest = lowest;
  const status found = find_highest(&highest, given, lowest);
  TRY(unless_numerical(found));
  SCOPED(placement_clear) placement sensitive = {0};  // The first answer with any real law.
  SCOPED_TEXT(passed);
  place_options at = *options;
  for (at.order = lowest; at.order <= highest; at.order++) {
    const int added = at.order - lowest, fixed = highest > lowest ? n - highest : 0;
    if (at.order < highest && !has_enough_gains(given, &at, given->pole_count + added - fixed))
      continue;
    const status result = try_order(out, given, &at, added, why);
    if (result == STATUS_BAD_INPUT && at.order < highest) {
      text_format(&passed, "order %d was passed over: %s\n", at.order, why->text);
      continue;
    }
    TRY(result);
    if (serves(out) || out->was_stopped) break;
    if (out->real && !sensitive.real) {
      sensitive = *out;
      *out = (placement){0};
    }
    // More states have not made the poles any less sensitive.
    if (sensitive.real && at.order >= sensitive.order + 2) break;
  }
  if (sensitive.real && !serves(out) && !out->was_stopped) {
    placement_clear(out);
    *out = sensitive;
    // NOLINTNEXTLINE(clang-analyzer-deadcode.DeadStores): its cleanup reads it.
    sensitive = (placement){0};
  }
  text_add(&out->notes, text_string(&passed));
  if (out->real && out->order)
    NOTE(out, "%d is the least order at which a real law was found", out->order);
  if (!out->real && out->kind != LAWS_NONE) out->is_complete = false;
  if (!serves(out) && out->kind != LAWS_NONE)
    NOTE(out, "--stabilize asks only for a region, and may serve where these poles do not");
  return text_status(&out->notes);
}
