// A drawing of labelled elements of a poset, joined by covers. Places are in inches.
#pragma once

#include "libs/io/plot/figure/figure.h"
#include "libs/spaces/problem/type/partition.h"

// Of a whole poset that can still be read.
enum { MAX_DIAGRAM_ELEMENTS = 130, MAX_DIAGRAM_RANK = 30 };

#define RANK_HEIGHT 0.46

typedef enum { NODE_PLAIN, NODE_MARKED, NODE_FADED, NODE_NAME } node_style;

typedef struct {
  int m, p;
  text nodes, edges;
  text labels;  // One word for each node.
  int node_count;
} diagram;

void diagram_clear(diagram *self);

// Writes the paper's [α]: "[25]", or "[2,10]" where an index may have two digits.
void diagram_write_label(text *out, const diagram *self, const partition *shape);
double diagram_label_width(const diagram *self);  // The widest.

// The node's label is whatever was last added to self->labels.
void diagram_add_word(diagram *self, double x, double y, node_style style);
void diagram_add_node(diagram *self, double x, double y, const partition *shape, node_style style);

// Joins two nodes, stopping short of their labels, which lie above each other unless `sideways`.
void diagram_add_edge(diagram *self, double x, double y, double next_x, double next_y,
                      bool sideways);

void diagram_finish(figure *out, const diagram *self, double width, double height);

// Moves the places as little as it can so that they are at least one apart: neighbours that crowd
// each other pool into a run about their mean.
void diagram_spread(double *places, int count);
