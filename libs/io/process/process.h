// Runs another program, with no shell between. Both functions return an errno, or 0.
#pragma once

#include <sys/types.h>

// Seeks arguments[0] on the PATH. The descriptors become its input, output and error streams.
int process_start(pid_t *out, char *const *arguments, const int descriptors[3]);

// `ending` is as from waitpid.
int process_wait(int *ending, pid_t child);
