// Carries the solutions of a stream to other instances of its problem.
#include "libs/filter/report.h"
#include "libs/instance/coordinates.h"
#include "libs/solve/solve.h"
#include "tools/track/track.h"

typedef struct {
  const stream_problem *read;
  instance source;
  matrix planes;    // In its working coordinates. A multiple solution is there once for each path.
  uint64_t *names;  // The path= of each, or its position.
  size_t count, entry_capacity, name_capacity;
  text others;
  finding_sink to_report;
  arena memory;
} cargo;

static void cargo_clear(cargo *self) {
  instance_clear(&self->source);
  text_clear(&self->others);
  arena_clear(&self->memory);
}

static status load_plane(cargo *self, const record *solution, uint64_t total, diagnostic *why) {
  SCRATCH(scratch);
  matrix given;
  uint64_t name = self->count + 1, copies = 1;
  TRY(matrix_init(&given, &scratch, self->planes.rows, self->planes.columns));
  TRY(record_fill(given, solution, why));
  TRY(record_count_field(&name, solution, "path", why));
  TRY(record_count_field(&copies, solution, "multiplicity", why));
  if (copies > total - self->count) {
    return REFUSE_RECORD(why, solution, "more solutions than the problem has; expected each once");
  }
  if (user_to_even(&self->source, given) != STATUS_OK) {
    return REFUSE_RECORD(why, solution,
                         "the solution is rank-deficient; expected %d independent columns",
                         given.columns);
  }
  for (; copies; copies--, name = 0) {
    RESERVE(&self->memory, self->planes.entries, self->entry_capacity,
            (self->count + 1) * matrix_size(given));
    RESERVE(&self->memory, self->names, self->name_capacity, self->count + 1);
    TRY(even_to_working(&self->source, matrix_nth(self->planes, self->count), given));
    self->names[self->count++] = name;
  }
  return STATUS_OK;
}

static status load_cargo(cargo *self, invocation *call, const path_plan *paths) {
  TRY(instance_init(&self->source, &self->read->given));
  self->planes = (matrix){paths->type.m + paths->type.p, paths->type.p, NULL};
  while (true) {
    const record *next;
    TRY(stream_next_of_problem(&call->input, &next, &call->why));
    if (!next) break;
    if (record_is(next, "solution")) {
      TRY(load_plane(self, next, paths->count, &call->why));
    } else if (!record_is(next, "summary") && !record_is(next, "trace")) {
      record_write(&self->others, next);
    }
  }
  TRY(text_status(&self->others));
  return self->count ? STATUS_OK
                     : refuse_missing_stage(call, self->read, "solution", "schubert-solve");
}

static void format(void *context, text *out, const finding *found) {
  const cargo *self = context;
  finding renamed = *found;
  renamed.path = self->names[found->path - 1];
  self->to_report.format(self->to_report.context, out, &renamed);
}

static status deliver(void *context, const finding *found, span formatted) {
  const cargo *self = context;
  return self->to_report.deliver(self->to_report.context, found, formatted);
}

static status check_same_type(invocation *call, const stream_problem *target,
                              const problem_type *type) {
  SCOPED_TEXT(wanted);
  SCOPED_TEXT(given);
  const problem_type other = problem_type_of(&target->given);
  text_format(&wanted, "%d %d ", type->m, type->p);
  text_format(&given, "%d %d ", other.m, other.p);
  problem_type_write(&wanted, type);
  problem_type_write(&given, &other);
  TRY(text_status(&wanted));
  TRY(text_status(&given));
  if (span_is(span_of(given.bytes), wanted.bytes)) return STATUS_OK;
  return REFUSE_AT(
      &call->why, target->file, target->line,
      "the problem is %.200s; expected the conditions of the solved one, %.200s, in that order",
      given.bytes, wanted.bytes);
}

static status carry_to(cargo *self, invocation *call, const path_plan *paths,
                       const stream_problem *target, const settings *chosen) {
  TRY(check_same_type(call, target, &paths->type));
  SCOPED(report_clear) report keeper = {0};
  SCOPED(inspector_clear) inspector judge = {0};
  SCOPED(route_clear) route way = {0};
  TRY(report_init_planned(&keeper, call, target, paths));
  TRY(inspector_init(&judge, &target->given));
  TRY(route_init_stored(&way, paths, &judge, chosen->seed, &self->source, self->planes));
  TRY(pass_on_problem(call, target));
  TRY(stream_write(&call->output, (span){self->others.bytes, self->others.length}));
  self->to_report = report_sink(&keeper);
  keeper.workload = self->count;
  path_range all = {0, self->count};
  TRY(solve_paths(&(solve_request){.way = &way,
                                   .source = source_of_range(&all),
                                   .sink = {self, format, deliver},
                                   .threads = (int)chosen->threads,
                                   .traces = chosen->trace}));
  return report_failures(&keeper);
}

typedef struct {
  const settings *chosen;
  stream_problem *targets;
  size_t count, capacity;
  arena memory;
} destinations;

static void destinations_clear(destinations *self) {
  for (size_t i = 0; i < self->count; i++) stream_problem_clear(&self->targets[i]);
  arena_clear(&self->memory);
}

// The file is read once, since it may be a pipe. Only its problems matter.
static status read_destinations(destinations *self, diagnostic *why) {
  SCOPED(stream_close) stream_reader file = {0};
  stream_open(&file, &self->chosen->to, 1);
  while (true) {
    RESERVE(&self->memory, self->targets, self->capacity, self->count + 1);
    stream_problem *target = &self->targets[self->count++];
    TRY(stream_read_problem(target, &file, self->count == 1, why));
    if (!target->given.m) return STATUS_OK;
    const record *next;
    do {
      TRY(stream_next_of_problem(&file, &next, why));
    } while (next);
  }
}

static status carry_problem(invocation *call, const stream_problem *read, void *context) {
  const destinations *all = context;
  SCOPED(path_plan_clear) path_plan paths = {0};
  SCOPED(cargo_clear) cargo self = {.read = read};
  TRY(plan_problem(&paths, call, read, method_at(0)));
  TRY(load_cargo(&self, call, &paths));
  for (const stream_problem *target = all->targets; target->given.m; target++) {
    TRY(carry_to(&self, call, &paths, target, all->chosen));
  }
  return STATUS_OK;
}

status track_to_other_problems(invocation *call, const settings *chosen) {
  SCOPED(destinations_clear) destinations all = {.chosen = chosen};
  TRY(read_destinations(&all, &call->why));
  return for_each_problem(call, carry_problem, &all);
}
