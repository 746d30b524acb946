#include "libs/io/process/process.h"

#include <errno.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

int process_start(pid_t *out, char *const *arguments, const int descriptors[3]) {
  posix_spawn_file_actions_t actions;
  int error = posix_spawn_file_actions_init(&actions);
  if (error) return error;
  for (int i = 0; i < 3 && !error; i++) {
    error = posix_spawn_file_actions_adddup2(&actions, descriptors[i], i);
  }
  if (!error) error = posix_spawnp(out, arguments[0], &actions, NULL, arguments, environ);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

int process_wait(int *ending, pid_t child) {
  while (waitpid(child, ending, 0) < 0) {
    if (errno != EINTR) return errno;
  }
  return 0;
}
