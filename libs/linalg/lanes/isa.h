// The builds of the lane kernels, one for each precision and instruction set, and the choice among
// them at run time.
#pragma once

#include <stdbool.h>

#include "libs/base/status.h"

typedef enum isa {
  ISA_PORTABLE,  // Vectors of 128 bits: SSE2 on x86-64, NEON on ARM.
  ISA_AVX2,
  ISA_AVX512,
  ISA_COUNT,
} isa;

// Fewest digits first.
typedef enum precision {
  PRECISION_SINGLE,  // Floats, in twice as many lanes.
  PRECISION_DOUBLE,
  PRECISION_DOUBLE_DOUBLE,  // 31 digits.
  PRECISION_WIDE,           // 62 digits, in one lane, whatever the instruction set.
  PRECISION_COUNT,
} precision;

const char *isa_name(isa self);
const char *precision_name(precision self);
bool isa_is_available(isa self);

// The one that SCHUBERT_ISA names, or else the widest that the processor has.
isa isa_chosen(void);

// Refuses a SCHUBERT_ISA that isa_chosen would have to ignore.
MUST_USE status isa_check_environment(diagnostic *why);

// A function that a *_lanes.c file defines as LANES_NAME(name) exists once for each build.
// DECLARE_BUILDS declares all of them, and the other macros give a pointer to one: CHOOSE_ISA in
// doubles, CHOOSE_BUILD in doubles or better, and CHOOSE_ANY_BUILD in floats too.
#define DECLARE_BUILDS(type, name)                                                          \
  type FOR_EACH_ISA(name##_single), FOR_EACH_ISA(name), FOR_EACH_ISA(name##_double_double), \
      name##_wide
#define FOR_EACH_ISA(name) name##_portable, name##_avx2, name##_avx512

#define CHOOSE_BUILD(name, precision, isa)                                          \
  ((precision) == PRECISION_WIDE            ? name##_wide                           \
   : (precision) == PRECISION_DOUBLE_DOUBLE ? CHOOSE_ISA(name##_double_double, isa) \
                                            : CHOOSE_ISA(name, isa))
#define CHOOSE_ANY_BUILD(name, precision, isa)                      \
  ((precision) == PRECISION_SINGLE ? CHOOSE_ISA(name##_single, isa) \
                                   : CHOOSE_BUILD(name, precision, isa))

// A build with --config=only-avx2, say, has a third of the kernels to compile.
#if defined(ONLY_AVX512)
#define ONLY_ISA ISA_AVX512
#define CHOOSE_ISA(name, isa) ((void)(isa), name##_avx512)
#elif defined(ONLY_AVX2)
#define ONLY_ISA ISA_AVX2
#define CHOOSE_ISA(name, isa) ((void)(isa), name##_avx2)
#elif defined(__x86_64__)
#define CHOOSE_ISA(name, isa) \
  ((isa) == ISA_AVX512 ? name##_avx512 : (isa) == ISA_AVX2 ? name##_avx2 : name##_portable)
#else
#define CHOOSE_ISA(name, isa) ((void)(isa), name##_portable)
#endif
