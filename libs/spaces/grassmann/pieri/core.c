#include "libs/spaces/grassmann/pieri/core.h"

#include <string.h>

#include "libs/continuation/monodromy/monodromy.h"
#include "libs/continuation/solve/solve.h"
#include "libs/spaces/grassmann/family/family.h"

// Paths are numbered in the order in which a search that moves every flag finds their starts. A
// search that moves only the last is quicker: its paths are shorter, and flags that stand still are
// cheaper. It serves where the order does not matter, if there is enough to gain.
enum { LEAST_RENUMBERED = 2000 };

// The details of the family. The Grassmannian's own calls read only the first.
typedef struct {
  problem_type type;
  const pattern *zeros;
  scalar *elsewhere;  // A probe measures how fast the solution moves towards these annihilators.
  // The flags that are held, as they are in the problem itself. NULL once they have been tried.
  const scalar **held;
  status (*join_all)(const family *, scalar *, const scalar *, bool, rng *);
} patterned_type;

static bool are_same(const scalar *one, const scalar *other, size_t count) {
  return memcmp((const char *)one, (const char *)other, count * sizeof(scalar)) == 0;
}

static status plant_anywhere(const family *self, scalar *annihilators, matrix plane, rng *random) {
  const patterned_type *where = self->details;
  for (int j = 0; j < plane.columns; j++) {
    for (int i = where->zeros->top[j]; i <= where->zeros->bottom[j]; i++)
      AT(plane, i, j) = rng_complex(random);
  }
  return annihilators_through(annihilators, &where->type, plane, random);
}

// Carries the first solution to the problem's own held flags, so that these need not move on the
// last line either. If they are too special for that, the next attempt draws its own.
static status plant(const family *self, scalar *annihilators, matrix plane, rng *random) {
  const patterned_type *where = self->details;
  TRY(plant_anywhere(self, annihilators, plane, random));
  if (!*where->held) return STATUS_OK;
  SCRATCH(scratch);
  scalar *planted;
  ALLOCATE(&scratch, planted, self->parameters);
  memcpy(planted, annihilators, (size_t)self->parameters * sizeof(scalar));
  memcpy(annihilators, *where->held, (size_t)self->held_parameters * sizeof(scalar));
  *where->held = NULL;
  TRY(self->join(self, planted, annihilators, true, random));
  parameter_path path = {.source = {.coarse = planted},
                         .target = {.coarse = annihilators},
                         .point = {.coarse = plane.entries}};
  const tracker_settings settings = tracker_settings_for(EFFORT_CAREFUL);
  return self->track(self, &settings, (path_bundle){.paths = &path, .count = 1});
}

// Held flags that are the same at both ends keep their bases too.
static status join(const family *self, scalar *source, const scalar *target, bool is_short,
                   rng *random) {
  const patterned_type *where = self->details;
  const size_t held = (size_t)self->held_parameters;
  const bool stand_still = are_same(source, target, held);
  TRY(where->join_all(self, source, target, is_short, random));
  if (stand_still) memcpy(source, target, held * sizeof(scalar));
  return STATUS_OK;
}

// Every path of the bundle takes the same line, in doubles at most.
static status track(const family *self, const tracker_settings *settings, path_bundle bundle) {
  SCRATCH(scratch);
  const patterned_type *where = self->details;
  pattern_term *terms;
  path_result *results;
  matrix planes;
  ALLOCATE(&scratch, terms, where->type.count);
  ALLOCATE(&scratch, results, bundle.count);
  TRY(matrix_init_many(&planes, &scratch, self->rows, self->columns, bundle.count));
  matrix from = {.entries = bundle.is_probe ? where->elsewhere : bundle.paths->source.coarse};
  matrix to = {.entries = bundle.paths->target.coarse};
  for (int k = 0; k < where->type.count; k++) {
    from = annihilator_after(from, &where->type, k);
    to = annihilator_after(to, &where->type, k);
    terms[k] =
        (pattern_term){.shape = where->type.shapes[k], .columns = planes.columns, .target = to};
    if (!are_same(from.entries, to.entries, matrix_size(to))) terms[k].source = from;
  }
  for (size_t i = 0; i < bundle.count; i++) {
    numbers_copy((numbers){.coarse = matrix_nth(planes, i).entries}, bundle.paths[i].point,
                 matrix_size(planes));
    results[i] = bundle.paths[i].result;
  }
  const pattern_homotopy line = {
      .zeros = *where->zeros, .terms = terms, .term_count = where->type.count};
  TRY(pattern_track(&line, settings, planes, results, bundle.count));
  for (size_t i = 0; i < bundle.count; i++) {
    numbers_copy(bundle.paths[i].point, (numbers){.coarse = matrix_nth(planes, i).entries},
                 matrix_size(planes));
    bundle.paths[i].result = results[i];
  }
  return STATUS_OK;
}

status solve_on_pattern(matrix solutions, size_t count, const pattern *zeros,
                        const problem_type *type, scalar *annihilators, rng *random,
                        const path_batch *batch) {
  const scalar *held = NULL;
  patterned_type where = {.type = *type, .zeros = zeros, .held = &held};
  SCOPED(family_clear) family system = {0};
  TRY(grassmann_family_init(&system, &where.type));
  where.join_all = system.join;
  system.join = join;
  system.plant = plant;
  system.track = track;
  if (batch->may_renumber && count >= LEAST_RENUMBERED && type->count > 1) {
    held = annihilators;
    system.held_parameters =
        (int)(annihilator_at(annihilators, type, type->count - 1).entries - held);
  }
  ALLOCATE(&system.memory, where.elsewhere, system.parameters);
  TRY(system.draw(&system, where.elsewhere, random));
  SCOPED(general_instance_clear) general_instance general = {0};
  TRY(monodromy_solve(&general, &system, count, random, batch->threads));

  SCOPED(general_instance_clear)
  general_instance wanted = {.at = {.system = &system, .uncertainty = 1}, .points = solutions};
  wanted.at.parameters = annihilators;
  start_system starts = start_system_stored(&wanted.at, general.points, general.count);
  TRY(start_system_join(&starts, &wanted.at.memory, general.at.parameters, true, random));
  return solve_instance(&(solve_request){.starts = &starts,
                                         .sink = general_instance_sink(&wanted),
                                         .seed = rng_bits(random),
                                         .threads = batch->threads});
}
