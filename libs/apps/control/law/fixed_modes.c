#include "libs/apps/control/law/fixed_modes.h"

#include <math.h>

#include "libs/apps/control/law/judge.h"
#include "libs/linalg/dense/eigen.h"
#include "libs/linalg/exact/number.h"

// A shifted mode gets 8 digits of its distance from the origin.
void mode_write(text *out, scalar mode, int origin) {
  const double dust = 1e-13 * cabs(mode);
  const double digits = origin && mode != 0 ? fmin(16, 8 - fmin(0, log10(cabs(mode)))) : 8;
  number_write_rounded(out, origin + (fabs(creal(mode)) > dust ? creal(mode) : 0), (int)digits);
  if (fabs(cimag(mode)) <= dust) return;
  if (cimag(mode) > 0) text_add_char(out, '+');
  number_write_rounded(out, cimag(mode), 8);
  text_add_char(out, 'j');
}

const char *mode_kind_name(mode_kind kind, const plant *given) {
  if (given->is_transfer) return "hidden in the transfer function";
  return kind == MODE_UNCONTROLLABLE ? "uncontrollable" : "unobservable";
}

// Begins a note, and returns the pronoun for the modes, or NULL if there are none.
static const char *name_modes(placement *out, matrix modes, mode_kind kind, const plant *given) {
  if (!modes.rows) return NULL;
  text_add(&out->notes, modes.rows == 1 ? "the mode at " : "the modes at ");
  for (int i = 0; i < modes.rows; i++) {
    if (i) text_add(&out->notes, ", ");
    mode_write(&out->notes, modes.entries[i], given->origin);
  }
  text_format(&out->notes, " %s %s", modes.rows == 1 ? "is" : "are", mode_kind_name(kind, given));
  return modes.rows == 1 ? "it" : "them";
}

// Those that count in `before`, which may be NULL for all, and not `after`.
static bool describe_channels(placement *out, const bool *before, const bool *after, int count,
                              bool are_inputs) {
  const char *kind = are_inputs ? "input" : "output";
  bool is_any = false;
  for (int i = 0; i < count; i++) {
    if (after[i] || (before && !before[i])) continue;
    NOTE(out, "%s %d is dependent%s: it %s no pole in a way that the %ss before it do not", kind,
         i + 1, before ? " to within rounding" : "", are_inputs ? "moves" : "sees", kind);
    is_any = true;
  }
  return is_any;
}

void describe_structure(placement *out, const working_plant *given, bool names_channels) {
  const plant *whole = &given->whole;
  const plant_structure *structure = given->structure;
  if (whole->poles_were_paired) NOTE(out, "poles that were nearly conjugate were made exactly so");
  for (mode_kind kind = 0; kind < MODE_KINDS; kind++) {
    const char *them = name_modes(out, given->modes[kind], kind, whole);
    if (them) {
      NOTE(out, "%s: no feedback moves %s", whole->is_nearby ? " to within rounding" : "", them);
    }
  }
  if (!names_channels || !given->movable.states) return;
  describe_channels(out, NULL, structure->input_counts, whole->inputs, true);
  describe_channels(out, NULL, structure->output_counts, whole->outputs, false);
}

bool describe_rounded_structure(placement *out, const working_plant *given,
                                const reduced_plant *reduced, bool are_left) {
  const plant *whole = &given->whole;
  const plant_structure *structure = given->structure;
  bool is_any = false;
  for (mode_kind kind = 0; kind < MODE_KINDS; kind++) {
    const char *them = name_modes(out, reduced->hard_modes[kind], kind, whole);
    if (!them) continue;
    NOTE(out,
         are_left ? " to within rounding: the laws are for a plant in which no feedback moves %s"
                  : " to within rounding, though not exactly: it is hard to move %s",
         them);
    is_any = true;
  }
  if (!are_left || !reduced->states) return is_any;
  is_any |=
      describe_channels(out, structure->input_counts, reduced->input_counts, whole->inputs, true);
  return is_any | describe_channels(out, structure->output_counts, reduced->output_counts,
                                    whole->outputs, false);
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

status find_movable_poles(wide_matrix *out, arena *memory, const working_plant *working,
                          const reduced_plant *reduced) {
  const plant *given = &working->whole;
  const matrix wanted = plant_values(given, PART_POLES);
  matrix modes = {0, 1, NULL};
  ALLOCATE(memory, modes.entries, MAX_STATES);
  for (int k = 0; k < (reduced ? 2 : 1) * MODE_KINDS; k++) {
    const matrix some = k < MODE_KINDS ? working->modes[k] : reduced->hard_modes[k - MODE_KINDS];
    for (int i = 0; i < some.rows; i++) modes.entries[modes.rows++] = some.entries[i];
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

bool structure_seems_to_forbid(const reduced_plant *reduced, wide_matrix movable) {
  if (movable.rows > reduced->states) return true;
  if (!reduced->has_fixed_trace || movable.rows < reduced->states) return false;
  double sum = 0, size = 0;
  for (int i = 0; i < movable.rows; i++) {
    sum += movable.entries[i].re[0];
    size += wide_modulus(movable.entries[i]);
  }
  return fabs(sum - reduced->trace) > POLE_TOLERANCE * size + 1e-12 * reduced->units.rate;
}
