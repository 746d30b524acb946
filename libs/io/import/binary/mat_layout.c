#include "libs/io/import/binary/mat_layout.h"

#include <stdio.h>
#include <string.h>
#include <zlib.h>

#include "libs/io/import/binary/mat_array.h"

// From MathWorks' "MAT-File Format".
enum { HEADER_SIZE = 128, SUBSYSTEM_AT = 116, VERSION_AT = 124, TAG_SIZE = 8 };
enum { TYPE_UINT32 = 6, TYPE_MATRIX = 14, TYPE_COMPRESSED = 15, CLASS_OBJECT = 17 };
enum { NAMED_START = 96 };  // Of a variable: enough to hold an object's name.

static void close_file(FILE **file) {
  if (*file) fclose(*file);
}

static bool read_at(char *out, FILE *file, uint64_t offset, size_t size) {
  return !fseeko(file, (off_t)offset, SEEK_SET) && fread(out, size, 1, file);
}

// After its tag, an object has its flags and then its name. One of 4 letters or fewer shares a tag.
static void note_object(mat_layout *out, const char start[NAMED_START]) {
  const bool is_big_endian = out->is_big_endian;
  if ((binary_unsigned(start + 16, 4, is_big_endian) & 0xff) != CLASS_OBJECT) return;
  const uint64_t short_length = binary_unsigned(start + 24, 4, is_big_endian) >> 16;
  const uint64_t length =
      short_length ? short_length : binary_unsigned(start + 28, 4, is_big_endian);
  const char *name = start + (short_length ? 28 : 32);
  if (length > NAMED_START - 32) return;
  text_append(&out->object_names, name, strnlen(name, length));
  text_add_char(&out->object_names, 0);
}

// Inflates the next `length` bytes and keeps only their `start`; zlib compares the checksum at its
// end.
static status check_compressed(char start[NAMED_START], FILE *file, uint64_t length,
                               saved_matrix place, diagnostic *why) {
  z_stream stream = {0};
  if (inflateInit(&stream) != Z_OK) return STATUS_NO_MEMORY;
  unsigned char packed[4096], unpacked[16384];
  int state = Z_OK;
  while (state == Z_OK && stream.total_out <= (uint64_t)UINT32_MAX + TAG_SIZE) {
    if (!stream.avail_in) {
      stream.next_in = packed;
      stream.avail_in =
          (uInt)fread(packed, 1, length < sizeof packed ? length : sizeof packed, file);
      length -= stream.avail_in;
    }
    stream.next_out = unpacked, stream.avail_out = sizeof unpacked;
    const size_t before = stream.total_out;
    state = inflate(&stream, Z_NO_FLUSH);
    for (size_t at = before; at < NAMED_START && at < stream.total_out; at++)
      start[at] = (char)unpacked[at - before];
  }
  inflateEnd(&stream);
  if (state == Z_MEM_ERROR) return STATUS_NO_MEMORY;
  if (state == Z_DATA_ERROR) {
    return REFUSE_MATRIX(
        why, &place, "the file is damaged: a variable fails its checksum; expected an intact copy");
  }
  // More than padding after the end would be another variable, swallowed by a wrong length.
  return state == Z_STREAM_END && length + stream.avail_in < TAG_SIZE
             ? STATUS_OK
             : mat_refuse_damage(place, why);
}

// Each variable begins with its type and its length, and the lengths must add up to the file's.
status mat_check_whole(mat_layout *out, const char *path, diagnostic *why) {
  const saved_matrix place = {.file = path};
  *out = (mat_layout){0};
  SCOPED(close_file) FILE *file = fopen(path, "rbe");
  if (!file || fseeko(file, 0, SEEK_END)) return mat_refuse_damage(place, why);
  const uint64_t size = (uint64_t)ftello(file);
  char header[HEADER_SIZE], tag[TAG_SIZE];
  const char *mark = header + VERSION_AT;
  if (!read_at(header, file, 0, sizeof header)) return STATUS_OK;
  const bool is_big_endian = out->is_big_endian = mark[2] == 'M';
  out->is_hdf5 = !memcmp(mark, is_big_endian ? "\2\0MI" : "\0\2IM", 4);
  if (memcmp(mark, is_big_endian ? "\1\0MI" : "\0\1IM", 4) != 0) return STATUS_OK;
  uint64_t end = HEADER_SIZE;
  while (read_at(tag, file, end, TAG_SIZE)) {
    const uint64_t type = binary_unsigned(tag, 4, is_big_endian);
    const uint64_t length = binary_unsigned(tag + 4, 4, is_big_endian);
    out->variable_count++;
    if (end == binary_unsigned(header + SUBSYSTEM_AT, 8, is_big_endian)) {
      out->subsystem = out->variable_count;
    }
    end += TAG_SIZE + length;
    if (end > size) break;
    char start[NAMED_START] = "";
    const size_t room = NAMED_START - TAG_SIZE;
    if (type == TYPE_COMPRESSED) {
      TRY(check_compressed(start, file, length, place, why));
    } else if (type != TYPE_MATRIX ||  // A matrix begins with its flags.
               (length && !(fread(start + TAG_SIZE, length < room ? length : room, 1, file) &&
                            binary_unsigned(start + TAG_SIZE, 4, is_big_endian) == TYPE_UINT32))) {
      return mat_refuse_damage(place, why);
    }
    note_object(out, start);
  }
  return end == size ? STATUS_OK : mat_refuse_damage(place, why);
}

// From "HDF5 File Format Specification": a superblock of version 0 ends with the root group's
// entry, which points to its local heap. Addresses count from the superblock.
status mat_read_name_heap(text *names, const char *path) {
  enum { SUPERBLOCK_AT = 512, ADDRESS_SIZE_AT = 13, CACHE_TYPE_AT = 72, HEAP_ADDRESS_AT = 88 };
  enum { HEAP_SIZE_AT = 8, HEAP_DATA_AT = 24, MAX_HEAP_SIZE = 16 << 20 };
  SCOPED(close_file) FILE *file = fopen(path, "rbe");
  char block[HEAP_ADDRESS_AT + 8], heap[HEAP_DATA_AT + 8];
  if (!file || !read_at(block, file, SUPERBLOCK_AT, sizeof block) ||
      memcmp(block, "\x89HDF\r\n\x1a\n\0", 9) != 0 || block[ADDRESS_SIZE_AT] != 8 ||
      block[CACHE_TYPE_AT] != 1 ||
      !read_at(heap, file, SUPERBLOCK_AT + binary_unsigned(block + HEAP_ADDRESS_AT, 8, false),
               sizeof heap) ||
      memcmp(heap, "HEAP", 4) != 0) {
    return STATUS_OK;
  }
  const uint64_t size = binary_unsigned(heap + HEAP_SIZE_AT, 8, false);
  if (size > MAX_HEAP_SIZE) return STATUS_OK;
  char *room = text_room(names, size);
  if (!room) return STATUS_NO_MEMORY;
  const uint64_t data = SUPERBLOCK_AT + binary_unsigned(heap + HEAP_DATA_AT, 8, false);
  text_truncate(names, read_at(room, file, data, size) ? size : 0);
  return STATUS_OK;
}

// Each name ends with a NUL, and is padded to a multiple of 8 bytes.
size_t mat_name_position(const text *names, const char *name) {
  for (size_t at = 0; at < names->length; at += strlen(names->bytes + at) / 8 * 8 + 8) {
    if (!strcmp(names->bytes + at, name)) return at;
  }
  return SIZE_MAX;
}
