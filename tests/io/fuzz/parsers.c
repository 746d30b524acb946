// Feeds bytes to each of our parsers; the first byte chooses which. Besides what the sanitizers
// find, it stops at a refusal without a cause, and at output that does not read back the same.
#include "tests/io/fuzz/parsers.h"

#include <stdlib.h>
#include <string.h>

#include "libs/front/cli/options.h"
#include "libs/io/export/export.h"
#include "libs/io/import/linear_forms.h"
#include "libs/io/import/matrix_file.h"
#include "libs/io/import/phc.h"
#include "libs/io/import/planes.h"
#include "libs/io/import/subspaces.h"
#include "libs/io/stream/problem_io.h"
#include "libs/linalg/exact/number.h"
#include "libs/spaces/problem/generate.h"
#include "libs/spaces/spaces.h"

#define REQUIRE(claim)                                                    \
  do {                                                                    \
    if (claim) break;                                                     \
    fprintf(stderr, "%s:%d: not true: %s\n", __FILE__, __LINE__, #claim); \
    abort();                                                              \
  } while (0)

enum { MAX_WORDS = 16 };

static span span_in(const text *self) { return (span){text_string(self), self->length}; }

static void require_round_trip(const problem *made) {
  SCOPED_TEXT(written);
  problem_write(&written, made);
  SCOPED(stream_close) stream_reader reader = {0};
  SCOPED(stream_problem_clear) stream_problem again = {0};
  diagnostic why;
  REQUIRE(stream_open_memory(&reader, "again", span_in(&written)) == STATUS_OK);
  REQUIRE(stream_read_problem(&again, &reader, true, &why) == STATUS_OK);
  REQUIRE(problem_equal(made, &again.given));
}

static status parse_number(span input, diagnostic *why) {
  scalar value, again;
  TRY(number_parse(&value, input, why));
  SCOPED_TEXT(written);
  number_write(&written, value);
  REQUIRE(number_parse(&again, span_in(&written), why) == STATUS_OK && again == value);
  mpq_t real, imaginary;
  mpq_inits(real, imaginary, NULL);
  REQUIRE(number_parse_exact(real, imaginary, input) == STATUS_OK);
  mpq_clears(real, imaginary, NULL);
  wide digits;
  REQUIRE(number_parse_wide(&digits, input, 0) == STATUS_OK);
  REQUIRE(cabs(wide_round(digits) - value) <= 1e-15 * cabs(value) + 1e-322);
  return STATUS_OK;
}

// Reads every problem and matrix, and passes each record on, as a filter does.
static status parse_stream(span input, diagnostic *why) {
  SCOPED(stream_close) stream_reader reader = {0};
  SCOPED(stream_problem_clear) stream_problem read = {0};
  SCOPED_TEXT(out);
  TRY(stream_open_memory(&reader, "input", input));
  for (bool first = true;; first = false) {
    TRY(stream_read_problem(&read, &reader, first, why));
    if (!read.given.type.m) return STATUS_OK;
    require_round_trip(&read.given);
    for (const record *next;;) {
      TRY(stream_next_of_problem(&reader, &next, why));
      if (!next) break;
      SCRATCH(scratch);
      typed_matrix typed;
      record_write(&out, next);
      TRY(record_matrix(&typed, &scratch, next, why));
    }
  }
}

// As for a plant's variables.
static status parse_workspace(span input, diagnostic *why) {
  static const char *const sought[] = {"A", "K", "Ts", NULL};
  SCRATCH(memory);
  SCOPED(line_reader_close) line_reader lines = {0};
  matrix_list saved = {.memory = &memory, .sought = sought};
  const saved_matrix *only;
  TRY(line_reader_open_memory(&lines, "input", input));
  TRY(matrix_file_read_from(&saved, &lines, why));
  TRY(matrix_list_find_only(&only, &saved, "A", why));
  return matrix_list_take(&(saved_matrix){0}, &saved, only, (wanted_matrix){0}, why);
}

// `form` is r for rows, e for equations, v for equations in variables, l for lines, or else
// columns.
static status parse_planes(span input, char form, diagnostic *why) {
  const bool by_rows = form == 'r';
  SCRATCH(memory);
  SCOPED(line_reader_close) line_reader lines = {0};
  matrix_list saved = {.memory = &memory};
  TRY(line_reader_open_memory(&lines, "input", input));
  TRY(form == 'v' ? linear_forms_read(&saved, &lines, span_of("1,x,y1..y2"), why)
                  : matrix_file_read_from(&saved, &lines, why));
  if (form == 'e' || form == 'v') TRY(subspaces_from_equations(&saved, 0, false, why));
  if (form == 'l') TRY(subspaces_from_pluecker(&saved, 0, false, false, why));
  SCOPED(problem_clear) problem made = {0};
  TRY(problem_init_saved_planes(&made, &saved, by_rows, 0, NULL, why));
  require_round_trip(&made);
  return STATUS_OK;
}

static status parse_phc(span input, diagnostic *why) {
  SCOPED(line_reader_close) line_reader lines = {0};
  SCOPED_TEXT(stream);
  uint64_t found, expected;
  TRY(line_reader_open_memory(&lines, "input", input));
  TRY(phc_read(&stream, &found, &expected, &lines, why));
  REQUIRE(parse_stream(span_in(&stream), why) == STATUS_OK);
  return STATUS_OK;
}

static status parse_for_export(span input, export_format format, diagnostic *why) {
  SCOPED(stream_close) stream_reader reader = {0};
  TRY(stream_open_memory(&reader, "input", input));
  char *bytes = NULL;
  size_t length = 0;
  stream_writer output = {.file = open_memstream(&bytes, &length)};
  export_report report;
  const status result =
      export_stream(&output, &report, &reader, &(export_request){.format = format}, why);
  fclose(output.file);
  free(bytes);
  REQUIRE(result == STATUS_OK || !length);
  return result;
}

// The words of a command line, as schubert-problem takes them.
static status parse_command(span input, diagnostic *why) {
  SCRATCH(memory);
  char *words[MAX_WORDS + 1] = {"tool"};
  int count = 1;
  for (span word; count < MAX_WORDS && span_split(&input, ' ', &word);) {
    words[count++] = arena_copy_text(&memory, word.bytes, word.length);
  }
  uint64_t seed, threads;
  shard_option shard;
  int field;
  bool rows;
  const char *points = NULL;
  const option options[] = {option_seed(&seed),
                            option_threads(&threads),
                            option_shard(&shard),
                            {.name = "--field", .value = "complex|real", .choice = &field},
                            {.name = "--rows", .flag = &rows},
                            {.name = "--osculating", .value = "S", .word = &points}};
  const tool_description tool = {
      .name = "tool", .options = options, .option_count = LENGTH_OF(options)};
  arguments given;
  TRY(options_parse(&given, &memory, &tool, count, words, why));
  problem_type type;
  TRY(problem_type_parse(&type, &memory, (space_choice){0}, given.operand_count, given.operands,
                         why));
  if (!points || type.m + type.p > 6) return STATUS_OK;
  SCOPED(problem_clear) problem made = {0};
  return problem_init_osculating(&made, &type, span_of(points), why);
}

static status parse(char choice, span input, diagnostic *why) {
  if (choice >= '0' && choice <= '0' + EXPORT_MSOLVE) {
    return parse_for_export(input, (export_format)(choice - '0'), why);
  }
  switch (choice) {
    case 'n':
      return parse_number(input, why);
    case 's':
      return parse_stream(input, why);
    case 'p':
      return parse_phc(input, why);
    case 'w':
      return parse_workspace(input, why);
    case 'a':
      return parse_command(input, why);
    default:
      return parse_planes(input, choice, why);
  }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  if (!size) return 0;
  diagnostic why = {0};
  const status result = parse((char)data[0], (span){(const char *)data + 1, size - 1}, &why);
  REQUIRE(result == STATUS_OK || (result == STATUS_BAD_INPUT && why.text[0]));
  return 0;
}

#ifdef WITH_LIBFUZZER
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);

// Leaves the first byte alone, so that each run stays with the parsers of its seeds.
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
  (void)seed;
  if (!size || room < 2) return size;
  return 1 + LLVMFuzzerMutate(data + 1, size - 1, room - 1);
}
#endif
