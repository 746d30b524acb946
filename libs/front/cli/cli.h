// What every tool does around its job: flags, standard streams, messages and the exit status.
// This is the only library that prints.
#pragma once

#include <pthread.h>

#include "libs/front/cli/options.h"
#include "libs/front/cli/version.h"
#include "libs/io/stream/reader.h"
#include "libs/io/stream/writer.h"

typedef struct {
  const char *name;
  const char **operands;
  int operand_count;
  stream_reader input;   // The operands, or standard input. Nothing is opened until it is read.
  stream_writer output;  // Standard output.
  diagnostic why;        // Printed if the job fails.
  bool incomplete;       // The job sets this for exit status 1.
  arena memory;          // Lasts until the job returns.
  double started;
  pthread_mutex_t terminal;  // Guards standard error, and the next two.
  double last_progress;
  bool progress_shown;
} invocation;

// Parses the flags, runs the job, reports its failure, and returns the exit status.
int cli_main(const tool_description *tool, int argc, char **argv,
             status (*job)(invocation *call, void *settings), void *settings);

// Prints "tool: message" on standard error.
PRINTF_LIKE(2, 3) void cli_say(invocation *self, const char *format, ...);

// Shows how far the job is, its rate and the time left: only on a terminal, and after a second.
// A total of 0 is unknown. What a library reports through base/progress.h is shown in the same way.
void cli_progress(invocation *self, const char *unit, uint64_t done, uint64_t total);
