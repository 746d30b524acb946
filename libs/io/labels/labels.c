#include "libs/io/labels/labels.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "libs/base/stop.h"
#include "libs/io/process/process.h"

// A user's settings may make GAP print anything, so its answers are marked.
#define MARK "schubert says "

enum { MILLISECONDS_BETWEEN_CHECKS = 100, PIECE = 4096 };

static const char GREETING[] =
    "SetPrintFormattingStatus(\"*stdout*\", false);\n"
    "SchubertSay := function(number) Print(\"\\n" MARK
    "\", number, \"\\n\"); end;;\n"
    "if LoadPackage(\"transgrp\", false) = true then SchubertSay(1); else SchubertSay(0); fi;\n";

void group_library_close(group_library *self) {
  if (self->gap) {
    close(self->channel);
    kill(self->gap, SIGKILL);  // It may be deep in a search that nobody waits for any more.
    process_wait(&(int){0}, self->gap);
  }
  text_clear(&self->heard);
  *self = (group_library){0};
}

static status blame_gap(const group_library *self, diagnostic *why) {
  const char *heard = text_string(&self->heard), *error = strstr(heard, "Error");
  const char *cause = error ? error : heard + strspn(heard, " \n");
  if (!*cause) cause = "it ended without an answer";
  diagnose(why, "GAP failed: %.*s", (int)strcspn(cause, "\n"), cause);
  return STATUS_IO;
}

// A socket, unlike a pipe, can be written without the risk of a signal. If GAP has gone, what it
// said last is still to be heard.
static void tell(const group_library *self, span words) {
  while (words.length) {
    const ssize_t sent = send(self->channel, words.bytes, words.length, MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return;
    if (sent > 0) words = (span){words.bytes + sent, words.length - (size_t)sent};
  }
}

static status hear_more(group_library *self, diagnostic *why) {
  TRY(stop_check());
  struct pollfd waiting = {.fd = self->channel, .events = POLLIN};
  if (poll(&waiting, 1, MILLISECONDS_BETWEEN_CHECKS) <= 0) return STATUS_OK;
  char piece[PIECE];
  const ssize_t got = read(self->channel, piece, sizeof piece);
  if (got <= 0) return got && errno == EINTR ? STATUS_OK : blame_gap(self, why);
  text_append(&self->heard, piece, (size_t)got);
  return text_status(&self->heard);
}

static status ask(uint64_t *out, group_library *self, span question, diagnostic *why) {
  text_truncate(&self->heard, 0);
  tell(self, question);
  const char *answer;
  while (!(answer = strstr(text_string(&self->heard), MARK)) || !strchr(answer, '\n')) {
    TRY(hear_more(self, why));
  }
  answer += strlen(MARK);
  const span digits = {answer, strcspn(answer, "\n")};
  return span_to_count(digits, out) ? STATUS_OK : blame_gap(self, why);
}

// Returns an errno, or 0.
static int start(group_library *out) {
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends)) return errno;
  char *const arguments[] = {"gap", "-q", "-A", "--quitonbreak", NULL};
  pid_t child = 0;
  const int error = process_start(&child, arguments, (int[]){ends[1], ends[1], ends[1]});
  close(ends[1]);
  if (error) {
    close(ends[0]);
  } else {
    *out = (group_library){.gap = child, .channel = ends[0]};
  }
  return error;
}

status group_library_open(group_library *out, diagnostic *why) {
  const int error = start(out);
  if (error) {
    diagnose(why, "labels need GAP, and gap cannot be run: %s%s", strerror(error),
             error == ENOENT
                 ? "; expected it on the PATH (Debian's packages are gap-core and gap-transgrp)"
                 : "");
    return STATUS_IO;
  }
  uint64_t has_library;
  TRY(ask(&has_library, out, span_of(GREETING), why));
  if (has_library) return STATUS_OK;
  diagnose(why,
           "GAP lacks its library of transitive groups; expected the package TransGrp (Debian's "
           "is gap-transgrp)");
  return STATUS_IO;
}

static void write_question(text *out, generating_set group) {
  text_format(out, "if TransitiveGroupsAvailable(%d) then\n", group.degree);
  text_add(out, "SchubertSay(TransitiveIdentification(Group(List([");
  for (size_t k = 0; k < group.count; k++) {
    for (int i = 0; i < group.degree; i++) {
      text_format(out, "%s%d", i ? "," : "\n[", group.elements[k][i] + 1);
    }
    text_add(out, "],");
  }
  text_add(out, "], PermList))));\nelse SchubertSay(0); fi;\n");
}

status group_library_find(uint64_t *number, group_library *self, const group_description *group,
                          diagnostic *why) {
  *number = group->degree == 1;  // GAP leaves out 1T1, which moves no point.
  if (group->degree == 1 || group->degree > MAX_LABELLED_DEGREE) return STATUS_OK;
  uint64_t *known = group->is_giant ? &self->giants[group->degree][group->is_even] : number;
  if (!*known) {
    SCOPED_TEXT(question);
    write_question(&question, group->generators);
    TRY(text_status(&question));
    TRY(ask(known, self, span_of(question.bytes), why));
  }
  *number = *known;
  return STATUS_OK;
}
