// Solutions, and the paths to them, in the complex plane of one coordinate.
#include <inttypes.h>
#include <math.h>

#include "libs/io/plot/figure/window.h"
#include "libs/io/plot/kinds/coordinate.h"
#include "libs/io/plot/kinds/curves.h"
#include "libs/io/plot/kinds/kinds.h"
#include "plots/scripts.h"

// More paths than this make a tangle, so all but a few are then grey.
enum { MOST_COLOURED = 8, COLOURED_AMONG_MANY = 4 };

typedef struct {
  const surveyed_problem *problems;
  size_t count;
  coordinate axis;
  scalar *points;  // Of every solution, and then of every drawn path.
  size_t solution_count, point_count, point_capacity;
  rectangle window;
  arena memory;
} scene;

static void scene_clear(scene *self) { arena_clear(&self->memory); }

static status add_point(scene *self, const problem *given, matrix plane) {
  RESERVE(&self->memory, self->points, self->point_capacity, self->point_count + 1);
  return coordinate_value(&self->points[self->point_count++], &self->axis, given, plane);
}

static status scene_init(scene *out, const surveyed_problem *problems, size_t count) {
  *out = (scene){.problems = problems, .count = count};
  TRY(coordinate_choose(&out->axis, &out->memory, problems, count));
  for (const surveyed_problem *one = problems; one < problems + count; one++) {
    for (size_t k = 0; k < one->plane_count; k++) {
      TRY(add_point(out, &one->given, one->planes[k].plane));
      scalar *added = &out->points[out->solution_count++];
      if (one->planes[k].is_real) *added = creal(*added);
    }
  }
  return window_around_most(&out->window, out->points, out->solution_count);
}

static void frame_scene(figure *out, scene *self, bool has_colour_bar) {
  out->width = 4.2;
  out->height = 3.2;
  out->margins = (rectangle){0.7, has_colour_bar ? 0.8 : 0.2, 0.5, 0.32};
  if (self->window.top == 0 && self->window.bottom == 0) out->height = 1.2;
  window_fit(&self->window, out);
  figure_set_window(out, &self->window);
  figure_set_number(out, "problems", (double)self->count);
  figure_set_number(out, "solutions", (double)self->solution_count);
}

static void set_solution_tables(figure *out, const scene *self) {
  SCOPED_TEXT(real);
  SCOPED_TEXT(other);
  SCOPED_TEXT(beyond);
  SCOPED_TEXT(multiples);
  size_t real_count = 0, infinite = 0;
  const scalar *point = self->points;
  for (size_t i = 0; i < self->count; i++) {
    for (size_t k = 0; k < self->problems[i].plane_count; k++, point++) {
      const found_plane *found = &self->problems[i].planes[k];
      real_count += found->is_real;
      if (!is_finite_point(*point)) {
        infinite++;
      } else if (window_holds(&self->window, *point)) {
        ADD_ROW(found->is_real ? &real : &other, creal(*point), cimag(*point), (double)i + 1);
        if (found->multiplicity > 1) {
          ADD_ROW(&multiples, creal(*point), cimag(*point), (double)found->multiplicity);
        }
      } else {
        const scalar edge = window_edge_towards(&self->window, *point);
        ADD_ROW(&beyond, creal(edge), cimag(edge), found->is_real);
      }
    }
  }
  figure_set_table(out, "real", &real);
  figure_set_table(out, "nonreal", &other);
  figure_set_table(out, "beyond", &beyond);
  figure_set_table(out, "multiples", &multiples);
  const problem *given = &self->problems->given;
  if (self->count == 1) caption_type(out, given);
  if (self->count > 1) {
    text_format(&out->caption, "%zu problems ", self->count);
    space_write(&out->caption, &given->type, NAME_AS_SETTING);
    text_add(&out->caption, ". ");
  }
  text_format(&out->caption, "%zu %s%s, %zu real. ", self->solution_count,
              given->type.space->names.solution_noun, plural(self->solution_count), real_count);
  coordinate_describe(out, &self->axis, given->type.p);
  if (infinite) text_format(&out->caption, "Outside this chart, and not drawn: %zu. ", infinite);
  caption_completeness(out, self->problems, self->count);
}

status draw_solutions(figure *out, const surveyed_problem *problems, size_t count) {
  SCOPED(scene_clear) scene drawn = {0};
  TRY(scene_init(&drawn, problems, count));
  out->script = SCRIPT_SOLUTIONS;
  frame_scene(out, &drawn, count > 1);
  set_solution_tables(out, &drawn);
  return STATUS_OK;
}

status draw_paths(figure *out, const surveyed_problem *problems, size_t count) {
  SCOPED(scene_clear) scene drawn = {0};
  TRY(scene_init(&drawn, problems, count));
  const traced_path *paths[MAX_DRAWN_PATHS];
  size_t path_count = 0;
  uint64_t traces = 0;
  for (const surveyed_problem *one = problems; one < problems + count; one++) {
    traces += one->traces;
    for (size_t k = 0; k < one->path_count && path_count < MAX_DRAWN_PATHS; k++) {
      const traced_path *path = paths[path_count++] = &one->paths[k];
      for (int i = 0; i < path->count; i++) {
        TRY(add_point(&drawn, &one->given, matrix_nth(path->planes, (size_t)i)));
      }
    }
  }
  const scalar *points = drawn.points + drawn.solution_count;
  rectangle travelled;
  TRY(window_around_most(&travelled, points, drawn.point_count - drawn.solution_count));
  if (!drawn.solution_count) drawn.window = travelled;
  window_include(&drawn.window, scalar_of(travelled.left, travelled.bottom));
  window_include(&drawn.window, scalar_of(travelled.right, travelled.top));
  out->script = SCRIPT_PATHS;
  frame_scene(out, &drawn, true);
  set_solution_tables(out, &drawn);

  const size_t coloured = path_count <= MOST_COLOURED ? path_count : COLOURED_AMONG_MANY;
  SCOPED(path_tables_clear) path_tables tables = {.window = drawn.window};
  for (size_t k = 0; k < path_count; points += paths[k++]->count) {
    TRY(path_tables_add(&tables, paths[k], points, k < coloured));
  }
  figure_set_table(out, "curves", &tables.curves);
  figure_set_table(out, "others", &tables.others);
  figure_set_table(out, "starts", &tables.starts);
  figure_set_table(out, "joints", &tables.joints);
  figure_set_number(out, "paths", (double)path_count);
  figure_set_number(out, "segments", fmax(1, ceil(tables.last_progress)));
  if (coloured < path_count)
    text_format(&out->caption, "The first %zu paths are in colour. ", coloured);
  if (path_count < traces) {
    text_format(&out->caption, "The first %zu of %" PRIu64 " paths are drawn. ", path_count,
                traces);
  }
  if (tables.hidden_starts) {
    text_format(&out->caption, "Starts beyond the frame: %zu. ", tables.hidden_starts);
  }
  return STATUS_OK;
}
