// The part of the complex plane that a picture shows.
#pragma once

#include "libs/base/scalar.h"
#include "libs/io/plot/figure/figure.h"

// The least rectangle that holds the finite points, but for those far from all the rest.
MUST_USE status window_around_most(rectangle *out, const scalar *points, size_t count);

// Grows the window to hold a finite point. EMPTY_WINDOW holds none.
void window_include(rectangle *self, scalar point);
#define EMPTY_WINDOW ((rectangle){INFINITY, -INFINITY, INFINITY, -INFINITY})

bool window_holds(const rectangle *self, scalar point);

// Adds a border, and widens the window to the figure's shape with one scale on both axes.
void window_fit(rectangle *self, const figure *shape);

// Defines x_min, x_max, y_min and y_max.
void figure_set_window(figure *self, const rectangle *window);

// Where the way from the centre to a finite point outside crosses the frame.
scalar window_edge_towards(const rectangle *self, scalar point);

static inline bool is_finite_point(scalar z) {
  return __builtin_isfinite(__real__ z) && __builtin_isfinite(__imag__ z);
}
