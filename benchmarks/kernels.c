// How well the hot loop uses a core: its flop rate beside OpenBLAS's dgemm, how full the lanes are,
// and how many Newton steps a path takes. Operands name other problems, as in "6 3 2^9" or,
// after --, "--lagrangian 4".
#include <cblas.h>
#include <math.h>

#include "benchmarks/measuring.h"
#include "libs/front/cli/cli.h"
#include "libs/solver/solver.h"
#include "libs/spaces/problem/generate.h"

// The best of several runs, on matrices large enough for OpenBLAS to reach its peak.
static status measure_dgemm(double *flop_rate) {
  enum { SIZE = 1200, RUNS = 5 };
  SCRATCH(scratch);
  double *entries;
  ALLOCATE(&scratch, entries, 2 * SIZE * SIZE);
  rng random = rng_for(0, "dgemm", 0);
  for (int i = 0; i < SIZE * SIZE; i++) entries[i] = rng_uniform(&random);
  *flop_rate = 0;
  for (int run = 0; run < RUNS; run++) {
    const double started = processor_seconds();
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, SIZE, SIZE, SIZE, 1, entries, SIZE,
                entries, SIZE, 0, entries + SIZE * SIZE, SIZE);
    *flop_rate = fmax(*flop_rate, 2.0 * SIZE * SIZE * SIZE / (processor_seconds() - started));
  }
  return STATUS_OK;
}

typedef struct {
  tracker_tally work;
  uint64_t paths, lost;  // Lost: at the first attempt, by failing or by jumping.
  double seconds;
} measurement;

static status count_lost(measurement *out, instance *target, const path_batch *batch,
                         point_set *seen) {
  SCRATCH(scratch);
  finding *findings;
  ALLOCATE(&scratch, findings, batch->count);
  for (size_t i = 0; i < batch->count; i++) {
    findings[i] = (finding){.kind = batch->arrived[i] ? FINDING_SOLUTION : FINDING_LOST,
                            .target = target,
                            .point = {.coarse = matrix_nth(batch->ends, i).entries}};
  }
  TRY(inspect_points(&scratch, findings, batch->count));
  for (size_t i = 0; i < batch->count; i++) {
    uint64_t owner;
    if (findings[i].kind != FINDING_SOLUTION || point_set_find(seen, &findings[i].print, &owner)) {
      out->lost++;
    } else {
      TRY(point_set_add(seen, &findings[i].print, 0));
    }
  }
  return STATUS_OK;
}

// Only the method's `follow` is timed, on the blocks that schubert-solve gives it.
static status measure_instance(measurement *out, const path_plan *paths, tracker_settings settings,
                               uint64_t seed, diagnostic *why) {
  SCOPED(problem_clear) problem given = {0};
  SCOPED(posed_problem_clear) posed_problem posed = {0};
  start_system way;
  SCOPED(point_set_clear) point_set seen = {0};
  rng random = rng_for(seed, "problem", 0);
  TRY(problem_init_random(&given, &paths->type, FIELD_COMPLEX, &random, why));
  TRY(posed_problem_init(&posed, &given));
  TRY(start_system_init_method(&way, &given.memory, paths, &posed.at, false, DEFAULT_SEED, 1));
  settings.tally = &out->work;
  for (uint64_t next = 0; next < paths->count;) {
    SCRATCH(scratch);
    uint64_t numbers[MAX_BLOCK_PATHS];
    size_t count = 0;
    while (count < MAX_BLOCK_PATHS && next < paths->count) numbers[count++] = next++;
    path_batch batch;
    TRY(path_batch_init(&batch, &scratch, &way, numbers, count));
    TRY(start_paths(&way, &batch));
    const double started = processor_seconds();
    TRY(paths->how->follow(way.context, &batch, &settings));
    out->seconds += processor_seconds() - started;
    TRY(count_lost(out, &posed.at, &batch, &seen));
  }
  out->paths += paths->count;
  return STATUS_OK;
}

static status measure_problem(invocation *call, const char *name, uint64_t least_paths,
                              double dgemm_rate) {
  SCRATCH(scratch);
  problem_type type;
  SCOPED(path_plan_clear) path_plan paths = {0};
  TRY(parse_type(&type, &scratch, name, &call->why));
  TRY(path_plan_init(&paths, NULL, &type, &call->why));
  if (!paths.how->follow) {
    return REFUSE(&call->why, "%s is solved by %s; expected a problem with a homotopy of its own",
                  name, paths.how->name);
  }
  if (!paths.count)
    return REFUSE(&call->why, "%s has no paths; expected a problem with solutions", name);
  for (int build = isa_chosen(); build >= ISA_PORTABLE; build--) {
    tracker_settings settings = tracker_settings_for(EFFORT_NORMAL);
    settings.isa = (isa)build;
    measurement all = {0}, in[PRECISION_COUNT] = {0};
    for (uint64_t seed = 1; all.paths < least_paths; seed++)
      TRY(measure_instance(&all, &paths, settings, seed, &call->why));
    // One instance, with every step in one precision.
    for (precision only = PRECISION_DOUBLE; only <= PRECISION_DOUBLE_DOUBLE; only++) {
      settings.precision = settings.lowest = settings.highest = only;
      TRY(measure_instance(&in[only], &paths, settings, 1, &call->why));
    }
    const double count = (double)all.paths, steps = (double)all.work.newton_steps,
                 rate = all.work.flops / all.seconds;
    const double in_doubles = in[PRECISION_DOUBLE].seconds;
    printf("%s\t%s\t%.1f\t%.0f%%\t%.0f%%\t%.2f\t%.1f\t%.0f%%\t%.1f\t%.1f\t%.1f\t%d\n", name,
           isa_name((isa)build), 1e-9 * rate, 100 * rate / dgemm_rate,
           100 * steps / (double)all.work.lane_slots, (double)all.work.segments / count,
           steps / count, 100 * (double)all.work.newton_steps_in[PRECISION_SINGLE] / steps,
           1e6 * all.seconds / count, 1e6 * in_doubles / (double)paths.count,
           in[PRECISION_DOUBLE_DOUBLE].seconds / in_doubles, (int)all.lost);
    TRY(stream_flush(&call->output));
  }
  return STATUS_OK;
}

static status run(invocation *call, void *least_paths) {
  static const char *usual[] = {"4 3", "4 4", "6 3 2^9"};
  const char **names = call->operand_count ? call->operands : usual;
  double dgemm_rate;
  TRY(measure_dgemm(&dgemm_rate));
  printf("# dgemm: %.1f Gflop/s on one core, with OpenBLAS's %s kernel\n", 1e-9 * dgemm_rate,
         openblas_get_corename());
  printf(
      "problem\tisa\tGflop/s\tof dgemm\tlanes busy\tsegments/path\tNewton "
      "steps/path\tin floats\tus/path\tus/path in doubles\tdouble-doubles/doubles\tlost\n");
  for (int i = 0; i < (call->operand_count ? call->operand_count : (int)LENGTH_OF(usual)); i++) {
    TRY(measure_problem(call, names[i], *(const uint64_t *)least_paths, dgemm_rate));
  }
  return STATUS_OK;
}

int main(int argc, char **argv) {
  uint64_t least_paths = 20000;
  const option options[] = {{.name = "--paths",
                             .value = "N",
                             .count = &least_paths,
                             .least = 1,
                             .most = UINT64_MAX,
                             .help = "solve random instances until N paths are done (20000)"}};
  const tool_description tool = {
      .name = "kernels",
      .summary = "Measure the Pieri homotopy's hot loop, for each instruction set.",
      .usage = "[PROBLEM...]",
      .description =
          "Flops are counted only in lanes that hold a path. `lost` counts the paths that\nwould "
          "need a second attempt. The two columns before it hold every step of one instance\nto "
          "one precision.\n",
      .example = "bazel run //benchmarks:kernels -- -- '5 3' '--lagrangian 4'",
      .options = options,
      .option_count = LENGTH_OF(options),
  };
  return cli_main(&tool, argc, argv, run, &least_paths);
}
