// The x86 intrinsics that the lanes use. All of GCC's <immintrin.h> takes longer to parse than a
// kernel takes to compile, and each kernel is compiled ten times.
#pragma once

#if defined(__clang__) || __GNUC__ != 12
#include <immintrin.h>
#else
// GCC's parts insist on this mark, and on this order.
#define _IMMINTRIN_H_INCLUDED  // NOLINT(bugprone-reserved-identifier)
// clang-format off
#include <smmintrin.h>
#include <avxintrin.h>
#include <avx2intrin.h>
#include <fmaintrin.h>
#ifdef __AVX512F__
#include <avx512fintrin.h>
#include <avx512dqintrin.h>
#endif
// clang-format on
#endif
