// Settings of the whole process, which only a tool may make, and no library.
#include <errno.h>
#include <gmp.h>
#include <malloc.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

// For libraries that cannot report the failure: GMP would abort, and OpenBLAS would try for ever.
// The lock keeps other threads from cutting a record short, or saying the same.
static _Noreturn void leave_for_lack_of_memory(void) {
  flockfile(stdout);
  fflush(stdout);
  fprintf(stderr, "%s: out of memory\n", program_invocation_short_name);
  _exit(2);
}

static void *reallocate_or_leave(void *old, size_t old_size, size_t size) {
  (void)old_size;
  void *memory = realloc(old, size);
  if (!memory) leave_for_lack_of_memory();
  return memory;
}

static void *allocate_or_leave(size_t size) { return reallocate_or_leave(NULL, 0, size); }

// The linker's --wrap sends OpenBLAS's calls of mmap here.
// NOLINTBEGIN(bugprone-reserved-identifier)
__typeof__(mmap) __real_mmap, __wrap_mmap;

void *__wrap_mmap(void *address, size_t length, int access, int flags, int file, off_t offset) {
  void *memory = __real_mmap(address, length, access, flags, file, offset);
  if (memory == MAP_FAILED && errno == ENOMEM) leave_for_lack_of_memory();
  return memory;
}
// NOLINTEND(bugprone-reserved-identifier)

// Faulting the heap in page by page took a tenth of a proof of (4,3). Its first pages stay small,
// so that a small problem need not clear a large one. Address space that is rationed is left alone.
static void ask_for_large_pages(void) {
  enum { SMALL = 256 << 10, LARGE = 2 << 20, IN_LARGE_PAGES = 14 * LARGE };
  struct rlimit limit;
  if (getrlimit(RLIMIT_AS, &limit) || limit.rlim_cur != RLIM_INFINITY) return;
  char *heap = malloc(SMALL + LARGE + IN_LARGE_PAGES);
  if (!heap) return;
  madvise(heap + SMALL + -(uintptr_t)(heap + SMALL) % LARGE, IN_LARGE_PAGES, MADV_HUGEPAGE);
  free(heap);
}

__attribute__((constructor(101))) static void prepare_process(void) {
  mp_set_memory_functions(allocate_or_leave, reallocate_or_leave, NULL);
  // Some systems' FLINT loads an OpenBLAS of its own, which would start a thread for each core.
  setenv("OPENBLAS_NUM_THREADS", "1", 1);
  // Each block of paths allocates many megabytes: keep them, and not fault them in again.
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
  ask_for_large_pages();
}
