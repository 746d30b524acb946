#include "libs/certify/certify.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "libs/certify/plugin.h"

static const double DEFAULT_REACH = 1e-6;

void certification_clear(certification *self) {
  arena_clear(&self->memory);
  *self = (certification){0};
}

status certify_check_available(diagnostic *why) {
  const plugin *arb;
  return plugin_load(&arb, why);
}

static bool is_in_mantissa(char letter) { return letter >= '.' && letter <= '9' && letter != '/'; }

// The longest run of digits, without its point, exponent, and leading and trailing zeros.
static size_t significant_digits(span word) {
  size_t most = 0;
  for (const char *at = word.bytes, *end = at + word.length; at < end; at++) {
    if (*at < '1' || *at > '9') continue;
    const char *first = at;
    while (at + 1 < end && is_in_mantissa(at[1])) at++;
    const char *last = at;
    while (*last == '0' || *last == '.') last--;
    const size_t length = (size_t)(last - first) + 1;
    if (length > most) most = length - (memchr(first, '.', length) != NULL);
  }
  return most;
}

int certify_typed_digits(const typed_matrix *plane) {
  size_t most = 0;
  for (size_t i = 0; plane->words && i < matrix_size(plane->values); i++) {
    const size_t digits = significant_digits(plane->words[i]);
    if (digits > most) most = digits;
  }
  return most <= DBL_DECIMAL_DIG ? 0 : most < MAX_DIGITS ? (int)most : MAX_DIGITS;
}

bool certify_has_extra_digits(span numbers) {
  return significant_digits(numbers) > DBL_DECIMAL_DIG;
}

void certify_write_residual(text *out, double log10_residual) {
  if (log10_residual == -INFINITY) {
    text_add_char(out, '0');
    return;
  }
  long exponent = lround(floor(log10_residual));
  long tenths = lround(10 * pow(10, log10_residual - (double)exponent));
  if (tenths == 100) tenths = 10, exponent++;
  text_format(out, "%ld.%lde%+03ld", tenths / 10, tenths % 10, exponent);
}

static status check_options(const problem *given, const certify_options *options, diagnostic *why) {
  if (options->digits < 0 || options->digits > MAX_DIGITS) {
    return REFUSE(why, "%d digits were asked for; expected at most %d", options->digits,
                  MAX_DIGITS);
  }
  bool taken[MAX_AMBIENT] = {0};
  for (int j = 0; options->rows && j < given->p; j++) {
    const int row = options->rows[j];
    if (row < 0 || row >= given->m + given->p || taken[row]) {
      return REFUSE(why, "row %d cannot hold the identity; expected p distinct rows below m+p",
                    row);
    }
    taken[row] = true;
  }
  return STATUS_OK;
}

// Leaves *out NULL for a matrix that is no plane.
static status choose_rows(const int **out, arena *memory, matrix plane) {
  SCRATCH(scratch);
  int *rows;
  matrix copy;
  ALLOCATE(memory, rows, plane.columns);
  TRY(matrix_init_copy(&copy, &scratch, plane));
  *out = plane_is_normal(copy, INFINITY, rows) || plane_normalize(copy, rows) ? rows : NULL;
  return STATUS_OK;
}

static status task_init(plane_task *out, arena *memory, const problem *given,
                        const typed_matrix *plane, const certify_options *options,
                        diagnostic *why) {
  if (plane->values.rows != given->m + given->p || plane->values.columns != given->p) {
    return REFUSE(why, "a plane is %d by %d; expected %d by %d", plane->values.rows,
                  plane->values.columns, given->m + given->p, given->p);
  }
  out->given = *plane;
  out->digits = options->digits ? options->digits : certify_typed_digits(plane);
  out->rows = options->rows;
  return out->rows ? STATUS_OK : choose_rows(&out->rows, memory, plane->values);
}

static void task_clear(plane_task *self) { text_clear(&self->words); }

static status read_planes(typed_matrix *out, arena *memory, const plane_task *task, int count) {
  TRY(text_status(&task->words));
  const matrix shape = task->given.values;
  span rest = {task->words.bytes, task->words.length}, word;
  diagnostic unused;
  for (typed_matrix *plane = out; plane < out + count; plane++) {
    TRY(typed_matrix_init(plane, memory, shape.rows, shape.columns));
    for (int k = 0; k < shape.rows * shape.columns && span_split(&rest, ' ', &word); k++) {
      TRY(typed_matrix_set(plane, memory, k % shape.rows, k / shape.rows, word, &unused));
    }
  }
  return STATUS_OK;
}

static status collect(certification *out, const plugin_request *request, diagnostic *why) {
  for (size_t i = 0; i < request->count; i++) {
    certificate *next = &out->planes[i];
    if (next->is_refined) TRY(read_planes(&next->plane, &out->memory, &request->tasks[i], 1));
    out->refined += next->is_refined;
    out->certified += next->verdict == VERDICT_CERTIFIED;
    out->real += next->verdict == VERDICT_CERTIFIED && next->reality == REALITY_REAL;
  }
  SCOPED_TEXT(decimal);
  uint64_t expected;
  const problem_type type = problem_type_of(request->given);
  TRY(count_solutions_text(&decimal, &expected, &type, why));
  out->is_complete = expected > 0 ? out->certified == expected : request->is_contradictory;
  return STATUS_OK;
}

status certify_planes(certification *out, const problem *given, const typed_matrix *planes,
                      size_t count, const certify_options *options, diagnostic *why) {
  *out = (certification){0};
  TRY(check_options(given, options, why));
  const plugin *arb;
  TRY(plugin_load(&arb, why));
  SCRATCH(scratch);
  plugin_request request = {.given = given,
                            .count = count,
                            .reach = options->reach > 0 ? options->reach : DEFAULT_REACH,
                            .threads = options->threads > 0 ? options->threads : 1};
  ALLOCATE(&scratch, request.tasks, count);
  ALLOCATE(&out->memory, out->planes, count);
  for (size_t i = 0; i < count; i++) {
    TRY(task_init(&request.tasks[i], &scratch, given, &planes[i], options, why));
    request.tasks[i].multiplicity = options->multiplicities ? options->multiplicities[i] : 1;
    request.tasks[i].result = &out->planes[i];
  }
  status result = arb->certify(&request);
  if (result == STATUS_OK) result = collect(out, &request, why);
  for (size_t i = 0; i < count; i++) task_clear(&request.tasks[i]);
  return result;
}

status certify_split(typed_matrix **out, arena *memory, const problem *given,
                     const typed_matrix *plane, int count, diagnostic *why) {
  *out = NULL;
  const plugin *arb;
  TRY(plugin_load(&arb, why));
  SCRATCH(scratch);
  SCOPED(task_clear) plane_task task = {.multiplicity = count};
  TRY(task_init(&task, &scratch, given, plane, &(certify_options){0}, why));
  TRY(arb->split(&task, given));
  if (!task.words.length) return text_status(&task.words);
  ALLOCATE(memory, *out, count);
  return read_planes(*out, memory, &task, count);
}
