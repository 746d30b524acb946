#include "libs/io/plot/figure/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool write_fully(int descriptor, span bytes) {
  for (size_t done = 0; done < bytes.length;) {
    const ssize_t written = write(descriptor, bytes.bytes + done, bytes.length - done);
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) done += (size_t)written;
  }
  return true;
}

// These return an errno, or 0.
static int write_and_close(int descriptor, span contents) {
  if (descriptor < 0) return errno;
  const int error = write_fully(descriptor, contents) ? 0 : errno;
  return close(descriptor) && !error ? errno : error;
}

static int write_beside_and_rename(const char *path, span contents, const struct stat *old) {
  const char *slash = strrchr(path, '/');
  SCOPED_TEXT(draft);
  int descriptor = -1;
  for (int attempt = 0; descriptor < 0; attempt++) {
    text_truncate(&draft, 0);
    text_format(&draft, "%.*s.schubert-%d-%d", slash ? (int)(slash + 1 - path) : 0, path,
                (int)getpid(), attempt);
    if (draft.failed) return ENOMEM;
    descriptor = open(text_string(&draft), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor < 0 && errno != EEXIST) return errno;
  }
  if (old) fchmod(descriptor, old->st_mode & 0777);  // Some file systems have no modes.
  int error = write_and_close(descriptor, contents);
  if (!error && rename(text_string(&draft), path)) error = errno;
  if (error) unlink(text_string(&draft));
  return error;
}

static int replace(const char *path, span contents) {
  struct stat old;
  if (stat(path, &old)) return write_beside_and_rename(path, contents, NULL);
  if (!S_ISREG(old.st_mode)) return write_and_close(open(path, O_WRONLY | O_CLOEXEC), contents);
  char target[PATH_MAX];
  if (access(path, W_OK) || !realpath(path, target)) return errno;
  return write_beside_and_rename(target, contents, &old);
}

status replace_file(const char *path, span contents, diagnostic *why) {
  const int error = replace(path, contents);
  if (!error) return STATUS_OK;
  diagnose(why, "%.800s: cannot write: %s", path, strerror(error));
  return STATUS_IO;
}
