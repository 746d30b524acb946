// A program that changes one setting of its own, named by its argument, and then uses libschubert.
// It prints the bytes of the answers, and fails if a call or a callback finds the setting changed.
#define _GNU_SOURCE 1  // NOLINT(bugprone-reserved-identifier)
#include <fenv.h>
#include <flint/flint.h>
#include <gmp.h>
#include <locale.h>
#include <schubert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static schubert_context *context;

static void require(int holds, int line) {
  if (holds) return;
  fprintf(stderr, "settings.c:%d: failed: %s\n", line, schubert_message(context));
  exit(1);
}
#define REQUIRE(condition) require(condition, __LINE__)

typedef struct {
  int rounding, raised, traps;
  unsigned vector_control;
  locale_t locale;
  char decimal_point;
  void *(*allocate)(size_t), *(*allocate_zeros)(size_t, size_t), *(*reallocate)(void *, size_t);
  void *(*allocate_limbs)(size_t), *(*reallocate_limbs)(void *, size_t, size_t);
  void (*release)(void *), (*release_limbs)(void *, size_t);
} settings;

static settings chosen;

static void read_settings(settings *out) {
  memset(out, 0, sizeof *out);
  out->rounding = fegetround();
  out->raised = fetestexcept(FE_ALL_EXCEPT);
  out->traps = fegetexcept();
#ifdef __x86_64__
  out->vector_control = __builtin_ia32_stmxcsr();
#endif
  out->locale = uselocale((locale_t)0);
  out->decimal_point = *localeconv()->decimal_point;
  __flint_get_memory_functions(&out->allocate, &out->allocate_zeros, &out->reallocate,
                               &out->release);
  mp_get_memory_functions(&out->allocate_limbs, &out->reallocate_limbs, &out->release_limbs);
}

static void require_same_settings(int line) {
  settings now;
  read_settings(&now);
  // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): the padding is zeroed.
  require(!memcmp(&now, &chosen, sizeof now), line);
}
#define CALL(call, wanted) (REQUIRE((call) == (wanted)), require_same_settings(__LINE__))

// Blocks of these allocators crash malloc's, and the other way round.
enum { HEADER = 16 };

static void *reallocate(void *memory, size_t size) {
  char *block = realloc(memory ? (char *)memory - HEADER : NULL, size + HEADER);
  if (!block) abort();
  return (char *)memset(block, 0xff, HEADER) + HEADER;
}

static void *allocate(size_t size) { return reallocate(NULL, size); }
static void *allocate_zeros(size_t n, size_t size) {
  return memset(allocate(n * size), 0, n * size);
}
static void release(void *memory) { free(memory ? (char *)memory - HEADER : NULL); }

static void *reallocate_limbs(void *memory, size_t old_size, size_t size) {
  (void)old_size;
  return reallocate(memory, size);
}

static void release_limbs(void *memory, size_t size) {
  (void)size;
  release(memory);
}

static void choose(const char *name) {
  if (!strcmp(name, "upward")) {
    REQUIRE(!fesetround(FE_UPWARD));
  } else if (!strcmp(name, "downward")) {
    REQUIRE(!fesetround(FE_DOWNWARD));
  } else if (!strcmp(name, "toward-zero")) {
    REQUIRE(!fesetround(FE_TOWARDZERO));
  } else if (!strcmp(name, "traps")) {
    feenableexcept(FE_ALL_EXCEPT);  // Not every processor has them.
  } else if (!strcmp(name, "flush-to-zero")) {
#ifdef __x86_64__
    __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() | 0x8040);
#endif
  } else if (!strcmp(name, "locale")) {
    REQUIRE(setlocale(LC_ALL, "de_DE.UTF-8") && *localeconv()->decimal_point == ',');
  } else if (!strcmp(name, "thread-locale")) {
    static locale_t german;
    REQUIRE((german = newlocale(LC_ALL_MASK, "de_DE.UTF-8", (locale_t)0)) && uselocale(german));
  } else if (!strcmp(name, "allocators")) {
    mp_set_memory_functions(allocate, reallocate_limbs, release_limbs);
    __flint_set_memory_functions(allocate, allocate_zeros, reallocate, release);
  } else {
    REQUIRE(!strcmp(name, "nothing"));
  }
  read_settings(&chosen);
}

// This program does no arithmetic on doubles, and does not print one in decimal.
static void print_doubles(const double *values, int count) {
  for (int i = 0; i < count; i++) {
    unsigned long long bits;
    memcpy(&bits, &values[i], sizeof bits);
    printf(" %llx", bits);
  }
  puts("");
}

static void print_and_free(schubert_answer *answer) {
  const schubert_summary *summary = schubert_answer_summary(answer);
  for (size_t i = 0; i < schubert_answer_count(answer); i++) {
    const char *words = schubert_answer_words(answer, i);
    printf("solution certified=%d %s", schubert_answer_is_certified(answer, i), words ? words : "");
    print_doubles(schubert_answer_matrix(answer, i), 2 * summary->rows * summary->columns);
    print_doubles((double[]){schubert_answer_error(answer, i)}, 1);
  }
  if (schubert_answer_laws(answer)) puts(schubert_answer_laws(answer)->notes);
  if (schubert_answer_group(answer)) puts(schubert_answer_group(answer)->name);
  const schubert_frequency *row;
  for (size_t i = 0; (row = schubert_answer_frequency(answer, i)); i++)
    printf("frequency %d %d\n", (int)row->real, (int)row->instances);
  schubert_answer_free(answer);
}

static void solve_and_free(schubert_problem *problem) {
  const char *stream;
  schubert_answer *answer;
  CALL(schubert_problem_write(context, &stream, problem), SCHUBERT_OK);
  puts(stream);
  // The lanes prove 32 digits, and Arb the 150.
  for (const unsigned *digits = (unsigned[]){150, 32, 0, 1}; *digits != 1; digits++) {
    schubert_set_certify(context, *digits > 0);
    schubert_set_digits(context, *digits);
    CALL(schubert_solve(context, &answer, problem), SCHUBERT_OK);
    print_and_free(answer);
  }
  schubert_problem_free(problem);
}

static void find_planes(void) {
  static const double lines[3][8] = {
      {1, 0, 0, 0, 0, 0, 1, 0}, {1, 1, 0, 0, 0, 0, 1, 1}, {0, 1, 0, 0, 0, 0, 0, 1}};
  static const double fourth[] = {0.1, 2, 3, -1, 2, -1, 1e-310, 4};
  schubert_problem *problem;
  CALL(schubert_problem_new(context, &problem, 2, 2), SCHUBERT_OK);
  for (int i = 0; i < 4; i++) {
    CALL(schubert_problem_add_real(context, problem, 2, i < 3 ? lines[i] : fourth, 0, NULL),
         SCHUBERT_OK);
  }
  solve_and_free(problem);
  CALL(schubert_problem_random(context, &problem, "3 3", "complex"), SCHUBERT_OK);
  solve_and_free(problem);
  CALL(schubert_problem_osculating(context, &problem, "--lagrangian 2", "0.1,1/3,-7"), SCHUBERT_OK);
  solve_and_free(problem);
}

static void design_laws(void) {
  const schubert_transfer integrators = {{1, 1, .words = "0.7"}, {1, 3, .words = "1 0 1/3"}};
  const schubert_plant plant = {.transfer = &integrators, .outputs = 1, .inputs = 1};
  static const schubert_request placing = {.poles = {1, 2, .words = "-1.5 -2.5"},
                                           .order = SCHUBERT_LEAST_ORDER},
                                stabilizing = {.order = 1, .decay = 0.5},
                                impossible = {.damping = 1.5};
  schubert_answer *answer;
  CALL(schubert_design(context, &answer, &plant, &placing), SCHUBERT_OK);
  print_and_free(answer);
  CALL(schubert_design(context, &answer, &plant, &stabilizing), SCHUBERT_FAMILY);
  print_and_free(answer);
  CALL(schubert_design(context, &answer, &plant, &impossible), SCHUBERT_BAD_INPUT);
  puts(schubert_message(context));
}

static int count_and_stop(const schubert_progress *progress) {
  require_same_settings(__LINE__);
  return ++*(int *)progress->data;
}

static int go_on(const schubert_progress *progress) { return !progress; }

static void run_applications(void) {
  schubert_problem *problem;
  schubert_answer *answer;
  const schubert_trials trials = {.type = "3 2", .family = "random", .instances = 50};
  CALL(schubert_experiment(context, &answer, &trials), SCHUBERT_OK);
  print_and_free(answer);
  CALL(schubert_problem_instance(context, &problem, &trials, 7), SCHUBERT_OK);
  CALL(schubert_galois(context, &answer, problem, 0), SCHUBERT_OK);
  print_and_free(answer);
  schubert_problem_free(problem);
}

static void check_the_callback(void) {
  int calls = 0;
  schubert_answer *answer;
  const schubert_trials trials = {.type = "3 3", .instances = 10000000};
  schubert_set_progress(context, count_and_stop, &calls);
  CALL(schubert_experiment(context, &answer, &trials), SCHUBERT_STOPPED);
  REQUIRE(calls == 1);
  schubert_answer_free(answer);
}

int main(int argc, char **argv) {
  context = schubert_context_new();
  REQUIRE(argc == 2);
  choose(argv[1]);
  // The work runs in this thread alone, and then only in threads of the library's.
  for (unsigned threads = 1; threads <= 3; threads += 2) {
    schubert_set_threads(context, threads);
    find_planes();
    design_laws();
    run_applications();
    schubert_set_progress(context, go_on, NULL);
  }
  check_the_callback();
  schubert_context_free(context);
  return 0;
}
