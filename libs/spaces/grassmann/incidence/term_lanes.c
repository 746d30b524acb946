// One condition: forms its annihilator at s, and picks the way to evaluate it.
#include "libs/spaces/grassmann/incidence/equations.h"

status LANES_NAME(workspace_init)(workspace *out, arena *memory, const chart *space) {
  const int n = space->ambient, p = space->columns;
  ALLOCATE(memory, out->annihilator, n * n + 2 * n * p + 3 * n + p * p);
  out->product = out->annihilator + n * n;
  out->product_drift = out->product + n * p;
  out->left = out->product_drift + n * p;
  out->right = out->left + 3 * n;
  ALLOCATE(memory, out->row_order, n + p);
  out->column_order = out->row_order + n;
  return STATUS_OK;
}

static bool is_expanded(const term *condition) {
  return condition->rows == condition->columns && partition_is_special(condition->shape) &&
         condition->columns <= MAX_EXPANDED_SIZE;
}

complex_lanes *LANES_NAME(evaluate_term)(complex_lanes *rows, const term *condition,
                                         const chart *space, real_lanes s, workspace *scratch) {
  const complex_lanes *own = condition->target;
  if (condition->drift) {
    for (int i = 0; i < condition->rows * space->ambient; i++) {
      scratch->annihilator[i] = lanes_add(own[i], lanes_scale(condition->drift[i], s));
    }
    own = scratch->annihilator;
  }
  if (condition->columns < space->columns) {
    for (int i = 0; i < partition_size(condition->shape) * (space->unknowns + 2); i++) {
      rows[i] = lanes_all(0);
    }
  }
  scratch->least_pivot = real_all(1);
  if (!is_expanded(condition)) {
    return LANES_NAME(evaluate_complement)(rows, condition, space, own, scratch);
  }
  LANES_NAME(evaluate_determinant)(rows, condition, space, own);
  return rows + space->unknowns + 2;
}

// Counts the complex multiply-adds of the products, the minors or exchanges, and the gradients.
double LANES_NAME(term_flops)(const term *condition, const chart *space) {
  static const int minors[MAX_EXPANDED_SIZE + 1] = {0, 0, 2, 21, 76, 215};
  const int rows = condition->rows, columns = condition->columns;
  int entries = 0;
  for (int j = 0; j < columns; j++) {
    const chart_column *column = &space->column[condition->first_column + j];
    entries += condition->is_reduced ? (int)(space->reduced[j].outer_end - space->reduced[j].outer)
                                     : column->unknowns + 1;
  }
  int products = rows * entries * (condition->drift ? 2 : 1);
  if (is_expanded(condition)) {
    products += minors[columns] + rows * entries;
  } else {
    products += (columns - 1) * rows * columns +
                condition->shape->parts[0] * rows * space->ambient +
                partition_size(condition->shape) * (entries - columns);
  }
  return 8.0 * products;
}
