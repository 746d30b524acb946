#include "libs/io/plot/figure/diagram.h"

#include "plots/scripts.h"

void diagram_clear(diagram *self) {
  text_clear(&self->nodes);
  text_clear(&self->edges);
  text_clear(&self->labels);
}

void diagram_write_label(text *out, const diagram *self, const partition *shape) {
  SCOPED_TEXT(indices);
  partition_write_label(&indices, shape, self->p);
  text_add_char(out, '[');
  for (const char *at = text_string(&indices); *at; at++) {
    if (*at != ',' || self->m + self->p > 9) text_add_char(out, *at);
  }
  text_add_char(out, ']');
  out->failed |= indices.failed;
}

double diagram_label_width(const diagram *self) {
  SCOPED_TEXT(label);
  const partition top = partition_complement(&(partition){0}, self->m, self->p);
  diagram_write_label(&label, self, &top);
  double width = 0;
  for (const char *at = text_string(&label); *at; at++) {
    width += *at >= '0' && *at <= '9' ? 0.08 : 0.047;
  }
  return width;
}

void diagram_add_word(diagram *self, double x, double y, node_style style) {
  text_add_char(&self->labels, ' ');
  ADD_ROW(&self->nodes, x, y, ++self->node_count, style);
}

void diagram_add_node(diagram *self, double x, double y, const partition *shape, node_style style) {
  diagram_write_label(&self->labels, self, shape);
  diagram_add_word(self, x, y, style);
}

void diagram_add_edge(diagram *self, double x, double y, double next_x, double next_y,
                      bool sideways) {
  const double across = sideways ? diagram_label_width(self) / 2 + 0.02 : 0;
  const double up = sideways ? 0 : 0.09, lean = sideways ? 0 : 0.12 * (next_x - x);
  const double shift = lean > 0.1 ? 0.1 : lean < -0.1 ? -0.1 : lean;
  ADD_ROW(&self->edges, x + across + shift, y + up);
  ADD_ROW(&self->edges, next_x - across - shift, next_y - up);
  add_gap(&self->edges);
}

void diagram_finish(figure *out, const diagram *self, double width, double height) {
  out->script = SCRIPT_DIAGRAM;
  out->width = width;
  out->height = height;
  out->margins = (rectangle){0.1, 0.1, 0.05, 0.05};
  figure_set_table(out, "nodes", &self->nodes);
  figure_set_table(out, "edges", &self->edges);
  figure_set_text(out, "labels", text_string(&self->labels));
  out->definitions.failed |= self->labels.failed;
}

void diagram_spread(double *places, int count) {
  int order[MAX_DIAGRAM_ELEMENTS], sizes[MAX_DIAGRAM_ELEMENTS], runs = 0;
  double sums[MAX_DIAGRAM_ELEMENTS];
  for (int i = 0; i < count; i++) {
    int k = i;
    for (; k && places[order[k - 1]] > places[i]; k--) order[k] = order[k - 1];
    order[k] = i;
  }
  for (int i = 0; i < count; i++) {
    sums[runs] = places[order[i]] - i;
    sizes[runs++] = 1;
    for (; runs > 1 && sums[runs - 2] / sizes[runs - 2] > sums[runs - 1] / sizes[runs - 1];
         runs--) {
      sums[runs - 2] += sums[runs - 1];
      sizes[runs - 2] += sizes[runs - 1];
    }
  }
  for (int run = 0, i = 0; run < runs; run++) {
    for (int k = 0; k < sizes[run] && i < count; k++, i++)
      places[order[i]] = sums[run] / sizes[run] + i;
  }
}
