#include "libs/apps/control/transfer/fractions.h"

#include "libs/linalg/dense/eigen.h"
#include "libs/linalg/exact/gaussian.h"
#include "libs/linalg/exact/number.h"

// Without its leading zeros.
static status read_polynomial(gaussian_matrix *out, int *first, const typed_matrix *given,
                              const char *name, diagnostic *why) {
  const int length = (int)matrix_size(given->values);
  if (given->values.rows > 1 && given->values.columns > 1) {
    return REFUSE(why, "the %s has %d rows; expected one row of coefficients, highest power first",
                  name, given->values.rows);
  }
  bool is_real;
  TRY(typed_matrix_is_real(&is_real, given));
  if (!is_real) {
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

// Taylor's shift, by Horner's rule: the coefficients become those of f(z + 1).
static void shift_by_one(gaussian_matrix f) {
  for (int last = f.rows - 1; last > 0; last--) {
    for (int k = 1; k <= last; k++) mpq_add(f.entries[k].re, f.entries[k].re, f.entries[k - 1].re);
  }
}

status companion_init(typed_matrix *out, arena *memory, const typed_matrix *monic) {
  SCOPED_GAUSSIAN_NUMBER(term);
  const int degree = monic->values.rows - 1;
  diagnostic unread;
  TRY(typed_matrix_init(out, memory, degree, degree));
  for (int k = 0; k < degree; k++) {
    TRY(number_parse_exact(term.re, term.im, monic->words[k + 1]));
    gaussian_negate(&term);
    TRY(typed_matrix_set_fraction(out, memory, 0, k, term.re, &unread));
    if (k) TRY(typed_matrix_set(out, memory, k, k - 1, span_of("1"), &unread));
  }
  return STATUS_OK;
}

static status find_roots(fraction *self, arena *memory) {
  SCRATCH(scratch);
  typed_matrix companion;
  TRY(companion_init(&companion, &scratch, &self->monic));
  return matrix_init_eigenvalues(&self->roots, memory, companion.values);
}

static status divide(fraction *out, fractions *all, arena *memory, const transfer_entry *given,
                     diagnostic *why) {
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
  if (all->origin) shift_by_one(above), shift_by_one(below);
  const gaussian *leading = &below.entries[below_first];
  if (!excess) gaussian_divide(&quotient, &above.entries[above_first], leading);
  TRY(typed_matrix_set_fraction(&all->feedthrough, memory, given->output, given->input, quotient.re,
                                why));
  *out = (fraction){.typed = given, .degree = degree, .is_zero = true};
  TRY(typed_matrix_init(&out->remainder, memory, degree, 1));
  TRY(typed_matrix_init(&out->monic, memory, degree + 1, 1));
  for (int k = 0; k <= degree; k++) {
    gaussian_divide(&term, &leading[k], leading);
    TRY(typed_matrix_set_fraction(&out->monic, memory, k, 0, term.re, why));
    if (!k) continue;
    const int index = above.rows - degree + k - 1;
    mpq_set_ui(term.re, 0, 1);
    if (index >= 0) gaussian_set(&term, &above.entries[index]);
    gaussian_add_product(&term, -1, &quotient, &leading[k]);
    gaussian_divide(&term, &term, leading);
    out->is_zero = out->is_zero && gaussian_is_zero(&term);
    TRY(typed_matrix_set_fraction(&out->remainder, memory, k - 1, 0, term.re, why));
  }
  return STATUS_OK;
}

// number_write_exact has one word for each value.
static bool have_one_monic(const fraction *one, const fraction *other) {
  if (one->degree != other->degree) return false;
  for (int k = 1; k <= one->degree; k++) {
    if (!span_is(one->monic.words[k], other->monic.words[k].bytes)) return false;
  }
  return true;
}

static status divide_all(fractions *self, arena *memory, transfer_function given, int *culprit,
                         diagnostic *why) {
  for (*culprit = 0; *culprit < given.count; ++*culprit) {
    fraction *entry = &self->entries[*culprit];
    TRY(divide(entry, self, memory, &given.entries[*culprit], why));
    while (!have_one_monic(entry, &self->entries[entry->first_alike])) entry->first_alike++;
    entry->roots = self->entries[entry->first_alike].roots;
    if (entry->first_alike == *culprit) TRY(unless_numerical(find_roots(entry, memory)));
  }
  *culprit = 0;
  return STATUS_OK;
}

static bool crowd_about_one(const fractions *self) {
  int near = 0, all = 0;
  for (int e = 0; e < self->count; e++) {
    const matrix roots = self->entries[e].roots;
    if (matrix_largest_entry(roots) > 4) return false;
    for (int i = 0; i < roots.rows; i++, all++) near += cabs(roots.entries[i] - 1) < 0.25;
  }
  return near > 1 && 3 * near >= all;
}

status fractions_init(fractions *out, arena *memory, transfer_function given, int *culprit,
                      diagnostic *why) {
  *out = (fractions){.count = given.count};
  ALLOCATE(memory, out->entries, given.count);
  TRY(typed_matrix_init(&out->feedthrough, memory, given.outputs, given.inputs));
  TRY(divide_all(out, memory, given, culprit, why));
  out->origin = crowd_about_one(out);
  return out->origin ? divide_all(out, memory, given, culprit, why) : STATUS_OK;
}

static int channel_of(const fraction *entry, bool is_output) {
  return is_output ? entry->typed->output : entry->typed->input;
}

// `firsts` receives each entry's first state. Returns the number of states.
static int lay_out(int *firsts, const fractions *given, bool by_outputs) {
  int states = 0;
  for (int e = 0; e < given->count; e++) {
    const fraction *entry = &given->entries[e], *other = given->entries;
    if (entry->is_zero) continue;
    while (other->is_zero || other->first_alike != entry->first_alike ||
           channel_of(other, by_outputs) != channel_of(entry, by_outputs)) {
      other++;
    }
    firsts[e] = other == entry ? states : firsts[other - given->entries];
    if (other == entry) states += entry->degree;
  }
  return states;
}

status fractions_count_states(int *states, const fractions *self) {
  SCRATCH(scratch);
  int *firsts;
  ALLOCATE(&scratch, firsts, self->count);
  const int by_inputs = lay_out(firsts, self, false), by_outputs = lay_out(firsts, self, true);
  *states = by_outputs < by_inputs ? by_outputs : by_inputs;
  return STATUS_OK;
}

// The blocks are in controller form or, for the dual plant, in observer form.
status fractions_realize(plant *out, arena *memory, const fractions *self) {
  SCRATCH(scratch);
  int *firsts;
  ALLOCATE(&scratch, firsts, self->count);
  const bool is_dual = lay_out(firsts, self, true) < lay_out(firsts, self, false);
  const int states = lay_out(firsts, self, is_dual);
  const matrix d = self->feedthrough.values;
  typed_matrix a, b, c, block;
  TRY(typed_matrix_init(&a, memory, states, states));
  TRY(typed_matrix_init(&b, memory, states, is_dual ? d.rows : d.columns));
  TRY(typed_matrix_init(&c, memory, is_dual ? d.columns : d.rows, states));
  for (int e = 0; e < self->count; e++) {
    const fraction *entry = &self->entries[e];
    if (entry->is_zero) continue;
    TRY(companion_init(&block, memory, &entry->monic));
    typed_matrix_set_block(&a, firsts[e], firsts[e], &block);
    TRY(typed_matrix_set(&b, memory, firsts[e], channel_of(entry, is_dual), span_of("1"),
                         &(diagnostic){0}));
    TRY(typed_matrix_init_transpose(&block, &scratch, &entry->remainder));
    typed_matrix_set_block(&c, channel_of(entry, !is_dual), firsts[e], &block);
  }
  const typed_matrix parts[] = {a, is_dual ? c : b, is_dual ? b : c};
  for (plant_part part = PART_A; part < PART_D; part++) {
    out->parts[part] = parts[part];
    if (is_dual) TRY(typed_matrix_init_transpose(&out->parts[part], memory, &parts[part]));
  }
  return STATUS_OK;
}
