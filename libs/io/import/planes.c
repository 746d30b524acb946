#include "libs/io/import/planes.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "libs/io/import/pairs.h"
#include "libs/spaces/grassmann/bracket_words.h"
#include "libs/spaces/grassmann/space.h"
#include "libs/spaces/problem/generate.h"
#include "libs/spaces/spaces.h"

// Consecutive saved matrices, taken as one.
typedef struct {
  const saved_matrix *first;
  size_t count;
  int ambient, dimension;
} stack;

// One way to group the matrices, and the problem type that it fits.
typedef struct {
  stack *stacks;
  int count, m, p;
} reading;

typedef struct {
  const matrix_list *saved;
  bool by_rows;
  int m, p;            // 0 unless given.
  const char **words;  // Room for M and P, and then the conditions.
  int condition_count;
} request;

// Joins matrices across gaps narrower than `parting_gap`, until they have `height` rows.
static void group(reading *out, const request *asked, long parting_gap, int height) {
  out->count = 0;
  int rows = 0;
  for (size_t i = 0; i < asked->saved->count; i++) {
    const saved_matrix *item = &asked->saved->items[i];
    const matrix values = item->typed.values;
    if (saved_matrix_is_named_scalar(item) && asked->saved->count > 1 &&
        !(i + 1 < asked->saved->count && item[1].gap)) {
      continue;
    }
    if (!out->count || !item->gap || item->gap >= parting_gap || rows >= height) {
      out->stacks[out->count++] = (stack){.first = item};
      rows = 0;
    }
    stack *last = &out->stacks[out->count - 1];
    rows += values.rows;
    last->count++;
    last->ambient = asked->by_rows ? values.columns : rows;
    last->dimension = (asked->by_rows ? rows : values.columns) - item->equation_count;
  }
}

static status parse_type(problem_type *out, arena *memory, const request *asked, int m, int p,
                         diagnostic *why) {
  char sizes[2][12];
  snprintf(sizes[0], sizeof sizes[0], "%d", m);
  snprintf(sizes[1], sizeof sizes[1], "%d", p);
  asked->words[0] = sizes[0], asked->words[1] = sizes[1];
  const status result = problem_type_parse(out, memory, (space_choice){0},
                                           2 + asked->condition_count, asked->words, why);
  asked->words[0] = asked->words[1] = NULL;
  return pairs_blame(result, asked->saved, why);
}

static const char *across(const request *asked) { return asked->by_rows ? "columns" : "rows"; }
static const char *along(const request *asked) { return asked->by_rows ? "rows" : "columns"; }

static status fit_conditions(const reading *self, const request *asked, int m, int p,
                             diagnostic *why) {
  SCRATCH(scratch);
  problem_type type;
  TRY(parse_type(&type, &scratch, asked, m, p, why));
  if (type.count != self->count) {
    return REFUSE_MATRIX(why, self->stacks[self->count - 1].first,
                         "there are %d matrices; expected %d, one for each condition", self->count,
                         type.count);
  }
  for (int i = 0; i < self->count; i++) {
    const stack *item = &self->stacks[i];
    const int needed = partition_flag_dimension(&type.shapes[i], m);
    const int equations = item->first->equation_count, least = p - 1 + type.shapes[i].parts[0];
    if (equations >= least) continue;
    if (equations) {
      return REFUSE_MATRIX(why, item->first,
                           "there are %d equations; expected at least %d for condition %d",
                           equations, least, i + 1);
    }
    if (item->dimension >= needed && item->dimension <= m + p) continue;
    return REFUSE_MATRIX(why, item->first,
                         "the matrix has %d %s; expected %d to %d for condition %d",
                         item->dimension, along(asked), needed, m + p, i + 1);
  }
  return STATUS_OK;
}

static status fit_subspaces(const reading *self, const request *asked, int m, int p,
                            diagnostic *why) {
  int codimension = 0;
  for (const stack *item = self->stacks; item < self->stacks + self->count; item++) {
    if (item->dimension > m && item->first->equation_count) {
      return REFUSE_MATRIX(why, item->first,
                           "there are %d equations; expected at least p = %d, since every plane "
                           "meets a larger subspace",
                           item->first->equation_count, p);
    }
    if (item->dimension > m) {
      return REFUSE_MATRIX(why, item->first,
                           "the matrix has %d %s; expected at most m = %d, or CONDITION words "
                           "for flags",
                           item->dimension, along(asked), m);
    }
    codimension += m + 1 - item->dimension;
  }
  if (codimension == m * p) return STATUS_OK;
  return REFUSE_MATRIX(why, self->stacks[self->count - 1].first,
                       "the codimensions of the %d matrices sum to %d; expected mp = %d",
                       self->count, codimension, m * p);
}

static status fit_sizes(const reading *self, const request *asked, int m, int p, diagnostic *why) {
  return (asked->condition_count ? fit_conditions : fit_subspaces)(self, asked, m, p, why);
}

// The size that most of the matrices have, so that a message names the odd one.
static int usual_ambient(const reading *self) {
  int ambient = 0;
  for (int i = 0, lead = 0; i < self->count; i++) {
    if (!lead) ambient = self->stacks[i].ambient;
    lead += self->stacks[i].ambient == ambient ? 1 : -1;
  }
  return ambient;
}

// Sets m and p. For subspaces, Σ(m+1-dim K_i) = m(n-m) has at most one positive root m; for flags,
// Σ|λ_i| = mp cannot tell m from p.
static status fit(reading *self, const request *asked, diagnostic *why) {
  const saved_matrix *first = asked->saved->items;
  if (!self->count) return REFUSE_MATRIX(why, first, "there are only scalars; expected matrices");
  const int n = asked->m ? asked->m + asked->p : usual_ambient(self);
  for (const stack *item = self->stacks; item < self->stacks + self->count; item++) {
    if (item->ambient == n) continue;
    if (item->first->equation_count) {
      return REFUSE_MATRIX(why, item->first, "the equations have %d unknowns; expected m+p = %d",
                           item->ambient, n);
    }
    return REFUSE_MATRIX(
        why, item->first, "the matrix has %d %s; expected %s%d%s%s", item->ambient, across(asked),
        asked->m ? "m+p = " : "", n, asked->m ? "" : ", as the others have",
        item->ambient % n || asked->by_rows ? "" : ", and an empty line between matrices");
  }
  self->m = asked->m, self->p = asked->p;
  if (asked->m) return fit_sizes(self, asked, asked->m, asked->p, why);
  for (int m = 1; m < n && n <= MAX_AMBIENT; m++) {
    const status result = fit_sizes(self, asked, m, n - m, why);
    if (result == STATUS_BAD_INPUT) continue;
    TRY(result);
    if (self->m) {
      return REFUSE_MATRIX(why, first,
                           "the shapes fit both m=%d p=%d and m=%d p=%d; expected M and P", self->m,
                           self->p, m, n - m);
    }
    self->m = m, self->p = n - m;
  }
  if (self->m) return STATUS_OK;
  return REFUSE_MATRIX(why, first,
                       "no m and p fit %d matri%s of %d %s; expected m+p = %d%s, and codimensions "
                       "that sum to mp (give M and P to see which fails)",
                       self->count, self->count == 1 ? "x" : "ces", n, across(asked), n,
                       n > MAX_AMBIENT ? " to be smaller" : "");
}

// The first matrix that begins a stack in one reading and not in the other, or NULL.
static const saved_matrix *first_difference(const reading *one, const reading *other) {
  for (int i = 0; i < one->count && i < other->count; i++) {
    const size_t mine = one->stacks[i].count, theirs = other->stacks[i].count;
    if (mine != theirs) return one->stacks[i].first + (mine < theirs ? mine : theirs);
  }
  return NULL;
}

// Empty rows may part matrices everywhere, nowhere, where there are most of them, or wherever a
// matrix has reached some height. A refusal speaks of the first of these.
static status choose_reading(reading *out, arena *memory, const request *asked, diagnostic *why) {
  reading trial;
  ALLOCATE(memory, out->stacks, asked->saved->count);
  ALLOCATE(memory, trial.stacks, asked->saved->count);
  long widest = 0;
  for (size_t i = 0; i < asked->saved->count; i++) {
    if (asked->saved->items[i].gap > widest) widest = asked->saved->items[i].gap;
  }
  group(out, asked, 1, INT_MAX);
  status found = fit(out, asked, why);
  for (int height = 0; widest && height <= MAX_AMBIENT && found != STATUS_NO_MEMORY; height++) {
    group(&trial, asked, height ? LONG_MAX : widest, height > 1 ? height : INT_MAX);
    const saved_matrix *disputed = first_difference(out, &trial);
    diagnostic ignored;
    const status result = disputed ? fit(&trial, asked, &ignored) : STATUS_BAD_INPUT;
    if (result == STATUS_BAD_INPUT) continue;
    TRY(result);
    if (found == STATUS_OK) {
      return REFUSE_MATRIX(why, disputed,
                           "the empty row above may or may not part two matrices: m=%d p=%d fits, "
                           "and so does m=%d p=%d; expected M and P, or a title over each matrix",
                           out->m, out->p, trial.m, trial.p);
    }
    const reading spare = *out;
    *out = trial, trial = spare;
    found = STATUS_OK;
  }
  return found;
}

static status read_words(request *out, arena *memory, int count, const char *const *words,
                         diagnostic *why) {
  if (count && !strpbrk(words[0], ",^[{")) {
    problem_type type;
    TRY(problem_type_parse(&type, memory, (space_choice){0}, count, words, why));
    out->m = type.m, out->p = type.p;
    count -= 2, words += 2;
  }
  ALLOCATE(memory, out->words, count + 2);
  for (int i = 0; i < count; i++) {
    out->words[i + 2] = words[i];
    if (word_has_brackets(words[i])) continue;  // Their meaning depends on m and p.
    partition shape;
    TRY(partition_parse(&shape, (span){words[i], strcspn(words[i], "^")}, MAX_AMBIENT, MAX_AMBIENT,
                        why));
  }
  out->condition_count = count;
  return STATUS_OK;
}

static status add_hints(const request *asked, arena *memory, diagnostic *why) {
  request turned = *asked;
  turned.by_rows = !asked->by_rows;
  reading other;
  diagnostic cause = *why, ignored;
  if (choose_reading(&other, memory, &turned, &ignored) == STATUS_OK) {
    return REFUSE(why, "%s; the shapes fit subspaces given as %s, so %s --rows", cause.text,
                  across(asked), asked->by_rows ? "leave out" : "try");
  }
  for (size_t i = 0; i < asked->saved->count; i++) {
    const saved_matrix *item = &asked->saved->items[i];
    if (item->unsure_header) {
      return REFUSE(why, "%s; line %ld of %.200s was taken as a %s", cause.text,
                    item->unsure_header, item->file,
                    item->unsure_header == item->line ? "row, but may be a header" : "title");
    }
    if (item->gap && asked->by_rows) {
      return REFUSE(why, "%s; empty rows were taken to part matrices", cause.text);
    }
  }
  return STATUS_BAD_INPUT;
}

status problem_init_saved_planes(problem *out, const matrix_list *saved, bool by_rows,
                                 int word_count, const char *const *words, diagnostic *why) {
  SCRATCH(scratch);
  request asked = {.saved = saved, .by_rows = by_rows};
  TRY(pairs_blame(read_words(&asked, &scratch, word_count, words, why), saved, why));
  reading chosen;
  const status result = choose_reading(&chosen, &scratch, &asked, why);
  TRY(result == STATUS_BAD_INPUT ? add_hints(&asked, &scratch, why) : result);
  problem_type type = {0};
  if (asked.condition_count) TRY(parse_type(&type, &scratch, &asked, chosen.m, chosen.p, why));
  TRY(grassmann_problem_init(out, (uint64_t)chosen.m, (uint64_t)chosen.p, why));
  for (int i = 0; i < chosen.count; i++) {
    saved_matrix flag;
    TRY(saved_matrix_stack(&flag, &out->memory, chosen.stacks[i].first, chosen.stacks[i].count,
                           by_rows));
    if (!type.shapes) flag.typed.values.columns -= flag.equation_count;
    TRY(saved_matrix_blame(problem_add(out, type.shapes ? &type.shapes[i] : NULL, flag.typed, why),
                           &flag, why));
  }
  int culprit;
  const status finished = problem_finish(out, &culprit, why);
  return saved_matrix_blame(finished, chosen.stacks[culprit < 0 ? 0 : culprit].first, why);
}
