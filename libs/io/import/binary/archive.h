// A zip archive in memory. A member is given out only if its checksum is right.
//
// zlib inflates, and the directory is read here. The libraries named minizip differ from one system
// to the next, and conda-forge's loads OpenSSL, which takes longer than solving a small problem.
#pragma once

#include "libs/base/arena.h"
#include "libs/base/text.h"

typedef struct {
  const char *name;
  uint64_t size;
  span packed;
  int method;
  uint32_t checksum;
} archive_member;

typedef struct {
  archive_member *members;  // In the archive's order.
  size_t count;
  uint64_t unpacked;
  arena memory;
} archive;  // {0} may be closed.

// Keeps `contents`. Refusals name no file.
MUST_USE status archive_open(archive *out, span contents, diagnostic *why);
void archive_close(archive *self);

// In any letter case. NULL if there is none.
const archive_member *archive_find(const archive *self, const char *name);

// Replaces `out` by the member's bytes.
MUST_USE status archive_unpack(text *out, archive *self, const archive_member *member,
                               diagnostic *why);
