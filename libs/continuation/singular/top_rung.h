// What lies above 62 digits, for an instance that is known exactly. Input that is typed with many
// digits can be so near special position that 62 take it for special.
#pragma once

#include "libs/continuation/driver/start_system.h"

typedef enum {
  APPROACH_SHORTCUT,  // One that the instance's own structure offers. It finds only simple
                      // solutions.
  APPROACH_GENERAL,
} approach_kind;

typedef struct top_rung {
  void *context;
  // A start system whose `endgame` takes as many digits as it needs. An end that it calls singular
  // is so at a precision that the input could not fake. STATUS_NUMERICAL if there is none. Each
  // attempt is more careful than the last.
  status (*approach)(void *context, start_system *out, arena *memory, approach_kind kind,
                     int attempt, uint64_t seed);
  // Lowers a dimension that the local dimension test found, with this witness, to what holds at
  // such a precision. STATUS_NUMERICAL if that is beyond its cap.
  status (*confirm_dimension)(void *context, int *dimension, numbers witness);
  // Whether the instance is known to be crowded, and has a shortcut.
  status (*is_crowded)(void *context, bool *answer);
} top_rung;
