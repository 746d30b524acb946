// The homotopy's side of the walk from the leaves to the root.
#include <math.h>
#include <string.h>

#include "libs/continuation/track/ladder.h"
#include "libs/linalg/dense/plane.h"
#include "libs/spaces/chevalley/segment.h"
#include "libs/spaces/problem/posed/posed.h"
#include "libs/spaces/problem/walk/walk.h"

// The two branches from a cover are taken up this far from it: nearer than any other branch point
// is likely to be, but well above the rounding of floats.
static const double BRANCH_DISTANCE = 2e-4;

// Near a variety's singular locus its coordinates are large, and paths move as their square.
static const double USUAL_SQUARE = 50;

typedef struct {
  chevalley_homotopy *homotopy;
  atlas constants;
  matrix planes;  // Two spare ones.
} walker;

static status list_moves(void *context, uint64_t *moves, uint64_t path) {
  bruhat_path(moves, ((walker *)context)->homotopy->poset, path);
  return STATUS_OK;
}

static double largest_square(const chevalley_homotopy *self, const uint8_t *shape,
                             const scalar *coordinates) {
  const int size = self->rules->coordinate_count(self->system);
  scalar copy[size];
  chart_role chart[size];
  memcpy(copy, coordinates, sizeof copy);
  double largest = 0;
  if (!self->rules->choose_chart(self->system, shape, copy, 1, chart)) return 0;
  for (int k = 0; k < size; k++) largest = fmax(largest, squared_modulus(copy[k]));
  return largest;
}

// Moves the coordinates on to one branch, and returns the √w that they then have.
static double take_branch(scalar *coordinates, const chevalley_homotopy *self, int level,
                          const segment_path *path, int branch, double distance) {
  scalar square;
  const int index = self->rules->split(&square, self->sections[level], path->shape, coordinates);
  square /= path->gamma;
  distance /= fmax(1, largest_square(self, path->shape, coordinates) / USUAL_SQUARE);
  const double root = distance / fmax(1, sqrt(cabs(square)));
  coordinates[index] = (branch ? -root : root) * csqrt(square / (1 - root * root));
  return root;
}

static void start_segments(segment_path *paths, matrix coordinates, const chevalley_homotopy *self,
                           const segment_batch *segments, const tracker_settings *settings) {
  const int level = segments->level;
  const bruhat_level *outer = &self->poset->levels[level];
  rng random = rng_for(self->seed, "gamma", (uint64_t)level);
  const scalar gamma = rng_phase(&random);
  const double distance = fmin(BRANCH_DISTANCE, settings->correction / 20);
  for (size_t i = 0; i < segments->count; i++) {
    const bruhat_cover *cover = cover_of_move(self->poset, level, segments->moves[i]);
    const uint8_t *shape = outer->nodes[cover->outer].shape;
    paths[i].shape = shape;
    paths[i].gamma = i && paths[i - 1].shape == shape
                         ? paths[i - 1].gamma
                         : gamma * self->rules->special_scale(self->sections[level], shape);
    scalar *start = &AT(coordinates, 0, i);
    if (!self->rules->lift(start, self->system, shape, outer[1].nodes[cover->inner].shape,
                           matrix_nth(segments->points, i).entries)) {
      *start = NAN;
    } else if (cover->multiplicity == 2) {
      paths[i].first_root =
          take_branch(start, self, level, &paths[i], (int)(segments->moves[i] % 2), distance);
    }
  }
}

typedef struct {
  const chevalley_homotopy *homotopy;
  const segment_batch *segments;
} onlooker;

static void observe(void *context, double s, matrix coordinates) {
  const onlooker *self = context;
  const segment_batch *segments = self->segments;
  self->homotopy->rules->lower(segments->points.entries, self->homotopy->system,
                               coordinates.entries);
  segments->observer->visit(segments->observer->context, s, segments->points);
}

static status track(void *context, const segment_batch *segments,
                    const tracker_settings *settings) {
  SCRATCH(scratch);
  walker *self = context;
  chevalley_homotopy *homotopy = self->homotopy;
  segment_path *paths;
  ALLOCATE(&scratch, paths, segments->count);
  const path_observer observer = {observe, &(onlooker){homotopy, segments}};
  segment_bundle bundle = {.constants = &self->constants,
                           .level = segments->level,
                           .count = segments->count,
                           .paths = paths,
                           .results = segments->results,
                           .observer = segments->observer ? &observer : NULL};
  TRY(segment_program(&bundle.code, homotopy, segments->level));
  TRY(matrix_init(&bundle.coordinates, &scratch,
                  homotopy->rules->coordinate_count(homotopy->system), (int)segments->count));
  start_segments(paths, bundle.coordinates, homotopy, segments, settings);
  // Large coordinates or constants make a section's terms cancel, sometimes beyond doubles.
  tracker_settings deeper = *settings;
  if (deeper.highest < PRECISION_DOUBLE_DOUBLE) deeper.highest = PRECISION_DOUBLE_DOUBLE;
  deeper.is_impatient = true;
  FOR_EACH_RUNG(rung, &deeper) {
    TRY(CHOOSE_ANY_BUILD(segment_track, rung->precision, rung->isa)(&bundle, rung));
  }
  for (size_t i = 0; i < segments->count; i++) {
    homotopy->rules->lower(matrix_nth(segments->points, i).entries, homotopy->system,
                           &AT(bundle.coordinates, 0, i));
  }
  return STATUS_OK;
}

static status leave_frame(void *context, matrix out, matrix point) {
  const walker *self = context;
  const chevalley_homotopy *homotopy = self->homotopy;
  const space_family *rules = homotopy->poset->type->space->family;
  if (!rules->plane_of_point) {
    plane_multiply(out, homotopy->frame, point);
    return STATUS_OK;
  }
  const matrix inside = self->planes, outside = matrix_nth(self->planes, 1);
  TRY(rules->plane_of_point(homotopy->system, (numbers){.coarse = inside.entries},
                            (numbers){.coarse = point.entries}));
  plane_multiply(outside, homotopy->frame, inside);
  return rules->point_of_plane(homotopy->system, out.entries, outside) ? STATUS_OK
                                                                       : STATUS_NUMERICAL;
}

static void walker_clear(walker *self) { atlas_clear(&self->constants); }

status chevalley_follow(void *homotopy, const path_batch *batch, const tracker_settings *settings) {
  SCRATCH(scratch);
  SCOPED(walker_clear) walker self = {.homotopy = homotopy, .constants = atlas_for(homotopy)};
  const bruhat_poset *poset = self.homotopy->poset;
  TRY(matrix_init_many(&self.planes, &scratch, self.homotopy->frame.rows, poset->type->p, 2));
  const poset_walk walk = {.homotopy = &self,
                           .depth = poset->depth,
                           .list_moves = list_moves,
                           .track = track,
                           .to_family = leave_frame};
  return walk_to_root(&walk, batch, settings);
}
