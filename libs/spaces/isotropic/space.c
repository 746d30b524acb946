#include "libs/spaces/isotropic/space.h"

#include "libs/spaces/chevalley/chevalley.h"
#include "libs/spaces/isotropic/chart.h"
#include "libs/spaces/isotropic/conditions.h"
#include "libs/spaces/isotropic/count.h"
#include "libs/spaces/isotropic/family/family.h"
#include "libs/spaces/isotropic/form/typed.h"
#include "libs/spaces/isotropic/listing.h"
#include "libs/spaces/isotropic/real_flags.h"
#include "libs/spaces/isotropic/varieties.h"

static status parse_keys(problem_type *out, const span *values, diagnostic *why) {
  TRY(space_parse_n(&out->p, values[0], 1, (MAX_PARTS - 1) / 2, why));
  out->m = out->p + (out->space == &ORTHOGONAL_GRASSMANNIAN);
  return STATUS_OK;
}

static status parse_words(problem_type *out, const char *value, int count, const char *const *words,
                          diagnostic *why) {
  (void)count, (void)words;
  return parse_keys(out, (span[]){span_of(value)}, why);
}

static void write_name(text *out, const problem_type *self, space_naming naming) {
  if (naming == NAME_IN_RECORDS || naming == NAME_IN_COMMANDS) {
    text_format(out, naming == NAME_IN_RECORDS ? "space=%s n=%d" : "--%s %d",
                self->space->names.word, self->p);
  } else {
    space_write_symbol(out, naming, is_orthogonal(self) ? "OG" : "LG");
    text_format(out, "(%d)", self->p);
  }
}

static int dimension(const problem_type *self) { return self->p * (self->p + 1) / 2; }

const schubert_space LAGRANGIAN_GRASSMANNIAN = {
    .names = {.word = "lagrangian",
              .format = 2,
              .option = "--lagrangian",
              .option_value = "N",
              .option_help = "isotropic N-planes in C^(2N), in place of M P; a\n"
                             "CONDITION is a strict partition",
              .parse_words = parse_words,
              .keys = {"n"},
              .sample_keys = "n=5",
              .parse_keys = parse_keys,
              .write = write_name,
              .solution_noun = "plane",
              .ambient_formula = "2n"},
    .charts = &LAGRANGIAN_CHARTS,
    .conditions = &STRICT_PARTITIONS,
    .dimension = dimension,
    .count = isotropic_count,
    .listing = &ISOTROPIC_LISTING,
    .form = &ISOTROPIC_FORM,
    .family = &ISOTROPIC_FAMILY,
    .real_flags = &ISOTROPIC_REAL_FLAGS,
    .varieties = &ISOTROPIC_VARIETIES,
    .methods = CHEVALLEY_METHODS,
};

const schubert_space ORTHOGONAL_GRASSMANNIAN = {
    .names = {.word = "orthogonal",
              .format = 2,
              .option = "--orthogonal",
              .option_value = "N",
              .option_help = "the same in C^(2N+1), with a symmetric form",
              .parse_words = parse_words,
              .keys = {"n"},
              .sample_keys = "n=5",
              .parse_keys = parse_keys,
              .write = write_name,
              .solution_noun = "plane",
              .ambient_formula = "2n+1"},
    .charts = &ORTHOGONAL_CHARTS,
    .is_totally_real = true,
    .conditions = &STRICT_PARTITIONS,
    .dimension = dimension,
    .count = isotropic_count,
    .listing = &ISOTROPIC_LISTING,
    .form = &ISOTROPIC_FORM,
    .family = &ISOTROPIC_FAMILY,
    .real_flags = &ISOTROPIC_REAL_FLAGS,
    .varieties = &ISOTROPIC_VARIETIES,
    .methods = CHEVALLEY_METHODS,
};
