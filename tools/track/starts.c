// Follows the paths that begin at a stream's `start` records.
#include <inttypes.h>
#include <string.h>

#include "libs/filter/report.h"
#include "libs/solve/solve.h"
#include "tools/track/track.h"

typedef struct {
  invocation *call;
  route_kit kit;
  text last_rows;  // Runs of paths have one start, which is parsed once.
} start_reader;

static void start_reader_clear(start_reader *self) {
  route_kit_clear(&self->kit);
  text_clear(&self->last_rows);
}

static status read_route(route_kind *kind, uint64_t *seed, const record *start, diagnostic *why) {
  *kind = span_is(record_field(start, "via"), "general") ? ROUTE_GENERAL : ROUTE_DIRECT;
  *seed = DEFAULT_SEED;
  return record_count_field(seed, start, "seed", why);
}

static status read_start(start_reader *self, path_block *block, const record *start) {
  diagnostic *why = &self->call->why;
  route_kind kind;
  uint64_t seed;
  TRY(read_route(&kind, &seed, start, why));
  if (kind != self->kit.way.kind || seed != self->kit.way.seed) {
    return REFUSE_RECORD(
        why, start, "this start is from another run; expected the seed= and via= of the first");
  }
  SCOPED_TEXT(notes);
  const size_t i = block->count;
  TRY(read_path_header(&block->paths[i], &notes, start, &self->kit.paths, why));
  if (notes.length) {
    block->notes[i] =
        (span){arena_copy_text(&block->memory, notes.bytes, notes.length), notes.length};
    if (!block->notes[i].bytes) return STATUS_NO_MEMORY;
  }
  text *last = &self->last_rows;
  if (i && last->length == start->body.length &&
      memcmp(text_string(last), start->body.bytes, last->length) == 0) {
    matrix_copy(matrix_nth(block->starts, i), matrix_nth(block->starts, i - 1));
  } else {
    TRY(record_fill(matrix_nth(block->starts, i), start, why));
    text_truncate(last, 0);
    text_append(last, start->body.bytes, start->body.length);
  }
  block->count++;
  return text_status(last);
}

// Anything to be passed on begins a block, and so keeps its place among the solutions.
static status fill(void *context, path_block *block) {
  start_reader *self = context;
  const method_plan *shape = &self->kit.way.shape;
  TRY(matrix_init_many(&block->starts, &block->memory, shape->start_rows, shape->start_columns,
                       block->capacity));
  ALLOCATE(&block->memory, block->notes, block->capacity);
  while (block->count < block->capacity && block->preamble.length < MAX_LINE_LENGTH) {
    const record *next;
    TRY(stream_next_of_problem(&self->call->input, &next, &self->call->why));
    if (!next) break;
    const bool is_start = record_is(next, "start");
    if (block->count && (!is_start || next->comments.length)) {
      stream_put_back(&self->call->input);
      break;
    }
    if (is_start) {
      text_append(&block->preamble, next->comments.bytes, next->comments.length);
      TRY(read_start(self, block, next));
    } else {
      record_write(&block->preamble, next);
    }
  }
  return STATUS_OK;
}

static status write_preamble(void *context, span preamble) {
  return stream_write(&((start_reader *)context)->call->output, preamble);
}

// Passes on the records before the first start. `first` is NULL if there is none.
static status find_first_start(const record **first, report *keeper, bool *is_shard) {
  invocation *call = keeper->call;
  SCOPED_TEXT(out);
  while (true) {
    TRY(stream_next_of_problem(&call->input, first, &call->why));
    if (!*first || record_is(*first, "start")) return STATUS_OK;
    if (record_is(*first, "chain")) {
      return REFUSE_RECORD(
          &call->why, *first,
          "a chain has no start solution yet; expected the output of schubert-start");
    }
    if (record_is(*first, "shard")) {
      *is_shard = true;
      TRY(record_count_field(&keeper->workload, *first, "paths", &call->why));
    }
    record_write(&out, *first);
    TRY(stream_send(&call->output, &out));
  }
}

status track_starts(invocation *call, const stream_problem *read, void *given) {
  const settings *chosen = given;
  SCOPED(report_clear) report keeper = {0};
  TRY(report_init(&keeper, call, read));
  TRY(pass_on_problem(call, read));
  const record *first;
  bool is_shard = false;
  TRY(find_first_start(&first, &keeper, &is_shard));
  if (!first)
    return is_shard ? STATUS_OK
                    : refuse_missing_stage(call, read, "start", "schubert-start, or --to");
  SCOPED(start_reader_clear) start_reader reader = {.call = call};
  route_kind kind;
  uint64_t seed;
  TRY(read_route(&kind, &seed, first, &call->why));
  TRY(plan_from_record(&reader.kit.paths, call, read, first));
  const status routed = route_kit_take(&reader.kit, &read->given, kind, seed);
  if (routed == STATUS_NUMERICAL) {
    return REFUSE_RECORD(
        &call->why, first,
        "this start cannot be of this problem; expected the output of schubert-start for it");
  }
  TRY(routed);
  stream_put_back(&call->input);
  TRY(solve_paths(&(solve_request){.way = &reader.kit.way,
                                   .source = {&reader, fill, write_preamble},
                                   .sink = report_sink(&keeper),
                                   .threads = (int)chosen->threads,
                                   .traces = chosen->trace}));
  return report_failures(&keeper);
}
