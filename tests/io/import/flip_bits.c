// flip_bits FILE: changes each bit of the file in turn. Fails if the matrices are then read as
// anything but what they were: a refusal is the only other outcome allowed.
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "libs/io/import/matrix_file.h"

static status read_everything(text *out, const char *path) {
  SCRATCH(memory);
  matrix_list list = {.memory = &memory};
  diagnostic why;
  TRY(matrix_file_read(&list, path, &why));
  for (const saved_matrix *item = list.items; item < list.items + list.count; item++) {
    text_format(out, "\n%s %d", item->name ? item->name : "", item->typed.values.rows);
    for (size_t k = 0; k < matrix_size(item->typed.values); k++) {
      text_format(out, " %.*s", (int)item->typed.words[k].length, item->typed.words[k].bytes);
    }
  }
  return text_status(out);
}

int main(int argc, char **argv) {
  SCOPED_TEXT(intact);
  if (argc != 2 || read_everything(&intact, argv[1]) != STATUS_OK) return 2;
  const int file = open(argv[1], O_RDWR);
  long refused = 0, harmless = 0, misread = 0;
  unsigned char byte;
  for (off_t at = 0; pread(file, &byte, 1, at) == 1; at++) {
    for (int bit = 0; bit < 8; bit++) {
      if (pwrite(file, &(unsigned char){byte ^ 1 << bit}, 1, at) != 1) return 2;
      SCOPED_TEXT(changed);
      if (read_everything(&changed, argv[1]) != STATUS_OK) {
        refused++;
      } else if (!strcmp(text_string(&changed), text_string(&intact))) {
        harmless++;
      } else if (misread++ < 10) {
        fprintf(stderr, "bit %d of byte %ld changes the matrices\n", bit, (long)at);
      }
    }
    if (pwrite(file, &byte, 1, at) != 1) return 2;
  }
  printf("refused=%ld harmless=%ld misread=%ld\n", refused, harmless, misread);
  return misread || !refused;
}
