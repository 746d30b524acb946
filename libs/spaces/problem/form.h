// What changes in a space whose planes and flags are isotropic for a bilinear form.
#pragma once

#include "libs/spaces/problem/generate.h"

typedef struct space_form {
  int (*sign)(int size, int i);  // Of its term x_i y_(size-1-i).

  // The nearest exponents of the rows that keep the form.
  void (*keep_in_units)(int *row_exponents, int rows);

  // Refuses a flag that misses being isotropic by more than rounding explains.
  status (*check)(const problem *self, int index, diagnostic *why);

  // The exactly isotropic whole flag that a typed one stands for, as a matrix that preserves the
  // form. Its first p columns are the typed ones if those are exactly isotropic. Otherwise they are
  // moved, and *has_moved is set.
  status (*make_exact)(gaussian_matrix *out, bool *has_moved, const problem *self, int index);

  // Adds a condition with a random flag, which is exactly isotropic as typed.
  status (*add_random)(problem *self, const partition *shape, number_field field, rng *random,
                       diagnostic *why);

  // The flags that osculate s ↦ (± s^i / i!) are isotropic, with these signs.
  int (*curve_sign)(int size, int i);
} space_form;
