// The layout is that of PKWARE's APPNOTE, section 4.3.
#include "libs/io/import/binary/archive.h"

#include <string.h>
#include <zlib.h>

#include "libs/io/import/binary/binary.h"
#include "libs/io/import/saved/bounded_file.h"

// The lengths of the records, before their names and comments.
enum { LOCAL_HEADER = 30, ENTRY = 46, END = 22, END_LOCATOR = 20, LONG_END = 56 };
enum { STORED = 0, DEFLATED = 8, ENCRYPTED = 1, LONG_FIELDS = 1 };

// The bytes from `first` on, or none if they are not all there.
static span piece(span whole, uint64_t first, uint64_t length) {
  if (first > whole.length || length > whole.length - first) return (span){0};
  return (span){whole.bytes + first, length};
}

static const char *record_at(span whole, uint64_t first, size_t length, const char *signature) {
  const char *bytes = piece(whole, first, length).bytes;
  return bytes && !memcmp(bytes, signature, 4) ? bytes : NULL;
}

static uint64_t field(const char *record, size_t offset, size_t size) {
  return binary_unsigned(record + offset, size, false);
}

static status refuse_damage(diagnostic *why) {
  return REFUSE(why, "the file is damaged or cut short; expected a whole zip archive");
}

// The record at the end, before a comment of any length, says where the entries are.
static span find_directory(uint64_t *count, span contents) {
  uint64_t at = contents.length;
  const char *end = NULL;
  while (at && !end) end = record_at(contents, --at, END, "PK\5\6");
  if (!end) return (span){0};
  const char *locator = record_at(contents, at - END_LOCATOR, END_LOCATOR, "PK\6\7");
  if (!locator) {
    *count = field(end, 10, 2);
    return piece(contents, field(end, 16, 4), field(end, 12, 4));
  }
  end = record_at(contents, field(locator, 8, 8), LONG_END, "PK\6\6");
  if (!end) return (span){0};
  *count = field(end, 32, 8);
  return piece(contents, field(end, 48, 8), field(end, 40, 8));
}

// A number that is all ones stands in an extra field, with eight bytes.
static bool lengthen(uint64_t numbers[3], span extra) {
  span longer = {0};
  for (uint64_t at = 0, length; piece(extra, at, 4).bytes; at += 4 + length) {
    length = field(extra.bytes, at + 2, 2);
    if (field(extra.bytes, at, 2) == LONG_FIELDS) longer = piece(extra, at + 4, length);
  }
  for (size_t i = 0, taken = 0; i < 3; i++) {
    if (numbers[i] != UINT32_MAX) continue;
    if (longer.length < taken + 8) return false;
    numbers[i] = field(longer.bytes, taken, 8);
    taken += 8;
  }
  return true;
}

// Takes one entry off the front of the directory.
static status list_member(archive_member *out, archive *self, span *directory, span contents,
                          diagnostic *why) {
  const char *entry = record_at(*directory, 0, ENTRY, "PK\1\2");
  if (!entry) return refuse_damage(why);
  const uint64_t name_length = field(entry, 28, 2), extra_length = field(entry, 30, 2),
                 length = ENTRY + name_length + extra_length + field(entry, 32, 2);
  if (length > directory->length) return refuse_damage(why);
  *directory = (span){entry + length, directory->length - length};
  if (field(entry, 8, 2) & ENCRYPTED)
    return REFUSE(why, "the archive is encrypted; expected no password");
  enum { SIZE, PACKED_SIZE, OFFSET };
  uint64_t numbers[] = {field(entry, 24, 4), field(entry, 20, 4), field(entry, 42, 4)};
  const char *name = entry + ENTRY;
  if (!lengthen(numbers, (span){name + name_length, extra_length})) return refuse_damage(why);
  // No checksum covers the name, but it stands a second time before the member's bytes.
  const char *local = record_at(contents, numbers[OFFSET], LOCAL_HEADER + name_length, "PK\3\4");
  if (!local || field(local, 26, 2) != name_length || memchr(name, 0, name_length) ||
      memcmp(local + LOCAL_HEADER, name, name_length) != 0) {
    return refuse_damage(why);
  }
  const uint64_t first = numbers[OFFSET] + LOCAL_HEADER + name_length + field(local, 28, 2);
  *out = (archive_member){.name = arena_copy_text(&self->memory, name, name_length),
                          .size = numbers[SIZE],
                          .packed = piece(contents, first, numbers[PACKED_SIZE]),
                          .method = (int)field(entry, 10, 2),
                          .checksum = (uint32_t)field(entry, 16, 4)};
  if (!out->name) return STATUS_NO_MEMORY;
  return out->packed.bytes ? STATUS_OK : refuse_damage(why);
}

status archive_open(archive *out, span contents, diagnostic *why) {
  *out = (archive){0};
  uint64_t count = 0;
  span directory = find_directory(&count, contents);
  if (!directory.bytes || count > directory.length / ENTRY) return refuse_damage(why);
  ALLOCATE(&out->memory, out->members, count);
  for (; out->count < count; out->count++)
    TRY(list_member(&out->members[out->count], out, &directory, contents, why));
  return directory.length ? refuse_damage(why) : STATUS_OK;
}

void archive_close(archive *self) { arena_clear(&self->memory); }

const archive_member *archive_find(const archive *self, const char *name) {
  for (size_t i = 0; i < self->count; i++) {
    if (span_is(span_of(self->members[i].name), name)) return &self->members[i];
  }
  return NULL;
}

// STATUS_BAD_INPUT unless the packed bytes give just so many as the member should have.
static status expand(char *out, const archive_member *member) {
  if (member->method == STORED) {
    if (member->packed.length != member->size) return STATUS_BAD_INPUT;
    memcpy(out, member->packed.bytes, member->size);
    return STATUS_OK;
  }
  z_stream stream = {.next_in = (Bytef *)member->packed.bytes,
                     .avail_in = (uInt)member->packed.length,
                     .next_out = (Bytef *)out,
                     .avail_out = (uInt)member->size};
  if (inflateInit2(&stream, -MAX_WBITS) != Z_OK) return STATUS_NO_MEMORY;
  const int ending = inflate(&stream, Z_FINISH);
  inflateEnd(&stream);
  if (ending == Z_MEM_ERROR) return STATUS_NO_MEMORY;
  return ending == Z_STREAM_END && !stream.avail_out ? STATUS_OK : STATUS_BAD_INPUT;
}

status archive_unpack(text *out, archive *self, const archive_member *member, diagnostic *why) {
  if (member->size > MAX_MATRIX_FILE_LENGTH - self->unpacked) {
    return REFUSE(why, "the file is too long once unpacked; expected at most %d bytes",
                  MAX_MATRIX_FILE_LENGTH);
  }
  if (member->method != STORED && member->method != DEFLATED) {
    return REFUSE(why, "%.100s is compressed by method %d; expected deflate, or no compression",
                  member->name, member->method);
  }
  self->unpacked += member->size;
  text_truncate(out, 0);
  char *room = text_room(out, member->size);
  if (!room) return STATUS_NO_MEMORY;
  const status result = expand(room, member);
  if (result == STATUS_NO_MEMORY) return result;
  if (result != STATUS_OK || crc32(0, (Bytef *)room, (uInt)member->size) != member->checksum) {
    return REFUSE(why, "the file is damaged: %.100s fails its checksum; expected an intact copy",
                  member->name);
  }
  text_truncate(out, member->size);
  return STATUS_OK;
}
