#include "libs/spaces/flag/space.h"

#include "libs/spaces/chevalley/chevalley.h"
#include "libs/spaces/flag/conditions.h"
#include "libs/spaces/flag/count.h"
#include "libs/spaces/flag/family.h"
#include "libs/spaces/flag/lifting.h"
#include "libs/spaces/flag/listing.h"
#include "libs/spaces/flag/varieties.h"
#include "libs/spaces/problem/annihilator/real_flags.h"

static status parse_steps(step_list *out, span word, int n, diagnostic *why) {
  uint64_t previous = 0, step;
  for (span rest = word, piece; span_split(&rest, ',', &piece); previous = step) {
    if (!span_to_count(piece, &step) || step <= previous || step >= (uint64_t)n) {
      return REFUSE(why, "the steps are '%.*s'; expected increasing dimensions from 1 to n-1 = %d",
                    QUOTED(word), n - 1);
    }
    out->at[out->count++] = (int)step;
  }
  return out->count ? STATUS_OK : REFUSE(why, "there are no steps; expected some, such as 2,3");
}

static status parse_keys(problem_type *out, const span *values, diagnostic *why) {
  int n;
  TRY(space_parse_n(&n, values[0], 2, MAX_PARTS, why));
  TRY(parse_steps(&out->steps, values[1], n, why));
  out->p = out->steps.at[out->steps.count - 1];
  out->m = n - out->p;
  return STATUS_OK;
}

static status parse_words(problem_type *out, const char *value, int count, const char *const *words,
                          diagnostic *why) {
  if (count) return parse_keys(out, (span[]){span_of(words[0]), span_of(value)}, why);
  return REFUSE(why, "--flag lacks N; expected it after the steps, as in --flag 2,3 5");
}

static void write_name(text *out, const problem_type *self, space_naming naming) {
  const int n = self->m + self->p;
  if (naming == NAME_IN_RECORDS) {
    text_format(out, "space=flag n=%d steps=", n);
    steps_write(out, &self->steps);
    return;
  }
  space_write_symbol(out, naming, naming == NAME_IN_COMMANDS ? "--flag " : "Fl(");
  steps_write(out, &self->steps);
  text_format(out, naming == NAME_IN_COMMANDS ? " %d" : ";%d)", n);
}

static int dimension(const problem_type *self) {
  int sum = 0;
  for (int i = 0, before = 0; i < self->steps.count; before = self->steps.at[i++]) {
    sum += (self->steps.at[i] - before) * (self->m + self->p - self->steps.at[i]);
  }
  return sum;
}

static const space_charts CHARTS = {.lift = flag_lift};

const schubert_space FLAG_MANIFOLD = {
    .names = {.word = "flag",
              .format = 2,
              .option = "--flag",
              .option_value = "A1,A2,...",
              .option_help = "nested planes of these dimensions in C^N; N takes the\n"
                             "place of M P, and a CONDITION is a permutation: 13245,\n"
                             "1,3,2,4,5 or s2",
              .size_words = 1,
              .parse_words = parse_words,
              .keys = {"n", "steps"},
              .sample_keys = "n=5 steps=2,3",
              .parse_keys = parse_keys,
              .write = write_name,
              .solution_noun = "flag",
              .ambient_formula = "n"},
    .conditions = &PERMUTATIONS,
    .dimension = dimension,
    .count = flag_count,
    .family = &FLAG_FAMILY,
    .real_flags = &ANNIHILATED_REAL_FLAGS,
    .varieties = &FLAG_VARIETIES,
    .listing = &FLAG_LISTING,
    .charts = &CHARTS,
    .methods = CHEVALLEY_METHODS,
};
