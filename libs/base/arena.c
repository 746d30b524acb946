#include "libs/base/arena.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { ALIGNMENT = 64 };

// Stands just before the memory that it describes.
struct arena_block {
  struct arena_block *older, *newer;
  void *allocation;
};

void *arena_allocate(arena *self, size_t count, size_t size) {
  const size_t overhead = sizeof(struct arena_block) + ALIGNMENT;
  size_t bytes = 0;
  if (__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX - overhead) return NULL;
  char *allocation = calloc(1, bytes + overhead);
  if (!allocation) return NULL;
  char *memory = allocation + overhead - (uintptr_t)(allocation + overhead) % ALIGNMENT;
  struct arena_block *block = (struct arena_block *)memory - 1;
  *block = (struct arena_block){.older = self->newest, .allocation = allocation};
  if (self->newest) self->newest->newer = block;
  self->newest = block;
  return memory;
}

char *arena_copy_text(arena *self, const char *text, size_t length) {
  char *copy = arena_allocate(self, length + 1, 1);
  if (copy && length) memcpy(copy, text, length);
  return copy;
}

void *arena_grow(arena *self, void *items, size_t *capacity, size_t needed, size_t size) {
  if (items && needed <= *capacity) return items;
  const size_t larger = needed > 2 * *capacity ? needed : 2 * *capacity;
  void *grown = arena_allocate(self, larger, size);
  if (!grown) return NULL;
  if (items) {
    memcpy(grown, items, *capacity * size);
    struct arena_block *block = (struct arena_block *)items - 1;
    block->newer->older = block->older;
    if (block->older) block->older->newer = block->newer;
    free(block->allocation);
  }
  *capacity = larger;
  return grown;
}

void arena_clear(arena *self) {
  for (struct arena_block *block = self->newest; block;) {
    void *allocation = block->allocation;
    block = block->older;
    free(allocation);
  }
  self->newest = NULL;
}

void arena_absorb(arena *self, arena *other) {
  struct arena_block *oldest = other->newest;
  if (!oldest) return;
  while (oldest->older) oldest = oldest->older;
  oldest->older = self->newest;
  if (self->newest) self->newest->newer = oldest;
  *self = *other;
  other->newest = NULL;
}
