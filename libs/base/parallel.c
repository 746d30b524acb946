#include "libs/base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>

#include "libs/base/arena.h"
#include "libs/base/conventions.h"
#include "libs/base/progress.h"
#include "libs/base/stop.h"

int available_cores(void) {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

typedef struct {
  void *(*body)(void *);
  void *shared;
  const stop_signal *stop;
  const progress_watcher *watcher;
} errand;

static void *run_errand(void *opaque) {
  const errand *self = opaque;
  CONVENTIONS_SCOPE();
  STOP_SCOPE(self->stop);
  PROGRESS_SCOPE(self->watcher);
  return self->body(self->shared);
}

// A thread that cannot be started only makes the run slower.
static void run_threads(int threads, void *(*body)(void *), void *shared) {
  pthread_t others[MAX_THREADS];
  errand each = {body, shared, stop_current(), progress_current()};
  int started = 0;
  while (started < threads - 1 && started < MAX_THREADS &&
         pthread_create(&others[started], NULL, run_errand, &each) == 0) {
    started++;
  }
  body(shared);
  while (started) pthread_join(others[--started], NULL);
}

typedef struct {
  void *job;
  status result;
  bool ready;
} slot;

typedef struct {
  const assembly_line *line;
  pthread_mutex_t producing;  // Guards `produce`, `made` and `exhausted`.
  size_t made;
  bool exhausted;
  pthread_mutex_t lock;  // Guards the rest.
  pthread_cond_t slot_freed;
  slot *slots;
  size_t slot_count, committed;
  bool committing;
  status result;
} factory;

static slot *take_job(factory *self) {
  slot *taken = NULL;
  pthread_mutex_lock(&self->producing);
  pthread_mutex_lock(&self->lock);
  while (self->made - self->committed == self->slot_count) {
    pthread_cond_wait(&self->slot_freed, &self->lock);
  }
  if (self->result != STATUS_OK) self->exhausted = true;
  pthread_mutex_unlock(&self->lock);
  if (!self->exhausted) {
    taken = &self->slots[self->made++ % self->slot_count];
    taken->job = NULL;
    taken->result = stop_check();
    if (taken->result == STATUS_OK)
      taken->result = self->line->produce(self->line->context, &taken->job);
    self->exhausted = taken->result != STATUS_OK || !taken->job;
  }
  pthread_mutex_unlock(&self->producing);
  return taken;
}

// Whichever thread finds the oldest job finished commits it, so that none waits for its turn.
static void hand_in(factory *self, slot *finished) {
  pthread_mutex_lock(&self->lock);
  finished->ready = true;
  while (!self->committing && self->slots[self->committed % self->slot_count].ready) {
    slot *oldest = &self->slots[self->committed % self->slot_count];
    status result = self->result != STATUS_OK ? self->result : oldest->result;
    self->committing = true;
    pthread_mutex_unlock(&self->lock);
    if (oldest->job) {
      if (result == STATUS_OK) result = self->line->commit(self->line->context, oldest->job);
      self->line->release(oldest->job);
    }
    pthread_mutex_lock(&self->lock);
    self->result = result;
    self->committing = oldest->ready = false;
    self->committed++;
    pthread_cond_signal(&self->slot_freed);
  }
  pthread_mutex_unlock(&self->lock);
}

static void *factory_worker(void *shared) {
  factory *self = shared;
  for (slot *taken; (taken = take_job(self));) {
    if (taken->job && taken->result == STATUS_OK) {
      taken->result = self->line->work(self->line->context, taken->job);
    }
    hand_in(self, taken);
  }
  return NULL;
}

status assembly_line_run(const assembly_line *line, int threads) {
  SCRATCH(scratch);
  factory self = {.line = line,
                  .producing = PTHREAD_MUTEX_INITIALIZER,
                  .lock = PTHREAD_MUTEX_INITIALIZER,
                  .slot_freed = PTHREAD_COND_INITIALIZER,
                  .slot_count = threads > 1 ? 2 * (size_t)threads : 1};
  ALLOCATE(&scratch, self.slots, self.slot_count);
  run_threads(threads, factory_worker, &self);
  return self.result;
}

typedef struct {
  size_t count;
  status (*body)(void *context, size_t index);
  void *context;
  atomic_size_t next;
  atomic_int result;
} loop;

static void *loop_worker(void *shared) {
  loop *self = shared;
  for (size_t index; self->result == STATUS_OK && (index = self->next++) < self->count;) {
    status result = stop_check();
    if (result == STATUS_OK) result = self->body(self->context, index);
    if (result != STATUS_OK) self->result = (int)result;
  }
  return NULL;
}

status parallel_for(size_t count, int threads, status (*body)(void *context, size_t index),
                    void *context) {
  loop self = {.count = count, .body = body, .context = context};
  run_threads(count < (size_t)threads ? (int)count : threads, loop_worker, &self);
  return (status)self.result;
}
