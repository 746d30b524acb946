#include "libs/spaces/grassmann/incidence/pattern.h"

#include "libs/continuation/track/ladder.h"

pattern pattern_of(int m, int p, const partition *lower, const partition *upper) {
  pattern zeros = {.ambient = m + p, .columns = p};
  for (int j = 0; j < p; j++) {
    zeros.top[j] = j + upper->parts[p - 1 - j];
    zeros.bottom[j] = m + j - lower->parts[j];
  }
  return zeros;
}

status pattern_track(const pattern_homotopy *homotopy, const tracker_settings *settings,
                     matrix planes, path_result *results, size_t count) {
  FOR_EACH_RUNG(rung, settings) {
    TRY(CHOOSE_ANY_BUILD(pattern_track, rung->precision, rung->isa)(homotopy, rung, planes, results,
                                                                    count));
  }
  return STATUS_OK;
}
