// The calls of schubert.h that find a Galois group.
#include <string.h>

#include "libs/front/schubert/problems.h"
#include "libs/front/schubert/run.h"
#include "libs/io/labels/labels.h"
#include "libs/io/records/galois/fibration.h"
#include "libs/io/records/galois/records.h"
#include "libs/proof/prover.h"

// Moves the string into the answer, and leaves `source` empty.
static status keep_text(const char **out, schubert_answer *answer, text *source) {
  TRY(text_status(source));
  *out = arena_copy_text(&answer->memory, source->bytes, source->length);
  text_truncate(source, 0);
  return *out ? STATUS_OK : STATUS_NO_MEMORY;
}

static status keep_fibrations(schubert_answer *out, const group_theorem *theorem) {
  ALLOCATE(&out->memory, out->fibrations, theorem->fibration_count);
  SCOPED_TEXT(words);
  for (; out->fibration_count < theorem->fibration_count; out->fibration_count++) {
    const fibration *found = &theorem->fibrations[out->fibration_count];
    schubert_fibration *kept = &out->fibrations[out->fibration_count];
    kept->size = found->size;
    kept->is_isotropic = found->where.is_isotropic;
    problem_type_write_command(&words, &found->base);
    TRY(keep_text(&kept->type, out, &words));
    fibration_write(&words, found);
    TRY(keep_text(&kept->record, out, &words));
  }
  return STATUS_OK;
}

static status keep_group(schubert_answer *out, const group_answer *group) {
  const group_description *facts = &group->facts;
  const size_t degree = (size_t)facts->degree, row = degree * sizeof(int);
  int *generators, *systems;
  ALLOCATE(&out->memory, generators, facts->generators.count * degree);
  ALLOCATE(&out->memory, systems, facts->system_count * degree);
  for (size_t i = 0; i < facts->generators.count; i++)
    memcpy(generators + i * degree, facts->generators.elements[i], row);
  for (size_t i = 0; i < facts->system_count; i++)
    memcpy(systems + i * degree, facts->systems[i].least, row);
  ALLOCATE(&out->memory, out->group, 1);
  *out->group = (schubert_group){
      .degree = facts->degree,
      .is_transitive = facts->is_transitive,
      .is_primitive = facts->is_transitive && !facts->system_count,
      .generator_count = facts->generators.count,
      .block_system_count = facts->system_count,
      .generators = generators,
      .block_systems = systems,
      .is_even = facts->is_even,
      .proved = group->has_verdict ? group_verdict_word(group->theorem.verdict) : NULL};
  SCOPED_TEXT(words);
  text_add(&words, facts->order);
  TRY(keep_text(&out->group->order, out, &words));
  text_add(&words, facts->name);
  TRY(keep_text(&out->group->name, out, &words));
  if (group->number) {
    group_label_write(&words, group);
    TRY(keep_text(&out->group->label, out, &words));
  }
  return keep_fibrations(out, &group->theorem);
}

typedef struct {
  run *running;
  const char *unit;
  uint64_t loops;
} loop_counter;

static status count_loop(void *context, const int *permutation, int degree) {
  (void)permutation, (void)degree;
  loop_counter *self = context;
  run_report(self->running, self->unit, ++self->loops, 0);
  return STATUS_OK;
}

typedef struct {
  const schubert_problem *handle;
  const schubert_group_request *request;
} task;

static status find_group(run *self, const void *opaque) {
  const task *asked = opaque;
  schubert_answer *out = self->answer;
  problem given;
  TRY(problem_handle_view(&given, asked->handle, self->why));
  const schubert_group_request *wanted = asked->request;
  if (!wanted) return REFUSE(self->why, "request is NULL; expected a schubert_group_request");
  if (wanted->certify) TRY(prover_check_available(self->why));
  SCOPED(group_library_close) group_library library = {0};
  if (wanted->label) TRY(group_library_open(&library, self->why));
  SCOPED(fibre_clear) fibre base = {0};
  TRY(fibre_init(&base, &given, self->why));
  out->summary =
      (schubert_summary){given.type.m + given.type.p, given.type.p, .expected = base.degree};
  TRY(fibre_finish(&base, self->settings->seed, self->threads, self->why));
  const galois_request search = {.seed = self->settings->seed,
                                 .least_loops = wanted->loops,
                                 .threads = self->threads,
                                 .context = &(loop_counter){.running = self, .unit = "loops"},
                                 .deliver = count_loop};
  galois_request proof = search;
  proof.context = &(loop_counter){.running = self, .unit = "certified loops"};
  SCOPED(group_answer_clear) group_answer group = {0};
  const status found =
      group_answer_find(&group, &base, &search, wanted->certify ? &proof : NULL, self->why);
  if (found == STATUS_NUMERICAL) {
    out->verdict = SCHUBERT_FAILED;
    diagnose(self->why, "too many loops could not be followed; try random flags, or another seed");
    return STATUS_OK;
  }
  TRY(found);
  if (wanted->label) TRY(group_library_find(&group.number, &library, &group.facts, self->why));
  if (group.is_linked) {
    answer_adopt(out, &base.points.memory);
    TRY(answer_add_planes(out, base.points.findings, base.points.count));
  }
  if (group_answer_lacks_proof(&group)) {
    out->verdict = SCHUBERT_INCOMPLETE;
    diagnose(self->why, UNPROVED_GROUP);
  }
  return keep_group(out, &group);
}

schubert_status schubert_identify_group(schubert_context *context, schubert_answer **answer,
                                        const schubert_problem *problem,
                                        const schubert_group_request *request) {
  return run_job(context, answer, find_group, &(task){problem, request});
}

schubert_status schubert_galois(schubert_context *context, schubert_answer **answer,
                                const schubert_problem *problem, uint64_t loops) {
  return schubert_identify_group(context, answer, problem,
                                 &(schubert_group_request){.loops = loops});
}

const schubert_group *schubert_answer_group(const schubert_answer *answer) {
  return answer ? answer->group : NULL;
}

const schubert_fibration *schubert_answer_fibration(const schubert_answer *answer, size_t index) {
  return answer && index < answer->fibration_count ? &answer->fibrations[index] : NULL;
}
