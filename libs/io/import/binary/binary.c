#include "libs/io/import/binary/binary.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "libs/io/import/saved/spelling.h"

enum { LONG_BIAS = 16383, LONG_NOT_FINITE = 0x7fff };

bool binary_type_is_known(binary_type self) {
  if (self.size == 2 || self.size == 4 || self.size == 8) return is_one_of(self.kind, "fiu");
  if (self.size == 12 || self.size == 16) return self.kind == 'f';
  return self.size == 1 && is_one_of(self.kind, "iu");
}

uint64_t binary_unsigned(const char *bytes, size_t size, bool is_big_endian) {
  uint64_t bits = 0;
  for (size_t i = 0; i < size; i++) {
    bits = bits << 8 | (unsigned char)bytes[is_big_endian ? i : size - 1 - i];
  }
  return bits;
}

// `size` of a number's bytes, from its `first` least significant one.
static uint64_t field_of(binary_type type, const char *bytes, size_t first, size_t size) {
  return binary_unsigned(bytes + (type.is_big_endian ? type.size - first - size : first), size,
                         type.is_big_endian);
}

// IEEE's binary16: a sign, 5 bits of exponent and 10 of fraction.
static double half_value(uint64_t bits) {
  const int exponent = (int)(bits >> 10 & 31), fraction = (int)(bits & 1023);
  if (exponent == 31) return NAN;
  const double size = exponent ? ldexp(1024 + fraction, exponent - 25) : ldexp(fraction, -24);
  return bits >> 15 ? -size : size;
}

static double short_float_value(binary_type type, const char *bytes) {
  const union {
    uint64_t bits;
    double value;
  } large = {field_of(type, bytes, 0, type.size)};
  const union {
    uint32_t bits;
    float value;
  } small = {(uint32_t)large.bits};
  return type.size == 8 ? large.value : type.size == 4 ? small.value : half_value(large.bits);
}

// ±(high·2⁶⁴ + low)·2^power.
typedef struct {
  uint64_t low, high;
  int power;
  bool is_negative, is_finite;
  bool is_in_range;  // Well formed, and zero or of a size that a double can have.
} dyadic;

static dyadic integer_value(binary_type type, const char *bytes) {
  const uint64_t bits = field_of(type, bytes, 0, type.size),
                 sign = 1ULL << ((8 * type.size - 1) % 64);
  const bool is_negative = type.kind == 'i' && bits >= sign;
  return (dyadic){is_negative ? 2 * sign - bits : bits, 0, 0, is_negative, true, true};
}

// Both formats end with a sign and 15 bits of exponent. Before these, the x87 has 64 bits that
// include the leading 1, and binary128 has 112 that do not.
static dyadic long_double_value(binary_type type, const char *bytes) {
  const uint64_t top = field_of(type, bytes, type.is_quadruple ? 14 : 8, 2);
  const int exponent = (int)(top & LONG_NOT_FINITE), size = exponent - LONG_BIAS;
  dyadic out = {.low = field_of(type, bytes, 0, 8),
                .power = size - (type.is_quadruple ? 112 : 63),
                .is_negative = top >> 15,
                .is_finite = exponent != LONG_NOT_FINITE};
  if (type.is_quadruple) out.high = field_of(type, bytes, 8, 6) | (uint64_t)(exponent > 0) << 48;
  out.is_in_range = exponent ? (out.high || out.low >> 63) && size < DBL_MAX_EXP &&
                                   size >= DBL_MIN_EXP - DBL_MANT_DIG
                             : !out.low && !out.high;
  return out;
}

status binary_choose_long_double(binary_type *self, span numbers, diagnostic *why) {
  if (self->size != 16) return STATUS_OK;
  bool fits[2] = {true, true}, is_zero[2] = {true, true};
  for (int format = 0; format < 2; format++) {
    self->is_quadruple = format;
    for (size_t at = 0; at < numbers.length; at += self->size) {
      const dyadic value = long_double_value(*self, numbers.bytes + at);
      fits[format] = fits[format] && value.is_in_range;
      is_zero[format] = is_zero[format] && !value.low && !value.high;
    }
  }
  const bool native = LDBL_MANT_DIG == 113;
  self->is_quadruple = fits[native] || !fits[!native] || is_zero[!native] ? native : !native;
  // Short numbers in binary128 fill only the bytes that an x87 leaves as they happened to be.
  if (!fits[native] || !fits[!native] || !is_zero[native] || is_zero[!native]) return STATUS_OK;
  return REFUSE(why,
                "the long doubles may be zeros, or another processor's numbers; expected float64");
}

static status set_exact(mpq_t out, binary_type type, const char *bytes, int row, int column,
                        diagnostic *why) {
  const dyadic value = (type.kind == 'f' ? long_double_value : integer_value)(type, bytes);
  if (!value.is_in_range) {
    return REFUSE(why, "row %d, column %d is %s; expected a finite number that a double can hold",
                  row + 1, column + 1, value.is_finite ? "out of range" : "infinite or NaN");
  }
  mpz_import(mpq_numref(out), 2, -1, sizeof value.low, 0, 0, (uint64_t[]){value.low, value.high});
  (value.power < 0 ? mpq_div_2exp : mpq_mul_2exp)(out, out, (mp_bitcnt_t)abs(value.power));
  if (value.is_negative) mpq_neg(out, out);
  return STATUS_OK;
}

status binary_set(typed_matrix *out, arena *memory, int row, int column, binary_type type,
                  const char *real, const char *imaginary, diagnostic *why) {
  if (type.kind == 'f' && type.size <= 8) {
    const scalar value = scalar_of(short_float_value(type, real),
                                   imaginary ? short_float_value(type, imaginary) : 0);
    return spelling_set_value(out, memory, row, column, value, why);
  }
  mpq_t parts[2];
  mpq_inits(parts[0], parts[1], NULL);
  status result = set_exact(parts[0], type, real, row, column, why);
  if (result == STATUS_OK && imaginary) {
    result = set_exact(parts[1], type, imaginary, row, column, why);
  }
  if (result == STATUS_OK) {
    result = spelling_set_exact(out, memory, row, column, parts[0], parts[1], why);
  }
  mpq_clears(parts[0], parts[1], NULL);
  return result;
}
