// The width and name of the build that is being compiled, and its vectors of real numbers. They
// hold parameters, step sizes and magnitudes: floats in single precision, and otherwise doubles.
#pragma once

#include <math.h>
#include <stdint.h>

#include "libs/linalg/lanes/isa.h"
#include "libs/linalg/wide/numbers.h"

#if defined(LANES_AVX512)
#include "libs/linalg/lanes/intrinsics.h"
#define LANES_BYTES 64
#define LANES_ISA_NAME(name) name##_avx512
#elif defined(LANES_AVX2)
#include "libs/linalg/lanes/intrinsics.h"
#define LANES_BYTES 32
#define LANES_ISA_NAME(name) name##_avx2
#elif defined(LANES_PORTABLE)
#define LANES_BYTES 16
#define LANES_ISA_NAME(name) name##_portable
#elif defined(LANES_WIDE)
#define LANES_BYTES 8
#define LANES_ISA_NAME(name) name##_wide
#else
#error "compile this file through library_with_lanes"
#endif

#if defined(LANES_SINGLE)
#define LANES_PRECISION PRECISION_SINGLE
#define LANES_NAME(name) LANES_ISA_NAME(name##_single)
#elif defined(LANES_DOUBLE_DOUBLE)
#define LANES_PRECISION PRECISION_DOUBLE_DOUBLE
#define LANES_NAME(name) LANES_ISA_NAME(name##_double_double)
#elif defined(LANES_WIDE)
#define LANES_PRECISION PRECISION_WIDE
#define LANES_NAME(name) LANES_ISA_NAME(name)
#else
#define LANES_PRECISION PRECISION_DOUBLE
#define LANES_NAME(name) LANES_ISA_NAME(name)
#endif

#ifdef LANES_SINGLE
#define LANES (LANES_BYTES / 4)
#define LANES_INTRINSIC(name) name##_ps
typedef float lane_real;
typedef int32_t lane_mask;
#else
#define LANES (LANES_BYTES / 8)
#define LANES_INTRINSIC(name) name##_pd
typedef double lane_real;
typedef int64_t lane_mask;
#endif

#define LANES_INLINE static inline __attribute__((always_inline))

typedef lane_real real_lanes __attribute__((vector_size(LANES_BYTES)));
typedef lane_mask mask_lanes __attribute__((vector_size(LANES_BYTES)));  // -1 or 0 in each lane.

LANES_INLINE real_lanes real_all(double value) { return (lane_real)value - (real_lanes){0}; }

LANES_INLINE mask_lanes mask_only(int lane) {
  mask_lanes indices;
  for (int i = 0; i < LANES; i++) indices[i] = i;
  return indices == lane;
}

// Bit i is set if lane i is.
LANES_INLINE unsigned mask_bits(mask_lanes mask) {
#if defined(LANES_AVX512) && defined(LANES_SINGLE)
  return _mm512_movepi32_mask((__m512i)mask);
#elif defined(LANES_AVX512)
  return _mm512_movepi64_mask((__m512i)mask);
#elif defined(LANES_AVX2)
  return (unsigned)LANES_INTRINSIC(_mm256_movemask)((real_lanes)mask);
#else
  unsigned bits = 0;
  for (int lane = 0; lane < LANES; lane++) bits |= (unsigned)mask[lane] & 1U << lane;
  return bits;
#endif
}

LANES_INLINE bool mask_any(mask_lanes mask) {
#if defined(LANES_PORTABLE)
  typedef uint64_t halves __attribute__((vector_size(16)));
  return ((halves)mask)[0] | ((halves)mask)[1];
#else
  return mask_bits(mask);
#endif
}

LANES_INLINE real_lanes real_select(mask_lanes mask, real_lanes yes, real_lanes no) {
#if defined(LANES_AVX2)
  return LANES_INTRINSIC(_mm256_blendv)(no, yes, (real_lanes)mask);
#else
  return (real_lanes)(((mask_lanes)yes & mask) | ((mask_lanes)no & ~mask));
#endif
}

// `other`, if either is NaN.
LANES_INLINE real_lanes real_max(real_lanes one, real_lanes other) {
#if defined(LANES_AVX512)
  return LANES_INTRINSIC(_mm512_max)(one, other);
#elif defined(LANES_AVX2)
  return LANES_INTRINSIC(_mm256_max)(one, other);
#else
  return real_select(one > other, one, other);
#endif
}

// `other`, if either is NaN.
LANES_INLINE real_lanes real_min(real_lanes one, real_lanes other) {
#if defined(LANES_AVX512)
  return LANES_INTRINSIC(_mm512_min)(one, other);
#elif defined(LANES_AVX2)
  return LANES_INTRINSIC(_mm256_min)(one, other);
#else
  return real_select(one < other, one, other);
#endif
}

LANES_INLINE real_lanes real_sqrt(real_lanes value) {
#if defined(LANES_AVX512)
  return LANES_INTRINSIC(_mm512_sqrt)(value);
#elif defined(LANES_AVX2)
  return LANES_INTRINSIC(_mm256_sqrt)(value);
#else
  for (int lane = 0; lane < LANES; lane++) value[lane] = (lane_real)sqrt(value[lane]);
  return value;
#endif
}

// value^(quarters/4) to a tenth, for a positive value, and far sooner than roots and quotients. The
// bits of a number are nearly its logarithm. NaN counts as huge.
LANES_INLINE real_lanes real_rough_power(real_lanes value, const int quarters) {
  const mask_lanes one = (mask_lanes)real_all(0.98);
  const mask_lanes logarithm = ((mask_lanes)value & ~(mask_lanes)real_all(-0.0)) - one;
  return (real_lanes)((logarithm >> 2) * quarters + one);
}

// ab + c, rounded once. Slow where the build has no such instruction.
LANES_INLINE real_lanes real_fused(real_lanes a, real_lanes b, real_lanes c) {
#if defined(LANES_AVX512)
  return LANES_INTRINSIC(_mm512_fmadd)(a, b, c);
#elif defined(LANES_AVX2)
  return LANES_INTRINSIC(_mm256_fmadd)(a, b, c);
#else
  for (int lane = 0; lane < LANES; lane++) c[lane] = (lane_real)fma(a[lane], b[lane], c[lane]);
  return c;
#endif
}
