#include "libs/spaces/flag/tower.h"

#include <string.h>

#include "libs/linalg/dense/plane.h"

// A chart is kept up to this squared modulus.
static const double MOST_IN_A_CHART = 2;

// One matrix of the tower. Its first `width` columns span the plane of that dimension.
typedef struct {
  int step, rows, width, columns, offset;
} storey;

static storey top_storey(const family *system) {
  return (storey){flag_type(system)->steps.count - 1, system->rows, system->columns,
                  system->columns, 0};
}

// Below the last it has the step -1, and its offset is the number of coordinates.
static storey storey_below(const family *system, storey above) {
  return (storey){above.step - 1, above.width,
                  above.step > 0 ? flag_type(system)->steps.at[above.step - 1] : 0, above.width,
                  above.offset + above.rows * above.columns};
}

#define FOR_EACH_STOREY(each, system) \
  for (storey each = top_storey(system); (each).step >= 0; (each) = storey_below(system, each))

static matrix matrix_of(storey self, const scalar *coordinates) {
  return (matrix){self.rows, self.columns, (scalar *)coordinates + self.offset};
}

int tower_coordinate_count(const family *system) {
  int count = 0;
  FOR_EACH_STOREY(each, system) count += each.rows * each.columns;
  return count;
}

// Column i of the solution lies in F_(n+1-w(i)). This is its place among the first `width` columns
// in that order, or for a width of n, the last row in which it is not zero.
static int place_among(const uint8_t *w, int i, int width) {
  int place = 0;
  for (int k = 0; k < width; k++) place += w[k] > w[i];
  return place;
}

// Columns that may be mixed make a block, and share the number of rows in which they may be
// nonzero.
typedef struct {
  uint8_t rows[MAX_PARTS], block_ends[MAX_PARTS];
} staircase;

// A block ends where the next column has more freedom, or where the storey below needs an end.
static void find_staircases(staircase *out, const family *system, const uint8_t *w) {
  const step_list *steps = &flag_type(system)->steps;
  bool is_end[MAX_PARTS + 1] = {0};
  for (int step = 0; step < steps->count; step++, out++) {
    const int width = steps->at[step];
    const int rows = step + 1 < steps->count ? steps->at[step + 1] : system->rows;
    int own[MAX_PARTS + 1] = {0};
    for (int i = 0; i < width; i++) own[place_among(w, i, width)] = place_among(w, i, rows) + 1;
    for (int j = width - 1, end = width; j >= 0; j--) {
      if (is_end[j + 1] || own[j + 1] != own[j] + 1) end = j + 1;
      out->block_ends[j] = (uint8_t)end;
      out->rows[j] = (uint8_t)own[end - 1];
    }
    memset(is_end, 0, (size_t)rows + 1);
    for (int j = 0; j < width; j++) is_end[out->rows[j]] = true;
  }
}

// Makes a row the unit vector `column`, from the column `first` on. The rows of the storey below
// change so that its plane does not.
static void pivot(matrix above, matrix below, int first, int row, int column) {
  const scalar entry = AT(above, row, column);
  if (entry != 1) {
    const scalar inverse = conj(entry) / squared_modulus(entry);
    for (int i = 0; i < above.rows; i++) AT(above, i, column) *= inverse;
    for (int k = 0; k < below.columns; k++) AT(below, column, k) *= entry;
    AT(above, row, column) = 1;
  }
  for (int j = first; j < above.columns; j++) {
    const scalar factor = AT(above, row, j);
    if (j == column || factor == 0) continue;
    for (int i = 0; i < above.rows; i++) AT(above, i, j) -= factor * AT(above, i, column);
    for (int k = 0; k < below.columns; k++) AT(below, column, k) += factor * AT(below, j, k);
  }
}

typedef struct {
  scalar *coordinates;
  int count, size;
  storey here, below;
  int pivot_rows[MAX_PARTS];  // -1 for a column that has none yet.
} charting;

// Each column first gets a pivot. Each exchange after that makes the chosen minor larger.
static bool settle_block(charting *self, int first, int end, int rows) {
  const matrix leader = matrix_of(self->here, self->coordinates);
  for (int pivots = 0;; pivots++) {
    const bool is_exchange = pivots >= end - first;
    double largest = is_exchange ? MOST_IN_A_CHART : 1e-200;
    int row = -1, column = 0;
    for (int j = first; j < end; j++) {
      for (int i = 0; i < rows && (is_exchange || self->pivot_rows[j] < 0); i++) {
        const double size = squared_modulus(AT(leader, i, j));
        if (size > largest) largest = size, row = i, column = j;
      }
    }
    if (row < 0 || !(largest < 1e200)) return row < 0 && is_exchange;
    self->pivot_rows[column] = row;
    for (int k = 0; k < self->count; k++) {
      scalar *each = self->coordinates + k * self->size;
      pivot(matrix_columns(matrix_of(self->here, each), 0, self->here.width),
            matrix_columns(matrix_of(self->below, each), 0, self->below.width), first, row, column);
    }
  }
}

static void write_roles(const charting *self, const staircase *shape, chart_role *chart) {
  const storey here = self->here;
  bool is_taken[MAX_PARTS] = {0};
  memset(chart, CHART_ZERO, (size_t)here.rows * (size_t)here.columns);
  for (int j = 0; j < here.width; j++, chart += here.rows) {
    for (int k = j; k < shape->block_ends[j]; k++) is_taken[self->pivot_rows[k]] = true;
    for (int i = 0; i < shape->rows[j]; i++) chart[i] = is_taken[i] ? CHART_ZERO : CHART_FREE;
    chart[self->pivot_rows[j]] = CHART_ONE;
  }
  for (int j = here.width, i = 0; j < here.columns; j++, i++, chart += here.rows) {
    while (is_taken[i]) i++;
    chart[i] = CHART_ONE;
  }
}

bool tower_choose_chart(const family *system, const uint8_t *w, scalar *coordinates, int count,
                        chart_role *chart) {
  staircase shapes[flag_type(system)->steps.count];
  find_staircases(shapes, system, w);
  charting self;
  self.coordinates = coordinates, self.count = count, self.size = tower_coordinate_count(system);
  FOR_EACH_STOREY(each, system) {
    const staircase *shape = &shapes[each.step];
    self.here = each, self.below = storey_below(system, each);
    memset(self.pivot_rows, -1, (size_t)each.width * sizeof *self.pivot_rows);
    for (int j = 0; j < each.width; j = shape->block_ends[j]) {
      if (!settle_block(&self, j, shape->block_ends[j], shape->rows[j])) return false;
    }
    write_roles(&self, shape, chart + each.offset);
  }
  return true;
}

// Column operations that keep the flag make column i end in the row that w gives it.
static bool put_in_echelon_form(matrix point, const step_list *steps, const uint8_t *w) {
  for (int letter = 1; letter <= point.rows; letter++) {
    const int row = point.rows - letter;
    const uint8_t *found = memchr(w, letter, (size_t)point.columns);
    const int column = found ? (int)(found - w) : point.columns;
    int best = column, step = 0;
    while (found && steps->at[step] <= column) step++;
    for (int j = column + 1; found && j < steps->at[step]; j++) {
      if (squared_modulus(AT(point, row, j)) > squared_modulus(AT(point, row, best))) best = j;
    }
    if (found && AT(point, row, best) == 0) return false;
    for (int i = 0; best != column && i <= row; i++) {
      const scalar kept = AT(point, i, column);
      AT(point, i, column) = AT(point, i, best), AT(point, i, best) = kept;
    }
    for (int j = 0; j < point.columns; j++) {
      if (w[j] <= letter) continue;
      const scalar factor = j > column ? AT(point, row, j) / AT(point, row, column) : 0;
      for (int i = 0; j > column && i < row; i++) AT(point, i, j) -= factor * AT(point, i, column);
      AT(point, row, j) = 0;
    }
  }
  return true;
}

// The cover exchanges the letters at i < j. The point is the limit of a curve in the larger variety
// on which column i gains a small multiple of column j. A plane with both columns does not notice,
// and one with only the first orders its columns as the larger variety does.
bool tower_lift(scalar *coordinates, const family *system, const uint8_t *outer,
                const uint8_t *inner, scalar *point) {
  const matrix columns = {system->rows, system->columns, point};
  if (!put_in_echelon_form(columns, &flag_type(system)->steps, inner)) return false;
  int later = system->rows - 1;
  while (outer[later] == inner[later]) later--;
  memset(coordinates, 0, (size_t)tower_coordinate_count(system) * sizeof *coordinates);
  FOR_EACH_STOREY(each, system) {
    const matrix out = matrix_of(each, coordinates);
    for (int i = 0; i < each.width; i++) {
      const int place = place_among(later < each.width ? inner : outer, i, each.width);
      if (each.offset) {
        AT(out, place_among(later < each.rows ? inner : outer, i, each.rows), place) = 1;
      } else {
        matrix_copy(matrix_columns(out, place, 1), matrix_columns(columns, i, 1));
      }
    }
  }
  return true;
}

void tower_lower(scalar *point, const family *system, const scalar *coordinates) {
  scalar copy[system->rows * system->columns];
  FOR_EACH_STOREY(each, system) {
    const matrix out = {system->rows, each.columns, point};
    if (each.offset) {
      memcpy(copy, point, matrix_size(out) * sizeof *copy);
      plane_multiply(out, (matrix){out.rows, out.columns, copy}, matrix_of(each, coordinates));
    } else {
      matrix_copy(out, matrix_of(each, coordinates));
    }
  }
}

wire_matrix tower_lower_wires(const family *system, circuit *formula, wire *coordinates) {
  const wire_matrix out = wire_matrix_zero(formula, system->rows, system->columns);
  FOR_EACH_STOREY(each, system) {
    wire_matrix part = {each.rows, each.columns, coordinates + each.offset};
    if (each.offset)
      part = wire_matrix_product(formula, (wire_matrix){out.rows, each.rows, out.entries}, part);
    for (int k = 0; !formula->has_failed && k < part.rows * part.columns; k++)
      out.entries[k] = part.entries[k];
  }
  return out;
}

wire_matrix tower_restrict(const family *system, circuit *formula, wire_matrix rows,
                           wire *coordinates) {
  FOR_EACH_STOREY(each, system) {
    if (each.width < rows.rows) break;
    rows = wire_matrix_product(formula, rows,
                               (wire_matrix){each.rows, each.width, coordinates + each.offset});
  }
  return rows;
}
