// The two Pieri trees that the Pieri homotopy follows, unfolded.
#include <math.h>

#include "libs/io/plot/figure/diagram.h"
#include "libs/io/plot/kinds/kinds.h"
#include "libs/spaces/grassmann/poset/forest.h"

enum { MAX_LEAVES = 80, MAX_DEPTH = 24, MAX_LISTED_PAIRS = 8 };

// A page wider than this is turned, so that the trees grow to the right.
static const double WIDEST_UPRIGHT = 7;

typedef struct {
  diagram drawing;
  const pieri_forest *forest;
  bool sideways;
  double leaf_step, level_step, breadth;
  double next_leaf;  // In leaf steps.
} layout;

static void layout_clear(layout *self) { diagram_clear(&self->drawing); }

typedef struct {
  double x, y;
} place;

// Level -1 is for the tree's name.
static place place_of(const layout *self, double leaf, int level) {
  const double across = self->leaf_step * (leaf + 0.5);
  if (!self->sideways) return (place){across, level < 0 ? 0.1 : 0.36 + self->level_step * level};
  if (level < 0) return (place){0, self->breadth - across + 0.22};
  return (place){self->level_step * (level + 0.5), self->breadth - across};
}

static void join(layout *self, place from, place to) {
  diagram_add_edge(&self->drawing, from.x, from.y, to.x, to.y, self->sideways);
}

static bool is_paired(const pieri_forest *forest, int side, int leaf) {
  for (size_t i = 0; i < forest->pair_count; i++) {
    if (forest->pairs[i].leaves[side] == leaf) return true;
  }
  return false;
}

// Draws what grows from a state, and returns its position among the leaves. A chain that cannot
// reach a leaf is no part of the tree, and gives NaN.
static double unfold(layout *self, int side, int level, int state, int trunk) {
  const pieri_tree *tree = &self->forest->sides[side].tree;
  double children[MAX_PARTS], position = NAN;
  int count = 0;
  node_style style = NODE_PLAIN;
  if (level == tree->depth) {
    position = self->next_leaf++;
    style = is_paired(self->forest, side, state) ? NODE_MARKED : NODE_FADED;
  }
  for (int child = 0; level < tree->depth && child < tree->levels[level + 1].count; child++) {
    const tree_state *next = &tree->levels[level + 1].states[child];
    for (int k = 0; k < next->parent_count; k++) {
      if (next->parents[k] != state) continue;
      children[count] = unfold(self, side, level + 1, child, trunk);
      count += !isnan(children[count]);
    }
  }
  if (count) position = (children[0] + children[count - 1]) / 2;
  if (isnan(position)) return position;
  const place here = place_of(self, position, trunk + level);
  diagram_add_node(&self->drawing, here.x, here.y, &tree->levels[level].states[state].shape, style);
  for (int k = 0; k < count; k++) join(self, here, place_of(self, children[k], trunk + level + 1));
  return position;
}

// The boxes of a special first condition form one chain from the bottom element. Any other first
// condition is the root itself.
static int trunk_length(const pieri_tree *tree) {
  const partition *root = &tree->levels->states->shape;
  return partition_is_special(root) ? root->parts[0] : 0;
}

static void write_name(text *out, const forest_side *side, const problem *given) {
  text_add(out, "T(");
  if (side->root >= 0) {
    const bool is_special = partition_is_special(&given->type.shapes[side->root]);
    if (!is_special) text_add_char(out, '(');
    partition_write(out, &given->type.shapes[side->root]);
    if (!is_special) text_add_char(out, ')');
  }
  for (int i = 0; i < side->block_count; i++) {
    text_format(out, ",%d", given->type.shapes[side->blocks[i]].parts[0]);
  }
  text_add_char(out, ')');
}

static void draw_tree(layout *self, int side, const problem *given) {
  const int trunk = trunk_length(&self->forest->sides[side].tree);
  const double first_leaf = self->next_leaf, position = unfold(self, side, 0, 0, trunk);
  for (int level = 0; level < trunk; level++) {
    const partition row = partition_row(level);
    const place here = place_of(self, position, level);
    diagram_add_node(&self->drawing, here.x, here.y, &row, NODE_PLAIN);
    join(self, here, place_of(self, position, level + 1));
  }
  const place name = place_of(self, self->sideways ? first_leaf : position, -1);
  write_name(&self->drawing.labels, &self->forest->sides[side], given);
  diagram_add_word(&self->drawing, name.x, name.y, NODE_NAME);
}

static void caption_pairs(figure *out, const layout *self, const problem *given) {
  const pieri_forest *forest = self->forest;
  text *caption = &out->caption;
  caption_type(out, given);
  const partition *core = forest->core_count ? &given->type.shapes[forest->core[0]] : NULL;
  text_format(caption, "%llu path%s, from the pairs of leaves that ",
              (unsigned long long)forest->path_count, plural(forest->path_count));
  if (forest->core_count == 1 && partition_is_special(core)) {
    text_format(caption, "satisfy Pieri's condition with q = %d", core->parts[0]);
  } else {
    text_add(caption, core ? "the remaining conditions allow" : "are dual");
  }
  for (size_t i = 0; forest->pair_count <= MAX_LISTED_PAIRS && i < forest->pair_count; i++) {
    text_add(caption, i ? ", (" : ": (");
    for (int side = 0; side < SIDES; side++) {
      const tree_level *leaves = forest_level(forest, side, forest->depth);
      diagram_write_label(caption, &self->drawing,
                          &leaves->states[forest->pairs[i].leaves[side]].shape);
      text_add_char(caption, side == LEFT ? ',' : ')');
    }
  }
  text_add(caption, ". ");
}

static status refuse_as_too_large(diagnostic *why) {
  return REFUSE(why,
                "the Pieri trees are too large to read; expected at most %d leaves in all, and "
                "chains of at most %d covers",
                MAX_LEAVES, MAX_DEPTH);
}

status draw_trees(figure *out, const problem *given, diagnostic *why) {
  SCRATCH(scratch);
  const problem_type *type = &given->type;
  SCOPED_TEXT(digits);
  uint64_t paths;
  TRY(count_solutions_text(&digits, &paths, type, why));
  if (paths > 1000000) return refuse_as_too_large(why);
  pieri_forest forest;
  TRY(pieri_forest_init(&forest, &scratch, type, why));
  double leaves = 0;
  int depth = 0;
  for (int side = 0; side < SIDES; side++) {
    const pieri_tree *tree = &forest.sides[side].tree;
    const tree_level *last = &tree->levels[tree->depth];
    if (!last->count) return REFUSE(why, "a Pieri tree has no leaf; expected a solvable problem");
    for (int i = 0; i < last->count; i++) leaves += mpz_get_d(last->states[i].chains);
    if (trunk_length(tree) + tree->depth > depth) depth = trunk_length(tree) + tree->depth;
  }
  if (leaves > MAX_LEAVES || depth > MAX_DEPTH) return refuse_as_too_large(why);

  SCOPED(layout_clear) layout page = {.drawing = {.m = type->m, .p = type->p}, .forest = &forest};
  const double label = diagram_label_width(&page.drawing);
  page.sideways = (leaves + 1) * (label + 0.12) > WIDEST_UPRIGHT;
  page.leaf_step = page.sideways ? 0.15 : fmax(0.55, label + 0.12);
  page.level_step = page.sideways ? label + 0.42 : 0.46;
  const double gap = page.sideways ? 2 : 0.6;
  page.breadth = page.leaf_step * (leaves + gap * (page.sideways ? 2 : 1));
  for (int side = 0; side < SIDES; side++) {
    if (page.sideways || side == RIGHT) page.next_leaf += gap;
    draw_tree(&page, side, given);
  }
  const double length = page.level_step * (depth + 1) + (page.sideways ? 0 : 0.04);
  diagram_finish(out, &page.drawing, page.sideways ? length : page.breadth,
                 page.sideways ? page.breadth : length);
  caption_pairs(out, &page, given);
  return STATUS_OK;
}
