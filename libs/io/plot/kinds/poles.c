// The poles of a plant: open-loop, wanted, and achieved by each feedback law.
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "libs/io/plot/figure/window.h"
#include "libs/io/plot/kinds/kinds.h"
#include "libs/io/plot/survey/closed_loop.h"
#include "libs/linalg/dense/eigen.h"
#include "plots/scripts.h"

enum { EDGE_POINTS = 200 };

static void set_points(figure *out, const char *name, rectangle *window, matrix points) {
  SCOPED_TEXT(rows);
  for (size_t i = 0; i < matrix_size(points); i++) {
    window_include(window, points.entries[i]);
    ADD_ROW(&rows, creal(points.entries[i]), cimag(points.entries[i]));
  }
  figure_set_table(out, name, &rows);
}

// With no summary, only stable wanted poles tell the kind of time.
static const char *stable_side(const surveyed_plant *plant) {
  const matrix wanted = plant->parts[PLANT_POLES];
  bool is_known = wanted.rows > 0;
  for (size_t i = 0; i < matrix_size(wanted); i++)
    is_known = is_known && creal(wanted.entries[i]) < 0;
  return plant_is_discrete(plant) ? "disc" : is_known || plant->has_time ? "half-plane" : "";
}

// Round the edge of the region, s = -max(decay, damping · |s|) + iω, as far as it is in view.
static void set_region(figure *out, const surveyed_plant *plant, const rectangle *window) {
  SCOPED_TEXT(rows);
  const double decay = plant->min_decay, damping = fmin(plant->min_damping, 1 - 1e-6);
  const double slope = damping / sqrt(1 - damping * damping);
  const bool in_disc = plant_is_discrete(plant), is_drawn = decay > 0 || damping > 0;
  double reach = in_disc ? M_PI : fmax(window->top, -window->bottom);
  if (!in_disc && slope > 0) reach = fmin(reach, -window->left / slope);
  for (int k = -EDGE_POINTS - 1; is_drawn && k <= EDGE_POINTS + 1; k++) {
    const double share = fmax(-1, fmin(1, (double)k / EDGE_POINTS)),
                 ringing = reach * share * fabs(share);
    scalar at = scalar_of(-fmax(decay, slope * fabs(ringing)), ringing);
    if (in_disc) at = cexp(at);
    if (!in_disc && abs(k) > EDGE_POINTS) at = scalar_of(window->left, ringing);
    ADD_ROW(&rows, fmax(window->left, fmin(window->right, creal(at))),
            fmax(window->bottom, fmin(window->top, cimag(at))));
  }
  figure_set_table(out, "region", &rows);
}

// The poles under all the laws, as a column, and whether the law of each is real.
static status find_achieved(matrix *out, bool **is_real, arena *memory, const surveyed_plant *plant,
                            diagnostic *why) {
  size_t count = 0;
  for (size_t k = 0; k < plant->law_count; k++)
    count += (size_t)(plant->parts[PLANT_A].rows + plant->laws[k].order);
  *out = (matrix){0, 1, NULL};
  ALLOCATE(memory, out->entries, count + 1);
  ALLOCATE(memory, *is_real, count + 1);
  for (size_t k = 0; k < plant->law_count; k++) {
    SCRATCH(scratch);
    matrix loop[PLANT_POLES];
    TRY(close_plant_loop(loop, &scratch, plant, &plant->laws[k], why));
    TRY(matrix_eigenvalues(out->entries + out->rows, loop[PLANT_A]));
    for (int i = 0; i < loop[PLANT_A].rows; i++) (*is_real)[out->rows++] = plant->laws[k].is_real;
  }
  return STATUS_OK;
}

static void caption_laws(figure *out, const surveyed_plant *plant) {
  size_t real = 0;
  for (size_t k = 0; k < plant->law_count; k++) real += plant->laws[k].is_real;
  const int n = plant->parts[PLANT_A].rows, m = plant->parts[PLANT_B].columns;
  const int p = plant_outputs(plant);
  text_format(&out->caption, "%d state%s, %d input%s, %d output%s. %zu feedback law%s, %zu real. ",
              n, plural((uint64_t)n), m, plural((uint64_t)m), p, plural((uint64_t)p),
              plant->law_count, plural(plant->law_count), real);
  if (plant->law_count && plant->laws->order)
    text_format(&out->caption, "The order is %d. ", plant->laws->order);
  if (plant->law_count < plant->said.found) {
    text_format(&out->caption, "The summary counts %" PRIu64 ". ", plant->said.found);
  }
  warn_of_testimony(out, &plant->said);
  if (plant->law_count && !plant->said.has_summary)
    text_add(figure_warn(out), "there is no summary");
}

status draw_poles(figure *out, const surveyed_plant *plant, diagnostic *why) {
  TRY(check_plant_shapes(plant, why));
  SCRATCH(scratch);
  matrix open, achieved;
  bool *of_real_law;
  TRY(matrix_init(&open, &scratch, plant->parts[PLANT_A].rows, 1));
  TRY(matrix_eigenvalues(open.entries, plant->parts[PLANT_A]));
  TRY(find_achieved(&achieved, &of_real_law, &scratch, plant, why));
  out->script = SCRIPT_POLES;
  out->width = 4.3;
  out->height = 3.2;
  out->margins = (rectangle){0.7, 0.2, 0.5, 0.32};
  rectangle window = {0};  // The origin is in view, since the imaginary axis bounds stability.
  set_points(out, "open", &window, open);
  set_points(out, "wanted", &window, plant->has_region ? (matrix){0} : plant->parts[PLANT_POLES]);
  figure_set_text(out, "stable", stable_side(plant));
  if (plant_is_discrete(plant)) {
    window_include(&window, scalar_of(-1, -1));
    window_include(&window, scalar_of(1, 1));
  } else {
    window_include(&window, -plant->min_decay);
  }
  // Where only a region was wanted, the first law is in view.
  for (int i = 0; plant->has_region && plant->law_count && i < open.rows + plant->laws->order;
       i++) {
    window_include(&window, achieved.entries[i]);
  }
  // Poles that were left free may land anywhere: follow them only so far.
  const size_t count = (size_t)achieved.rows;
  const double reach = 3 * fmax(window.right - window.left, window.top - window.bottom);
  for (size_t i = 0; i < count; i++) {
    if (cabs(achieved.entries[i]) <= reach) window_include(&window, achieved.entries[i]);
  }
  const double aspect = (window.top - window.bottom) / (window.right - window.left);
  out->height = fmax(1.6, fmin(out->height, 1.2 * aspect * out->width));
  const double rightmost = window.right;
  window_fit(&window, out);
  // Spare width goes to the stable side.
  const double spare = plant_is_discrete(plant)
                           ? 0
                           : fmax(0, window.right - rightmost - 0.2 * (window.right - window.left));
  window.left -= spare;
  window.right -= spare;
  figure_set_window(out, &window);
  set_region(out, plant, &window);
  SCOPED_TEXT(real);
  SCOPED_TEXT(other);
  SCOPED_TEXT(beyond);
  for (size_t i = 0; i < count; i++) {
    const bool is_real = of_real_law[i];
    const bool is_shown = window_holds(&window, achieved.entries[i]);
    const scalar at =
        is_shown ? achieved.entries[i] : window_edge_towards(&window, achieved.entries[i]);
    ADD_ROW(!is_shown ? &beyond : is_real ? &real : &other, creal(at), cimag(at), is_real);
  }
  figure_set_table(out, "real", &real);
  figure_set_table(out, "nonreal", &other);
  figure_set_table(out, "beyond", &beyond);
  caption_laws(out, plant);
  return STATUS_OK;
}
