#include <charconv>

extern "C" {
#include "libs/linalg/exact/decimal.h"
}

char *decimal_write(char *out, double value) {
  return std::to_chars(out, out + DECIMAL_LENGTH, value).ptr;
}

char *decimal_write_rounded(char *out, double value, int digits) {
  return std::to_chars(out, out + DECIMAL_LENGTH, value, std::chars_format::general, digits).ptr;
}

const char *decimal_read(const char *first, const char *last, double *value, bool *in_range) {
  const std::from_chars_result result = std::from_chars(first, last, *value);
  *in_range = result.ec != std::errc::result_out_of_range;
  return result.ptr;
}
