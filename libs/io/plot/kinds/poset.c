// The Hasse diagram of Young's poset.
#include <math.h>

#include "libs/io/plot/figure/diagram.h"
#include "libs/io/plot/kinds/kinds.h"
#include "libs/spaces/grassmann/poset/tree.h"

enum { MAX_ELEMENTS = MAX_DIAGRAM_ELEMENTS, MAX_RANK = MAX_DIAGRAM_RANK };

// With two rows, or two columns, the poset is part of a square grid. Otherwise the elements of a
// rank only get an order, by the sum of their boxes' contents, which respects the poset's
// symmetries.
static double natural_place(const partition *shape, int m, int p) {
  const int size = partition_size(shape);
  if (m == 1 || p == 1) return 0;
  if (p == 2) return size / 2.0 - shape->parts[0];
  if (m == 2) return partition_length(shape) - size / 2.0;
  double content = 0;
  for (int row = 0; row < p; row++)
    content += shape->parts[row] * ((shape->parts[row] - 1) / 2.0 - row);
  return -1e-3 * content;
}

status draw_poset(figure *out, int m, int p, diagnostic *why) {
  double elements = 1;
  for (int i = 1; i <= p; i++) elements = elements * (m + i) / i;
  if (elements > MAX_ELEMENTS || m * p > MAX_RANK) {
    return REFUSE(why,
                  "Young's poset for m=%d p=%d is too large to read, with %.6g elements and rank "
                  "%d; expected at most %d and %d",
                  m, p, elements, m * p, MAX_ELEMENTS, MAX_RANK);
  }
  // The Pieri tree of single boxes, folded, is the poset.
  SCRATCH(scratch);
  int blocks[MAX_RANK];
  for (int i = 0; i < MAX_RANK; i++) blocks[i] = 1;
  pieri_tree poset;
  TRY(pieri_tree_init(&poset, &scratch, m, p, &(partition){0}, blocks, m * p, why));
  double(*places)[MAX_ELEMENTS], least = 0, most = 0;
  ALLOCATE(&scratch, places, poset.depth + 1);
  for (int rank = 0; rank <= poset.depth; rank++) {
    const tree_level *level = &poset.levels[rank];
    double *row = places[rank];
    for (int i = 0; i < level->count; i++) row[i] = natural_place(&level->states[i].shape, m, p);
    diagram_spread(row, level->count);
    for (int i = 0; i < level->count; i++) least = fmin(least, row[i]), most = fmax(most, row[i]);
  }
  SCOPED(diagram_clear) diagram drawing = {.m = m, .p = p};
  const double step = fmax(0.72, diagram_label_width(&drawing) + 0.15);
  for (int rank = 0; rank <= poset.depth; rank++) {
    for (int i = 0; i < poset.levels[rank].count; i++) {
      const tree_state *element = &poset.levels[rank].states[i];
      const double x = step * (places[rank][i] - least + 0.5), y = 0.12 + RANK_HEIGHT * rank;
      diagram_add_node(&drawing, x, y, &element->shape, NODE_PLAIN);
      for (int k = 0; k < element->parent_count; k++) {
        const double below = step * (places[rank - 1][element->parents[k]] - least + 0.5);
        diagram_add_edge(&drawing, below, y - RANK_HEIGHT, x, y, false);
      }
    }
  }
  diagram_finish(out, &drawing, step * (most - least + 1), 0.24 + RANK_HEIGHT * poset.depth);
  const uint64_t chains = mpz_get_ui(poset.levels[poset.depth].states->chains);
  text_format(&out->caption, "Young's poset for (m, p) = (%d, %d): %llu maximal chain%s. ", m, p,
              (unsigned long long)chains, plural(chains));
  return STATUS_OK;
}
