#include "libs/apps/control/place/all_laws.h"

#include <inttypes.h>
#include <math.h>

#include "libs/base/parallel.h"
#include "libs/continuation/solve/solve.h"

// Sizes of the gains, in units in which the plant's response is about 1. Beyond the first, a change
// in the plant's last digits may send a law to infinity, and 31 digits may not tell. Beyond the
// second, so may the rounding of our own 62.
static const double HUGE_GAIN = 1e7, BOUNDLESS = 1e28;

enum { CANDIDATES_IN_A_JOB = 32 };

typedef struct candidate {
  finding end;
  const struct candidate *mirror;  // An earlier one that is its conjugate, or NULL.
  feedback_law law;
  double size;  // Of its gains.
} candidate;

typedef struct {
  pole_search *searching;
  general_section general;
  slice cut;
  slice jittered;  // The same cut, of the plant with other rounding errors. Posed when needed.
  rng cutting;     // As it was before the cut was drawn.
  candidate *candidates;
  size_t count, job_count;
  point_set solutions;  // Each one's owner is its candidate's index.
  arena *jobs, memory;
} harvest;

static void harvest_clear(harvest *self) {
  for (size_t i = 0; self->jobs && i < self->job_count; i++) arena_clear(&self->jobs[i]);
  point_set_clear(&self->solutions);
  slice_clear(&self->jittered);
  slice_clear(&self->cut);
  general_section_clear(&self->general);
  arena_clear(&self->memory);
}

static bool is_simple(const finding *end) {
  return end->kind == FINDING_SOLUTION && end->multiplicity == 1;
}

// The slice is real, so half of the complex laws need no work.
static status find_mirror(harvest *self, candidate *added) {
  fingerprint conjugate = added->end.print;
  uint64_t owner;
  for (int k = 0; k < FINGERPRINT_SIZE; k++)
    conjugate.at[k] = conj(conjugate.at[k]), conjugate.low[k] = conj(conjugate.low[k]);
  if (!point_set_find(&self->solutions, &conjugate, &owner))
    return point_set_add(&self->solutions, &added->end.print, self->count);
  // A ball that fewer digits gave is too large to tell crowded points apart.
  if (self->candidates[owner].end.digits == added->end.digits)
    added->mirror = &self->candidates[owner];
  return STATUS_OK;
}

static status add_candidate(void *context, const finding *found) {
  harvest *self = context;
  const size_t size = family_point_size(self->cut.at.system);
  candidate *added = &self->candidates[self->count];
  added->end = *found;
  if (found->kind != FINDING_SOLUTION) added->end.multiplicity = 1;
  if (found->point.coarse) {
    TRY(numbers_init(&added->end.point, &self->memory, size));
    numbers_copy(added->end.point, found->point, size);
  }
  if (is_simple(found) && !found->is_real) TRY(find_mirror(self, added));
  self->searching->out->was_stopped =
      !place_report(self->searching->options, "paths", ++self->count, self->cut.starts.count);
  return self->searching->out->was_stopped ? STATUS_NUMERICAL : STATUS_OK;
}

// Newton's method at a slice, from the ends' points. Any that it does not find regular stays.
static status polish(slice *cut, precision digits, finding **ends, bool *is_regular, size_t count) {
  SCRATCH(scratch);
  const size_t size = family_point_size(cut->at.system);
  parameter_path paths[CANDIDATES_IN_A_JOB] = {0};
  for (size_t i = 0; i < count; i++) {
    TRY(instance_exact(&cut->at, &paths[i].target));
    TRY(numbers_init(&paths[i].point, &scratch, size));
    numbers_copy(paths[i].point, ends[i]->point, size);
  }
  TRY(family_polish(cut->at.system, digits, paths, count));
  for (size_t i = 0; i < count; i++) {
    is_regular[i] = polish_found_regular(&paths[i].result, digits);
    if (is_regular[i]) numbers_copy(ends[i]->point, paths[i].point, size);
  }
  return STATUS_OK;
}

static status make_law(candidate *self, arena *memory, harvest *all, slice_point read) {
  finding *end = &self->end;
  if (read.size > HUGE_GAIN) {
    if (is_simple(end)) TRY(polish(&all->cut, PRECISION_WIDE, &end, &(bool){0}, 1));
    TRY(slice_read(&read, 1, memory, &all->cut, PRECISION_WIDE));
  }
  self->size = read.size;
  if (!(self->size < BOUNDLESS)) {
    end->kind = FINDING_DIVERGED;
    return STATUS_OK;
  }
  const pole_search *searching = all->searching;
  TRY(pole_search_make_law(&self->law, memory, searching, read.gains, end->is_real));
  // Poles that fit only to their last digits are fitted better by all equations than by a mixture.
  if (searching->space.rank < searching->space.equations->count && is_simple(end) &&
      pole_search_accepts(searching, &self->law)) {
    TRY(newton_polish(&searching->space, read.gains, end->is_real));
    TRY(pole_search_make_law(&self->law, memory, searching, read.gains, end->is_real));
  }
  self->law.basis = read.basis;
  self->law.multiplicity = end->multiplicity;
  return STATUS_OK;
}

// Points of 31 digits give gains that are right to the last of their 16.
static status make_laws(void *context, size_t job) {
  harvest *self = context;
  candidate *first = self->candidates + job * CANDIDATES_IN_A_JOB;
  const candidate *last =
      job + 1 < self->job_count ? first + CANDIDATES_IN_A_JOB : self->candidates + self->count;
  finding *simple[CANDIDATES_IN_A_JOB];
  bool is_regular[CANDIDATES_IN_A_JOB];
  size_t count = 0;
  for (candidate *each = first; each < last; each++) {
    if (is_simple(&each->end) && !each->mirror && each->end.digits == PRECISION_DOUBLE)
      simple[count++] = &each->end;
  }
  TRY(polish(&self->cut, PRECISION_DOUBLE_DOUBLE, simple, is_regular, count));
  candidate *owners[CANDIDATES_IN_A_JOB];
  slice_point points[CANDIDATES_IN_A_JOB];
  count = 0;
  for (candidate *each = first; each < last; each++) {
    if (!each->end.point.coarse || each->mirror) continue;
    points[count] = (slice_point){.point = each->end.point, .is_real = each->end.is_real};
    owners[count++] = each;
  }
  TRY(slice_read(points, count, &self->jobs[job], &self->cut, PRECISION_DOUBLE_DOUBLE));
  for (size_t i = 0; i < count; i++) TRY(make_law(owners[i], &self->jobs[job], self, points[i]));
  return STATUS_OK;
}

static status init_conjugate(matrix *self, arena *memory) {
  TRY(matrix_init_copy(self, memory, *self));
  for (scalar *entry = self->entries; entry < self->entries + matrix_size(*self); entry++)
    *entry = scalar_of(creal(*entry), 0 - cimag(*entry));
  return STATUS_OK;
}

static status reflect(candidate *self, arena *memory, size_t point_size) {
  const numbers point = self->mirror->end.point;
  for (size_t k = 0; k < point_size; k++) {
    self->end.point.coarse[k] = conj(point.coarse[k]);
    self->end.point.fine[k] = wide_conjugate(point.fine[k]);
  }
  self->end.kind = self->mirror->end.kind;
  self->size = self->mirror->size;
  self->law = self->mirror->law;
  if (self->law.basis.rows) TRY(init_conjugate(&self->law.basis, memory));
  if (self->law.others.rows) TRY(init_conjugate(&self->law.others, memory));
  return self->law.feedback.values.rows ? init_conjugate(&self->law.feedback.values, memory)
                                        : STATUS_OK;
}

static status pose_jittered(harvest *self) {
  pole_search *searching = self->searching;
  reduced_plant shaken;
  pole_equations *equations;
  ALLOCATE(&self->memory, equations, 1);
  TRY(reduced_plant_init_jittered(&shaken, &self->memory, searching->reduced, &searching->random));
  TRY(pole_equations_init(equations, &self->memory, &shaken, searching->movable));
  self->jittered.equations = equations;
  return slice_pose(&self->jittered, &self->general, searching->space.rank, &self->cutting);
}

// A plant whose structure puts a solution at infinity has, once it is rounded, a huge law there
// instead. Such a law is an artifact: other rounding errors give quite another.
static status is_artifact(bool *answer, harvest *self, const candidate *found) {
  *answer = found->size > HUGE_GAIN && found->law.pole_error > USABLE_ERROR;
  if (!*answer) return STATUS_OK;
  if (!self->jittered.at.system) TRY(pose_jittered(self));
  SCRATCH(scratch);
  const size_t size = family_point_size(self->cut.at.system);
  finding moved = {0}, *ends[] = {&moved};
  bool is_regular;
  double after;
  TRY(numbers_init(&moved.point, &scratch, size));
  numbers_copy(moved.point, found->end.point, size);
  TRY(polish(&self->jittered, PRECISION_WIDE, ends, &is_regular, 1));
  TRY(self->jittered.at.magnitude(&self->jittered.at, &after, moved.point));
  *answer = !(is_regular && fabs(after / found->size - 1) < 1e-3);
  return STATUS_OK;
}

// A proof sets out from the point, and writes the law in the same state.
static status add_law(harvest *self, const candidate *found) {
  placement *out = self->searching->out;
  const size_t size = family_point_size(self->cut.at.system);
  feedback_law law = found->law;
  law.basis = (matrix){0};
  if (out->coordinates) {
    TRY(matrix_init_copy(&law.basis, &out->memory, found->law.basis));
    TRY(numbers_init(&law.point, &out->memory, size));
    numbers_copy(law.point, found->end.point, size);
  }
  return placement_add(out, &law);
}

// They are for the plant as it was before its shift.
static status keep_coordinates(placement *out, const law_coordinates *source, int origin) {
  law_coordinates *kept;
  bool *is_zero;
  const int gains = source->inputs.columns * source->outputs.rows;
  ALLOCATE(&out->memory, kept, 1);
  ALLOCATE(&out->memory, is_zero, gains);
  *kept = *source;
  kept->centre += origin;
  out->coordinates = kept;
  for (int e = 0; source->is_zero && e < gains; e++) is_zero[e] = source->is_zero[e];
  if (source->is_zero) kept->is_zero = is_zero;
  TRY(matrix_init_copy(&kept->inputs, &out->memory, source->inputs));
  return matrix_init_copy(&kept->outputs, &out->memory, source->outputs);
}

static status account_for_paths(harvest *self, bool *is_curve) {
  const pole_search *searching = self->searching;
  placement *out = searching->out;
  // The points of a family's slice need not be isolated, nor even finitely many.
  const bool is_family =
      searching->space.rank + self->cut.zero_count < self->cut.at.system->unknowns;
  const int origin = searching->given->origin;
  const bool keeps_points = !is_family && place_wants_exact(searching->options);
  if (keeps_points) TRY(keep_coordinates(out, &self->cut.coordinates, origin));
  uint64_t huge = 0;
  for (candidate *each = self->candidates; each < self->candidates + self->count; each++) {
    if (each->mirror) TRY(reflect(each, &self->memory, family_point_size(self->cut.at.system)));
    const finding_kind kind = each->end.kind;
    const feedback_law *law = &each->law;
    const uint64_t paths = (uint64_t)each->end.multiplicity;
    bool is_false;
    TRY(is_artifact(&is_false, self, each));
    if (kind == FINDING_DIVERGED || !each->end.point.coarse) {
      *(kind == FINDING_DIVERGED ? &out->infinite : &out->lost) += paths;
    } else if (is_false) {
      huge += paths;
    } else if (!pole_search_accepts(searching, law)) {
      // If rounding could explain the miss, it may be a law after all.
      *(law->is_accurate || !isfinite(law->pole_error) ? &out->lost : &out->rejected) += paths;
    } else if (kind == FINDING_SOLUTION || is_family) {
      TRY(add_law(self, each));
    } else {
      *is_curve = *is_curve || kind == FINDING_INFINITE;
      out->lost += paths;
    }
  }
  if (huge) {
    NOTE(out,
         "%" PRIu64
         " of the solutions are at infinite gain to within the rounding of the plant's entries",
         huge);
    *(out->count ? &out->infinite : &out->lost) += huge;
  }
  return out->count || keeps_points ? STATUS_OK
                                    : keep_coordinates(out, &self->cut.coordinates, origin);
}

status search_all_laws(pole_search *self, const slice *shape, bool *is_curve) {
  const int threads = self->options->threads;
  SCOPED(harvest_clear) harvest all = {.searching = self, .cut = *shape, .jittered = *shape};
  *is_curve = false;
  TRY(general_section_init(&all.general, &shape->space, &self->random, threads));
  all.cutting = self->random;
  TRY(slice_pose(&all.cut, &all.general, self->space.rank, &self->random));
  // A caller in a hurry has no use for laws that only more digits can reach.
  if (self->options->max_paths) all.cut.at.uncertainty = 1;
  self->out->expected = all.cut.starts.count;
  ALLOCATE(&all.memory, all.candidates, all.cut.starts.count);
  const status result =
      solve_instance(&(solve_request){.starts = &all.cut.starts,
                                      .sink = {.context = &all, .deliver = add_candidate},
                                      .seed = rng_bits(&self->random),
                                      .threads = threads});
  if (!self->out->was_stopped) TRY(result);
  if (self->out->was_stopped) self->out->lost = all.cut.starts.count - all.count;
  all.job_count = (all.count + CANDIDATES_IN_A_JOB - 1) / CANDIDATES_IN_A_JOB;
  ALLOCATE(&all.memory, all.jobs, all.job_count);
  TRY(parallel_for(all.job_count, threads, make_laws, &all));
  return account_for_paths(&all, is_curve);
}
