// A figure is a gnuplot script with its variables and tables. plots/style.gp runs before it.
#pragma once

#include "libs/base/text.h"

typedef struct {
  double left, right, bottom, top;
} rectangle;

typedef struct {
  const char *script;
  double width, height;  // Of the area inside the axes, in inches.
  rectangle margins;     // Around it, in inches. The title, warning and caption add their own.
  const char *title;     // Any bytes, or NULL.
  text warning;          // Why what is drawn is incomplete. Empty if it is complete.
  text caption;
  text definitions;
} figure;  // {0} is empty.

void figure_clear(figure *self);

void figure_set_number(figure *self, const char *name, double value);

// Whatever its bytes, the value is only ever text. Scripts must print it `noenhanced`.
void figure_set_text(figure *self, const char *name, const char *value);

// Defines the datablock $name, and name_rows. The rows come from ADD_ROW. An empty table holds one
// undefined point, which must not be plotted `with labels`: gnuplot 5.4 can crash on it.
void figure_set_table(figure *self, const char *name, const text *rows);

void add_row(text *rows, const double *values, size_t count);
#define ADD_ROW(rows, ...) \
  add_row(rows, (const double[]){__VA_ARGS__}, LENGTH_OF(((const double[]){__VA_ARGS__})))

// Lifts the pen between two rows.
static inline void add_gap(text *rows) { text_add_char(rows, '\n'); }

// Draws the figure in the format that the name's ending gives. On failure nothing is written.
MUST_USE status figure_save(const figure *self, const char *path, diagnostic *why);
