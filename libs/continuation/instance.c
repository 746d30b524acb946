#include "libs/continuation/instance.h"

#include <math.h>
#include <string.h>

#include "libs/continuation/thresholds.h"

void instance_clear(instance *self) {
  arena_clear(&self->memory);
  *self = (instance){0};
}

static status make_fine(instance *self) {
  wide *fine;
  ALLOCATE(&self->memory, fine, self->system->parameters);
  TRY(self->refine(self, fine));
  self->fine = fine;
  return STATUS_OK;
}

status instance_exact(instance *self, numbers *parameters) {
  pthread_mutex_lock(&self->lock);
  const status result = self->fine || !self->refine ? STATUS_OK : make_fine(self);
  *parameters = (numbers){self->parameters, self->fine};
  pthread_mutex_unlock(&self->lock);
  return result;
}

status instance_present(instance *self, arena *memory, finding *findings, size_t count) {
  if (self->present) return self->present(self, memory, findings, count);
  for (finding *found = findings; found < findings + count; found++) {
    if (found->kind == FINDING_SOLUTION)
      found->written = (matrix){self->system->rows, self->system->columns, found->point.coarse};
  }
  return STATUS_OK;
}

static bool is_real(const finding *found, double tolerance) {
  for (size_t k = 0; k < family_point_size(found->target->system); k++) {
    if (!(fabs(cimag(found->point.coarse[k])) <= tolerance)) return false;
  }
  return true;
}

static status identify(finding *found, int multiplicity, precision digits) {
  TRY(fingerprints_of(&found->print, found->target->system, &found->point, 1));
  found->multiplicity = multiplicity;
  found->digits = digits;
  found->print.radius = thresholds_in(digits)->radius;
  found->is_real =
      is_real(found, multiplicity > 1 ? CLUSTER_IMAGINARY : thresholds_in(digits)->imaginary);
  return STATUS_OK;
}

status identify_point(finding *found, int multiplicity) {
  return identify(found, multiplicity, multiplicity > 1 ? PRECISION_DOUBLE : PRECISION_WIDE);
}

// The findings have their points as they were before doubles failed with them. Those that fail
// again stay on the list.
static status polish_beyond_doubles(finding **list, size_t *count, arena *memory,
                                    precision digits) {
  SCRATCH(scratch);
  family *system = list[0]->target->system;
  const size_t size = family_point_size(system), given = *count;
  parameter_path *paths;
  ALLOCATE(&scratch, paths, given);
  for (size_t i = 0; i < given; i++) {
    TRY(numbers_init(&paths[i].point, memory, size));
    numbers_copy(paths[i].point, list[i]->point, size);
    TRY(instance_exact(list[i]->target, &paths[i].target));
  }
  TRY(family_polish(system, digits, paths, given));
  *count = 0;
  for (size_t i = 0; i < given; i++) {
    if (!polish_found_regular(&paths[i].result, digits)) {
      list[(*count)++] = list[i];
      continue;
    }
    list[i]->kind = FINDING_SOLUTION;
    list[i]->point = paths[i].point;
    list[i]->condition = paths[i].result.speed;
    TRY(identify(list[i], 1, digits));
  }
  return STATUS_OK;
}

// The radius of a point that doubles have polished, or INFINITY if they cannot vouch for one.
static double radius_of(const instance *target, const path_result *result) {
  if (!target->uncertainty)
    return polish_found_regular(result, PRECISION_DOUBLE) ? IN_DOUBLES.radius : INFINITY;
  const double radius = LEAST_RADIUS + RADIUS_PER_CONDITION * target->uncertainty * result->speed;
  return result->outcome == PATH_ARRIVED && radius <= MOST_RADIUS ? radius : INFINITY;
}

typedef struct {
  parameter_path *paths;  // One for each finding that is a solution so far.
  numbers *points;
  fingerprint *prints;
  size_t count;
} polished;

// Polishes copies, and gives each finding its copy if that is regular.
static status polish(polished *out, arena *scratch, finding *findings, size_t count) {
  family *system = findings->target->system;
  const size_t size = family_point_size(system);
  scalar *copies;
  ALLOCATE(scratch, copies, count * size);
  ALLOCATE(scratch, out->paths, count);
  ALLOCATE(scratch, out->points, count);
  ALLOCATE(scratch, out->prints, count);
  for (const finding *found = findings; found < findings + count; found++) {
    if (found->kind != FINDING_SOLUTION) continue;
    scalar *copy = memcpy(copies + out->count * size, found->point.coarse, size * sizeof *copy);
    out->points[out->count].coarse = found->point.coarse;
    out->paths[out->count++] = (parameter_path){.target = {.coarse = found->target->parameters},
                                                .point = {.coarse = copy}};
  }
  TRY(family_polish(system, PRECISION_DOUBLE, out->paths, out->count));
  for (size_t i = 0, k = 0; i < count; i++) {
    if (findings[i].kind != FINDING_SOLUTION) continue;
    out->prints[k].radius = radius_of(findings[i].target, &out->paths[k].result);
    if (isfinite(out->prints[k].radius)) {
      memcpy(findings[i].point.coarse, out->paths[k].point.coarse, size * sizeof(scalar));
      findings[i].point.fine = NULL;
      findings[i].condition = out->paths[k].result.speed;
    }
    k++;
  }
  return fingerprints_of(out->prints, system, out->points, out->count);
}

status inspect_points(arena *memory, finding *findings, size_t count) {
  if (!count) return STATUS_OK;
  SCRATCH(scratch);
  polished results = {0};
  TRY(polish(&results, &scratch, findings, count));
  const fingerprint *print = results.prints;
  finding **hard;
  size_t hard_count = 0;
  ALLOCATE(&scratch, hard, results.count);
  for (finding *found = findings; found < findings + count; found++) {
    if (found->kind != FINDING_SOLUTION) continue;
    found->print = *print++;
    found->multiplicity = 1;
    found->digits = PRECISION_DOUBLE;
    found->is_real = is_real(found, IN_DOUBLES.imaginary);
    if (isfinite(found->print.radius)) continue;
    found->kind = FINDING_SINGULAR;
    found->print.radius = IN_DOUBLES.radius;
    if (!found->target->uncertainty) hard[hard_count++] = found;
  }
  for (precision digits = PRECISION_DOUBLE_DOUBLE; hard_count && digits < PRECISION_COUNT; digits++)
    TRY(polish_beyond_doubles(hard, &hard_count, memory, digits));
  return STATUS_OK;
}
