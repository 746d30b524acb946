#include "libs/apps/galois/fibre.h"

#include <inttypes.h>
#include <stdlib.h>

#include "libs/solver/general.h"

status fibre_init(fibre *out, const problem *given, diagnostic *why) {
  *out = (fibre){0};
  TRY(general_count(&out->degree, &given->type, why));
  if (!out->degree) {
    return REFUSE(why, "the problem has no solutions to permute; expected at least one");
  }
  return posed_problem_init(&out->posed, given);
}

void fibre_clear(fibre *self) {
  point_set_clear(&self->known);
  solution_set_clear(&self->points);
  posed_problem_clear(&self->posed);
}

status fibre_add(matrix *out, fibre *self, diagnostic *why) {
  solution_set *points = &self->points;
  const problem_type *type = &self->posed.type;
  if (points->count == self->degree) {
    return REFUSE(why, "one solution too many; expected %" PRIu64, self->degree);
  }
  RESERVE(&points->memory, points->findings, points->capacity, points->count + 1);
  finding *claim = &points->findings[points->count++];
  *claim = (finding){.kind = FINDING_SOLUTION};
  TRY(matrix_init(&claim->written, &points->memory, type->m + type->p, type->p));
  *out = claim->written;
  return STATUS_OK;
}

static int by_path(const void *one, const void *other) {
  const uint64_t a = ((const finding *)one)->path, b = ((const finding *)other)->path;
  return (a > b) - (a < b);
}

// An end that the solver could not decide may be that of flags which only nearly coincide.
static status check_position(const solution_set *points, diagnostic *why) {
  for (const finding *each = points->findings; each < points->findings + points->count; each++) {
    if (each->kind == FINDING_INFINITE || each->multiplicity > 1) {
      return REFUSE(
          why,
          "the flags are in special position, with %s; expected simple solutions, as "
          "the random flags of schubert-problem give",
          each->kind == FINDING_INFINITE ? "infinitely many solutions" : "a singular solution");
    }
  }
  return STATUS_OK;
}

static status number_points(fibre *self, diagnostic *why) {
  for (size_t i = 0; i < self->points.count; i++) {
    const finding *point = &self->points.findings[i];
    uint64_t twin;
    if (point->kind != FINDING_SOLUTION) {
      return REFUSE(why, "solution %zu does not solve the problem; expected a verified stream",
                    i + 1);
    }
    if (point_set_find(&self->known, &point->print, &twin)) {
      return REFUSE(why, "solutions %" PRIu64 " and %zu are one plane; expected distinct planes",
                    twin + 1, i + 1);
    }
    TRY(point_set_add(&self->known, &point->print, i));
  }
  if (self->points.count == self->degree) return STATUS_OK;
  return REFUSE(why,
                "the stream has %zu of the %" PRIu64
                " solutions; expected all or none, and schubert-solve --repair finds the rest",
                self->points.count, self->degree);
}

// Only the solver can tell a singular solution from one that doubles cannot find again.
static status check_doubts(const fibre *self, uint64_t seed, int threads, diagnostic *why) {
  bool has_doubt = false;
  for (size_t i = 0; i < self->points.count; i++) {
    const finding *each = &self->points.findings[i];
    has_doubt |= each->is_in_doubt && (each->kind != FINDING_SOLUTION || self->posed.far);
  }
  if (!has_doubt) return STATUS_OK;
  SCOPED(solution_set_clear) solution_set solved = {0};
  TRY(solve_problem(&solved, self->posed.given, seed, threads, why));
  TRY(check_position(&solved, why));
  return REFUSE(why,
                "the solutions are too near special position to be numbered as they are written; "
                "expected the problem without them");
}

status fibre_finish(fibre *self, uint64_t seed, int threads, diagnostic *why) {
  solution_set *points = &self->points;
  const bool were_read = points->count > 0;
  if (were_read) {
    TRY(inspect_claims(&self->posed, &points->memory, points->findings, points->count));
    TRY(check_doubts(self, seed, threads, why));
  } else {
    TRY(solve_problem(points, self->posed.given, seed, threads, why));
    qsort(points->findings, points->count, sizeof *points->findings, by_path);
  }
  TRY(check_position(points, why));
  if (!were_read && !points->is_complete) return STATUS_OK;
  return number_points(self, why);
}
