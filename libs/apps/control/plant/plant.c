#include "libs/apps/control/plant/plant.h"

#include <math.h>

#include "libs/linalg/exact/number.h"

// Poles that were computed in doubles may miss their conjugates by this share of their modulus.
static const double PAIRING_TOLERANCE = 1e-10;

const char *plant_part_name(plant_part part) {
  static const char *const NAMES[PART_COUNT] = {"A", "B", "C", "D", "E", "poles"};
  return NAMES[part];
}

double plant_pole_scale(const plant *self, scalar pole) {
  double largest = 0;
  for (int i = 0; i < self->pole_count; i++) {
    largest = fmax(largest, cabs(plant_values(self, PART_POLES).entries[i]));
  }
  if (cabs(pole) > 1e-12 * largest) return cabs(pole);
  return largest > 0 ? largest : 1;
}

static status check_matrix(const plant *self, plant_part part, diagnostic *why) {
  static const char *const MEANINGS[] = {"a row and a column for each state",
                                         "a row for each state and a column for each input",
                                         "a row for each output and a column for each state",
                                         "a row for each output and a column for each input"};
  const matrix given = plant_values(self, part);
  const char *name = plant_part_name(part);
  if (!matrix_size(given)) {
    return REFUSE(why, "the plant has no %s; expected the matrices A, B and perhaps C", name);
  }
  const int rows = part == PART_A || part == PART_B ? self->states : self->outputs;
  const int columns = part == PART_A || part == PART_C ? self->states : self->inputs;
  if (given.rows != rows || given.columns != columns) {
    const bool is_turned =
        (part == PART_B && given.columns == rows) || (part == PART_C && given.rows == columns);
    return REFUSE(why, "%s is %d by %d; expected %d by %d, %s%s", name, given.rows, given.columns,
                  rows, columns, MEANINGS[part], is_turned ? " (is it transposed?)" : "");
  }
  if (!matrix_is_real(given)) {
    return REFUSE(why, "%s has a complex entry; expected a real plant", name);
  }
  return STATUS_OK;
}

static status check_range(matrix given, const char *name, diagnostic *why) {
  for (size_t i = 0; i < matrix_size(given); i++) {
    if (cabs(given.entries[i]) <= 1e100) continue;
    return REFUSE(why, "an entry of %s is too large; expected numbers up to 1e100", name);
  }
  return STATUS_OK;
}

// Makes pole `index` the conjugate of pole `source`, or its own real part, to the last digit.
static status make_conjugate(plant *self, arena *memory, int index, int source, diagnostic *why) {
  typed_matrix *poles = &self->parts[PART_POLES];
  SCOPED_TEXT(word);
  mpq_t real, imaginary, old_real, old_imaginary;
  mpq_inits(real, imaginary, old_real, old_imaginary, NULL);
  status result = number_parse_exact(real, imaginary, poles->words[source]);
  if (result == STATUS_OK)
    result = number_parse_exact(old_real, old_imaginary, poles->words[index]);
  mpq_neg(imaginary, imaginary);
  if (index == source) mpq_set_ui(imaginary, 0, 1);
  const bool is_exact = mpq_equal(real, old_real) && mpq_equal(imaginary, old_imaginary);
  if (!is_exact) number_write_exact(&word, real, imaginary);
  mpq_clears(real, imaginary, old_real, old_imaginary, NULL);
  if (result != STATUS_OK || is_exact) return result;
  TRY(text_status(&word));
  self->poles_were_paired = true;
  return typed_matrix_set(poles, memory, index, 0, span_of(text_string(&word)), why);
}

static status pair_poles(plant *self, arena *memory, diagnostic *why) {
  const scalar *poles = plant_values(self, PART_POLES).entries;
  bool is_paired[MAX_STATES] = {0};
  for (int i = 0; i < self->pole_count; i++) {
    if (is_paired[i]) continue;
    int partner = i;
    for (int j = i + 1; j < self->pole_count; j++) {
      const bool is_nearer =
          cabs(poles[j] - conj(poles[i])) < cabs(poles[partner] - conj(poles[i]));
      if (!is_paired[j] && is_nearer) partner = j;
    }
    if (cabs(poles[partner] - conj(poles[i])) >
        PAIRING_TOLERANCE * plant_pole_scale(self, poles[i])) {
      return REFUSE(why, "the pole %.*s has no conjugate; expected complex poles in pairs",
                    QUOTED(self->parts[PART_POLES].words[i]));
    }
    is_paired[partner] = true;
    TRY(make_conjugate(self, memory, partner, i, why));
  }
  return STATUS_OK;
}

static status finish_poles(plant *self, arena *memory, diagnostic *why) {
  matrix *poles = &self->parts[PART_POLES].values;
  if (poles->rows > 1 && poles->columns > 1) {
    return REFUSE(why,
                  "the poles form a %d by %d matrix; expected one row or one column, with "
                  "each complex pole as one word, such as -1+2j",
                  poles->rows, poles->columns);
  }
  *poles = (matrix){self->pole_count, 1, poles->entries};
  if (self->pole_count > MAX_STATES) {
    return REFUSE(why, "%d poles are given; expected at most %d", self->pole_count, MAX_STATES);
  }
  TRY(check_range(*poles, "poles", why));
  return pair_poles(self, memory, why);
}

static void set_one(typed_matrix *self, int row, int column) {
  AT(self->values, row, column) = 1;
  self->words[column * self->values.rows + row] = span_of("1");
}

static status init_identity(typed_matrix *out, arena *memory, int size) {
  TRY(typed_matrix_init(out, memory, size, size));
  for (int i = 0; i < size; i++) set_one(out, i, i);
  return STATUS_OK;
}

status plant_init_augmented(plant *out, arena *memory, const plant *given, int order) {
  plant larger = *given;
  larger.states += order, larger.inputs += order, larger.outputs += order;
  for (plant_part part = PART_A; order && part <= PART_D; part++) {
    const typed_matrix *from = &given->parts[part];
    typed_matrix *to = &larger.parts[part];
    const int rows = from->values.rows, columns = from->values.columns;
    TRY(typed_matrix_init(to, memory, rows + order, columns + order));
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        AT(to->values, i, j) = AT(from->values, i, j);
        to->words[j * (rows + order) + i] = typed_matrix_word(from, i, j);
      }
    }
    for (int k = 0; (part == PART_B || part == PART_C) && k < order; k++) {
      set_one(to, rows + k, columns + k);
    }
  }
  *out = larger;
  return STATUS_OK;
}

void plant_measure(plant *self) {
  const matrix c = plant_values(self, PART_C);
  self->states = plant_values(self, PART_A).rows;
  self->inputs = plant_values(self, PART_B).columns;
  self->outputs = matrix_size(c) ? c.rows : self->states;
  self->pole_count = (int)matrix_size(plant_values(self, PART_POLES));
}

status plant_supply_default(plant *self, arena *memory, plant_part part) {
  typed_matrix *missing = &self->parts[part];
  if (matrix_size(missing->values)) return STATUS_OK;
  if (part == PART_C) return init_identity(missing, memory, self->states);
  return part == PART_D ? typed_matrix_init(missing, memory, self->outputs, self->inputs)
                        : STATUS_OK;
}

status plant_finish(plant *self, arena *memory, plant_part *culprit, diagnostic *why) {
  plant_measure(self);
  *culprit = PART_A;
  if (self->states > MAX_STATES) {
    return REFUSE(why, "the plant has %d states; expected at most %d", self->states, MAX_STATES);
  }
  for (; *culprit <= PART_D; ++*culprit) {
    TRY(plant_supply_default(self, memory, *culprit));
    TRY(check_matrix(self, *culprit, why));
    TRY(check_range(plant_values(self, *culprit), plant_part_name(*culprit), why));
    if (*culprit == PART_C && (self->inputs > MAX_STATES || self->outputs > MAX_STATES)) {
      return REFUSE(why, "the plant has %d inputs and %d outputs; expected at most %d of each",
                    self->inputs, self->outputs, MAX_STATES);
    }
  }
  return finish_poles(self, memory, why);
}

time_domain time_domain_of(const plant *given) {
  bool in_half_plane = true, in_disc = true;
  for (int i = 0; i < given->pole_count; i++) {
    const scalar pole = plant_values(given, PART_POLES).entries[i];
    in_half_plane = in_half_plane && creal(pole) < 0;
    in_disc = in_disc && cabs(pole) < 1;
  }
  return in_disc && !in_half_plane && given->pole_count ? TIME_DISCRETE : TIME_CONTINUOUS;
}

status plant_init_observed(plant *out, arena *memory, const plant *given) {
  *out = *given;
  out->inputs = given->states;
  TRY(init_identity(&out->parts[PART_B], memory, given->states));
  return typed_matrix_init(&out->parts[PART_D], memory, given->outputs, given->states);
}
