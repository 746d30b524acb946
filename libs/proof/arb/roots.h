// Encloses the roots of a squarefree integer polynomial, ever more tightly. Roots that crowd
// together are enclosed long before they are told apart.
#pragma once

#include "libs/proof/arb/balls.h"

// After balls.h, which has GMP's header first.
#include <flint/fmpz_poly.h>

// Every root lies in one of the boxes. Some boxes that meet none of the rest hold as many roots as
// there are of them.
typedef struct {
  const fmpz_poly_struct *polynomial;
  slong count;  // Its degree.
  acb_ptr points, boxes;
  bool *is_alone;  // The box meets no other.
  mag_t bound;     // On the modulus of a root.
} root_boxes;

// Keeps the polynomial. There are at least as many guesses as roots, and they are overwritten. Bad
// ones only cost time. The boxes mean nothing until the first step.
void root_boxes_init(root_boxes *out, const fmpz_poly_t polynomial, scalar *guesses,
                     slong guess_count);
void root_boxes_clear(root_boxes *self);

// Sets the boxes, and moves the points for the next step. A box that is alone has no imaginary
// part if its root is proved real, and is the point 0 if its root is. False if no point moves,
// for want of bits.
bool root_boxes_step(root_boxes *self, slong bits);
