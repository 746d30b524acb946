// What the Pieri homotopy of chevalley.h asks of a space.
//
// A shape stands for the Schubert variety of that condition on the standard flag. A point of the
// variety has `coordinates`, of which a chart leaves as many free as its dimension. A simple
// condition is a hyperplane `section`. The variety's own special section vanishes just on the
// varieties that Chevalley's formula names, to the orders that it gives.
#pragma once

#include "libs/continuation/family.h"
#include "libs/spaces/problem/type/combination.h"
#include "libs/spaces/problem/type/type.h"

// The part that every space's section begins with. Where a section's formula depends on the chart,
// that is through constants, which are inputs of its circuit.
typedef struct {
  const family *system;
  int constant_count, special_constant_count;
} section;

// Throughout, `flag` is the family's parameters for condition `index` alone, and `point` is the
// family's point.
typedef struct space_varieties {
  // The Poincaré dual, and the product with a class. Terms that cannot lead to `goal` may be left
  // out. Keys have m+p parts.
  partition (*dual)(const problem_type *type, const uint8_t *shape);
  status (*multiply)(combination *product, const problem_type *type, const uint8_t *shape,
                     const uint8_t *goal);

  // A random, well conditioned basis of the space's group in which this flag is the standard one.
  status (*find_frame)(matrix frame, const problem_type *type, int index, scalar *flag,
                       rng *random);
  status (*bring_to_frame)(scalar *flag, const problem_type *type, int index, matrix frame);
  void (*standard_flag)(scalar *flag, const problem_type *type, int index);   // It is zero before.
  void (*centre)(scalar *point, const family *system, const uint8_t *shape);  // Likewise.

  int (*coordinate_count)(const family *system);
  // The coordinates on `outer` of a general point of its divisor `inner`. Spoils the point.
  bool (*lift)(scalar *coordinates, const family *system, const uint8_t *outer,
               const uint8_t *inner, scalar *point);
  void (*lower)(scalar *point, const family *system, const scalar *coordinates);
  wire_matrix (*lower_wires)(const family *system, circuit *formula, wire *coordinates);
  // Rewrites `count` consecutive sets of coordinates in a chart that suits the first.
  bool (*choose_chart)(const family *system, const uint8_t *shape, scalar *coordinates, int count,
                       chart_role *chart);

  status (*section_init)(section **out, arena *memory, const family *system, const partition *shape,
                         scalar *flag);
  wire (*write_section)(const section *self, circuit *formula, wire *coordinates, wire *constants,
                        bool is_special);
  // They may depend only on which entries of the chart are 1. NULL if there are none.
  void (*constants)(scalar *out, const section *self, const chart_role *chart);
  // Given the section's own constants in that chart.
  void (*special_constants)(scalar *out, const section *self, const uint8_t *shape,
                            const chart_role *chart, const scalar *own);
  // The factor that gives the special section the norm of this one.
  double (*special_scale)(const section *self, const uint8_t *shape);
  // NULL if no cover counts twice. For one that does, `lift` has just given these coordinates. The
  // result is the index of the one in which paths leave, and `square` receives c: to first order
  // the section plus ε⁻¹ times the special one vanishes where that coordinate is ±√(cε).
  int (*split)(scalar *square, const section *self, const uint8_t *outer,
               const scalar *coordinates);
} space_varieties;
