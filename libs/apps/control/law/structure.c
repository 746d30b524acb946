#include "libs/apps/control/law/structure.h"

#include <math.h>

#include "libs/apps/control/law/judge.h"
#include "libs/linalg/dense/eigen.h"
#include "libs/linalg/exact/number.h"

static void write_mode(text *out, scalar mode, double rate) {
  const double dust = 1e-13 * rate;
  number_write_rounded(out, fabs(creal(mode)) > dust ? creal(mode) : 0, 8);
  if (fabs(cimag(mode)) <= dust) return;
  if (cimag(mode) > 0) text_add_char(out, '+');
  number_write_rounded(out, cimag(mode), 8);
  text_add_char(out, 'j');
}

static void describe_modes(placement *out, matrix modes, const char *kind, double rate) {
  if (!modes.rows) return;
  text_add(&out->notes, modes.rows == 1 ? "the mode at " : "the modes at ");
  for (int i = 0; i < modes.rows; i++) {
    if (i) text_add(&out->notes, ", ");
    write_mode(&out->notes, modes.entries[i], rate);
  }
  NOTE(out, " %s %s: no feedback moves %s", modes.rows == 1 ? "is" : "are", kind,
       modes.rows == 1 ? "it" : "them");
}

static void describe_channels(placement *out, const bool *counts, int count, const char *kind,
                              const char *verb) {
  for (int i = 0; i < count; i++) {
    if (counts[i]) continue;
    NOTE(out, "%s %d is dependent: it %s no pole in a way that the %ss before it do not", kind,
         i + 1, verb, kind);
  }
}

void structure_describe(placement *out, const plant *given, const reduced_plant *reduced) {
  if (given->poles_were_paired) NOTE(out, "poles that were nearly conjugate were made exactly so");
  describe_modes(out, reduced->uncontrollable, "uncontrollable", reduced->units.rate);
  describe_modes(out, reduced->unobservable, "unobservable", reduced->units.rate);
  if (!reduced->states) return;
  describe_channels(out, reduced->input_counts, given->inputs, "input", "moves");
  describe_channels(out, reduced->output_counts, given->outputs, "output", "sees");
}

// The most of the modes, from `first` on, that together are the pole, repeated. Computed modes
// scatter where they repeat, so they are compared as a polynomial.
static int count_modes_at(matrix modes, int first, scalar pole, double scale) {
  int most = 0;
  for (int count = 1; first + count <= modes.rows; count++) {
    move_nearest_to(modes, first + count - 1, pole);
    if (cluster_error(modes.entries + first, count, pole, scale) <= POLE_TOLERANCE) most = count;
  }
  return most;
}

// A mode that is plainly a wanted pole serves that pole, and is no part of another's cluster.
// Returns how many modes were so taken, and moves them to the front.
static int take_simple_modes(bool *is_fixed, matrix modes, const plant *given) {
  const matrix wanted = plant_values(given, PART_POLES);
  int taken = 0;
  for (int i = 0; i < wanted.rows && taken < modes.rows; i++) {
    const scalar pole = wanted.entries[i];
    move_nearest_to(modes, taken, pole);
    is_fixed[i] =
        cabs(modes.entries[taken] - pole) <= POLE_TOLERANCE / 10 * plant_pole_scale(given, pole);
    taken += is_fixed[i];
  }
  return taken;
}

status structure_movable_poles(wide_matrix *out, arena *memory, const plant *given,
                               const reduced_plant *reduced) {
  const matrix wanted = plant_values(given, PART_POLES);
  const int hidden = reduced->uncontrollable.rows;
  matrix modes;
  TRY(matrix_init(&modes, memory, given->states - reduced->states, 1));
  for (int i = 0; i < modes.rows; i++) {
    modes.entries[i] =
        i < hidden ? reduced->uncontrollable.entries[i] : reduced->unobservable.entries[i - hidden];
  }
  TRY(wide_matrix_init(out, memory, wanted.rows, 1));
  out->rows = 0;
  bool is_fixed[MAX_STATES] = {0};
  for (int i = 0, taken = take_simple_modes(is_fixed, modes, given); i < wanted.rows; i++) {
    if (is_fixed[i]) continue;
    const scalar pole = wanted.entries[i];
    int count = count_modes_at(modes, taken, pole, plant_pole_scale(given, pole));
    // Each of these modes serves this pole alone, even if the list repeats it fewer times.
    taken += count;
    for (int j = i; j < wanted.rows && count; j++) {
      if (is_fixed[j]) continue;
      if (cabs(wanted.entries[j] - pole) > POLE_TOLERANCE * plant_pole_scale(given, pole)) continue;
      is_fixed[j] = true;
      count--;
    }
    if (is_fixed[i]) continue;
    TRY(number_parse_wide(&out->entries[out->rows++], given->parts[PART_POLES].words[i], 0));
  }
  return STATUS_OK;
}

bool structure_forbids(placement *out, const reduced_plant *reduced, wide_matrix movable) {
  if (movable.rows > reduced->states) {
    NOTE(out,
         "no law exists: feedback can move %d pole%s, and %d would have to move; list the "
         "fixed modes among the poles, or give fewer poles",
         reduced->states, reduced->states == 1 ? "" : "s", movable.rows);
    return true;
  }
  if (!reduced->has_fixed_trace || movable.rows < reduced->states) return false;
  double sum = 0, size = 0;
  for (int i = 0; i < movable.rows; i++) {
    sum += movable.entries[i].re[0];
    size += wide_modulus(movable.entries[i]);
  }
  if (fabs(sum - reduced->trace) <= POLE_TOLERANCE * size + 1e-12 * reduced->units.rate)
    return false;
  text_add(&out->notes, "no law exists: CB = 0, so the poles that can move sum to ");
  write_mode(&out->notes, reduced->trace, reduced->units.rate);
  text_add(&out->notes, " whatever the gains are, but the wanted ones sum to ");
  write_mode(&out->notes, sum, reduced->units.rate);
  text_add_char(&out->notes, '\n');
  return true;
}
