#include "libs/io/plot/figure/gnuplot.h"

#include <errno.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "libs/io/plot/figure/files.h"
#include "libs/io/process/process.h"

static const struct {
  const char *name, *last_words;
} FORMATS[] = {{"png", "IEND"}, {"svg", "</svg>"}, {"pdf", "%%EOF"}};

status picture_format_of(picture_format *out, const char *path, diagnostic *why) {
  const char *dot = strrchr(path, '.');
  for (size_t i = 0; dot && i < LENGTH_OF(FORMATS); i++) {
    if (!span_is(span_of(dot + 1), FORMATS[i].name)) continue;
    *out = (picture_format)i;
    return STATUS_OK;
  }
  return REFUSE(why, "%.800s: unknown format; expected a name that ends in .png, .svg or .pdf",
                path);
}

const char *picture_format_name(picture_format format) { return FORMATS[format].name; }

// gnuplot's standard streams. They are files in memory, so neither side can block on the other.
typedef struct {
  int descriptors[3];
} channels;

static void channels_close(channels *self) {
  for (int i = 0; i < 3; i++) {
    if (self->descriptors[i] >= 0) close(self->descriptors[i]);
  }
}

// Returns an errno, or 0.
static int spawn_and_wait(int *ending, channels *streams, span script) {
  for (int i = 0; i < 3; i++) {
    streams->descriptors[i] = memfd_create("gnuplot", MFD_CLOEXEC);
    if (streams->descriptors[i] < 0) return errno;
  }
  const int input = streams->descriptors[STDIN_FILENO];
  if (!write_fully(input, script) || lseek(input, 0, SEEK_SET)) return errno;
  // The user's ~/.gnuplot must not change the picture.
  char *const arguments[] = {"gnuplot", "--default-settings", NULL};
  pid_t child = 0;
  const int error = process_start(&child, arguments, streams->descriptors);
  return error ? error : process_wait(ending, child);
}

static status read_back(text *out, int descriptor) {
  enum { PIECE = 1 << 16 };
  for (off_t offset = 0;;) {
    char *room = text_room(out, PIECE);
    if (!room) return STATUS_NO_MEMORY;
    const ssize_t got = pread(descriptor, room, PIECE, offset);
    text_truncate(out, out->length + (size_t)(got > 0 ? got : 0));
    if (got <= 0) return STATUS_OK;
    offset += got;
  }
}

static bool is_whole(const text *picture, picture_format format) {
  const char *words = FORMATS[format].last_words;
  const size_t tail = picture->length < 16 ? picture->length : 16;
  return memmem(text_string(picture) + picture->length - tail, tail, words, strlen(words));
}

status gnuplot_run(text *picture, span script, picture_format format, diagnostic *why) {
  SCOPED(channels_close) channels streams = {{-1, -1, -1}};
  int ending = 0;
  const int error = spawn_and_wait(&ending, &streams, script);
  if (error) {
    diagnose(why, "cannot run gnuplot: %s%s", strerror(error),
             error == ENOENT ? "; expected it on the PATH (Debian's package is gnuplot-nox)" : "");
    return STATUS_IO;
  }
  TRY(read_back(picture, streams.descriptors[STDOUT_FILENO]));
  if (!ending && is_whole(picture, format)) return STATUS_OK;
  SCOPED_TEXT(messages);
  TRY(read_back(&messages, streams.descriptors[STDERR_FILENO]));
  span cause = span_of(WIFSIGNALED(ending) ? strsignal(WTERMSIG(ending)) : "no whole picture");
  for (span rest = span_of(text_string(&messages)), line; span_split(&rest, '\n', &line);) {
    const size_t indent = strspn(line.bytes, " \t");
    if (indent >= line.length || memmem(line.bytes, line.length, "warning:", 8)) continue;
    cause = (span){line.bytes + indent, line.length - indent};
  }
  diagnose(why, "gnuplot failed: %.*s", (int)cause.length, cause.bytes);
  return STATUS_IO;
}
