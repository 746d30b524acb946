#include "libs/spaces/grassmann/pieri/core.h"

#include "libs/continuation/monodromy/monodromy.h"
#include "libs/continuation/solve/solve.h"
#include "libs/spaces/grassmann/family/family.h"

// The details of the family. The Grassmannian's own calls read only the first.
typedef struct {
  problem_type type;
  const pattern *zeros;
  scalar *elsewhere;  // A probe measures how fast the solution moves towards these annihilators.
} patterned_type;

static status plant(const family *self, scalar *annihilators, matrix plane, rng *random) {
  const patterned_type *where = self->details;
  for (int j = 0; j < plane.columns; j++) {
    for (int i = where->zeros->top[j]; i <= where->zeros->bottom[j]; i++)
      AT(plane, i, j) = rng_complex(random);
  }
  return annihilators_through(annihilators, &where->type, plane, random);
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
    terms[k] = (pattern_term){
        .shape = where->type.shapes[k], .columns = planes.columns, .target = to, .source = from};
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
                        const problem_type *type, scalar *annihilators, rng *random, int threads) {
  patterned_type where = {.type = *type, .zeros = zeros};
  SCOPED(family_clear) family system = {0};
  TRY(grassmann_family_init(&system, &where.type));
  system.plant = plant;
  system.track = track;
  ALLOCATE(&system.memory, where.elsewhere, system.parameters);
  TRY(system.draw(&system, where.elsewhere, random));
  SCOPED(general_instance_clear) general_instance general = {0};
  TRY(monodromy_solve(&general, &system, count, random, threads));

  SCOPED(general_instance_clear)
  general_instance wanted = {.at = {.system = &system, .uncertainty = 1}, .points = solutions};
  wanted.at.parameters = annihilators;
  start_system starts = start_system_stored(&wanted.at, general.points, general.count);
  TRY(start_system_join(&starts, &wanted.at.memory, general.at.parameters, true, random));
  return solve_instance(&(solve_request){.starts = &starts,
                                         .sink = general_instance_sink(&wanted),
                                         .seed = rng_bits(random),
                                         .threads = threads});
}
