#include <charconv>
#include <cstdint>
#include <cstring>

extern "C" {
#include "libs/linalg/exact/decimal.h"
}

namespace {

// Eight digits, split in halves three times within one word.
void write_eight(char *out, uint64_t value) {
  const uint64_t fours = value / 10000 | value % 10000 << 32;
  const uint64_t hundreds = fours * 10486 >> 20 & 0x7f0000007f;
  const uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
  const uint64_t tens = twos * 103 >> 10 & 0x000f000f000f000f;
  const uint64_t letters = (tens | (twos - 10 * tens) << 8) + 0x3030303030303030;
  static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__);
  memcpy(out, &letters, sizeof letters);
}

// Most entries of a plane are between 2^-9 and 8, where 128 bits hold all the arithmetic exactly.
// The value is m/2^e, and the numbers that round to it are those within 1/2^(e+1). With k places
// that interval is 1 to 10 units wide. So the shortest word in it is its one multiple of 10, or
// else the nearest whole number. Returns nullptr for any other value, a power of two, or a tie.
char *write_moderate(char *out, double value) {
  constexpr uint64_t leading = uint64_t{1} << 52;
  constexpr uint64_t fives[] = {152587890625, 762939453125, 3814697265625, 19073486328125};
  uint64_t bits;
  memcpy(&bits, &value, sizeof bits);
  const int e = 1075 - (int)(bits >> 52 & 0x7ff);
  const uint64_t m = bits % leading + leading;
  if (e < 50 || e > 61 || m == leading) return nullptr;
  const int places = (e * 1233 >> 12) + 1, shift = e + 1 - places;
  const uint64_t five = fives[places - 16], half = uint64_t{1} << (shift - 1);
  const unsigned __int128 middle = (unsigned __int128)(2 * m) * five;
  if ((uint64_t)middle % (2 * half) == half) return nullptr;
  const uint64_t below = (uint64_t)((middle - five) >> shift);
  const uint64_t round = (uint64_t)((middle + five) >> shift) / 10 * 10;
  const uint64_t nearest = (uint64_t)((middle + half) >> shift);
  const uint64_t units = nearest + ((round - nearest) & -(uint64_t)(round > below));  // No branch.
  char digits[48] = "0000000";
  digits[7] = (char)('0' + units / 10000000000000000);
  write_eight(digits + 8, units / 100000000 % 100000000);
  write_eight(digits + 16, units % 100000000);
  *out = '-';
  out += bits >> 63;
  out[0] = digits[23 - places], out[1] = '.';
  memcpy(out + 2, digits + 24 - places, 24);
  out += 2 + places - (round > below);
  while (out[-1] == '0') out--;
  return out - (out[-1] == '.');
}

}  // namespace

char *decimal_write(char *out, double value) {
  char *end = write_moderate(out, value);
  return end ? end : std::to_chars(out, out + DECIMAL_LENGTH, value).ptr;
}

char *decimal_write_rounded(char *out, double value, int digits) {
  return std::to_chars(out, out + DECIMAL_LENGTH, value, std::chars_format::general, digits).ptr;
}

const char *decimal_read(const char *first, const char *last, double *value, bool *in_range) {
  const std::from_chars_result result = std::from_chars(first, last, *value);
  *in_range = result.ec != std::errc::result_out_of_range;
  return result.ptr;
}
