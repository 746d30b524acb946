// What the benchmarks in C share.
#pragma once

#include <time.h>

#include "libs/io/stream/record.h"
#include "libs/spaces/spaces.h"

static inline double processor_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

// A problem is named by the words of schubert-problem, with any space's flag first.
static inline status parse_type(problem_type *out, arena *memory, const char *name,
                                diagnostic *why) {
  const char *words[64];
  int count = 0;
  for (span rest = span_of(name), word; count < (int)LENGTH_OF(words) && next_word(&rest, &word);) {
    words[count] = arena_copy_text(memory, word.bytes, word.length);
    if (!words[count++]) return STATUS_NO_MEMORY;
  }
  space_choice space = {0};
  const char **value = count > 1 ? space_choice_value(&space, words[0]) : NULL;
  if (value) *value = words[1];
  const int used = value ? 2 : 0;
  return problem_type_parse(out, memory, space, count - used, words + used, why);
}
