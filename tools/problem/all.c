#include "tools/problem/all.h"

#include <inttypes.h>
#include <string.h>

#include "libs/apps/census/catalogue.h"
#include "libs/io/records/census/names.h"

void all_describe_options(option *out, all_settings *self) {
  const option options[ALL_OPTION_COUNT] = {
      {.name = "--all",
       .flag = &self->is_wanted,
       .help = "every problem in the space, in a fixed order"},
      {.name = "--essential",
       .flag = &self->only_essential,
       .help = "of all, those that reduce to no smaller space"},
      {.name = "--min-solutions",
       .value = "N",
       .count = &self->least,
       .is_given = &self->has_least,
       .most = INT64_MAX,
       .help = "of all, those with at least N solutions"},
      {.name = "--max-solutions",
       .value = "N",
       .count = &self->most,
       .is_given = &self->has_most,
       .most = INT64_MAX,
       .help = "of all, those with at most N solutions"},
      {.name = "--shard",
       .value = "I/N",
       .shard = &self->shard,
       .help = "of those, every N-th, from the I-th"},
      {.name = "--count", .flag = &self->only_count, .help = "print only how many they are"},
      {.name = "--brief",
       .flag = &self->is_brief,
       .help = "write a one-line `type` for each, with no flags:\n"
               "enough for schubert-galois --brief"},
  };
  memcpy(out, options, sizeof options);
}

status all_check_unused(const all_settings *self, diagnostic *why) {
  const char *name = self->only_essential ? "--essential"
                     : self->has_least    ? "--min-solutions"
                     : self->has_most     ? "--max-solutions"
                     : self->shard.parts  ? "--shard"
                     : self->only_count   ? "--count"
                     : self->is_brief     ? "--brief"
                                          : NULL;
  return name ? REFUSE(why, "%s is for a list of problems; expected --all too", name) : STATUS_OK;
}

typedef struct {
  invocation *call;
  bool is_brief;
  number_field field;
  uint64_t seed;
  text out;
} lister;

static void lister_clear(lister *self) { text_clear(&self->out); }

static status write_one(void *context, const problem_type *type) {
  lister *self = context;
  if (self->is_brief) {
    type_write(&self->out, type);
  } else {
    SCOPED(problem_clear) problem made = {0};
    rng random = rng_for(self->seed, "problem", 0);
    TRY(problem_init_random(&made, type, self->field, &random, &self->call->why));
    problem_write(&self->out, &made);
  }
  return stream_send(&self->call->output, &self->out);
}

status all_write(invocation *call, const all_settings *self, space_choice space, number_field field,
                 uint64_t seed) {
  const int size_words = space_chosen(space)->names.size_words;
  if (call->operand_count > size_words) {
    return REFUSE(&call->why, "--all chooses the conditions; expected %s alone, not '%.40s'",
                  space_is_chosen(space) ? "the space" : "M and P", call->operands[size_words]);
  }
  problem_type where;
  TRY(space_parse(&where, space, call->operand_count, call->operands, &call->why));
  const catalogue_request request = {.where = where,
                                     .least = self->least,
                                     .most = self->has_most ? self->most : UINT64_MAX,
                                     .only_essential = self->only_essential,
                                     .part = self->shard.part,
                                     .parts = self->shard.parts};
  if (request.least > request.most) {
    return REFUSE(&call->why,
                  "--min-solutions is %" PRIu64 "; expected at most --max-solutions, %" PRIu64,
                  request.least, request.most);
  }
  SCOPED(lister_clear)
  lister list = {.call = call, .is_brief = self->is_brief, .field = field, .seed = seed};
  if (!self->only_count) return catalogue_list(&request, write_one, &list, &call->why);
  TRY(catalogue_count(&list.out, &request, &call->why));
  text_add_char(&list.out, '\n');
  return stream_send(&call->output, &list.out);
}
