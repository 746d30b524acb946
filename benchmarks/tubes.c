// What a certified path costs, beside an uncertified one between the same two instances. Operands
// name other problems, as for the kernels' benchmark.
#include <stdio.h>
#include <string.h>

#include "benchmarks/measuring.h"
#include "libs/apps/galois/fibre.h"
#include "libs/apps/galois/theorem/flag_curve.h"
#include "libs/front/cli/cli.h"
#include "libs/spaces/problem/generate.h"

enum { PLAIN_RUNS = 8 };

typedef struct {
  uint64_t segments, bundle;
} settings;

typedef struct {
  double certified_seconds, plain_seconds;
  uint64_t paths, steps, refused_steps, arb_steps;
} measurement;

// `random` is as it was when the curve was drawn.
static status parameters_at(scalar **out, arena *memory, const flag_curve *flags, rng random,
                            scalar s) {
  SCOPED(circuit_clear) circuit formula = {0};
  const family *system = flags->by.exact.system;
  wire *given = circuit_inputs(&formula, (size_t)system->parameters);
  wire *moved = circuit_wires(&formula, (size_t)system->parameters);
  scalar *inputs;
  ALLOCATE(memory, inputs, system->parameters);
  ALLOCATE(memory, *out, system->parameters);
  if (formula.has_failed) return STATUS_NO_MEMORY;
  for (int k = 0; k < system->parameters; k++)
    inputs[k] = scalar_of(flags->by.parameters[k].re[0], flags->by.parameters[k].im[0]);
  flags->posed->rules->shear_flags(system->details, &formula, moved, given,
                                   circuit_constant(&formula, s), &random);
  program code;
  TRY(program_init(&code, memory, &formula, moved, system->parameters));
  return program_run(&code, PRECISION_DOUBLE, (numbers){.coarse = *out},
                     &(numbers){.coarse = inputs}, 1);
}

// The line is the short one that the family joins the ends by.
static status time_plain_paths(measurement *out, const flag_curve *flags, rng drawn,
                               const proved_fibre *home, scalar to, size_t count) {
  SCRATCH(scratch);
  family *system = flags->by.exact.system;
  const size_t size = family_point_size(system);
  scalar *source, *target, *points;
  parameter_path *paths;
  TRY(parameters_at(&source, &scratch, flags, drawn, home->s));
  TRY(parameters_at(&target, &scratch, flags, drawn, to));
  TRY(system->join(system, source, target, true, &drawn));
  ALLOCATE(&scratch, paths, count);
  ALLOCATE(&scratch, points, count * size);
  const tracker_settings settings = tracker_settings_for(EFFORT_NORMAL);
  for (int run = 0; run <= PLAIN_RUNS; run++) {  // The first compiles the family's program.
    for (size_t i = 0; i < count; i++) {
      memcpy(points + i * size, home->points[i % home->count].point.centre, size * sizeof *points);
      paths[i] = (parameter_path){
          {.coarse = source}, {.coarse = target}, .point = {.coarse = points + i * size}};
    }
    const double started = processor_seconds();
    TRY(family_track(system, &settings, (path_bundle){paths, count, .is_probe = false}));
    if (run) out->plain_seconds += (processor_seconds() - started) / PLAIN_RUNS;
  }
  return STATUS_OK;
}

static status time_certified_paths(measurement *out, const exact_curve *curve,
                                   const proved_fibre *home, scalar to, size_t count) {
  SCRATCH(scratch);
  proved_path *paths;
  ALLOCATE(&scratch, paths, count);
  for (size_t i = 0; i < count; i++) {
    TRY(proved_path_init_copy(&paths[i], &scratch, curve->by->exact.system,
                              &home->points[i % home->count]));
  }
  const double started = processor_seconds();
  TRY(prove_paths(curve, home->s, to, paths, count, (path_effort){.threads = 1}));
  out->certified_seconds += processor_seconds() - started;
  for (const proved_path *each = paths; each < paths + count; each++) {
    out->paths++;
    out->steps += (uint64_t)each->steps, out->arb_steps += (uint64_t)each->arb_steps;
    out->refused_steps += (uint64_t)each->refused_steps;
  }
  return STATUS_OK;
}

static status measure_segment(measurement *out, const problem_type *type, uint64_t seed,
                              size_t bundle, diagnostic *why) {
  SCOPED(problem_clear) problem given = {0};
  SCOPED(fibre_clear) fibre base = {0};
  SCOPED(flag_curve_clear) flag_curve flags = {0};
  SCOPED(proved_fibre_clear) proved_fibre start = {0}, home = {0};
  rng random = rng_for(seed, "tubes", 0);
  TRY(problem_init_random(&given, type, FIELD_COMPLEX, &random, why));
  TRY(fibre_init(&base, &given, why));
  TRY(fibre_finish(&base, seed, 1, why));
  const rng drawn = random;
  TRY(flag_curve_init(&flags, &base.posed, why));
  TRY(flag_curve_draw(&flags, &random));
  TRY(flag_curve_start(&start, &flags, base.points.findings, base.points.count));
  TRY(proved_fibre_carry(&home, &flags.curve, &start, rng_phase(&random),
                         (path_effort){.threads = 1}));
  const scalar to = rng_complex(&random);
  const size_t count = home.count < bundle ? bundle : home.count;
  TRY(time_plain_paths(out, &flags, drawn, &home, to, count));
  return time_certified_paths(out, &flags.curve, &home, to, count);
}

static status run(invocation *call, void *given) {
  const settings *chosen = given;
  static const char *usual[] = {"2 2", "3 3", "4 4 2,2^4"};
  const char **names = call->operand_count ? call->operands : usual;
  printf(
      "problem\tus/certified path\tus/uncertified path\tratio\tsteps/path\trefused/path\tin "
      "Arb\n");
  for (int i = 0; i < (call->operand_count ? call->operand_count : (int)LENGTH_OF(usual)); i++) {
    SCRATCH(scratch);
    problem_type type;
    measurement all = {0};
    TRY(parse_type(&type, &scratch, names[i], &call->why));
    for (uint64_t seed = 1; seed <= chosen->segments; seed++)
      TRY(measure_segment(&all, &type, seed, chosen->bundle, &call->why));
    const double paths = (double)all.paths;
    printf("%s\t%.1f\t%.2f\t%.0f\t%.1f\t%.1f\t%d\n", names[i], 1e6 * all.certified_seconds / paths,
           1e6 * all.plain_seconds / paths, all.certified_seconds / all.plain_seconds,
           (double)all.steps / paths, (double)all.refused_steps / paths, (int)all.arb_steps);
    TRY(stream_flush(&call->output));
  }
  return STATUS_OK;
}

int main(int argc, char **argv) {
  settings chosen = {.segments = 40, .bundle = 64};
  const option options[] = {{.name = "--segments",
                             .value = "N",
                             .count = &chosen.segments,
                             .least = 1,
                             .most = UINT32_MAX,
                             .help = "of so many random curves, one each (40)"},
                            {.name = "--bundle",
                             .value = "N",
                             .count = &chosen.bundle,
                             .least = 1,
                             .most = UINT32_MAX,
                             .help = "repeat the solutions up to N, to fill the lanes (64)"}};
  const tool_description tool = {
      .name = "tubes",
      .summary = "Measure certified paths beside uncertified ones, on one core.",
      .usage = "[PROBLEM...]",
      .description = "The segments are drawn as schubert-galois --certify draws them.\n",
      .example = "bazel run //benchmarks:tubes -- -- '4 3' '--lagrangian 4'",
      .options = options,
      .option_count = LENGTH_OF(options),
  };
  return cli_main(&tool, argc, argv, run, &chosen);
}
