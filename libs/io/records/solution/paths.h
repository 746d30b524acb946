// The headers of the `chain` and `start` records.
#pragma once

#include "libs/io/stream/record.h"
#include "libs/solver/methods.h"

// Writes "KIND path=N method=NAME" and the words that name the path.
MUST_USE status write_path_header(text *out, const char *kind, const path_plan *paths,
                                  uint64_t path);

// Checks that the record's words are those of its path, and adds any others to `keys`.
MUST_USE status read_path_header(uint64_t *path, text *keys, const record *header,
                                 const path_plan *paths, diagnostic *why);
