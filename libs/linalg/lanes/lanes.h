// Arithmetic on one number from each of several paths. Only *_lanes.c files include this; each is
// compiled once for every build, so that there is one source for all widths and precisions.
//
// No operation mixes lanes: a path's result never depends on which paths ran beside it.
#pragma once

#include "libs/linalg/lanes/real_lanes.h"

// Before a short loop whose bounds the compiler knows. Beyond doubles every operation is long, and
// unrolling would only slow the build.
#if defined(LANES_WIDE) || defined(LANES_DOUBLE_DOUBLE)
#define UNROLLED
#else
#define UNROLLED _Pragma("GCC unroll 32")
#endif

#if defined(LANES_WIDE)
#include "libs/linalg/lanes/wide_arithmetic.h"
#elif defined(LANES_DOUBLE_DOUBLE)
#include "libs/linalg/lanes/double_double_arithmetic.h"
#else
#include "libs/linalg/lanes/float_arithmetic.h"
#endif

// A number that all lanes share, rounded beforehand so that lanes_all has nothing to convert.
typedef struct {
  lane_real re, im;
} lane_constant;

LANES_INLINE lane_constant constant_of(scalar z) {
  return (lane_constant){(lane_real)creal(z), (lane_real)cimag(z)};
}

LANES_INLINE complex_lanes lanes_of_constant(const lane_constant *z) {
  return lanes_all(scalar_of(z->re, z->im));
}

// Where the registers must hold more than they can, the compiler keeps parts of everything and
// spends its time on moving them. SET_ASIDE makes it store an array and forget it, and lanes_held
// makes it load a number once, and not for each use. Neither changes a value.
#if (defined(LANES_AVX2) || defined(LANES_AVX512)) && !defined(LANES_DOUBLE_DOUBLE)
#define SET_ASIDE(array) __asm__("" : "+m"(array))
LANES_INLINE complex_lanes lanes_held(complex_lanes z) {
  __asm__("" : "+v"(z.re), "+v"(z.im));
  return z;
}
#else
#define SET_ASIDE(array) ((void)0)
LANES_INLINE complex_lanes lanes_held(complex_lanes z) { return z; }
#endif

// Exchanges two numbers in the masked lanes.
LANES_INLINE void lanes_swap(mask_lanes mask, complex_lanes *one, complex_lanes *other) {
  const complex_lanes kept = *one;
  *one = lanes_select(mask, *other, kept);
  *other = lanes_select(mask, kept, *other);
}
