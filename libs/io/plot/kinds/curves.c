#include "libs/io/plot/kinds/curves.h"

#include <math.h>

#include "libs/io/plot/figure/window.h"

enum { PIECES_PER_WIDTH = 100, MAX_PIECES = 24 };

void path_tables_clear(path_tables *self) {
  text_clear(&self->curves);
  text_clear(&self->others);
  text_clear(&self->starts);
  text_clear(&self->joints);
  table_clear(&self->seen);
}

// The tracker's steps are short in the Grassmannian, but long in a chart near its edge, where the
// coordinate has a pole. So the step to point i follows the Möbius function through its ends and a
// neighbour on the same segment: (t - t₀)/(z - z₀) is linear in t.
static void add_step(text *rows, const rectangle *window, const traced_path *path, const scalar *z,
                     int i) {
  const double *t = path->progress, length = t[i] - t[i - 1];
  const int other = i + 1 < path->count && t[i] != floor(t[i]) ? i + 1 : i - 2;
  const double widths = cabs(z[i] - z[i - 1]) / (window->right - window->left);
  if (other > i || (other >= 0 && t[i - 1] != floor(t[i - 1]))) {
    const scalar at_end = length / (z[i] - z[i - 1]);
    const scalar slope =
        ((t[other] - t[i - 1]) / (z[other] - z[i - 1]) - at_end) / (t[other] - t[i]);
    const int pieces = (int)fmin(MAX_PIECES, ceil(PIECES_PER_WIDTH * widths));
    for (int k = 1; k < pieces; k++) {
      const double step = length * k / pieces;
      const scalar between = z[i - 1] + step / (at_end + slope * (step - length));
      if (is_finite_point(between)) ADD_ROW(rows, creal(between), cimag(between), t[i - 1] + step);
    }
  }
  ADD_ROW(rows, creal(z[i]), cimag(z[i]), t[i]);
}

status path_tables_add(path_tables *self, const traced_path *path, const scalar *points,
                       bool is_featured) {
  text *rows = is_featured ? &self->curves : &self->others;
  bool is_drawing = false;
  self->seen.key_size = 5 * sizeof(float);
  for (int i = 0; i < path->count; i++) {
    const double progress = path->progress[i], x = creal(points[i]), y = cimag(points[i]);
    const scalar before = points[i ? i - 1 : 0];
    const float step[] = {(float)progress, (float)x, (float)y, (float)creal(before),
                          (float)cimag(before)};
    size_t number, known = self->seen.count;
    TRY(table_intern(&self->seen, step, &number));
    const bool is_new = number == known, is_shown = window_holds(&self->window, points[i]);
    self->last_progress = fmax(self->last_progress, progress);
    if (is_featured && is_new && progress == floor(progress) && i + 1 < path->count) {
      if (is_shown) ADD_ROW(i ? &self->joints : &self->starts, x, y);
      self->hidden_starts += !i && !is_shown;
    }
    const bool draws = i && is_new && is_finite_point(points[i] + before);
    if (is_drawing && !draws) add_gap(rows);
    if (draws && !is_drawing) ADD_ROW(rows, creal(before), cimag(before), path->progress[i - 1]);
    if (draws) add_step(rows, &self->window, path, points, i);
    is_drawing = draws;
  }
  if (is_drawing) add_gap(rows);
  return STATUS_OK;
}
