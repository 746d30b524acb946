// Takes the ends of certified paths to other charts, one in each lane.
#include "libs/proof/lanes/kernels.h"
#include "libs/proof/lanes/taylor_machine.h"

// Runs the change on the enclosures, as models of degree 0; or else on the series.
static void change_lanes(const taylor_machine *machine, chart_change *changes, int filled,
                         int degree) {
  const int size = machine->code->source->output_count;
  for (int entry = 0; entry < size; entry++) {
    complex_lanes terms[SERIES_TERMS] = {0}, patterns[2] = {0};
    real_lanes radius = {0};
    for (int lane = 0; lane < filled; lane++) {
      const chart_change *each = &changes[lane];
      for (int k = 0; k <= degree; k++)
        lane_set(&terms[k], lane, (degree ? each->series : each->point.centre)[k * size + entry]);
      if (each->old_chart[entry] == CHART_FREE) radius[lane] = each->point.error;
      patterns[0].re[lane] = each->chart[entry] == CHART_ONE;
      patterns[1].re[lane] = each->chart[entry] == CHART_FREE;
    }
    LANES_NAME(taylor_machine_set)(machine, entry, terms, degree, radius);
    for (int k = 0; k < 2; k++)
      LANES_NAME(taylor_machine_set)(machine, (1 + k) * size + entry, &patterns[k], 0, real_all(0));
  }
  LANES_NAME(taylor_machine_run)(machine, NULL);
  real_lanes error = {0};
  for (int entry = 0; entry < size; entry++) {
    const taylor_model *made = LANES_NAME(taylor_machine_output)(machine, entry);
    error = real_worst(error, made->radius + 0 * made->terms[0].tail);
    for (int lane = 0; lane < filled; lane++) {
      for (int k = 0; k <= degree; k++) {
        (degree ? changes[lane].series : changes[lane].point.centre)[k * size + entry] =
            lane_get(&made->terms[k].value, lane);
      }
    }
  }
  for (int lane = 0; !degree && lane < filled; lane++)
    changes[lane].point.error = error[lane], changes[lane].point.isolation = 0;
}

status LANES_NAME(change_charts)(const exact_curve *curve, tube_room *room, chart_change *changes,
                                 size_t count) {
  if (count && !room->changer) {
    ALLOCATE(&room->memory, room->changer, 1);
    TRY(LANES_NAME(taylor_machine_init)(room->changer, &room->memory,
                                        &curve->in_lanes->change_chart, SERIES_DEGREE, NULL));
  }
  for (size_t first = 0; first < count; first += LANES) {
    const int filled = count - first < LANES ? (int)(count - first) : LANES;
    change_lanes(room->changer, changes + first, filled, SERIES_DEGREE);
    change_lanes(room->changer, changes + first, filled, 0);
  }
  return STATUS_OK;
}
