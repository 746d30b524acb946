#include "libs/continuation/singular/broken_line.h"

#include "libs/continuation/driver/driver.h"
#include "libs/continuation/singular/endgame.h"

enum { LOST = -1 };

typedef struct {
  const broken_line *given;
  start_system *legs;  // To each corner. Only their sources and targets are used.
  int *images;
} journey;

static status follow_to_last_corner(void *context, const path_batch *batch,
                                    const tracker_settings *settings) {
  const journey *self = context;
  TRY(follow_to_source(&(start_system){0}, batch, EFFORT_NORMAL));
  for (const start_system *leg = self->legs; leg < self->legs + self->given->corners; leg++) {
    TRY(follow_line(leg->target->system, settings, (numbers){.coarse = leg->source},
                    (numbers){.coarse = leg->target->parameters}, batch));
  }
  return STATUS_OK;
}

// The last attempt at a path is the most careful, so that is the one to believe.
static void note_image(void *context, const finding *found) {
  const journey *self = context;
  uint64_t image;
  const bool has_landed =
      found->kind == FINDING_SOLUTION && point_set_find(self->given->known, &found->print, &image);
  self->images[found->path - 1] = has_landed ? (int)image : LOST;
}

// At an ill-conditioned target, paths part only very near their ends.
static status land_by_endgame(journey *self, const driver *paths) {
  SCRATCH(scratch);
  path_list suspects;
  path_batch batch;
  ending *ends;
  TRY(driver_list_suspects(&suspects, &scratch, paths));
  TRY(path_batch_init(&batch, &scratch, paths->starts, suspects.paths, suspects.count));
  batch.threads = paths->threads;
  TRY(start_paths(paths->starts, &batch));
  TRY(endgame_run(&ends, &scratch, paths->starts, &batch));
  for (size_t i = 0; i < suspects.count; i++) {
    finding found = {.kind = ends[i].kind == ENDS_REGULAR ? FINDING_SOLUTION : FINDING_LOST,
                     .path = suspects.paths[i] + 1,
                     .target = self->given->target,
                     .point = ends[i].point};
    if (found.kind == FINDING_SOLUTION) TRY(identify_point(&found, 1));
    note_image(self, &found);
  }
  return STATUS_OK;
}

static status check_bijection(const int *images, size_t count) {
  SCRATCH(scratch);
  bool *is_hit;
  ALLOCATE(&scratch, is_hit, count);
  for (size_t i = 0; i < count; i++) {
    if (images[i] == LOST || is_hit[images[i]]) return STATUS_NUMERICAL;
    is_hit[images[i]] = true;
  }
  return STATUS_OK;
}

status follow_broken_line(int *images, const broken_line *self, rng *random) {
  SCRATCH(scratch);
  family *system = self->target->system;
  journey trip = {.given = self};
  trip.images = images;
  instance *corners;
  ALLOCATE(&scratch, corners, self->corners);
  ALLOCATE(&scratch, trip.legs, self->corners);
  const scalar *from = self->home->at.parameters;
  for (int k = 0; k < self->corners; from = corners[k++].parameters) {
    corners[k].system = system;
    ALLOCATE(&scratch, corners[k].parameters, system->parameters);
    TRY(system->draw(system, corners[k].parameters, random));
    trip.legs[k].target = &corners[k];
    TRY(start_system_join(&trip.legs[k], &scratch, from, false, random));
  }
  start_system starts = start_system_stored(self->target, self->home->points, self->home->count);
  starts.context = &trip;
  starts.follow = follow_to_last_corner;
  TRY(start_system_join(&starts, &scratch, from, false, random));
  SCOPED(point_set_clear) point_set seen = {0};
  SCOPED(driver_clear)
  driver paths = {.starts = &starts,
                  .sink = {.context = &trip},
                  .watch = note_image,
                  .seen = &seen,
                  .first_care = self->least_care,
                  .threads = self->threads};
  TRY(driver_follow(&paths, NULL));
  TRY(driver_retry(&paths, (effort)(self->least_care + 1), EFFORT_CAUTIOUS));
  if (paths.owed && self->has_endgame) TRY(land_by_endgame(&trip, &paths));
  return check_bijection(images, starts.count);
}
