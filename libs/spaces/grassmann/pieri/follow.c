// The Grassmannian's side of the walk from the leaves to the root. A move is the node that it leads
// to, and the segments that lead to one node share the lanes.
#include "libs/spaces/grassmann/pieri/homotopy.h"
#include "libs/spaces/problem/walk/walk.h"

static uint64_t move_to(forest_node node) {
  return (uint64_t)node.states[LEFT] << 32 | (uint64_t)node.states[RIGHT];
}

static forest_node node_after(uint64_t move) {
  return (forest_node){{[LEFT] = (int)(move >> 32), [RIGHT] = (int)(move & UINT32_MAX)}};
}

static status list_moves(void *homotopy, uint64_t *moves, uint64_t number) {
  const pieri_forest *forest = ((const pieri_homotopy *)homotopy)->forest;
  forest_node nodes[forest->depth + 1];
  pieri_forest_path(&(forest_path){.nodes = nodes}, forest, number);
  for (int level = 0; level <= forest->depth; level++) moves[level] = move_to(nodes[level]);
  return STATUS_OK;
}

static bool is_on_leaf(void *homotopy, uint64_t leaf, matrix plane) {
  const pieri_forest *forest = ((const pieri_homotopy *)homotopy)->forest;
  const pattern zeros = pieri_pattern(forest, node_after(leaf), forest->depth);
  for (int j = 0; j < plane.columns; j++) {
    for (int i = 0; i < plane.rows; i++) {
      if ((i < zeros.top[j] || i > zeros.bottom[j]) && AT(plane, i, j) != 0) return false;
    }
  }
  return true;
}

static status track(void *homotopy, const segment_batch *segments,
                    const tracker_settings *settings) {
  for (size_t first = 0, end = 0; first < segments->count; first = end) {
    const uint64_t move = segments->moves[first];
    while (end < segments->count && segments->moves[end] == move) end++;
    SCRATCH(scratch);
    pattern_homotopy segment;
    TRY(pieri_segment(&segment, &scratch, homotopy, node_after(move), segments->level));
    segment.observer = segments->observer;
    TRY(pattern_track(&segment, settings, matrix_nth(segments->points, first),
                      segments->results + first, end - first));
  }
  return STATUS_OK;
}

static status leave_frame(void *homotopy, matrix out, matrix plane) {
  plane_multiply(out, ((const pieri_homotopy *)homotopy)->frame, plane);
  return STATUS_OK;
}

status pieri_follow(void *homotopy, const path_batch *batch, const tracker_settings *settings) {
  const poset_walk walk = {.homotopy = homotopy,
                           .depth = ((const pieri_homotopy *)homotopy)->forest->depth,
                           .list_moves = list_moves,
                           .is_on_leaf = is_on_leaf,
                           .track = track,
                           .to_family = leave_frame};
  return walk_to_root(&walk, batch, settings);
}
