#include "libs/io/plot/survey/closed_loop.h"

status check_plant_shapes(const surveyed_plant *plant, diagnostic *why) {
  const matrix *parts = plant->parts;
  const int n = parts[PLANT_A].rows, m = parts[parts[PLANT_B].rows ? PLANT_B : PLANT_D].columns,
            p = plant_outputs(plant);
  for (int part = 0; !n && part < PLANT_PARTS; part++) {
    if (!parts[part].rows) continue;
    return REFUSE_RECORD(why, &plant->places[part],
                         "the plant has no A; expected the records A, B, C and poles");
  }
  const int shapes[][2] = {{n, n}, {n, m}, {p, n}, {p, m}};
  for (int part = PLANT_A; part <= PLANT_D; part++) {
    const matrix given = parts[part];
    if (!given.rows || (given.rows == shapes[part][0] && given.columns == shapes[part][1]))
      continue;
    return REFUSE_RECORD(why, &plant->places[part], "%c is %d by %d; expected %d by %d", 'A' + part,
                         given.rows, given.columns, shapes[part][0], shapes[part][1]);
  }
  if (parts[PLANT_POLES].rows < 2 || parts[PLANT_POLES].columns < 2) return STATUS_OK;
  return REFUSE_RECORD(why, &plant->places[PLANT_POLES],
                       "the poles form a matrix; expected one row or one column");
}

bool plant_is_discrete(const surveyed_plant *plant) {
  if (plant->has_time) return plant->is_sampled;
  const matrix wanted = plant->parts[PLANT_POLES];
  bool in_half_plane = true, in_disc = true;
  for (size_t i = 0; i < matrix_size(wanted); i++) {
    in_half_plane = in_half_plane && creal(wanted.entries[i]) < 0;
    in_disc = in_disc && cabs(wanted.entries[i]) < 1;
  }
  return in_disc && !in_half_plane;
}

// The part, or `diagonal` · I if it is absent, with `diagonal` · I of that order added.
static status augment(matrix *out, arena *memory, matrix part, int rows, int columns, int order,
                      double diagonal) {
  TRY(matrix_init(out, memory, rows + order, columns + order));
  for (int j = 0; j < columns; j++) {
    for (int i = 0; i < rows; i++)
      AT(*out, i, j) = part.rows ? AT(part, i, j) : diagonal * (i == j);
  }
  for (int k = 0; k < order; k++) AT(*out, rows + k, columns + k) = diagonal;
  return STATUS_OK;
}

static status add_product(matrix sum, arena *memory, matrix left, matrix right) {
  matrix product;
  TRY(matrix_init_product(&product, memory, left, right));
  for (size_t e = 0; e < matrix_size(sum); e++) sum.entries[e] += product.entries[e];
  return STATUS_OK;
}

// u = (I - FD)⁻¹(FCx + r). An observer's gain is a law for the plant (A, I, C).
static status close_loop(matrix *out, arena *memory, const surveyed_plant *plant,
                         const feedback_law *law) {
  const matrix *parts = plant->parts, none = {0};
  const int n = parts[PLANT_A].rows, q = law->order;
  const int m = law->gain.rows - q, p = law->gain.columns - q;
  matrix b, d, loop, of_state, of_step;
  TRY(augment(&out[PLANT_A], memory, parts[PLANT_A], n, n, q, 0));
  TRY(augment(&b, memory, law->is_observer ? none : parts[PLANT_B], n, m, q, 1));
  TRY(augment(&out[PLANT_C], memory, parts[PLANT_C], p, n, q, 1));
  TRY(augment(&d, memory, law->is_observer ? none : parts[PLANT_D], p, m, q, 0));
  TRY(matrix_init_product(&loop, memory, law->gain, d));
  for (int j = 0; j < loop.columns; j++) {
    for (int i = 0; i < loop.rows; i++) AT(loop, i, j) = (i == j) - AT(loop, i, j);
  }
  TRY(matrix_init_product(&of_state, memory, law->gain, out[PLANT_C]));
  TRY(augment(&of_step, memory, none, m + q, m, 0, 1));
  TRY(matrix_solve(of_state, loop));
  TRY(matrix_solve(of_step, loop));
  TRY(add_product(out[PLANT_A], memory, b, of_state));
  TRY(add_product(out[PLANT_C], memory, d, of_state));
  TRY(matrix_init_product(&out[PLANT_B], memory, b, of_step));
  TRY(matrix_init_product(&d, memory, d, of_step));
  TRY(augment(&out[PLANT_C], memory, out[PLANT_C], p, n + q, 0, 0));
  TRY(augment(&out[PLANT_D], memory, d, p, m, 0, 0));
  return matrix_is_finite(out[PLANT_A]) ? STATUS_OK : STATUS_NUMERICAL;
}

status close_plant_loop(matrix out[PLANT_POLES], arena *memory, const surveyed_plant *plant,
                        const feedback_law *law, diagnostic *why) {
  const status result = close_loop(out, memory, plant, law);
  if (result != STATUS_NUMERICAL) return result;
  return REFUSE_RECORD(why, &law->place,
                       "the feedback closes no loop; expected I - FD to be invertible, and "
                       "finite poles");
}
