#include "libs/apps/galois/galois.h"

#include <math.h>
#include <string.h>

#include "libs/apps/galois/permutation.h"
#include "libs/continuation/singular/broken_line.h"
#include "libs/solver/general.h"

enum {
  DETOUR_PERIOD = 8,  // One loop in this many passes through a new random instance.
  LEAST_QUIET_LOOPS = 16,
  MAX_ATTEMPTS = 12,      // At one loop.
  LINK_ATTEMPTS = 4,      // All but the first have the endgame.
  MAX_IDLE_LOOPS = 2000,  // In a row, that neither make the group grow nor count as quiet.
  // Two paths that jump onto each other still give a bijection. Up to this degree, all take small
  // steps, which costs little.
  CAREFUL_DEGREE = 1000,
};

// The loops run between two general instances, since the user's may be ill conditioned. Each goes
// out by a new line and comes back by the first, which need not be followed again. One more line,
// to the user's instance, makes them loops at that, and so names the points.
typedef struct {
  family system;
  general_instance home, away;
  int *names;   // For each solution at home, the point that it is linked to.
  int *back;    // For each solution away, where the first line takes it.
  int *images;  // Room for a permutation.
  broken_line way;
  rng random;
  arena memory;
} search;

static void search_clear(search *self) {
  general_instance_clear(&self->home);
  general_instance_clear(&self->away);
  family_clear(&self->system);
  arena_clear(&self->memory);
}

static status follow_line_away(search *self, bool makes_detour) {
  self->way.corners = makes_detour;
  status result = STATUS_NUMERICAL;
  for (int attempt = 0; attempt < MAX_ATTEMPTS && result == STATUS_NUMERICAL; attempt++) {
    result = follow_broken_line(self->images, &self->way, &self->random);
  }
  return result;
}

static status search_init(search *out, const problem_type *type, const galois_request *request,
                          diagnostic *why) {
  out->random = rng_for(request->seed, "galois", 0);
  TRY(family_of_type(&out->system, type));
  TRY(general_instance_solve(&out->home, &out->system, type, request->seed, request->threads, why));
  TRY(general_instance_solve(&out->away, &out->system, type, rng_bits(&out->random),
                             request->threads, why));
  const size_t degree = out->home.count;
  ALLOCATE(&out->memory, out->names, degree);
  ALLOCATE(&out->memory, out->back, degree);
  ALLOCATE(&out->memory, out->images, degree);
  for (size_t i = 0; i < degree; i++) out->names[i] = (int)i;
  out->way = (broken_line){.home = &out->home,
                           .target = &out->away.at,
                           .known = &out->away.known,
                           .least_care = degree <= CAREFUL_DEGREE ? EFFORT_CAREFUL : EFFORT_NORMAL,
                           .threads = request->threads};
  TRY(follow_line_away(out, false));
  permutation_invert(out->back, out->images, (int)degree);
  return STATUS_OK;
}

static status link_to(bool *is_linked, search *self, fibre *base) {
  broken_line way = self->way;
  way.target = &base->posed.at;
  way.known = &base->known;
  // The loops must not depend on how hard this was.
  rng random = rng_for(self->random.state, "link", 0);
  *is_linked = false;
  for (int attempt = 0; attempt < LINK_ATTEMPTS && !*is_linked; attempt++) {
    way.has_endgame = attempt > 0;
    const status result = follow_broken_line(self->images, &way, &random);
    TRY(unless_numerical(result));
    *is_linked = result == STATUS_OK;
  }
  if (*is_linked) memcpy(self->names, self->images, base->degree * sizeof *self->names);
  return STATUS_OK;
}

// Were loops uniform in a larger group, each would stay in this one with probability 1/index. In
// general the index may be 2. But only S_d is larger than a whole wreath product.
static status count_quiet_loops_needed(uint64_t *out, const permutation_group *group) {
  SCRATCH(scratch);
  group_description facts;
  TRY(group_describe(&facts, &scratch, group));
  *out = QUIET_LOOPS;
  if (!facts.is_wreath) return STATUS_OK;
  const int size = facts.systems->size, count = facts.degree / size;
  double bits = 0;
  for (int i = 1; i <= facts.degree; i++) {
    bits += log2(i) - (i <= size ? count * log2(i) : 0) - (i <= count ? log2(i) : 0);
  }
  *out = (uint64_t)fmax(LEAST_QUIET_LOOPS, ceil(QUIET_LOOPS / bits));
  return STATUS_OK;
}

static status follow_loops(permutation_group *out, search *self, const galois_request *request,
                           bool weighs_index) {
  const int degree = (int)self->home.count;
  TRY(group_init(out, degree));
  int *permutation;
  ALLOCATE(&self->memory, permutation, degree);
  bool is_settled = false;
  for (uint64_t loops = 1, quiet = 0, idle = 0, needed = QUIET_LOOPS;
       !is_settled || loops <= request->least_loops; loops++) {
    TRY(follow_line_away(self, loops % DETOUR_PERIOD == 0));
    for (int i = 0; i < degree; i++) {
      permutation[self->names[i]] = self->names[self->back[self->images[i]]];
    }
    if (request->deliver) TRY(request->deliver(request->context, permutation, degree));
    if (!permutation_is_identity(permutation, degree)) {
      bool is_known;
      TRY(group_add(out, permutation, &is_known));
      quiet = is_known ? quiet + 1 : 0;
      if (out->is_transitive) idle = 0;
      if (weighs_index && quiet == 1) TRY(count_quiet_loops_needed(&needed, out));
    }
    is_settled = group_is_symmetric(out) || quiet >= needed;
    if (!is_settled && ++idle > MAX_IDLE_LOOPS) return STATUS_NUMERICAL;
  }
  return STATUS_OK;
}

status galois_search(permutation_group *out, bool *is_linked, fibre *base,
                     const galois_request *request, diagnostic *why) {
  SCOPED(search_clear) search self = {0};
  TRY(search_init(&self, &base->posed.type, request, why));
  *is_linked = false;
  if (fibre_is_whole(base)) TRY(link_to(is_linked, &self, base));
  galois_request chosen = *request;
  if (!*is_linked) chosen.deliver = NULL;
  return follow_loops(out, &self, &chosen, false);
}

status galois_search_type(permutation_group *out, const problem_type *type,
                          const galois_request *request, diagnostic *why) {
  TRY(general_count(&(uint64_t){0}, type, why));
  SCOPED(search_clear) search self = {0};
  TRY(search_init(&self, type, request, why));
  return follow_loops(out, &self, request, true);
}
