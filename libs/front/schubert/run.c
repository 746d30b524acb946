#include "libs/front/schubert/run.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <time.h>

#include "libs/base/conventions.h"
#include "libs/base/parallel.h"
#include "libs/base/stop.h"
#include "libs/front/schubert/private_blas.h"
#include "libs/proof/prover.h"

enum { NANOSECONDS = 1000000000, CALLBACK_INTERVAL = NANOSECONDS / 10 };

struct watch {
  run *running;
  job *work;
  const void *request;
  stop_signal stop;
  pthread_mutex_t lock;  // Guards the rest.
  pthread_cond_t ended;
  schubert_progress progress;
  bool has_ended;
  status result;
};

void run_report(run *self, const char *unit, uint64_t done, uint64_t total) {
  if (!self->watcher) return;
  pthread_mutex_lock(&self->watcher->lock);
  self->watcher->progress = (schubert_progress){self->settings->callback_data, unit, done, total};
  pthread_mutex_unlock(&self->watcher->lock);
}

// The callback is no part of the job, and so runs under the host's own conventions.
static status perform(run *running, job *work, const void *request) {
  CONVENTIONS_SCOPE();
  return work(running, request);
}

static void *do_job(void *opaque) {
  watch *self = opaque;
  STOP_SCOPE(&self->stop);
  const status result = perform(self->running, self->work, self->request);
  pthread_mutex_lock(&self->lock);
  self->result = result;
  self->has_ended = true;
  pthread_mutex_unlock(&self->lock);
  pthread_cond_signal(&self->ended);
  return NULL;
}

// Waits for one interval, or until the job ends. False if it has.
static bool await_progress(watch *self, schubert_progress *out) {
  struct timespec due;
  clock_gettime(CLOCK_MONOTONIC, &due);
  due.tv_nsec += CALLBACK_INTERVAL;
  due.tv_sec += due.tv_nsec / NANOSECONDS;
  due.tv_nsec %= NANOSECONDS;
  pthread_mutex_lock(&self->lock);
  for (int waited = 0; !self->has_ended && waited != ETIMEDOUT;) {
    waited = pthread_cond_timedwait(&self->ended, &self->lock, &due);
  }
  const bool goes_on = !self->has_ended;
  *out = self->progress;
  pthread_mutex_unlock(&self->lock);
  return goes_on;
}

// Python and MATLAB see an interrupt only in their own thread, so that one does nothing but call
// back. A callback that is slow, or waits for an interpreter's lock, then holds no work up.
static status run_watched(run *running, job *work, const void *request) {
  const schubert_context *settings = running->settings;
  watch self = {.running = running,
                .work = work,
                .request = request,
                .lock = PTHREAD_MUTEX_INITIALIZER,
                .progress = {.data = settings->callback_data, .unit = ""}};
  pthread_condattr_t steady;
  pthread_condattr_init(&steady);
  pthread_condattr_setclock(&steady, CLOCK_MONOTONIC);
  pthread_cond_init(&self.ended, &steady);
  pthread_condattr_destroy(&steady);
  running->watcher = &self;
  pthread_t worker;
  const bool has_started = pthread_create(&worker, NULL, do_job, &self) == 0;
  bool is_stopped = false;
  for (schubert_progress now; has_started && !is_stopped && await_progress(&self, &now);) {
    is_stopped = settings->callback(&now) != 0;
  }
  if (is_stopped) stop_raise(&self.stop);
  if (has_started) pthread_join(worker, NULL);
  pthread_cond_destroy(&self.ended);
  running->watcher = NULL;
  return !has_started ? STATUS_NO_MEMORY : is_stopped ? STATUS_STOPPED : self.result;
}

static status start(schubert_context *context, schubert_answer *answer, job *work,
                    const void *request) {
  if (context->digits > MAX_DIGITS) {
    return REFUSE(&context->why, "%u digits are asked for; expected at most %d", context->digits,
                  MAX_DIGITS);
  }
  const unsigned wanted = context->threads ? context->threads : (unsigned)available_cores();
  run running = {.settings = context,
                 .threads = wanted < BLAS_MAX_THREADS ? (int)wanted : BLAS_MAX_THREADS,
                 .why = &context->why,
                 .answer = answer};
  TRY(blas_check_room(running.threads));
  return context->callback ? run_watched(&running, work, request)
                           : perform(&running, work, request);
}

schubert_status run_job(schubert_context *context, schubert_answer **answer, job *work,
                        const void *request) {
  if (answer) *answer = NULL;
  if (!context) return SCHUBERT_NO_MEMORY;
  if (!answer) {
    return context_conclude(
        context, REFUSE(&context->why, "answer is NULL; expected the address of a pointer"));
  }
  schubert_answer *made = calloc(1, sizeof *made);
  if (!made) return context_conclude(context, STATUS_NO_MEMORY);
  const status result = start(context, made, work, request);
  if (result != STATUS_OK || made->verdict == SCHUBERT_OK)
    made->verdict = context_conclude(context, result);
  const schubert_status verdict = made->verdict;
  if (verdict < 0) {
    schubert_answer_free(made);
  } else {
    *answer = made;
  }
  return verdict;
}
