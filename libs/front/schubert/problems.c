// The calls of schubert.h that pose a problem, and that give it back.
#include "libs/front/schubert/problems.h"

#include <stdio.h>
#include <stdlib.h>

#include "libs/base/conventions.h"
#include "libs/front/schubert/arguments.h"
#include "libs/front/schubert/context.h"
#include "libs/io/import/problem.h"
#include "libs/io/stream/problem_io.h"
#include "libs/spaces/grassmann/space.h"
#include "libs/spaces/problem/generate.h"

void schubert_problem_free(schubert_problem *problem) {
  if (!problem) return;
  problem_clear(&problem->given);
  arena_clear(&problem->entries);
  free(problem);
}

schubert_status problem_handle_init(schubert_context *context, schubert_problem **out,
                                    problem_maker *make, const void *request) {
  if (out) *out = NULL;
  if (!context) return SCHUBERT_NO_MEMORY;
  if (!out) {
    return context_conclude(
        context, REFUSE(&context->why, "problem is NULL; expected the address of a pointer"));
  }
  schubert_problem *self = calloc(1, sizeof *self);
  if (!self) return context_conclude(context, STATUS_NO_MEMORY);
  CONVENTIONS_SCOPE();
  const status result = make(self, context, request);
  if (result == STATUS_OK) {
    self->is_finished = self->given.type.count > 0;
    *out = self;
  } else {
    schubert_problem_free(self);
  }
  return context_conclude(context, result);
}

status problem_handle_view(problem *out, const schubert_problem *handle, diagnostic *why) {
  if (!handle) return REFUSE(why, "problem is NULL; expected one from schubert_problem_new");
  *out = handle->given;
  if (handle->is_finished) return STATUS_OK;
  int culprit;
  const status result = problem_finish(out, &culprit, why);  // It writes only to the struct.
  if (result != STATUS_BAD_INPUT || culprit < 0) return result;
  const diagnostic cause = *why;
  return REFUSE(why, "condition %d: %s", culprit + 1, cause.text);
}

static status make_empty(schubert_problem *out, schubert_context *context, const void *request) {
  const int *sizes = request, m = sizes[0], p = sizes[1];
  if (m > 0 && p > 0)
    return grassmann_problem_init(&out->given, (uint64_t)m, (uint64_t)p, &context->why);
  return REFUSE(&context->why, "m=%d p=%d; expected m and p of at least 1", m, p);
}

schubert_status schubert_problem_new(schubert_context *context, schubert_problem **problem, int m,
                                     int p) {
  return problem_handle_init(context, problem, make_empty, (int[]){m, p});
}

static status read_shape(partition *out, const problem *given, int length, const int *parts,
                         diagnostic *why) {
  if (length < 0 || !parts) return REFUSE(why, "the partition is missing; expected its parts");
  SCOPED_TEXT(word);
  for (int i = 0; i < length; i++) text_format(&word, "%s%d", i ? "," : "", parts[i]);
  TRY(text_status(&word));
  return condition_parse(out, &given->type, span_of(text_string(&word)), why);
}

static status add(schubert_problem *self, schubert_matrix entries, int length, const int *parts,
                  diagnostic *why) {
  if (!self) return REFUSE(why, "problem is NULL; expected one from schubert_problem_new");
  if (self->is_finished)
    return REFUSE(why,
                  "the problem has all its conditions; expected one from schubert_problem_new");
  entries.rows = self->given.type.m + self->given.type.p;
  if (entries.columns < 1 || entries.columns > entries.rows) {
    return REFUSE(why, "the condition has %d columns; expected 1 to m+p = %d", entries.columns,
                  entries.rows);
  }
  CONVENTIONS_SCOPE();
  partition shape;
  typed_matrix flag;
  if (length) TRY(read_shape(&shape, &self->given, length, parts, why));
  TRY(argument_matrix(&flag, &self->given.memory, "entries", &entries, why));
  return problem_add(&self->given, length ? &shape : NULL, flag, why);
}

schubert_status schubert_problem_add_real(schubert_context *context, schubert_problem *problem,
                                          int columns, const double *entries, int length,
                                          const int *partition) {
  if (!context) return SCHUBERT_NO_MEMORY;
  const schubert_matrix flag = {.columns = columns, .real_entries = entries};
  return context_conclude(context, add(problem, flag, length, partition, &context->why));
}

schubert_status schubert_problem_add_complex(schubert_context *context, schubert_problem *problem,
                                             int columns, const double *entries, int length,
                                             const int *partition) {
  if (!context) return SCHUBERT_NO_MEMORY;
  const schubert_matrix flag = {.columns = columns, .complex_entries = entries};
  return context_conclude(context, add(problem, flag, length, partition, &context->why));
}

typedef struct {
  const char *type;
  const schubert_matrix *matrices;
  size_t count;
} own_matrices;

static status list_matrices(matrix_list *out, const own_matrices *given, diagnostic *why) {
  if (!given->matrices || !given->count || given->count > MAX_SAVED_MATRICES)
    return REFUSE(why, "there are %zu matrices; expected one for each condition", given->count);
  ALLOCATE(out->memory, out->items, given->count);
  for (; out->count < given->count; out->count++) {
    saved_matrix *item = &out->items[out->count];
    char name[32];
    const int length = snprintf(name, sizeof name, "condition %zu", out->count + 1);
    item->file = arena_copy_text(out->memory, name, (size_t)length);
    if (!item->file) return STATUS_NO_MEMORY;
    TRY(argument_matrix(&item->typed, out->memory, name, &given->matrices[out->count], why));
  }
  return STATUS_OK;
}

static status make_posed(schubert_problem *out, schubert_context *context, const void *request) {
  const own_matrices *given = request;
  diagnostic *why = &context->why;
  SCRATCH(scratch);
  type_words words;
  matrix_list saved = {.memory = &out->entries};
  TRY(argument_type_words(&words, &scratch, given->type, why));
  TRY(list_matrices(&saved, given, why));
  return problem_init_saved(&out->given, &saved, false, words.space, words.count, words.words, why);
}

schubert_status schubert_problem_pose(schubert_context *context, schubert_problem **problem,
                                      const char *type, const schubert_matrix *matrices,
                                      size_t count) {
  return problem_handle_init(context, problem, make_posed, &(own_matrices){type, matrices, count});
}

typedef struct {
  const char *type, *detail;
} recipe;

static status make_random(schubert_problem *out, schubert_context *context, const void *request) {
  const recipe *given = request;
  SCRATCH(scratch);
  problem_type type;
  int field;
  TRY(argument_type(&type, &scratch, given->type, &context->why));
  TRY(argument_choice(&field, "field", given->detail, "complex|real|integer", &context->why));
  rng random = rng_for(context->seed, "problem", 0);
  return problem_init_random(&out->given, &type, (number_field)field, &random, &context->why);
}

schubert_status schubert_problem_random(schubert_context *context, schubert_problem **problem,
                                        const char *type, const char *field) {
  return problem_handle_init(context, problem, make_random, &(recipe){type, field});
}

static status make_osculating(schubert_problem *out, schubert_context *context,
                              const void *request) {
  const recipe *given = request;
  SCRATCH(scratch);
  problem_type type;
  TRY(argument_type(&type, &scratch, given->type, &context->why));
  if (!given->detail) return REFUSE(&context->why, "points is NULL; expected a list of them");
  return problem_init_osculating(&out->given, &type, span_of(given->detail), &context->why);
}

schubert_status schubert_problem_osculating(schubert_context *context, schubert_problem **problem,
                                            const char *type, const char *points) {
  return problem_handle_init(context, problem, make_osculating, &(recipe){type, points});
}

static status problem_init_stream(problem *out, const char *name, span stream, diagnostic *why) {
  SCOPED(stream_close) stream_reader reader = {0};
  SCOPED(stream_problem_clear) stream_problem read = {0};
  TRY(stream_open_memory(&reader, name, stream));
  TRY(stream_read_problem(&read, &reader, true, why));
  const record *next;
  do {
    TRY(stream_next_of_problem(&reader, &next, why));
  } while (next);
  TRY(stream_next(&reader, &next, why));
  if (next) return REFUSE_RECORD(why, next, "a second problem begins; expected only one");
  *out = read.given;
  read.given = (problem){0};
  return STATUS_OK;
}

typedef struct {
  const char *name, *stream;
} named_stream;

static status make_read(schubert_problem *out, schubert_context *context, const void *request) {
  const named_stream *given = request;
  if (!given->name || !given->stream)
    return REFUSE(&context->why, "name or stream is NULL; expected both");
  return problem_init_stream(&out->given, given->name, span_of(given->stream), &context->why);
}

schubert_status schubert_problem_read(schubert_context *context, schubert_problem **problem,
                                      const char *name, const char *stream) {
  return problem_handle_init(context, problem, make_read, &(named_stream){name, stream});
}

static void write_type(text *out, const problem *given) {
  problem_type_write_command(out, &given->type);
}

static schubert_status describe(schubert_context *context, const char **out,
                                const schubert_problem *handle,
                                void (*write)(text *, const problem *)) {
  if (out) *out = NULL;
  if (!context) return SCHUBERT_NO_MEMORY;
  CONVENTIONS_SCOPE();
  problem given;
  const status result = problem_handle_view(&given, handle, &context->why);
  if (result != STATUS_OK) return context_conclude(context, result);
  SCOPED_TEXT(written);
  write(&written, &given);
  return context_conclude(context, context_hand_over(context, out, &written));
}

schubert_status schubert_problem_write(schubert_context *context, const char **stream,
                                       const schubert_problem *problem) {
  return describe(context, stream, problem, problem_write);
}

schubert_status schubert_problem_type(schubert_context *context, const char **type,
                                      const schubert_problem *problem) {
  return describe(context, type, problem, write_type);
}

schubert_matrix schubert_problem_flag(const schubert_problem *problem, size_t index) {
  if (!problem || index >= (size_t)problem->given.type.count) return (schubert_matrix){0};
  return result_matrix(problem->given.flags[index].values);
}
