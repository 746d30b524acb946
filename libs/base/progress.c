#include "libs/base/progress.h"

static _Thread_local const progress_watcher *current;

void progress_report(task_progress *task) {
  if (current) current->show(current->context, task);
}

const progress_watcher *progress_current(void) { return current; }

const progress_watcher *progress_enter(const progress_watcher *watcher) {
  const progress_watcher *outer = current;
  current = watcher;
  return outer;
}

void progress_leave(const progress_watcher *const *outer) { current = *outer; }
