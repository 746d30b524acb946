// The poles of a plant: open-loop, wanted, and achieved by each feedback law.
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "libs/io/plot/figure/window.h"
#include "libs/io/plot/kinds/kinds.h"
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

// With no summary and no sample time, only stable wanted poles tell the kind of time.
static const char *stable_side(const answered_plant *shown) {
  const matrix wanted = plant_values(&shown->given, PART_POLES);
  bool is_known = wanted.rows > 0;
  for (size_t i = 0; i < matrix_size(wanted); i++)
    is_known = is_known && creal(wanted.entries[i]) < 0;
  return answered_plant_is_discrete(shown)                           ? "disc"
         : is_known || shown->has_time || shown->sampling.word.bytes ? "half-plane"
                                                                     : "";
}

// Round the edge of the region, s = -max(decay, damping · |s|) + iω, as far as it is in view.
static void set_region(figure *out, const answered_plant *shown, const rectangle *window) {
  SCOPED_TEXT(rows);
  const double decay = shown->region.decay, damping = fmin(shown->region.damping, 1 - 1e-6);
  const double slope = damping / sqrt(1 - damping * damping);
  const bool in_disc = answered_plant_is_discrete(shown), is_drawn = decay > 0 || damping > 0;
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
static status find_achieved(matrix *out, bool **is_real, arena *memory, const answered_plant *shown,
                            diagnostic *why) {
  size_t count = 0;
  for (size_t k = 0; k < shown->law_count; k++)
    count += (size_t)(shown->given.states + shown->laws[k].order);
  *out = (matrix){0, 1, NULL};
  ALLOCATE(memory, out->entries, count + 1);
  ALLOCATE(memory, *is_real, count + 1);
  for (size_t k = 0; k < shown->law_count; k++) {
    SCRATCH(scratch);
    closed_loop loop;
    TRY(answered_plant_close(&loop, &scratch, shown, k, why));
    TRY(matrix_eigenvalues(out->entries + out->rows, loop.a));
    for (int i = 0; i < loop.a.rows; i++) (*is_real)[out->rows++] = shown->laws[k].law.is_real;
  }
  return STATUS_OK;
}

static void caption_laws(figure *out, const surveyed_plant *surveyed) {
  const answered_plant *shown = &surveyed->answered;
  size_t real = 0;
  for (size_t k = 0; k < shown->law_count; k++) real += shown->laws[k].law.is_real;
  const int n = shown->given.states, m = shown->given.inputs;
  const int p = shown->given.outputs;
  text_format(&out->caption, "%d state%s, %d input%s, %d output%s. %zu feedback law%s, %zu real. ",
              n, plural((uint64_t)n), m, plural((uint64_t)m), p, plural((uint64_t)p),
              shown->law_count, plural(shown->law_count), real);
  if (shown->law_count && shown->laws->order)
    text_format(&out->caption, "The order is %d. ", shown->laws->order);
  if (shown->law_count < surveyed->said.found) {
    text_format(&out->caption, "The summary counts %" PRIu64 ". ", surveyed->said.found);
  }
  warn_of_testimony(out, &surveyed->said);
  if (shown->law_count && !surveyed->said.has_summary)
    text_add(figure_warn(out), "there is no summary");
}

status draw_poles(figure *out, const surveyed_plant *surveyed, diagnostic *why) {
  const answered_plant *shown = &surveyed->answered;
  TRY(answered_plant_check(shown, why));
  SCRATCH(scratch);
  matrix open, achieved;
  bool *of_real_law;
  TRY(answered_plant_poles(&open, &scratch, shown, why));
  TRY(find_achieved(&achieved, &of_real_law, &scratch, shown, why));
  out->script = SCRIPT_POLES;
  out->width = 4.3;
  out->height = 3.2;
  out->margins = (rectangle){0.7, 0.2, 0.5, 0.32};
  rectangle window = {0};  // The origin is in view, since the imaginary axis bounds stability.
  set_points(out, "open", &window, open);
  set_points(out, "wanted", &window,
             shown->has_region ? (matrix){0} : plant_values(&shown->given, PART_POLES));
  figure_set_text(out, "stable", stable_side(shown));
  if (answered_plant_is_discrete(shown)) {
    window_include(&window, scalar_of(-1, -1));
    window_include(&window, scalar_of(1, 1));
  } else {
    window_include(&window, -shown->region.decay);
  }
  // Where only a region was wanted, the first law is in view.
  for (int i = 0; shown->has_region && shown->law_count && i < open.rows + shown->laws->order;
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
  const double spare = answered_plant_is_discrete(shown)
                           ? 0
                           : fmax(0, window.right - rightmost - 0.2 * (window.right - window.left));
  window.left -= spare;
  window.right -= spare;
  figure_set_window(out, &window);
  set_region(out, shown, &window);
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
  caption_laws(out, surveyed);
  return STATUS_OK;
}
