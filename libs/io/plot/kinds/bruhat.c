// The Hasse diagram of the Schubert varieties of a space, in the Bruhat order.
#include <math.h>
#include <string.h>

#include "libs/io/plot/figure/diagram.h"
#include "libs/io/plot/kinds/kinds.h"

enum { MAX_ELEMENTS = MAX_DIAGRAM_ELEMENTS, SWEEPS = 8 };

typedef struct {
  table shapes;  // In the order of their ranks.
  int starts[MAX_DIAGRAM_RANK + 2];
  bool covers[MAX_ELEMENTS][MAX_ELEMENTS];  // [lower][upper]
  double places[MAX_ELEMENTS];
} bruhat_order;

static void bruhat_order_clear(bruhat_order *self) { table_clear(&self->shapes); }

// STATUS_BAD_INPUT, with no diagnostic, if there are too many elements.
static status list_elements(bruhat_order *out, const problem_type *where) {
  const space_conditions *conditions = where->space->conditions;
  const partition least = conditions->least ? conditions->least(where) : (partition){0};
  size_t number;
  TRY(table_intern(&out->shapes, &least, &number));
  for (int rank = 0, lower = 0; rank <= space_dimension(where); rank++) {
    for (out->starts[rank + 1] = (int)out->shapes.count; lower < out->starts[rank + 1]; lower++) {
      SCOPED_COMBINATION(uppers, (size_t)(where->m + where->p));
      TRY(conditions->covers(&uppers, where, table_key(&out->shapes, (size_t)lower)));
      for (size_t k = 0; k < uppers.keys.count; k++) {
        partition upper = {0};
        memcpy(upper.parts, table_key(&uppers.keys, k), uppers.keys.key_size);
        TRY(table_intern(&out->shapes, &upper, &number));
        if (number == MAX_ELEMENTS) return STATUS_BAD_INPUT;
        out->covers[lower][number] = true;
      }
    }
  }
  return STATUS_OK;
}

// Each element goes to the mean of its neighbours in the rank before it, upwards and downwards in
// turn, and each rank stays centred.
static void place_rank(bruhat_order *self, int rank, bool upwards) {
  const int first = self->starts[rank], count = self->starts[rank + 1] - first;
  double *places = self->places + first, total = 0;
  for (int i = 0; i < count; i++) {
    double sum = 0, neighbours = 0;
    for (size_t k = 0; k < self->shapes.count; k++) {
      if (upwards ? self->covers[k][first + i] : self->covers[first + i][k])
        sum += self->places[k], neighbours++;
    }
    places[i] = sum / fmax(neighbours, 1);
  }
  diagram_spread(places, count);
  for (int i = 0; i < count; i++) total += places[i];
  for (int i = 0; i < count; i++) places[i] -= total / count;
}

status draw_bruhat_order(figure *out, const problem_type *where, diagnostic *why) {
  const int top = space_dimension(where);
  SCOPED(bruhat_order_clear) bruhat_order order = {.shapes = {.key_size = sizeof(partition)}};
  const status listed = top > MAX_DIAGRAM_RANK ? STATUS_BAD_INPUT : list_elements(&order, where);
  if (listed == STATUS_BAD_INPUT) {
    return REFUSE(why,
                  "the Bruhat order is too large to read; expected at most %d elements and rank %d",
                  MAX_ELEMENTS, MAX_DIAGRAM_RANK);
  }
  TRY(listed);
  for (int sweep = 0; sweep < SWEEPS; sweep++) {
    for (int k = 0; k <= top; k++) place_rank(&order, sweep % 2 ? top - k : k, sweep % 2 == 0);
  }
  const int count = (int)order.shapes.count;
  double reach = 0;
  for (int i = 0; i < count; i++) reach = fmax(reach, fabs(order.places[i]) + 0.5);
  SCOPED_TEXT(widest);
  condition_write_label(&widest, where, table_key(&order.shapes, (size_t)count - 1));
  const double step = fmax(0.6, 0.075 * (double)widest.length + 0.15);
  SCOPED(diagram_clear) diagram drawing = {.m = where->m, .p = where->p};
  for (int rank = 0, i = 0; i < count; i++) {
    rank += i == order.starts[rank + 1];
    const double x = step * (order.places[i] + reach), y = 0.12 + RANK_HEIGHT * rank;
    condition_write_label(&drawing.labels, where, table_key(&order.shapes, (size_t)i));
    diagram_add_word(&drawing, x, y, NODE_PLAIN);
    for (int k = i; k < count; k++) {
      if (order.covers[i][k])
        diagram_add_edge(&drawing, x, y, step * (order.places[k] + reach), y + RANK_HEIGHT, false);
    }
  }
  diagram_finish(out, &drawing, 2 * step * reach, 0.24 + RANK_HEIGHT * top);
  text_format(&out->caption, "The %d Schubert varieties of ", count);
  space_write(&out->caption, where, NAME_IN_CAPTIONS);
  text_add(&out->caption, " in the Bruhat order. ");
  return STATUS_OK;
}
