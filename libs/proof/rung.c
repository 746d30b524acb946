#include "libs/proof/rung.h"

#include "libs/linalg/exact/number.h"
#include "libs/proof/plugin.h"

prover prover_with_blocks(const prover *source, const exact_block *blocks, size_t count) {
  prover out = *source;
  out.exact.blocks = blocks;
  out.exact.block_count = count;
  out.parameters = NULL;
  out.kept = NULL;
  out.parameter_count = 0;
  for (size_t k = 0; k < count; k++) out.parameter_count += exact_block_size(&blocks[k]);
  return out;
}

static status keep_unknowns(long_path *self, arena *memory) {
  const prover *by = self->by;
  const size_t size = family_point_size(by->exact.system);
  const size_t unknowns = (size_t)by->exact.system->unknowns;
  int *outputs, count = 0;
  ALLOCATE(memory, outputs, unknowns * (unknowns + 1));
  for (size_t k = 0; k <= size; k++) {
    for (size_t i = 0; i < unknowns && (k == size || self->chart[k] == CHART_FREE); i++)
      outputs[count++] = by->newton->outputs[k * unknowns + i];
  }
  return program_init_part(&self->newton, memory, by->newton, outputs, count);
}

static status rechart(long_path *self, program *change, arena *scratch, scalar *point) {
  const family *system = self->by->exact.system;
  chart_role *chart;
  ALLOCATE(self->memory, chart, family_point_size(system));
  if (!family_normalize(system, (numbers){.coarse = point}, chart, true)) return STATUS_NUMERICAL;
  self->chart = chart;
  TRY(keep_unknowns(self, self->memory));
  return self->write_change(self->context, change, scratch, chart);
}

status long_path_follow(long_path *self, arena *memory, const prover *by) {
  SCRATCH(scratch);
  self->by = by, self->memory = memory, self->rechart = rechart;
  TRY(keep_unknowns(self, &scratch));
  return unless_numerical(
      plugin_serve(by->arb, &(plugin_request){REQUEST_FOLLOW, .by = by, .memory = memory,
                                              .path = self, .stop = stop_current()}));
}

status long_slice_search(long_slice *self, const prover *by) {
  return plugin_serve(
      by->arb, &(plugin_request){REQUEST_SLICE, .by = by, .slice = self, .stop = stop_current()});
}

status evaluation_run(evaluation *self, arena *memory, const prover *by, bool takes_blocks) {
  TRY(plugin_serve(
      by->arb, &(plugin_request){REQUEST_EVALUATE, .by = takes_blocks ? by : NULL, .memory = memory,
                                 .formula = self, .stop = stop_current()}));
  return self->result.values.entries ? STATUS_OK : STATUS_NUMERICAL;
}

status numbers_init_words(numbers *out, arena *memory, const span *words, size_t count) {
  TRY(numbers_init(out, memory, count));
  for (size_t k = 0; k < count; k++) {
    TRY(number_parse_wide(&out->fine[k], words[k], 0));
    out->coarse[k] = wide_round(out->fine[k]);
  }
  return STATUS_OK;
}
