// A way to reach the solutions of an instance, by numbered paths.
#pragma once

#include "libs/solve/methods.h"
#include "libs/verify/inspect.h"

typedef enum {
  ROUTE_DIRECT,   // The method leads straight to the instance.
  ROUTE_GENERAL,  // It leads to a random instance, from which the planes are carried over.
  ROUTE_STORED,   // The planes of another instance are given, and carried over.
} route_kind;

typedef struct {
  route_kind kind;
  const path_plan *paths;
  inspector *judge;  // Holds the instance.
  uint64_t seed;
  method_plan shape;  // Of its starts and paths.
  void *homotopy;
  scalar *source;  // The annihilators that planes are carried from.
  matrix stored;
  arena memory;
} route;  // {0} may be cleared. Each form keeps its arguments, and must not move.

// ROUTE_DIRECT is STATUS_NUMERICAL if the instance is too special even to begin.
MUST_USE status route_init(route *out, route_kind kind, const path_plan *paths, inspector *judge,
                           uint64_t seed);

// The direct route if it can be set up, and else the general one. A whole run can change its mind
// later, but the parts of a sharded run must agree beforehand, so they try a few paths first.
MUST_USE status route_init_best(route *out, const path_plan *paths, inspector *judge, uint64_t seed,
                                bool is_shard);

// Path i starts at the i-th of `planes`, a solution of `source` in its working coordinates.
MUST_USE status route_init_stored(route *out, const path_plan *paths, inspector *judge,
                                  uint64_t seed, const instance *source, matrix planes);
void route_clear(route *self);

MUST_USE status route_batch_init(path_batch *out, arena *memory, const route *self,
                                 const uint64_t *paths, size_t count);
MUST_USE status route_start(const route *self, const path_batch *batch);

// As far as the instance that planes are carried from, if there is one.
MUST_USE status route_follow_to_source(const route *self, const path_batch *batch, effort care);

// All the way. Gives a finding for each path, in `memory`.
MUST_USE status route_follow(finding **out, arena *memory, const route *self,
                             const path_batch *batch, effort care);

// The last part of that, for a batch whose ends are at the instance.
MUST_USE status route_inspect(finding **out, arena *memory, const route *self,
                              const path_batch *batch);

// Follows one path again in small steps, and keeps its points.
MUST_USE status route_trace(finding *found, arena *memory, const route *self, uint64_t path,
                            matrix start);

// A route, and the plan and the inspector that it keeps.
typedef struct {
  path_plan paths;
  inspector judge;
  route way;
} route_kit;  // {0} may be cleared. It must not move.

// Each is for a kit whose `paths` are planned, and makes the rest as route_init or route_init_best.
MUST_USE status route_kit_take(route_kit *self, const problem *given, route_kind kind,
                               uint64_t seed);
MUST_USE status route_kit_choose(route_kit *self, const problem *given, uint64_t seed,
                                 bool is_shard);
void route_kit_clear(route_kit *self);
