#include "libs/spaces/grassmann/incidence/grassmann.h"

#include <math.h>

#include "libs/continuation/track/ladder.h"

static status choose_chart(grassmann_path *path, int n, int p) {
  const matrix plane = {n, p, path->plane.coarse};
  status result = STATUS_OK;
  if (path->plane.fine) {
    const wide_matrix fine = {n, p, path->plane.fine};
    result = wide_plane_normalize(fine, path->rows);
    wide_matrix_round(plane, fine);
  } else if (!plane_is_normal(plane, 2, path->rows) && !plane_normalize(plane, path->rows)) {
    result = STATUS_NUMERICAL;
  }
  if (result != STATUS_NUMERICAL) return result;
  for (int j = 0; j < p; j++) path->rows[j] = j;
  AT(plane, n - 1, 0) = NAN;
  if (path->plane.fine) path->plane.fine[n - 1] = wide_of(NAN);
  return STATUS_OK;
}

enum { CHART_BINS = 256 };

static size_t bin_of(const grassmann_path *path, int p) {
  size_t bin = 0;
  for (int j = 0; j < p; j++) bin ^= (size_t)1 << path->rows[j] % 8;
  return bin;
}

// A probe takes a step or two, and loading a lane's annihilators in a new order would take as long.
static void group_by_chart(grassmann_path **out, grassmann_path *paths, size_t count, int p) {
  size_t places[CHART_BINS + 1] = {0};
  for (size_t i = 0; i < count; i++) places[bin_of(&paths[i], p) + 1]++;
  for (int bin = 0; bin < CHART_BINS; bin++) places[bin + 1] += places[bin];
  for (size_t i = 0; i < count; i++) out[places[bin_of(&paths[i], p)]++] = &paths[i];
}

status grassmann_track(const grassmann_homotopy *homotopy, const tracker_settings *settings,
                       grassmann_path *paths, size_t count) {
  SCRATCH(scratch);
  const int p = homotopy->type.p;
  grassmann_path **queue;
  ALLOCATE(&scratch, queue, count);
  for (size_t i = 0; i < count; i++) {
    queue[i] = &paths[i];
    if (!settings->ladder || ladder_is_due(settings->ladder, i))
      TRY(choose_chart(&paths[i], homotopy->type.m + p, p));
  }
  // On a ladder, paths must keep their numbers.
  if (homotopy->is_probe && settings->lowest == settings->highest)
    group_by_chart(queue, paths, count, p);
  return CHOOSE_ANY_BUILD(grassmann_track, settings->precision, settings->isa)(homotopy, settings,
                                                                               queue, count);
}
