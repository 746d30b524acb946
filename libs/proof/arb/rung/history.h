// The last points of a path, and the polynomial through them in u = s^(1/w), in Newton's form.
// A point is named by its depth, -log2(s), and sizes are binary logarithms.
//
// Where another path is within 1e-60, a prediction must be right to 60 digits. A fixed order would
// take 1e15 steps for that. Here the order grows with the digits, so the steps grow only as they
// do.
#pragma once

#include "libs/proof/arb/rung/runner.h"

enum { MAX_NODES = 160 };

typedef struct {
  double depth;
  double condition;  // The size of κ.
  acb_ptr point;
  arb_ptr root;  // u.
} path_node;

typedef struct {
  slong size, bits;
  int count, winding;
  path_node nodes[MAX_NODES];  // The latest first. Those past `count` are spare, or empty.
  acb_mat_t differences;       // Row k is the divided difference of nodes 0 to k,
  double sizes[MAX_NODES];     // and this is its size.
} history;

void history_init(history *out, slong size, int capacity);
void history_clear(history *self);

// Keeps at most `kept` of the earlier nodes.
void history_add(history *self, double depth, double condition, acb_srcptr point, int kept,
                 slong bits);

// The series is cut at its least term, whose size estimates the error. The depth may be INFINITY.
typedef struct {
  double error;
  int order;
} forecast;
forecast history_forecast(const history *self, double depth);
void history_predict(acb_ptr out, const history *self, double depth);

// Takes the winding number that promises the least error at this depth. False if it had that one.
bool history_choose_winding(history *self, double depth, int most);

// 2^(-depth/winding).
void root_at(arb_t out, double depth, int winding, slong bits);
