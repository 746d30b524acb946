// Four lines in 3-space, the quadric through three of them, and the lines that meet all four.
#include <math.h>

#include "libs/io/plot/figure/window.h"
#include "libs/io/plot/kinds/hyperboloid.h"
#include "libs/io/plot/kinds/kinds.h"
#include "plots/scripts.h"

enum { STRIPS = 90, RULINGS = 30, SURFACE_STEPS = 12, LINE_STEPS = 400 };

// The third column of a stroke.
typedef enum { PEN_RULING, PEN_RIM, PEN_ON_QUADRIC, PEN_FOURTH, PEN_TRANSVERSAL } pen;

typedef struct {
  text seen, hidden;
} strokes;

static void strokes_clear(strokes *self) {
  text_clear(&self->seen);
  text_clear(&self->hidden);
}

static void add_place(text *rows, point at, double tag) {
  const scalar place = project(at);
  ADD_ROW(rows, creal(place), cimag(place), tag);
}

static point along(const segment *line, double t) {
  const point a = line->ends[0], b = line->ends[1];
  return (point){a.x + t * (b.x - a.x), a.y + t * (b.y - a.y), a.z + t * (b.z - a.z)};
}

// Cuts the segment where it passes behind the surface.
static void add_stroke(strokes *out, const segment *line, pen style) {
  const int steps = LINE_STEPS;
  if (isnan(line->ends[0].x)) return;
  for (int first = 0, end = 0; first < steps; first = end) {
    const bool hidden = is_hidden(along(line, (first + 0.5) / steps));
    while (end < steps && is_hidden(along(line, (end + 0.5) / steps)) == hidden) end++;
    text *rows = hidden ? &out->hidden : &out->seen;
    add_place(rows, along(line, (double)first / steps), style);
    add_place(rows, along(line, (double)end / steps), style);
    add_gap(rows);
  }
}

static point on_surface(double angle, double z) {
  return (point){hypot(1, z) * cos(angle), hypot(1, z) * sin(angle), z};
}

// Strips between meridians, from the back to the front. Each is a block of its own, and its third
// column is how well it is lit, from 0 to 1.
static void set_surface(figure *out, strokes *drawn) {
  SCOPED_TEXT(rows);
  const double step = 2 * M_PI / STRIPS;
  for (int k = 0; k < STRIPS; k++) {
    const int from_back = k / 2;
    const double middle = (k % 2 ? 1 : -1) * (M_PI - (from_back + 0.5) * step);
    const double light = cos(middle) > 0 ? cos(middle + 0.4) : 0.6 * -cos(middle + 0.4);
    for (int i = 0; i <= 2 * SURFACE_STEPS + 1; i++) {
      const int level = i <= SURFACE_STEPS ? i : 2 * SURFACE_STEPS + 1 - i;
      const double z = HALF_HEIGHT * (2.0 * level / SURFACE_STEPS - 1);
      // Neighbours overlap, so that no seam shows.
      const double angle = middle + (i <= SURFACE_STEPS ? -0.65 : 0.65) * step;
      add_place(&rows, on_surface(angle, z), fmax(0, light));
    }
    add_gap(&rows);
    add_gap(&rows);
    for (int side = -1; side <= 1; side += 2) {
      const segment rim = {{on_surface(middle - step / 2, side * HALF_HEIGHT),
                            on_surface(middle + step / 2, side * HALF_HEIGHT)}};
      if (is_hidden(rim.ends[0]) && is_hidden(rim.ends[1])) continue;
      for (int end = 0; end < 2; end++) add_place(&drawn->seen, rim.ends[end], PEN_RIM);
      add_gap(&drawn->seen);
    }
  }
  figure_set_table(out, "surface", &rows);
  figure_set_number(out, "strips", STRIPS);
  for (int k = 0; k < 2 * RULINGS; k++) {
    const double angle = 2 * M_PI * k / RULINGS, twist = (k < RULINGS ? 1 : -1) * atan(HALF_HEIGHT);
    const segment ruling = {
        {on_surface(angle - twist, -HALF_HEIGHT), on_surface(angle + twist, HALF_HEIGHT)}};
    add_stroke(drawn, &ruling, PEN_RULING);
  }
}

static status real_basis(matrix *out, arena *memory, const problem *given, matrix plane) {
  int rows[2];
  TRY(in_even_units(out, memory, given, matrix_columns(plane, 0, 2)));
  if (!plane_normalize(*out, rows)) return STATUS_NUMERICAL;
  for (size_t i = 0; i < matrix_size(*out); i++) out->entries[i] = creal(out->entries[i]);
  return plane_orthonormalize(*out) > 0 ? STATUS_OK : STATUS_NUMERICAL;
}

static void set_lines(figure *out, strokes *drawn, const arrangement *placed, int transversals) {
  SCOPED_TEXT(names);
  SCOPED_TEXT(meetings);
  rectangle window = {-2.2, 2.2, -2.2, 2.2};
  for (int i = 0; i < GIVEN_LINES; i++) {
    const segment *line = &placed->lines[i];
    add_stroke(drawn, line, i < 3 ? PEN_ON_QUADRIC : PEN_FOURTH);
    // A name goes past the lower end, unless that is hidden.
    const int lower = cimag(project(line->ends[1])) < cimag(project(line->ends[0]));
    const int end = is_hidden(line->ends[lower]) ? !lower : lower;
    const scalar tip = project(line->ends[end]), way = tip - project(line->ends[!end]);
    const scalar name = tip + 0.17 * way / cabs(way);
    ADD_ROW(&names, creal(name), cimag(name), i < 3 ? PEN_ON_QUADRIC : PEN_FOURTH,
            placed->order[i] + 1);
    window_include(&window, name);
    window_include(&window, tip - way);
    for (int t = 0; t < transversals; t++) {
      const point at = placed->meetings[t][i];
      if (!isnan(at.x)) add_place(&meetings, at, is_hidden(at));
    }
  }
  for (int t = 0; t < transversals; t++) {
    add_stroke(drawn, &placed->transversals[t], PEN_TRANSVERSAL);
  }
  window_fit(&window, out);
  figure_set_window(out, &window);
  figure_set_table(out, "names", &names);
  figure_set_table(out, "meetings", &meetings);
}

status draw_lines(figure *out, const surveyed_problem *solved, diagnostic *why) {
  const problem *given = &solved->given;
  if (given->type.m != 2 || given->type.p != 2 || given->type.count != GIVEN_LINES ||
      !given->is_real) {
    return REFUSE(why,
                  "the problem is not of four real lines; expected m=2 p=2, with four real "
                  "conditions");
  }
  SCRATCH(scratch);
  matrix lines[GIVEN_LINES], transversals[MAX_TRANSVERSALS];
  for (int i = 0; i < GIVEN_LINES; i++) {
    TRY(real_basis(&lines[i], &scratch, given, given->flags[i].values));
  }
  int count = 0;
  for (size_t k = 0; k < solved->plane_count && count < MAX_TRANSVERSALS; k++) {
    if (!solved->planes[k].is_real) continue;
    TRY(real_basis(&transversals[count++], &scratch, given, solved->planes[k].plane));
  }
  arrangement placed;
  TRY(arrange_lines(&placed, lines, transversals, count, why));
  out->script = SCRIPT_LINES;
  out->width = 4.4;
  out->height = 4.1;
  out->margins = (rectangle){0.05, 0.05, 0, 0.25};
  SCOPED(strokes_clear) strokes drawn = {0};
  set_surface(out, &drawn);
  set_lines(out, &drawn, &placed, count);
  figure_set_table(out, "seen", &drawn.seen);
  figure_set_table(out, "hidden", &drawn.hidden);
  figure_set_number(out, "transversals", count);
  text_format(&out->caption,
              "%d real transversal%s found. Projective coordinates are chosen so that the quadric "
              "through lines %d, %d and %d is x² + y² − z² = 1. ",
              count, plural((uint64_t)count), placed.order[0] + 1, placed.order[1] + 1,
              placed.order[2] + 1);
  caption_completeness(out, solved, 1);
  return STATUS_OK;
}
