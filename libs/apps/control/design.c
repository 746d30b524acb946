#include "libs/apps/control/design.h"

#include "libs/apps/control/certify/certify_poles.h"
#include "libs/apps/control/certify/certify_region.h"
#include "libs/apps/control/place/least_order.h"
#include "libs/apps/control/place/place.h"
#include "libs/apps/control/stabilize/stabilize.h"

status design_check_poles(const plant *given, const place_options *options, diagnostic *why) {
  const int n = given->states, count = given->pole_count;
  if (options->stabilizes) return STATUS_OK;
  if (!count) {
    return REFUSE(why, "no poles are given; expected a record 'poles', --poles or --stabilize");
  }
  if (options->order == ORDER_AUTO || count <= n + options->order) return STATUS_OK;
  if (options->is_observer) {
    return REFUSE(why, "%d poles are given; expected at most %d, one for each state", count, n);
  }
  return REFUSE(why, "%d poles are given; expected at most %d, one for each state%s, or --order %d",
                count, n + options->order,
                options->order ? " of the plant and the compensator" : "", count - n);
}

static status check_request(const plant *given, const place_options *options, diagnostic *why) {
  const int q = options->order == ORDER_AUTO ? 0 : options->order;
  if (q < 0 || q > MAX_STATES - given->states) {
    return REFUSE(why, "the order %d is out of range; expected one from 0 to %d", q,
                  MAX_STATES - given->states);
  }
  if (options->is_observer && options->order) {
    return REFUSE(why, "an observer has the plant's order; expected no --order with --observer");
  }
  if (options->stabilizes && (options->is_robust || options->digits)) {
    return REFUSE(why,
                  "%s is for listed poles; expected none with --stabilize, --decay or --damping",
                  options->is_robust ? "--robust" : "--digits");
  }
  if (options->stabilizes) TRY(region_check(options->region, why));
  const int rows = given->inputs + q, columns = given->outputs + q;
  for (int i = 0; i < options->zero_count; i++) {
    const gain_entry at = options->zeros[i];
    if (at.row < 0 || at.row >= rows || at.column < 0 || at.column >= columns) {
      return REFUSE(why,
                    "F has no entry %d:%d; expected a row from 1 to %d and a column from 1 to %d",
                    at.row + 1, at.column + 1, rows, columns);
    }
    for (int j = 0; j < i; j++) {
      if (options->zeros[j].row != at.row || options->zeros[j].column != at.column) continue;
      return REFUSE(why, "the zero %d:%d is given twice; expected each once", at.row + 1,
                    at.column + 1);
    }
  }
  if (options->zero_count == rows * columns) {
    return REFUSE(why, "every entry of F is to be zero; expected at least one that is free");
  }
  return design_check_poles(given, options, why);
}

static status prove(placement *out, const plant *given, const place_options *options,
                    diagnostic *why) {
  SCRATCH(scratch);
  plant posed = *given, augmented;
  place_options settled = *options;
  settled.order = out->order;
  if (out->poles.values.rows) {
    posed.parts[PART_POLES] = out->poles;
    posed.pole_count = out->poles.values.rows;
  }
  if (!options->stabilizes) return certify_poles(out, &posed, &settled, why);
  TRY(plant_init_augmented(&augmented, &scratch, &posed, out->order));
  return certify_region(out, &augmented, &settled, why);
}

status design_laws(placement *out, const plant *given, const place_options *options,
                   diagnostic *why) {
  SCRATCH(scratch);
  plant posed = *given;
  *out = (placement){0};
  if (options->is_observer) TRY(plant_init_observed(&posed, &scratch, given));
  TRY(check_request(&posed, options, why));
  if (options->stabilizes) {
    TRY(stabilize(out, &posed, options));
  } else if (options->order == ORDER_AUTO) {
    TRY(place_at_least_order(out, &posed, options, why));
  } else {
    TRY(place_poles(out, &posed, options, why));
  }
  for (plant_part part = PART_A; given->is_nearby && part <= PART_D; part++)
    TRY(matrix_init_copy(&out->nearby[part], &out->memory, plant_values(given, part)));
  if (out->was_stopped) {
    out->is_complete = false;
    NOTE(out, "the search was stopped before its end");
    return text_status(&out->notes);
  }
  return place_wants_exact(options) ? prove(out, &posed, options, why) : STATUS_OK;
}
