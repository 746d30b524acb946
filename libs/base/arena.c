#include "libs/base/arena.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { ALIGNMENT = 64 };

// Stands just before the memory that it describes.
struct arena_block {
  struct arena_block *older, *newer;
  void *allocation;  // NULL if it is a piece of another block.
};

// An arena that gets many small requests cuts them from larger blocks. Under ASan each keeps its
// own, so that overruns show.
#ifdef __SANITIZE_ADDRESS__
static const size_t PIECE_BOUND = 0;
#else
static const size_t PIECE_BOUND = 2048;
#endif
enum { FEW_REQUESTS = 256, SHARED_BLOCK = 32 << 10 };

static void *allocate_block(arena *self, size_t bytes) {
  const size_t overhead = sizeof(struct arena_block) + ALIGNMENT;
  char *allocation = bytes > PTRDIFF_MAX - overhead ? NULL : calloc(1, bytes + overhead);
  if (!allocation) return NULL;
  char *memory = allocation + overhead - (uintptr_t)(allocation + overhead) % ALIGNMENT;
  struct arena_block *block = (struct arena_block *)memory - 1;
  *block = (struct arena_block){.older = self->newest, .allocation = allocation};
  if (self->newest) self->newest->newer = block;
  self->newest = block;
  return memory;
}

// Each piece follows a header of zeros.
static void *cut_piece(arena *self, size_t bytes) {
  const size_t taken = (bytes + sizeof(struct arena_block) + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
  if (!self->spare || (size_t)(self->spare_end - self->spare) < taken) {
    char *block = allocate_block(self, SHARED_BLOCK);
    if (!block) return NULL;
    self->spare = block + ALIGNMENT, self->spare_end = block + SHARED_BLOCK;
  }
  self->spare += taken;
  return self->spare - taken;
}

void *arena_allocate(arena *self, size_t count, size_t size) {
  size_t bytes = 0;
  if (__builtin_mul_overflow(count, size, &bytes)) return NULL;
  if (++self->requests > FEW_REQUESTS && bytes < PIECE_BOUND) return cut_piece(self, bytes);
  return allocate_block(self, bytes);
}

char *arena_copy_text(arena *self, const char *text, size_t length) {
  char *copy = arena_allocate(self, length + 1, 1);
  if (copy && length) memcpy(copy, text, length);
  return copy;
}

static void release_block(arena *self, struct arena_block *block) {
  if (!block->allocation) return;
  *(block == self->newest ? &self->newest : &block->newer->older) = block->older;
  if (block->older) block->older->newer = block->newer;
  free(block->allocation);
}

void *arena_grow(arena *self, void *items, size_t *capacity, size_t needed, size_t size) {
  if (items && needed <= *capacity) return items;
  const size_t larger = needed > 2 * *capacity ? needed : 2 * *capacity;
  void *grown = arena_allocate(self, larger, size);
  if (!grown) return NULL;
  if (items) {
    memcpy(grown, items, *capacity * size);
    release_block(self, (struct arena_block *)items - 1);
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
  *self = (arena){0};
}

void arena_absorb(arena *self, arena *other) {
  struct arena_block *oldest = other->newest;
  if (!oldest) return;
  while (oldest->older) oldest = oldest->older;
  oldest->older = self->newest;
  if (self->newest) self->newest->newer = oldest;
  *self = *other;
  *other = (arena){0};
}
