// The last points of a path, and the Laurent polynomial through them in u = s^(1/w), in Newton's
// form.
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
  int winding;
  int pole;  // The differences are those of the points times u to this power.
} powers;

typedef struct {
  slong size, bits;
  int count;
  powers powers;
  path_node nodes[MAX_NODES];  // The latest first. Those past `count` are spare, or empty.
  acb_mat_t differences;       // Row k is the divided difference of nodes 0 to k,
  double sizes[MAX_NODES];     // and this is its size.
} history;

void history_init(history *out, slong size, int capacity);
void history_clear(history *self);

// Keeps at most `kept` of the earlier nodes.
void history_add(history *self, double depth, double condition, acb_srcptr point, int kept,
                 slong bits);

// The order is the one with the least estimated error. The depth may be INFINITY.
typedef struct {
  double error;
  int order;
} forecast;
forecast history_forecast(const history *self, double depth);
void history_predict(acb_ptr out, const history *self, double depth);

// Takes the winding number, a multiple of `factor`, and the pole that promise the least error at
// this depth. False if it had those.
bool history_choose_powers(history *self, double depth, int factor, int most_winding);

void history_drop_latest(history *self);

// After the points or the powers have been changed.
void history_rebuild(history *self);

// 2^(-depth/winding).
void root_at(arb_t out, double depth, int winding, slong bits);
