#include "libs/linalg/lanes/isa.h"

#include <stdlib.h>
#include <string.h>

const char *isa_name(isa self) {
  static const char *const names[ISA_COUNT] = {"portable", "avx2", "avx512"};
  return names[self];
}

const char *precision_name(precision self) {
  static const char *const names[PRECISION_COUNT] = {"single", "double", "double-double", "wide"};
  return names[self];
}

bool isa_is_available(isa self) {
#ifdef ONLY_ISA
  if (self != ONLY_ISA) return false;
#endif
#ifdef __x86_64__
  if (self == ISA_AVX2) return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
  if (self == ISA_AVX512) {
    return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
           __builtin_cpu_supports("avx512vl");
  }
#endif
  return self == ISA_PORTABLE;
}

static bool find_isa(isa *found, const char *wanted) {
  for (int candidate = ISA_AVX512; candidate >= ISA_PORTABLE; candidate--) {
    *found = (isa)candidate;
    if (wanted && *wanted ? strcmp(wanted, isa_name(*found)) == 0 : isa_is_available(*found)) {
      return true;
    }
  }
  return false;
}

isa isa_chosen(void) {
  isa found;
  if (!find_isa(&found, getenv("SCHUBERT_ISA")) || !isa_is_available(found)) find_isa(&found, NULL);
  return found;
}

status isa_check_environment(diagnostic *why) {
  const char *wanted = getenv("SCHUBERT_ISA");
  isa found;
  if (!find_isa(&found, wanted)) {
    return REFUSE(why, "SCHUBERT_ISA is '%.40s'; expected avx512, avx2 or portable", wanted);
  }
  if (isa_is_available(found)) return STATUS_OK;
  return REFUSE(why, "SCHUBERT_ISA is %s, which this processor lacks; expected %s or narrower",
                wanted, isa_name(isa_chosen()));
}
