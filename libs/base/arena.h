// Memory that is released all at once, so that an early return leaks nothing.
#pragma once

#include <stddef.h>

#include "libs/base/status.h"

typedef struct {
  struct arena_block *newest;
  size_t requests;
  char *spare, *spare_end;  // What is left of the block that small requests share.
} arena;                    // {0} is empty.

// Zeroed and aligned for any SIMD load. NULL when memory runs out.
void *arena_allocate(arena *self, size_t count, size_t size);
char *arena_copy_text(arena *self, const char *text, size_t length);
void arena_clear(arena *self);
// Takes over all that `other` holds, and leaves it empty.
void arena_absorb(arena *self, arena *other);

#define SCRATCH(name) SCOPED(arena_clear) arena name = {}

// Points `pointer` at `count` zeroed elements, or returns STATUS_NO_MEMORY from the caller.
#define ALLOCATE(memory, pointer, count)                                             \
  do {                                                                               \
    (pointer) = (__typeof__(pointer))arena_allocate(memory, (size_t)(count),         \
                                                    sizeof(__typeof__(*(pointer)))); \
    if (!(pointer)) return STATUS_NO_MEMORY;                                         \
  } while (0)

// Returns `items` if it has room for `needed` elements, and otherwise a larger copy, whose size it
// records. The smaller array is released. NULL when memory runs out.
void *arena_grow(arena *self, void *items, size_t *capacity, size_t needed, size_t size);

#define RESERVE(memory, pointer, capacity, needed)                                      \
  do {                                                                                  \
    void *grown_ = arena_grow(memory, (void *)(pointer), &(capacity), (size_t)(needed), \
                              sizeof(__typeof__(*(pointer))));                          \
    if (!grown_) return STATUS_NO_MEMORY;                                               \
    (pointer) = (__typeof__(pointer))grown_;                                            \
  } while (0)
