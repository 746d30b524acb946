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

status grassmann_track(const grassmann_homotopy *homotopy, const tracker_settings *settings,
                       grassmann_path *paths, size_t count) {
  const int p = homotopy->type.p;
  for (size_t i = 0; i < count; i++) {
    if (!settings->ladder || ladder_is_due(settings->ladder, i))
      TRY(choose_chart(&paths[i], homotopy->type.m + p, p));
  }
  return CHOOSE_ANY_BUILD(grassmann_track, settings->precision, settings->isa)(homotopy, settings,
                                                                               paths, count);
}
