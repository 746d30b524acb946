// Parameters are as a rule fractions of a few words, or within their radii of such. A product with
// a fraction costs time in proportion to the other factor's bits, and no more.
#pragma once

#include "libs/proof/arb/balls.h"

// Widens a column of balls, which have so many bits, by a short fraction in each that holds one.
// `out` is empty if the bits are too few for that to pay.
void short_fractions_init(balls *out, const balls *column, slong bits);

// Of a row of any matrix that is a column or has been widened. NULL if it has none.
acb_srcptr short_fraction_at(const balls *self, slong row);

// Encloses the factor times every point of the ball that the fraction is in.
void short_fraction_multiply(acb_t out, acb_srcptr fraction, const acb_t factor, slong bits);
