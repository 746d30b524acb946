#include "libs/proof/arb/memory.h"

#include <dlfcn.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "libs/base/address_space.h"
#include "libs/base/parallel.h"
#include "libs/proof/arb/balls.h"

static _Thread_local jmp_buf *way_out;  // NULL outside a request.
static atomic_bool has_taken_over;

static void *checked(void *memory) {
  if (!memory && way_out) longjmp(*way_out, 1);
  return memory;
}

static void *reallocate(void *memory, size_t size) {
  return checked(realloc(memory, size ? size : 1));
}

static void *allocate(size_t size) { return checked(malloc(size ? size : 1)); }

static void *allocate_zeros(size_t count, size_t size) {
  return checked(calloc(count ? count : 1, size ? size : 1));
}

// GMP's must never return NULL, so outside a request the earlier ones serve. They too use malloc.
static void *(*earlier_allocate_limbs)(size_t);
static void *(*earlier_reallocate_limbs)(void *, size_t, size_t);

static void *allocate_limbs(size_t size) {
  return way_out ? allocate(size) : earlier_allocate_limbs(size);
}

static void *reallocate_limbs(void *memory, size_t old_size, size_t size) {
  return way_out ? reallocate(memory, size) : earlier_reallocate_limbs(memory, old_size, size);
}

static void take_over(void) {
  __flint_set_memory_functions(allocate, allocate_zeros, reallocate, free);
  mp_get_memory_functions(&earlier_allocate_limbs, &earlier_reallocate_limbs, NULL);
  mp_set_memory_functions(allocate_limbs, reallocate_limbs, NULL);
  has_taken_over = true;
}

// tools/python/wheels.py gives its copies this prefix. A host's library may take the place of one.
static bool is_in_own_copy(void *function) {
  Dl_info place;
  return dladdr(function, &place) && strstr(place.dli_fname, "/libschubert-");
}

void memory_take_over_if_alone(bool is_own_process) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  if (is_own_process || (is_in_own_copy((void *)__flint_set_memory_functions) &&
                         is_in_own_copy((void *)mp_set_memory_functions))) {
    pthread_once(&once, take_over);
  }
}

status memory_guard(status (*body)(void *context), void *context) {
  jmp_buf here, *const outer = way_out;
  if (setjmp(here)) {
    way_out = outer;
    return STATUS_NO_MEMORY;
  }
  way_out = &here;
  const status result = body(context);
  way_out = outer;
  if (!outer) flint_cleanup();  // Its caches are the thread's, which may end.
  return result;
}

typedef struct {
  status (*body)(void *context, size_t index);
  void *context;
  task_progress task;
  pthread_mutex_t lock;
} guarded_loop;

typedef struct {
  const guarded_loop *loop;
  size_t index;
} guarded_call;

static status call_body(void *opaque) {
  const guarded_call *self = opaque;
  return self->loop->body(self->loop->context, self->index);
}

static status guard_call(void *opaque, size_t index) {
  guarded_loop *self = opaque;
  TRY(memory_guard(call_body, &(guarded_call){self, index}));
  pthread_mutex_lock(&self->lock);
  self->task.share = (double)++self->task.done / (double)self->task.total;
  progress_report(&self->task);
  pthread_mutex_unlock(&self->lock);
  return STATUS_OK;
}

status guarded_for(size_t count, int threads, const char *unit,
                   status (*body)(void *context, size_t index), void *context) {
  guarded_loop loop = {body, context, {.unit = unit, .total = count}, PTHREAD_MUTEX_INITIALIZER};
  return parallel_for(count, threads, guard_call, &loop);
}

void memory_expect(size_t count, long bits) {
  // A Newton step holds a few matrices of the Jacobian's size, and Arb's products make more.
  enum { COPIES = 8, NEGLIGIBLE = 4 << 20 };
  const size_t size = COPIES * count * (sizeof(acb_struct) + (size_t)bits / 4);
  if (has_taken_over || size < NEGLIGIBLE || has_address_space(size)) return;
  longjmp(*way_out, 1);
}
