#include "libs/spaces/problem/type/partition.h"

#include <string.h>

partition partition_row(int boxes) { return (partition){.parts = {(uint8_t)boxes}}; }

int partition_length(const partition *self) {
  int length = 0;
  while (length < MAX_PARTS && self->parts[length]) length++;
  return length;
}

int partition_size(const partition *self) {
  int size = 0;
  for (int i = 0; i < MAX_PARTS && self->parts[i]; i++) size += self->parts[i];
  return size;
}

bool partition_equal(const partition *one, const partition *other) {
  return memcmp(one->parts, other->parts, sizeof one->parts) == 0;
}

partition partition_complement(const partition *self, int m, int p) {
  partition complement = {0};
  for (int i = 0; i < p; i++) complement.parts[i] = (uint8_t)(m - self->parts[p - 1 - i]);
  return complement;
}

partition partition_transpose(const partition *self) {
  partition transposed = {0};
  for (int i = 0; i < MAX_PARTS && self->parts[i]; i++) {
    for (int j = 0; j < self->parts[i]; j++) transposed.parts[j]++;
  }
  return transposed;
}

int partition_flag_dimension(const partition *self, int m) {
  const int length = partition_length(self);
  return length ? m + length - self->parts[length - 1] : 0;
}

status partition_parse(partition *out, span word, int m, int p, diagnostic *why) {
  *out = (partition){0};
  uint64_t previous = UINT64_MAX;
  int length = 0;
  for (span rest = word, piece; span_split(&rest, ',', &piece);) {
    uint64_t part;
    if (!span_to_count(piece, &part) || part > previous) {
      return REFUSE(why, "'%.*s' is not a partition; expected decreasing numbers such as 2,1",
                    QUOTED(word));
    }
    if (part > (uint64_t)m || (part && length == p)) {
      return REFUSE(why,
                    "the partition %.*s is too large; expected at most p=%d parts, each at "
                    "most m=%d",
                    QUOTED(word), p, m);
    }
    if (part) out->parts[length++] = (uint8_t)part;
    previous = part;
  }
  if (!length) return REFUSE(why, "the partition is empty; expected a positive part");
  return STATUS_OK;
}

void partition_write(text *out, const partition *self) {
  text_add_count(out, self->parts[0]);
  for (int i = 1; i < MAX_PARTS && self->parts[i]; i++) {
    text_add_char(out, ',');
    text_add_count(out, self->parts[i]);
  }
}

void partition_write_label(text *out, const partition *self, int p) {
  for (int j = 1; j <= p; j++) {
    if (j > 1) text_add_char(out, ',');
    text_add_count(out, (uint64_t)self->parts[p - j] + (uint64_t)j);
  }
}
