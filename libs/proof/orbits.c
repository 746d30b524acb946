#include "libs/proof/orbits.h"

#include <string.h>

#include "libs/proof/plugin.h"

static plugin_request request_about(orbit_question *self, request_kind kind) {
  return (plugin_request){kind, .orbits = self, .stop = stop_current(),
                          .watcher = progress_current()};
}

static status ask(plugin_request request, diagnostic *why) {
  const plugin *arb;
  TRY(plugin_load(&arb, why));
  return arb->serve(&request);
}

status exact_orbits_estimate(orbit_question *self, diagnostic *why) {
  return ask(request_about(self, REQUEST_HEIGHT), why);
}

status exact_orbits_check(orbit_question *self, diagnostic *why) {
  return ask(request_about(self, REQUEST_CHECK_ORBITS), why);
}

#define KEEP(memory, pointer, count)                          \
  do {                                                        \
    const size_t size_ = (size_t)(count) * sizeof *(pointer); \
    char *copy_;                                              \
    if (!(pointer)) break;                                    \
    ALLOCATE(memory, copy_, size_);                           \
    (pointer) = memcpy(copy_, pointer, size_);                \
  } while (0)

status certificate_init_claim(certificate *out, arena *memory, const prover *by,
                              const certificate *source) {
  const size_t size = family_point_size(by->exact.system), seen = matrix_size(source->given.values);
  *out = (certificate){.point = source->point,
                       .given = source->given,
                       .hints = source->hints,
                       .units = source->units,
                       .longhand = source->longhand};
  KEEP(memory, out->point.coarse, size);
  KEEP(memory, out->point.fine, size);
  KEEP(memory, out->given.values.entries, seen);
  KEEP(memory, out->hints, prover_hint_count(by));
  KEEP(memory, out->units, seen);
  TRY(spans_init_copy(&out->given.words, memory, source->given.words, seen));
  return long_point_keep(&out->longhand, memory, size);
}

status exact_orbits_find(orbit_question *self, arena *memory, const prover *by, certificate *points,
                         size_t count) {
  SCRATCH(scratch);
  candidate **list;
  plugin_request request = request_about(self, REQUEST_FIND_ORBITS);
  self->count = 0;
  TRY(prove_in_lanes(&list, &request.count, &scratch, &scratch, by, points, count));
  request.by = by, request.memory = memory, request.candidates = list;
  return request.count < count ? STATUS_OK : plugin_serve(by->arb, &request);
}
