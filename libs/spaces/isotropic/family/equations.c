// A combination f of a flag's columns lies in the plane X if it pairs to zero with all of X. So
// dim(X ∩ F_j) ≥ a says that the first j rows of the pairing Y = <F, X> have a kernel of dimension
// a, and that elimination leaves a rows of zeros.
//
// Those entries are too many. Let f_1, f_2, ... be the combinations that the rows left over stand
// for, and u_b the coordinates p of f_b. The matrix <f_a, X> u_b is symmetric on LG(n), and skew on
// OG(n), because F and X are isotropic. So once the rows before a vanish, row a annihilates u_b for
// b < a, and on OG(n) for b = a too, and a column in which u_b is large may be dropped. That leaves
// λ_a equations. For a simple condition on OG(n) the one equation is the Pfaffian times a unit,
// where the determinant of all entries would be its square.
#include "libs/continuation/circuit/elimination.h"
#include "libs/spaces/isotropic/family/family.h"

// Up to this size a determinant is cheaper by minors than by elimination.
enum { SMALL_DETERMINANT = 4 };

typedef struct {
  circuit *formula;
  int size, pairs;
  bool is_skew;
  wire_matrix graph;
  wire turned[MAX_PARTS], half;
  wire_matrix straight, bends, weights;  // The condition's V, W and Ω.
} writer;

// A vector in the chart, where its pairing with the plane's basis is pᵀS + rest.
typedef struct {
  wire p[MAX_PARTS], rest[MAX_PARTS];
} charted;

static void bring_to_chart(const writer *self, charted *out, const wire *vector) {
  circuit *formula = self->formula;
  for (int i = 0; i < self->pairs; i++) {
    const wire p = vector[i], partner = vector[self->size - 1 - i];
    const wire q = 2 * i + 1 == self->size ? circuit_multiply(formula, p, self->half) : partner;
    out->p[i] = circuit_select(formula, self->turned[i], q, p);
    out->rest[i] = circuit_select(formula, self->turned[i], p,
                                  self->is_skew ? q : circuit_subtract(formula, WIRE_ZERO, q));
  }
}

// The combination (V + WΩᵀ) y of the flag's columns.
static void combine(const writer *self, charted *out, wire *y) {
  circuit *formula = self->formula;
  const wire_matrix column = {self->straight.columns, 1, y};
  const wire_matrix sum = wire_matrix_product(formula, self->straight, column);
  for (int k = 0; k < self->bends.columns; k++) {
    const wire weight = circuit_dot(formula, WIRE_ZERO, &AT(self->weights, 0, k), y, column.rows);
    for (int i = 0; i < sum.rows; i++) {
      sum.entries[i] = circuit_add_product(formula, sum.entries[i], AT(self->bends, i, k), weight);
    }
  }
  *out = (charted){0};
  if (sum.entries) bring_to_chart(self, out, sum.entries);
}

static void write_pairing(const writer *self, wire_matrix out) {
  for (int row = 0; row < self->straight.columns; row++) {
    wire unit[MAX_PARTS] = {0};
    unit[row] = WIRE_ONE;
    charted f;
    combine(self, &f, unit);
    for (int j = 0; j < self->pairs; j++) AT(out, row, j) = f.rest[j];
    for (int i = 0; i < self->pairs; i++) {
      for (int j = 0; j < self->pairs; j++) {
        AT(out, row, j) =
            circuit_add_product(self->formula, AT(out, row, j), f.p[i], AT(self->graph, i, j));
      }
    }
  }
}

// The entry that elimination has left at (row, column), where the row stands for f.
static wire entry_left(const writer *self, const elimination *steps, const charted *f, int row,
                       int column) {
  circuit *formula = self->formula;
  if (!formula->may_hold) return AT(steps->work, row, column);
  wire x[MAX_PARTS];
  elimination_right_vector(steps, x, row, column);
  const wire_matrix q = wire_matrix_product(formula, self->graph, (wire_matrix){self->pairs, 1, x});
  const wire sum = circuit_dot(formula, WIRE_ZERO, f->rest, x, self->pairs);
  return circuit_dot(formula, sum, f->p, q.entries, q.rows);
}

// The u_b stand below the rows of Y, in echelon form on the columns that they have dropped.
typedef struct {
  int first_row, count;
  pivot made[MAX_PARTS];
} drops;

// Makes `column` the one to drop for f. Returns the inverse of u's entry there.
static wire drop_column(elimination *steps, drops *self, const charted *f, int column) {
  circuit *formula = steps->formula;
  const wire_matrix work = steps->work;
  const int row = self->first_row + self->count;
  elimination_set_row(steps, row, f->p);
  for (const pivot *earlier = self->made; earlier < self->made + self->count; earlier++) {
    const wire factor = circuit_multiply(formula, AT(work, row, earlier->column), earlier->inverse);
    for (int j = earlier->column + 1; j < work.columns; j++) {
      AT(work, row, j) =
          circuit_subtract_product(formula, AT(work, row, j), factor, AT(work, earlier->row, j));
    }
  }
  elimination_advance_largest(steps, row, column, work.columns);
  const wire inverse = circuit_inverse(formula, AT(work, row, column));
  self->made[self->count++] = (pivot){row, column, inverse};
  return inverse;
}

static void write_condition(const writer *self, wire *out, const isotropic_blocks *blocks) {
  circuit *formula = self->formula;
  const int rows = blocks->columns, meets = blocks->meets[blocks->count - 1];
  const bool is_determinant =
      !self->is_skew && meets == 1 && rows == self->pairs && rows <= SMALL_DETERMINANT;
  const wire_matrix work =
      wire_matrix_zero(formula, rows + (is_determinant ? 0 : meets), self->pairs);
  elimination steps;
  if (!elimination_init(&steps, formula, work)) return;
  steps.active_rows = rows;
  write_pairing(self, work);
  if (is_determinant) {
    *out = wire_matrix_determinant(formula, work);
    return;
  }
  drops dropped = {.first_row = rows};
  // A proof must know that each u_b is not zero where it was used, so its inverse is a factor.
  wire unit = WIRE_ONE;
  for (int b = 0, row = 0, column = 0; b < blocks->count; b++) {
    const int left_over = blocks->meets[b] - dropped.count;
    while (row < blocks->ends[b] - left_over) {
      elimination_pivot(&steps, row++, column++, blocks->ends[b], work.columns);
    }
    for (; row < blocks->ends[b]; row++, column++) {
      wire y[MAX_PARTS];
      charted f;
      elimination_left_vector(&steps, y, row);
      combine(self, &f, y);
      if (self->is_skew) unit = drop_column(&steps, &dropped, &f, column);
      for (int j = column + self->is_skew; j < work.columns; j++) {
        *out++ = circuit_multiply(formula, entry_left(self, &steps, &f, row, j),
                                  formula->may_hold ? WIRE_ONE : unit);
      }
      if (!self->is_skew) unit = drop_column(&steps, &dropped, &f, column);
    }
  }
}

static writer writer_at(const family *self, circuit *formula, wire_matrix point) {
  const problem_type *type = isotropic_type(self);
  writer out = {.formula = formula,
                .size = type->m + type->p,
                .pairs = isotropic_pairs(type),
                .is_skew = is_orthogonal(type),
                .graph = isotropic_graph(self, formula, point),
                .half = circuit_constant(formula, 0.5)};
  for (int i = 0; i < out.pairs; i++) out.turned[i] = isotropic_is_turned(self, formula, point, i);
  return out;
}

static void take_condition(writer *self, const isotropic_blocks *blocks, const wire **parameters) {
  self->straight = (wire_matrix){self->size, blocks->columns, (wire *)*parameters};
  self->bends = (wire_matrix){self->size, blocks->bends, &AT(self->straight, 0, blocks->columns)};
  self->weights = (wire_matrix){blocks->columns, blocks->bends, &AT(self->bends, 0, blocks->bends)};
  *parameters += blocks->parameters;
}

void isotropic_equations(const family *self, circuit *formula, wire *out, wire_matrix point,
                         const wire *parameters) {
  const problem_type *type = isotropic_type(self);
  writer each = writer_at(self, formula, point);
  for (int k = 0; k < type->count && !formula->has_failed; k++) {
    const isotropic_blocks blocks = isotropic_blocks_of(type, k);
    take_condition(&each, &blocks, &parameters);
    write_condition(&each, out, &blocks);
    out += partition_size(&type->shapes[k]);
  }
}

wire_matrix isotropic_continuous_equations(const family *self, circuit *formula, wire_matrix point,
                                           const wire *parameters) {
  const problem_type *type = isotropic_type(self);
  writer each = writer_at(self, formula, point);
  wire_matrix out = {0};
  for (int k = 0; k < type->count; k++) {
    const isotropic_blocks blocks = isotropic_blocks_of(type, k);
    const wire_matrix pairing = wire_matrix_zero(formula, blocks.columns, each.pairs);
    if (formula->has_failed) break;
    take_condition(&each, &blocks, &parameters);
    write_pairing(&each, pairing);
    for (int b = 0; b < blocks.count; b++) {
      wire_column_bound_rank(formula, &out, pairing, blocks.ends[b], each.pairs,
                             blocks.ends[b] - blocks.meets[b]);
    }
  }
  return out;
}
