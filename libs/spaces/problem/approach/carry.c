#include "libs/spaces/problem/approach/carry.h"

#include "libs/spaces/problem/approach/curves.h"
#include "libs/spaces/problem/nested/normal_form.h"
#include "libs/spaces/problem/posed/exact.h"

typedef struct {
  circuit formula;
  typed_matrix inputs[3];
  int input_count;
  wire_matrix plane;
  const prover *by;
} route;

static void route_clear(route *self) { circuit_clear(&self->formula); }

static wire_matrix take_input(route *self, typed_matrix input) {
  self->inputs[self->input_count++] = input;
  return wire_matrix_inputs(&self->formula, input.values.rows, input.values.columns);
}

// The plane in working coordinates; or in even units, if that is where it began.
static status route_init(route *out, const carried *source, bool ends_in_even_units) {
  const posed_problem *posed = source->posed;
  const bool is_plane = source->origin == FROM_USERS_PLANE;
  circuit *formula = &out->formula;
  const matrix shape = {is_plane ? posed->shape.ambient : posed->system.rows,
                        is_plane ? posed->type.p : posed->system.columns, NULL};
  out->by = source->by;
  wire_matrix plane = take_input(out, (typed_matrix){shape, source->words});
  for (int k = 0; is_plane && k < plane.rows * plane.columns; k++) {
    plane.entries[k] =
        circuit_times_power(formula, plane.entries[k], posed->given->row_exponents[k % plane.rows]);
  }
  if (!is_plane && posed->rules->plane_wires && !formula->has_failed)
    plane = posed->rules->plane_wires(posed, formula, plane);
  if (source->origin == FROM_OPENING_CURVE) {
    const wire_matrix moebius = take_input(out, source->points->moebius);
    if (formula->has_failed) return STATUS_NO_MEMORY;
    plane = wire_matrix_product(formula,
                                opening_curve_basis(formula, posed->given, moebius.entries), plane);
  }
  if (posed->exact_basis.values.entries &&
      (ends_in_even_units || source->origin != FROM_WORKING_POINT)) {
    plane = change_basis(posed, formula, take_input(out, posed->exact_basis), plane,
                         ends_in_even_units);
  }
  out->plane = plane;
  return formula->has_failed ? STATUS_NO_MEMORY : STATUS_OK;
}

static status run_route(typed_matrix *out, arena *memory, const route *self, wire_matrix outputs,
                        int digits, const int *units) {
  SCRATCH(scratch);
  program code;
  TRY(program_init(&code, &scratch, &self->formula, outputs.entries,
                   outputs.rows * outputs.columns));
  evaluation task = {&code, self->inputs, self->input_count, digits, units, .result = {{0}}};
  TRY(evaluation_run(&task, memory, self->by, false));
  *out = (typed_matrix){{outputs.rows, outputs.columns, task.result.values.entries},
                        task.result.words};
  return STATUS_OK;
}

// With orthogonal columns the plane can be rounded, and doubles can then choose its chart.
static status round_plane(matrix *out, arena *memory, route *self) {
  const wire_matrix rows = wire_matrix_transpose(&self->formula, self->plane);
  typed_matrix rounded;
  spread_rows(&self->formula, rows);
  TRY(run_route(&rounded, memory, self, wire_matrix_transpose(&self->formula, rows), 0, NULL));
  *out = rounded.values;
  return STATUS_OK;
}

static void put_in_chart(route *self, const posed_problem *posed, const chart_role *chart) {
  if (posed->rules->point_wires) {
    self->plane = posed->rules->point_wires(posed, &self->formula, self->plane, chart);
  } else {
    nested_normal_form_in_chart(posed->shape, &self->formula, self->plane, chart);
  }
}

status carry_to_chart(const void *posed, program *out, arena *memory, const chart_role *chart) {
  SCOPED(route_clear) route way = {0};
  TRY(route_init(&way, &(carried){.posed = posed, .origin = FROM_WORKING_POINT}, false));
  put_in_chart(&way, posed, chart);
  return program_init(out, memory, &way.formula, way.plane.entries,
                      way.plane.rows * way.plane.columns);
}

status carry_to_point(span **out, arena *memory, const carried *source, int digits) {
  SCRATCH(scratch);
  SCOPED(route_clear) route way = {0};
  const posed_problem *posed = source->posed;
  const family *system = &posed->system;
  matrix plane;
  chart_role *chart;
  TRY(route_init(&way, source, false));
  TRY(round_plane(&plane, &scratch, &way));
  numbers point = {.coarse = plane.entries};
  ALLOCATE(&scratch, chart, family_point_size(system));
  if (posed->rules->point_of_plane) {
    ALLOCATE(&scratch, point.coarse, family_point_size(system));
    if (!posed->rules->point_of_plane(system, point.coarse, plane)) return STATUS_NUMERICAL;
  }
  if (!family_normalize(system, point, chart, true)) return STATUS_NUMERICAL;
  put_in_chart(&way, posed, chart);
  typed_matrix result;
  TRY(run_route(&result, memory, &way, way.plane, digits, NULL));
  *out = result.words;
  return STATUS_OK;
}

status carry_to_user(typed_matrix *out, arena *memory, const carried *source, int digits) {
  SCRATCH(scratch);
  SCOPED(route_clear) route way = {0};
  const nested_planes shape = source->posed->shape;
  const int *exponents = source->posed->given->row_exponents, n = shape.ambient;
  matrix plane;
  chart_role *chart;
  int *units, rows[MAX_AMBIENT] = {0};
  TRY(route_init(&way, source, true));
  TRY(round_plane(&plane, &scratch, &way));
  const int size = (int)matrix_size(plane);
  ALLOCATE(&scratch, chart, size);
  ALLOCATE(&scratch, units, size);
  if (!nested_normalize(shape, (numbers){.coarse = plane.entries}, chart, true))
    return STATUS_NUMERICAL;
  nested_rows_of_chart(shape, rows, chart);
  for (int k = 0; k < size; k++) units[k] = exponents[rows[k / n]] - exponents[k % n];
  nested_normal_form_in_rows(shape, &way.formula, way.plane, rows);
  return run_route(out, memory, &way, way.plane, digits, units);
}
