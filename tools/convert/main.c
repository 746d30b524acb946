#include <inttypes.h>
#include <unistd.h>

#include "libs/front/cli/cli.h"
#include "libs/io/export/chart_seed.h"
#include "libs/io/export/export.h"
#include "libs/io/import/phc.h"

typedef struct {
  int to, from;  // -1 unless given.
  export_request request;
} settings;

static status import_file(text *out, invocation *call, const char *path) {
  SCOPED(line_reader_close) line_reader lines = {0};
  TRY(line_reader_open(&lines, path, &call->why));
  uint64_t found, expected;
  TRY(phc_read(out, &found, &expected, &lines, &call->why));
  if (found == expected) return STATUS_OK;
  call->incomplete = true;
  cli_say(call, "%s: the answer is incomplete: there are %" PRIu64 " solutions, not %" PRIu64,
          lines.name, found, expected);
  return STATUS_OK;
}

static status export(invocation *call, settings *chosen, stream_reader *input) {
  chosen->request.format = (export_format)chosen->to;
  export_report report;
  chosen->request.choose_seed = chart_choose_seed;
  chosen->request.try_usual_chart = chart_try_usual;
  TRY(export_stream(&call->output, &report, input, &chosen->request, &call->why));
  if (report.remark.text[0]) cli_say(call, "%s", report.remark.text);
  if (report.loss.text[0]) cli_say(call, "%s", report.loss.text);
  if (report.shortfall.text[0] && !call->incomplete) {
    cli_say(call, "%s", report.shortfall.text);
    call->incomplete = true;
  }
  return STATUS_OK;
}

static status convert(invocation *call, void *given) {
  settings *chosen = given;
  if (chosen->to < 0 && (chosen->from < 0 || chosen->request.only)) {
    return REFUSE(&call->why,
                  "no format is named; expected --to " EXPORT_FORMATS ", or --from phc");
  }
  if (chosen->to == EXPORT_NPY && isatty(STDOUT_FILENO)) {
    return REFUSE(&call->why, "an array is binary; expected a file, as in --to npy > planes.npy");
  }
  if (chosen->from < 0) return export(call, chosen, &call->input);
  SCOPED_TEXT(stream);
  if (!call->operand_count) TRY(import_file(&stream, call, "-"));
  for (int i = 0; i < call->operand_count; i++) TRY(import_file(&stream, call, call->operands[i]));
  if (chosen->to < 0) return stream_send(&call->output, &stream);
  SCOPED(stream_close) stream_reader imported = {0};
  TRY(stream_open_memory(&imported, "<phc's planes>", (span){stream.bytes, stream.length}));
  return export(call, chosen, &imported);
}

int main(int argc, char **argv) {
  settings chosen = {.to = -1, .from = -1};
  const option options[] = {
      {.name = "--to",
       .value = EXPORT_FORMATS,
       .choice = &chosen.to,
       .help = "the format to write"},
      {.name = "--from",
       .value = "phc",
       .choice = &chosen.from,
       .help = "read the output of PHCpack's Pieri homotopies"},
      {.name = "--only",
       .value = "KIND,...",
       .word = &chosen.request.only,
       .help = "export only these records, as in --only solution"},
      option_seed(&chosen.request.seed),
  };
  const tool_description tool = {
      .name = "schubert-convert",
      .summary = "Write a stream for another program, or read PHCpack's planes.",
      .usage = "--to FORMAT | --from phc [OPTION...] [FILE...]",
      .description =
          "json and octave hold every record, csv all but those of --exact, and latex\n"
          "shows them. npy is an array of the solutions or feedback laws. macaulay2,\n"
          "singular and phc hold the problem's equations, in a chart that the seed\n"
          "chooses, and any solutions. pari holds the conditions and the solutions.\n"
          "macaulay2, singular and pari also load the number fields and planes of --exact.\n"
          "msolve holds one rational problem, as expanded polynomials. gap holds the group\n"
          "that schubert-galois found. An incomplete answer is marked in the output, and\n"
          "gives exit status 1.\n",
      .example = "schubert-problem 2 2 | schubert-solve | schubert-convert --to json",
      .options = options,
      .option_count = LENGTH_OF(options),
  };
  return cli_main(&tool, argc, argv, convert, &chosen);
}
