#include "libs/front/cli/cli.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdarg.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "libs/base/progress.h"
#include "libs/linalg/lanes/isa.h"

static double seconds_now(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void erase_progress(invocation *self) {
  if (self->progress_shown) fputs("\r\033[K", stderr);
  self->progress_shown = false;
}

void cli_say(invocation *self, const char *format, ...) {
  char message[4096];
  va_list values;
  va_start(values, format);
  vsnprintf(message, sizeof message, format, values);
  va_end(values);
  // A message is one line, and a quoted word must not drive the terminal.
  for (char *at = message; *at; at++) {
    if ((unsigned char)*at < ' ' || *at == 127) *at = '?';
  }
  pthread_mutex_lock(&self->terminal);
  erase_progress(self);
  fprintf(stderr, "%s: %s\n", self->name, message);
  pthread_mutex_unlock(&self->terminal);
}

static void write_progress(invocation *self, const task_progress *task, double elapsed) {
  fprintf(stderr, "\r\033[K%s: %" PRIu64, self->name, task->done);
  if (task->total) fprintf(stderr, " of %" PRIu64, task->total);
  fprintf(stderr, " %s, %.0f a second", task->unit, (double)task->done / elapsed);
  if (task->share > 0 && task->share <= 1) {
    const uint64_t left = (uint64_t)(elapsed * (1 - task->share) / task->share);
    fprintf(stderr, ", %" PRIu64 ":%02d:%02d left", left / 3600, (int)(left / 60 % 60),
            (int)(left % 60));
  }
  self->progress_shown = true;
}

// Any thread may call this.
static void show_task(void *context, task_progress *task) {
  invocation *self = context;
  const double now = seconds_now();
  if (!task->started) task->started = now;
  if (now - task->started < 1 || !task->done) return;
  pthread_mutex_lock(&self->terminal);
  if (now - self->last_progress >= 0.25) {
    self->last_progress = now;
    if (isatty(STDERR_FILENO)) write_progress(self, task, now - task->started);
  }
  pthread_mutex_unlock(&self->terminal);
}

void cli_progress(invocation *self, const char *unit, uint64_t done, uint64_t total) {
  const double share = total ? (double)done / (double)total : 0;
  show_task(self, &(task_progress){unit, done, total, share, self->started});
}

static status run(invocation *self, const tool_description *tool, int argc, char **argv,
                  status (*job)(invocation *call, void *settings), void *settings) {
  arguments given;
  TRY(options_parse(&given, &self->memory, tool, argc, argv, &self->why));
  SCOPED_TEXT(answer);
  if (given.wants_help) options_write_help(&answer, tool);
  if (given.wants_version) text_format(&answer, "%s %s\n", tool->name, SCHUBERT_VERSION);
  if (given.wants_help || given.wants_version) return stream_send(&self->output, &answer);
  TRY(isa_check_environment(&self->why));
  self->operands = given.operands;
  self->operand_count = given.operand_count;
  stream_open(&self->input, given.operands, given.operand_count);
  const progress_watcher watcher = {show_task, self};
  PROGRESS_SCOPE(&watcher);
  return job(self, settings);
}

static int conclude(invocation *self, status result) {
  if (stream_flush(&self->output) != STATUS_OK) {
    // Reached only where SIGPIPE is ignored. The run is not done, and ends as the signal would end
    // it.
    if (self->output.error == EPIPE) return 128 + SIGPIPE;
    cli_say(self, "%s: cannot write: %s", self->output.name, strerror(self->output.error));
    return 2;
  }
  erase_progress(self);
  if (result == STATUS_OK) return self->incomplete;
  if (result == STATUS_NUMERICAL) {
    cli_say(self, "a computation broke down; the output is incomplete");
    return 1;
  }
  cli_say(self, "%s", result == STATUS_NO_MEMORY ? "out of memory" : self->why.text);
  return 2;
}

int cli_main(const tool_description *tool, int argc, char **argv,
             status (*job)(invocation *call, void *settings), void *settings) {
  static char buffer[1 << 16];
  setvbuf(stdout, buffer, _IOFBF, sizeof buffer);
  invocation call = {.name = tool->name,
                     .output = {.file = stdout, .name = "standard output"},
                     .started = seconds_now(),
                     .terminal = PTHREAD_MUTEX_INITIALIZER};
  const int exit_status = conclude(&call, run(&call, tool, argc, argv, job, settings));
  stream_close(&call.input);
  arena_clear(&call.memory);
  return exit_status;
}
