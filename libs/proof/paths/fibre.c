#include "libs/proof/paths/fibre.h"

#include <math.h>

#include "libs/proof/lanes/kernels.h"

status proved_fibre_init(proved_fibre *out, scalar s, size_t count) {
  *out = (proved_fibre){.s = s, .count = count};
  ALLOCATE(&out->memory, out->points, count);
  return STATUS_OK;
}

void proved_fibre_clear(proved_fibre *self) {
  point_set_clear(&self->known);
  arena_clear(&self->memory);
  *self = (proved_fibre){0};
}

static status enclose_fingerprints(fingerprint *out, const prover *by, const proved_path *points,
                                   size_t count) {
  SCRATCH(scratch);
  const size_t size = family_point_size(by->exact.system);
  limb_ball *entries, *values;
  ALLOCATE(&scratch, entries, count * size);
  ALLOCATE(&scratch, values, count * FINGERPRINT_SIZE);
  for (size_t k = 0; k < count * size; k++) {
    const proved_path *each = &points[k / size];
    entries[k] = limb_ball_of(each->point.centre[k % size]);
    if (each->chart[k % size] == CHART_FREE) entries[k].radius = each->point.error;
  }
  TRY(CHOOSE_ISA(enclose_program, isa_chosen())(by->fingerprint, 1, values, entries, count));
  for (size_t k = 0; k < count * FINGERPRINT_SIZE; k++)
    fingerprint_set_part(&out[k / FINGERPRINT_SIZE], (int)(k % FINGERPRINT_SIZE), &values[k]);
  return STATUS_OK;
}

static status prove_ends_distinct(proved_fibre *self, const prover *by) {
  enum { POINTS_AT_ONCE = 1024 };
  ALLOCATE(&self->memory, self->prints, self->count);
  for (size_t first = 0; first < self->count; first += POINTS_AT_ONCE) {
    const size_t left = self->count - first;
    TRY(enclose_fingerprints(self->prints + first, by, self->points + first,
                             left < POINTS_AT_ONCE ? left : POINTS_AT_ONCE));
  }
  for (size_t i = 0; i < self->count; i++) {
    if (!(self->prints[i].radius < INFINITY) ||
        point_set_find(&self->known, &self->prints[i], &(uint64_t){0})) {
      return STATUS_NUMERICAL;
    }
    TRY(point_set_add(&self->known, &self->prints[i], i));
  }
  return STATUS_OK;
}

status proved_fibre_carry(proved_fibre *out, const exact_curve *curve, const proved_fibre *source,
                          scalar s, path_effort effort) {
  TRY(proved_fibre_init(out, s, source->count));
  for (size_t i = 0; i < out->count; i++) {
    TRY(proved_path_init_copy(&out->points[i], &out->memory, curve->by->exact.system,
                              &source->points[i]));
  }
  TRY(prove_paths(curve, source->s, s, out->points, out->count, effort));
  return prove_ends_distinct(out, curve->by);
}

// The second holds every regular solution there. So each of the first is one of those, and the
// balls of its two fingerprints meet.
status proved_fibre_match(int *images, const proved_fibre *self, const proved_fibre *other) {
  if (self->s != other->s || self->known.count != other->count ||
      other->known.count != other->count) {
    return STATUS_NUMERICAL;
  }
  for (size_t i = 0; i < self->count; i++) {
    uint64_t image;
    if (!point_set_find_only(&other->known, &self->prints[i], &image)) return STATUS_NUMERICAL;
    images[i] = (int)image;
  }
  return STATUS_OK;
}
