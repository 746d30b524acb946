// Tells whoever is watching how far a long task has come.
//
// Like a signal to stop, a watcher belongs to the thread that opens its scope, and to the threads
// that parallel.h starts for that one.
#pragma once

#include <stdint.h>

#include "libs/base/status.h"

typedef struct {
  const char *unit;
  uint64_t done, total;
  double share;    // Of the task's time that has passed, as well as it can tell.
  double started;  // Zero at first, and then the watcher's own.
} task_progress;

typedef struct {
  // Tasks that run side by side call this at the same time.
  void (*show)(void *context, task_progress *task);
  void *context;
} progress_watcher;

// Does nothing if nobody is watching.
void progress_report(task_progress *task);

// This thread's watcher, or NULL.
const progress_watcher *progress_current(void);

// Gives this thread a watcher, which may be NULL, until the end of the enclosing block.
#define PROGRESS_SCOPE(watcher) \
  SCOPED(progress_leave) const progress_watcher *outer_watcher_ = progress_enter(watcher)

const progress_watcher *progress_enter(const progress_watcher *watcher);
void progress_leave(const progress_watcher *const *outer);
