// The calls of schubert.h that find a Galois group.
#include <string.h>

#include "libs/apps/galois/galois.h"
#include "libs/front/schubert/problems.h"
#include "libs/front/schubert/run.h"

static status keep_group(schubert_answer *out, const permutation_group *group) {
  group_description *facts;
  ALLOCATE(&out->memory, facts, 1);
  TRY(group_describe(facts, &out->memory, group));
  const size_t degree = (size_t)facts->degree, row = degree * sizeof(int);
  int *generators, *systems;
  ALLOCATE(&out->memory, generators, group->generators.count * degree);
  ALLOCATE(&out->memory, systems, facts->system_count * degree);
  for (size_t i = 0; i < group->generators.count; i++)
    memcpy(generators + i * degree, group->generators.elements[i], row);
  for (size_t i = 0; i < facts->system_count; i++)
    memcpy(systems + i * degree, facts->systems[i].least, row);
  ALLOCATE(&out->memory, out->group, 1);
  *out->group = (schubert_group){.degree = facts->degree,
                                 .is_transitive = facts->is_transitive,
                                 .is_primitive = facts->is_transitive && !facts->system_count,
                                 .order = facts->order,
                                 .name = facts->name,
                                 .generator_count = group->generators.count,
                                 .block_system_count = facts->system_count,
                                 .generators = generators,
                                 .block_systems = systems};
  return STATUS_OK;
}

typedef struct {
  run *running;
  uint64_t loops;
} loop_counter;

static status count_loop(void *context, const int *permutation, int degree) {
  (void)permutation, (void)degree;
  loop_counter *self = context;
  run_report(self->running, "loops", ++self->loops, 0);
  return STATUS_OK;
}

typedef struct {
  const schubert_problem *handle;
  uint64_t least_loops;
} task;

static status find_group(run *self, const void *opaque) {
  const task *asked = opaque;
  schubert_answer *out = self->answer;
  problem given;
  TRY(problem_handle_view(&given, asked->handle, self->why));
  SCOPED(fibre_clear) fibre base = {0};
  TRY(fibre_init(&base, &given, self->why));
  out->summary =
      (schubert_summary){given.type.m + given.type.p, given.type.p, .expected = base.degree};
  TRY(fibre_finish(&base, self->settings->seed, self->threads, self->why));
  SCOPED(group_clear) permutation_group group = {0};
  const galois_request request = {.seed = self->settings->seed,
                                  .least_loops = asked->least_loops,
                                  .threads = self->threads,
                                  .context = &(loop_counter){.running = self},
                                  .deliver = count_loop};
  bool is_linked;
  const status searched = galois_search(&group, &is_linked, &base, &request, self->why);
  if (searched == STATUS_NUMERICAL) {
    out->verdict = SCHUBERT_FAILED;
    diagnose(self->why, "too many loops could not be followed; try random flags, or another seed");
    return STATUS_OK;
  }
  TRY(searched);
  if (is_linked) {
    answer_adopt(out, &base.points.memory);
    TRY(answer_add_planes(out, base.points.findings, base.points.count));
  }
  return keep_group(out, &group);
}

schubert_status schubert_galois(schubert_context *context, schubert_answer **answer,
                                const schubert_problem *problem, uint64_t loops) {
  return run_job(context, answer, find_group, &(task){problem, loops});
}

const schubert_group *schubert_answer_group(const schubert_answer *answer) {
  return answer ? answer->group : NULL;
}
