// Matrices between brackets, a line at a time: [1 2; 3 4], [[1, 2], [3, 4]], matrix {{1, 2}, {3,
// 4}}, map(QQ^2, QQ^2, {{1, 2}, {3, 4}}), and lists of these, or of pairs ({2, 1}, matrix).
#pragma once

#include "libs/io/import/text/grid.h"

enum { MAX_BRACKET_DEPTH = 8 };

typedef struct {
  char opener;
  long line;
  enum { HOLDS_NOTHING, HOLDS_NUMBERS, HOLDS_ROWS, HOLDS_MATRICES } holds;
  bool has_row_break;
  bool holds_pairs;  // Then a row is the condition of the matrix that follows.
} bracket;

typedef struct {
  bracket open[MAX_BRACKET_DEPTH];
  int depth;
  text pending;  // What has come since the last bracket or the last row's end.
  long pending_line;
} bracket_reader;  // {0} is ready.

void bracket_reader_clear(bracket_reader *self);

// Whether a bracket in the line begins a matrix, unlike the one in the title "length [mm]".
bool brackets_begin_in(span line);

// Takes a line without its comment.
MUST_USE status brackets_read_line(bracket_reader *self, grid *rows, span line, long number,
                                   diagnostic *why);
