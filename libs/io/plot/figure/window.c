#include "libs/io/plot/figure/window.h"

#include <math.h>

#include "libs/base/arena.h"
#include "libs/base/order.h"

static double median(double *values, size_t count) {
  sort_doubles(values, count);
  return values[(count - 1) / 2] / 2 + values[count / 2] / 2;
}

void window_include(rectangle *self, scalar point) {
  *self = (rectangle){fmin(self->left, creal(point)), fmax(self->right, creal(point)),
                      fmin(self->bottom, cimag(point)), fmax(self->top, cimag(point))};
}

// A coordinate of a random plane has heavy tails, so the scale comes from quantiles of the distance
// to the median. At most a tenth of the points are left out, or one of a few.
status window_around_most(rectangle *out, const scalar *points, size_t count) {
  SCRATCH(scratch);
  double *xs, *ys;
  size_t finite = 0;
  ALLOCATE(&scratch, xs, count);
  ALLOCATE(&scratch, ys, count);
  for (size_t i = 0; i < count; i++) {
    if (!is_finite_point(points[i])) continue;
    xs[finite] = creal(points[i]);
    ys[finite++] = cimag(points[i]);
  }
  *out = finite ? EMPTY_WINDOW : (rectangle){0};
  if (!finite) return STATUS_OK;
  double *distances;
  ALLOCATE(&scratch, distances, finite);
  const scalar centre = scalar_of(median(xs, finite), median(ys, finite));
  for (size_t i = 0, k = 0; i < count; i++) {
    if (is_finite_point(points[i])) distances[k++] = cabs(points[i] - centre);
  }
  const double typical = median(distances, finite);
  const double most = distances[(finite - 1) * 9 / 10];
  const double reach = finite > 2000 ? most : fmax((finite < 50 ? 8 : 4) * typical, 1.3 * most);
  for (size_t i = 0; i < count; i++) {
    if (is_finite_point(points[i]) && cabs(points[i] - centre) <= reach) {
      window_include(out, points[i]);
    }
  }
  return STATUS_OK;
}

bool window_holds(const rectangle *self, scalar point) {
  return creal(point) >= self->left && creal(point) <= self->right &&
         cimag(point) >= self->bottom && cimag(point) <= self->top;
}

static scalar centre_of(const rectangle *self) {
  return scalar_of(self->left / 2 + self->right / 2, self->bottom / 2 + self->top / 2);
}

void window_fit(rectangle *self, const figure *shape) {
  const scalar centre = centre_of(self);
  double per_inch = 1.14 * fmax((self->right - self->left) / shape->width,
                                (self->top - self->bottom) / shape->height);
  // A single point has no size of its own.
  if (per_inch <= 1e-7 * cabs(centre)) per_inch = (centre == 0 ? 1 : cabs(centre)) / shape->height;
  const double across = per_inch * shape->width / 2, up = per_inch * shape->height / 2;
  *self = (rectangle){creal(centre) - across, creal(centre) + across, cimag(centre) - up,
                      cimag(centre) + up};
}

void figure_set_window(figure *self, const rectangle *window) {
  figure_set_number(self, "x_min", window->left);
  figure_set_number(self, "x_max", window->right);
  figure_set_number(self, "y_min", window->bottom);
  figure_set_number(self, "y_max", window->top);
}

scalar window_edge_towards(const rectangle *self, scalar point) {
  const scalar centre = centre_of(self), way = point - centre;
  const double excess = fmax(fabs(creal(way)) / (self->right - creal(centre)),
                             fabs(cimag(way)) / (self->top - cimag(centre)));
  return centre + way * (0.999 / excess);  // Just inside, or gnuplot might clip it.
}
