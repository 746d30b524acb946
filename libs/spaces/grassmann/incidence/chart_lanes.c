// Charts on planes, each lane with its own.
#include "libs/spaces/grassmann/incidence/equations.h"

static status reduce_columns(chart *self, arena *memory) {
  const int size = self->columns, middle = first_middle_row(self->ambient, size);
  const ptrdiff_t stride = sizeof(mask_lanes);
  outer_row *outer;
  ALLOCATE(memory, outer, self->unknowns + size);
  ALLOCATE(memory, self->reduced, size);
  for (int j = 0; j < size; j++) {
    const chart_column column = self->column[j];
    const complex_lanes *entries = chart_entries(self, j);
    reduced_column *out = &self->reduced[j];
    *out = (reduced_column){.middle = entries + middle, .middle_anchor = -1, .outer = outer};
    for (int k = 0; k < size; k++) out->middle_unknowns[k] = self->unknowns * stride;
    for (int u = 0; u <= column.unknowns; u++) {
      const int row = u < column.unknowns ? column.first_row + u : column.anchor_row;
      const ptrdiff_t unknown = (column.first_unknown + u) * stride;
      if (row < middle || row >= middle + size) {
        *outer++ = (outer_row){entries + row, row * size, unknown};
      } else if (u < column.unknowns) {
        out->middle_unknowns[row - middle] = unknown;
      } else {
        out->middle_anchor = row - middle;
      }
    }
    out->outer_end = outer;
  }
  return STATUS_OK;
}

status LANES_NAME(chart_init)(chart *self, arena *memory) {
  self->unknowns = 0;
  for (int j = 0; j < self->columns; j++) {
    self->column[j].first_unknown = self->unknowns;
    self->unknowns += self->column[j].unknowns;
  }
  ALLOCATE(memory, self->is_anchor, self->unknowns + 1);
  ALLOCATE(memory, self->plane, self->ambient * self->columns);
  return self->columns <= MAX_EXPANDED_SIZE ? reduce_columns(self, memory) : STATUS_OK;
}

void LANES_NAME(chart_place)(chart *self, const complex_lanes *x) {
  const complex_lanes one = lanes_all(1);
  for (int j = 0, u = 0; j < self->columns; j++) {
    const chart_column column = self->column[j];
    complex_lanes anchor = one, *entries = chart_entries(self, j);
    for (int row = column.first_row; row < column.first_row + column.unknowns; row++, u++) {
      anchor = lanes_select(self->is_anchor[u], x[u], anchor);
      entries[row] = lanes_select(self->is_anchor[u], one, x[u]);
    }
    entries[column.anchor_row] = anchor;
  }
}

int LANES_NAME(chart_column_of)(const chart *self, int unknown) {
  int j = 0;
  while (unknown >= self->column[j].first_unknown + self->column[j].unknowns) j++;
  return j;
}

// A number and its derivative in s.
typedef struct {
  complex_lanes value, slope;
} dual;

static dual dual_at(const jet *from, int u) { return (dual){from->point[u], from->tangent[u]}; }

static dual dual_multiply(dual a, dual b) {
  return (dual){lanes_multiply(a.value, b.value),
                lanes_add_product(lanes_multiply(a.slope, b.value), a.value, b.slope)};
}

static void dual_put(const jet *to, int u, mask_lanes mask, dual value) {
  to->point[u] = lanes_select(mask, value.value, to->point[u]);
  to->tangent[u] = lanes_select(mask, value.slope, to->tangent[u]);
}

// The pivot's unknown then holds the entry of the row that used to have the 1.
void LANES_NAME(chart_pivot)(const chart *self, int lane, int largest, bool all_columns,
                             const jet *moved) {
  const mask_lanes mask = mask_only(lane);
  const int pivot_column = LANES_NAME(chart_column_of)(self, largest);
  const int first = self->column[pivot_column].first_unknown;
  const int length = self->column[pivot_column].unknowns;
  dual inverse = {.value = lanes_inverse(moved->point[largest])};
  inverse.slope = lanes_negate(
      lanes_multiply(moved->tangent[largest], lanes_multiply(inverse.value, inverse.value)));
  for (int u = first; u < first + length; u++) {
    dual_put(moved, u, mask, u == largest ? inverse : dual_multiply(dual_at(moved, u), inverse));
  }
  for (int j = 0; all_columns && j < self->columns; j++) {
    if (j == pivot_column) continue;
    const int shift = self->column[j].first_unknown - first;
    const dual factor = dual_at(moved, largest + shift);
    for (int u = first; u < first + length; u++) {
      const dual old =
          u == largest ? (dual){lanes_all(0), lanes_all(0)} : dual_at(moved, u + shift);
      const dual change = dual_multiply(factor, dual_at(moved, u));
      dual_put(
          moved, u + shift, mask,
          (dual){lanes_subtract(old.value, change.value), lanes_subtract(old.slope, change.slope)});
    }
  }
}
