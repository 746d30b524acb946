#include "libs/apps/control/plant/transfer.h"

#include <math.h>

#include "libs/apps/control/plant/fixed_modes.h"
#include "libs/apps/control/plant/loewner.h"
#include "libs/linalg/dense/eigen.h"
#include "libs/linalg/exact/gaussian.h"
#include "libs/linalg/exact/number.h"

// Of Loewner's matrices, whose singular values take some seconds at this size.
enum { MAX_SAMPLED_ROWS = 1500 };

// An entry as D + remainder/monic. Both have `degree` coefficients, highest power first, the
// leading 1 of the monic being left out.
typedef struct {
  int output, input, degree;
  typed_matrix remainder, negated_monic;
  int first_alike;  // The first entry with the same monic.
} fraction;

typedef struct {
  fraction *entries;
  int count;
} fractions;

// Without its leading zeros.
static status read_polynomial(gaussian_matrix *out, int *first, const typed_matrix *given,
                              const char *name, diagnostic *why) {
  const int length = (int)matrix_size(given->values);
  if (given->values.rows > 1 && given->values.columns > 1) {
    return REFUSE(why, "the %s has %d rows; expected one row of coefficients, highest power first",
                  name, given->values.rows);
  }
  if (!matrix_is_real(given->values)) {
    return REFUSE(why, "the %s has a complex coefficient; expected a real plant", name);
  }
  if (length > MAX_STATES + 1) {
    return REFUSE(why, "the %s has %d coefficients; expected at most %d", name, length,
                  MAX_STATES + 1);
  }
  const typed_matrix column = {{length, 1, given->values.entries}, given->words};
  TRY(gaussian_matrix_init(out, length, 1));
  TRY(gaussian_matrix_read_at(*out, 0, 0, &column));
  for (*first = 0; *first < length && gaussian_is_zero(&out->entries[*first]);) ++*first;
  return STATUS_OK;
}

static status set_exactly(typed_matrix *out, arena *memory, int row, int column,
                          const gaussian *value, diagnostic *why) {
  SCOPED_TEXT(word);
  number_write_exact(&word, value->re, value->im);
  TRY(text_status(&word));
  return typed_matrix_set(out, memory, row, column, span_of(text_string(&word)), why);
}

static status divide(fraction *out, typed_matrix *feedthrough, arena *memory,
                     const transfer_entry *given, diagnostic *why) {
  SCOPED_GAUSSIAN(above);
  SCOPED_GAUSSIAN(below);
  SCOPED_GAUSSIAN_NUMBER(quotient);
  SCOPED_GAUSSIAN_NUMBER(term);
  int above_first, below_first;
  TRY(read_polynomial(&above, &above_first, &given->numerator, "numerator", why));
  TRY(read_polynomial(&below, &below_first, &given->denominator, "denominator", why));
  const int degree = below.rows - below_first - 1, excess = above.rows - above_first - 1 - degree;
  if (degree < 0) return REFUSE(why, "the denominator is zero; expected a polynomial that is not");
  if (excess > 0) {
    return REFUSE(why,
                  "the transfer function from input %d to output %d is improper: its numerator has "
                  "degree %d, and its denominator %d; expected at most %d above, or %d more fast "
                  "pole%s below, such as a factor 0.001s + 1",
                  given->input + 1, given->output + 1, degree + excess, degree, degree, excess,
                  excess == 1 ? "" : "s");
  }
  const gaussian *leading = &below.entries[below_first];
  if (!excess) gaussian_divide(&quotient, &above.entries[above_first], leading);
  TRY(set_exactly(feedthrough, memory, given->output, given->input, &quotient, why));
  *out = (fraction){.output = given->output, .input = given->input};
  TRY(typed_matrix_init(&out->remainder, memory, degree, 1));
  TRY(typed_matrix_init(&out->negated_monic, memory, degree, 1));
  for (int k = 0; k < degree; k++) {
    const int index = above.rows - degree + k;
    mpq_set_ui(term.re, 0, 1);
    if (index >= 0) gaussian_set(&term, &above.entries[index]);
    gaussian_add_product(&term, -1, &quotient, &leading[k + 1]);
    gaussian_divide(&term, &term, leading);
    if (!gaussian_is_zero(&term)) out->degree = degree;
    TRY(set_exactly(&out->remainder, memory, k, 0, &term, why));
    gaussian_divide(&term, &leading[k + 1], leading);
    gaussian_negate(&term);
    TRY(set_exactly(&out->negated_monic, memory, k, 0, &term, why));
  }
  return STATUS_OK;
}

// number_write_exact has one word for each value.
static bool have_one_monic(const fraction *one, const fraction *other) {
  if (one->degree != other->degree) return false;
  for (int k = 0; k < one->degree; k++) {
    if (!span_is(one->negated_monic.words[k], other->negated_monic.words[k].bytes)) return false;
  }
  return true;
}

// Entries of one input, or of one output, share states if they share a monic. `firsts` receives
// each entry's first state. Returns the number of states.
static int lay_out(int *firsts, fractions given, bool by_outputs) {
  int states = 0;
  for (int e = 0; e < given.count; e++) {
    const fraction *entry = &given.entries[e], *other = given.entries;
    while (other->first_alike != entry->first_alike ||
           (by_outputs ? other->output != entry->output : other->input != entry->input)) {
      other++;
    }
    firsts[e] = other == entry ? states : firsts[other - given.entries];
    if (other == entry) states += entry->degree;
  }
  return states;
}

static void put(typed_matrix *out, bool is_turned, int row, int column, scalar value, span word) {
  const int index = is_turned ? row * out->values.rows + column : column * out->values.rows + row;
  out->values.entries[index] = value;
  out->words[index] = word;
}

// Companion blocks in controller form or, transposed, in observer form.
static status build_companions(plant *out, arena *memory, fractions given, const int *firsts,
                               int states, bool by_outputs) {
  typed_matrix *a = &out->parts[PART_A], *b = &out->parts[PART_B], *c = &out->parts[PART_C];
  const matrix d = plant_values(out, PART_D);
  TRY(typed_matrix_init(a, memory, states, states));
  TRY(typed_matrix_init(b, memory, states, d.columns));
  TRY(typed_matrix_init(c, memory, d.rows, states));
  for (int e = 0; e < given.count; e++) {
    const fraction *entry = &given.entries[e];
    const int first = firsts[e], driven = by_outputs ? entry->output : entry->input;
    const int read = by_outputs ? entry->input : entry->output;
    put(by_outputs ? c : b, by_outputs, first, driven, 1, span_of("1"));
    for (int k = 0; k < entry->degree; k++) {
      const typed_matrix *monic = &entry->negated_monic, *remainder = &entry->remainder;
      if (k) put(a, by_outputs, first + k, first + k - 1, 1, span_of("1"));
      put(a, by_outputs, first, first + k, monic->values.entries[k], monic->words[k]);
      put(by_outputs ? b : c, by_outputs, read, first + k, remainder->values.entries[k],
          remainder->words[k]);
    }
  }
  return STATUS_OK;
}

static void respond(const void *context, matrix values, scalar z) {
  const fractions *given = context;
  for (const fraction *entry = given->entries; entry < given->entries + given->count; entry++) {
    scalar above = 0, below = 1;
    for (int k = 0; k < entry->degree; k++) {
      above = above * z + entry->remainder.values.entries[k];
      below = below * z - entry->negated_monic.values.entries[k];
    }
    AT(values, entry->output, entry->input) = above / below;
  }
}

// Roots that an earlier monic has too, as where each entry was rounded by itself, are left out.
static status add_roots(matrix *poles, const fraction *entry) {
  SCRATCH(scratch);
  const int degree = entry->degree, known = poles->rows;
  matrix companion;
  scalar roots[MAX_STATES];
  bool *is_taken;
  ALLOCATE(&scratch, is_taken, known + 1);
  TRY(matrix_init(&companion, &scratch, degree, degree));
  for (int k = 0; k < degree; k++) {
    AT(companion, 0, k) = entry->negated_monic.values.entries[k];
    if (k) AT(companion, k, k - 1) = 1;
  }
  TRY(matrix_eigenvalues(roots, companion));
  for (int k = 0; k < degree; k++) {
    int i = 0;
    while (i < known && (is_taken[i] || cabs(poles->entries[i] - roots[k]) > 1e-9 * cabs(roots[k])))
      i++;
    is_taken[i] = true;
    if (i == known) poles->entries[poles->rows++] = roots[k];
  }
  return STATUS_OK;
}

static status reduce(plant *out, bool *is_reduced, arena *memory, fractions given, int states) {
  SCRATCH(scratch);
  const matrix d = plant_values(out, PART_D);
  sampled_response response = {respond, &given, d.rows, d.columns, {0, 1, NULL}, 0.02};
  const int most = MAX_SAMPLED_ROWS / 2 / (d.rows > d.columns ? d.rows : d.columns);
  ALLOCATE(&scratch, response.poles.entries, most + MAX_STATES);
  for (int e = 0; e < given.count; e++) {
    if (given.entries[e].first_alike == e) TRY(add_roots(&response.poles, &given.entries[e]));
    if (response.poles.rows > most) return STATUS_OK;
  }
  real_plant least;
  bool is_found;
  TRY(loewner_realize(&least, &is_found, &scratch, &response, 1, states - 1));
  // Close to a root that repeats many times, rounded coefficients give mere noise. If one
  // denominator has every pole, the view from further off may show that it has each only once.
  const int degree = given.entries->degree;
  if (response.poles.rows == degree && (is_found ? least.a.rows : states) > degree) {
    real_plant fewer;
    bool has_fewer;
    response.cluster = 0.3;
    TRY(loewner_realize(&fewer, &has_fewer, &scratch, &response, degree, degree));
    if (has_fewer) least = fewer, is_found = true;
  }
  const real_matrix *parts[] = {&least.a, &least.b, &least.c};
  for (plant_part part = PART_A; is_found && part < PART_D; part++) {
    matrix values;
    TRY(matrix_init_from_real(&values, &scratch, *parts[part]));
    TRY(typed_matrix_init_values(&out->parts[part], memory, values));
  }
  *is_reduced = is_found;
  return STATUS_OK;
}

status plant_realize(plant *out, arena *memory, transfer_function given, int *culprit,
                     diagnostic *why) {
  SCRATCH(scratch);
  fractions dynamic = {0};
  int *firsts;
  bool *is_rounded = &out->is_nearby;
  ALLOCATE(&scratch, dynamic.entries, given.count + 1);
  ALLOCATE(&scratch, firsts, given.count + 1);
  TRY(typed_matrix_init(&out->parts[PART_D], memory, given.outputs, given.inputs));
  for (*culprit = 0; *culprit < given.count; ++*culprit) {
    fraction *entry = &dynamic.entries[dynamic.count];
    TRY(divide(entry, &out->parts[PART_D], memory, &given.entries[*culprit], why));
    while (!have_one_monic(entry, &dynamic.entries[entry->first_alike])) entry->first_alike++;
    dynamic.count += entry->degree > 0;
  }
  *culprit = 0;
  if (!dynamic.count) {
    return REFUSE(why, "the transfer function is a constant; expected one with poles to move");
  }
  const bool by_outputs = lay_out(firsts, dynamic, true) < lay_out(firsts, dynamic, false);
  const int states = lay_out(firsts, dynamic, by_outputs);
  const status result = reduce(out, is_rounded, memory, dynamic, states);
  TRY(unless_numerical(result));
  if (!*is_rounded && states > MAX_STATES) {
    return REFUSE(why, "the transfer function takes %d states; expected at most %d", states,
                  MAX_STATES);
  }
  if (!*is_rounded) TRY(build_companions(out, memory, dynamic, firsts, states, by_outputs));
  // Samples in doubles miss shared poles of very unlike sizes, which would pass for fixed modes.
  return plant_cut_fixed_modes(out, is_rounded, memory);
}
