// Runs the fuzz target once on each named file, without libFuzzer.
#include <stdio.h>

#include "tests/io/fuzz/parsers.h"

int main(int argc, char **argv) {
  static uint8_t data[1 << 16];
  for (int i = 1; i < argc; i++) {
    FILE *file = fopen(argv[i], "rb");
    if (!file) return 2;
    const size_t size = fread(data, 1, sizeof data, file);
    fclose(file);
    puts(argv[i]);
    fflush(stdout);
    LLVMFuzzerTestOneInput(data, size);
  }
  return 0;
}
