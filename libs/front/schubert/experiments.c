// The calls of schubert.h that tabulate how many solutions are real.
#include <string.h>

#include "libs/apps/experiment/experiment.h"
#include "libs/apps/experiment/sample.h"
#include "libs/front/schubert/arguments.h"
#include "libs/front/schubert/problems.h"
#include "libs/front/schubert/run.h"

static status read_trials(experiment_design *out, arena *memory, const schubert_context *settings,
                          const schubert_trials *trials, diagnostic *why) {
  if (!trials) return REFUSE(why, "trials is NULL; expected a type and a number of instances");
  int family;
  TRY(argument_choice(&family, "family", trials->family, FAMILY_NAMES, why));
  *out = (experiment_design){.necklace = trials->necklace,
                             .pairs = trials->pairs,
                             .overlaps = trials->overlaps,
                             .certifies = settings->certifies,
                             .instances = trials->instances,
                             .seed = settings->seed};
  TRY(argument_type(&out->type, memory, trials->type, why));
  return design_finish_request(out, trials->family ? family : -1, false, memory, why);
}

static void show_progress(void *running, uint64_t done, uint64_t total) {
  run_report(running, "instances", done, total);
}

static status keep_table(schubert_answer *out, const frequency_table *counted,
                         const experiment_design *design) {
  ALLOCATE(&out->memory, out->frequencies, counted->cell_count);
  ALLOCATE(&out->memory, out->undecided, counted->undecided_count);
  for (size_t i = 0; i < counted->cell_count; i++) {
    const frequency_cell *cell = &counted->cells[i];
    const char *word = design->necklace ? design->necklaces.words[cell->necklace] : NULL;
    if (word && !(word = arena_copy_text(&out->memory, word, strlen(word))))
      return STATUS_NO_MEMORY;
    out->frequencies[out->frequency_count++] =
        (schubert_frequency){cell->real, cell->overlap, cell->instances, cell->example, word};
  }
  for (size_t i = 0; i < counted->undecided_count; i++)
    out->undecided[out->undecided_count++] = counted->undecided[i].instance;
  return STATUS_OK;
}

static status tabulate(run *self, const void *trials) {
  SCRATCH(scratch);
  experiment_design design;
  TRY(read_trials(&design, &scratch, self->settings, trials, self->why));
  self->answer->summary.expected = design.solutions;
  SCOPED(frequency_table_clear) frequency_table counted = {0};
  const status result = experiment_tabulate(&counted, &design, self->threads,
                                            (experiment_progress){self, show_progress}, self->why);
  if (result != STATUS_STOPPED) TRY(result);
  TRY(keep_table(self->answer, &counted, &design));
  if (!counted.undecided_count) return result;
  SCOPED_TEXT(sentence);
  frequency_table_name_undecided(&sentence, &counted);
  self->answer->verdict = SCHUBERT_INCOMPLETE;
  diagnose(self->why, "%s", text_string(&sentence));
  return result;
}

schubert_status schubert_experiment(schubert_context *context, schubert_answer **answer,
                                    const schubert_trials *trials) {
  return run_job(context, answer, tabulate, trials);
}

const schubert_frequency *schubert_answer_frequency(const schubert_answer *answer, size_t index) {
  return answer && index < answer->frequency_count ? &answer->frequencies[index] : NULL;
}

uint64_t schubert_answer_undecided(const schubert_answer *answer, size_t index) {
  return answer && index < answer->undecided_count ? answer->undecided[index] : 0;
}

typedef struct {
  const schubert_trials *trials;
  uint64_t number;
} named_instance;

static status make_instance(schubert_problem *out, schubert_context *context, const void *request) {
  const named_instance *asked = request;
  SCRATCH(scratch);
  experiment_design design;
  TRY(read_trials(&design, &scratch, context, asked->trials, &context->why));
  TRY(design_check_instance(&design, asked->number, &context->why));
  sample drawn;
  TRY(sample_draw(&drawn, &scratch, &design, asked->number));
  return sample_problem(&out->given, &drawn, &context->why);
}

schubert_status schubert_problem_instance(schubert_context *context, schubert_problem **problem,
                                          const schubert_trials *trials, uint64_t number) {
  return problem_handle_init(context, problem, make_instance, &(named_instance){trials, number});
}
