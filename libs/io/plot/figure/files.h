// Writes a file whole, or not at all.
#pragma once

#include "libs/base/text.h"

// False, with errno set, if a write fails.
bool write_fully(int descriptor, span bytes);

// On failure, a file that had the name is as it was. A symbolic link is followed, and a device or a
// pipe is written to, not replaced.
MUST_USE status replace_file(const char *path, span contents, diagnostic *why);
