#include "libs/apps/control/equations/nodes.h"

#include <math.h>
#include <string.h>

#include "libs/apps/control/plant/plant.h"
#include "libs/linalg/dense/eigen.h"

enum { DIRECTIONS = 48 };

// The least distance above `floor`.
static double clearance(matrix points, scalar z, double floor) {
  double least = INFINITY;
  for (int i = 0; i < points.rows; i++) {
    const double squared = squared_modulus(points.entries[i] - z);
    if (squared > floor * floor && squared < least) least = squared;
  }
  return sqrt(least);
}

// Half the way to the nearest open-loop pole; for a cluster, to as many as half its size.
static double radius_at(scalar centre, matrix centres, matrix open, double rate) {
  scalar sorted[MAX_STATES];
  memcpy(sorted, open.entries, sizeof(scalar) * open.rows);
  double distance = 0;
  for (int c = 0, crowd = 1; c < open.rows && crowd > 2 * c - 1; c++) {
    move_nearest_to((matrix){open.rows, 1, sorted}, c, centre);
    distance = cabs(sorted[c] - centre);
    crowd = 0;
    for (int i = 0; i < centres.rows; i++)
      crowd += cabs(centres.entries[i] - centre) <= distance / 2;
  }
  const double same = 1e-9 * rate;
  const double gap =
      fmin(rate, fmin(clearance(open, centre, same), clearance(centres, centre, same)));
  return fmax(distance, gap / 2) / 2;
}

void nodes_choose(scalar *nodes, double *radii, matrix wanted, matrix open, double rate) {
  const int n = open.rows;
  scalar points[MAX_STATES];
  const matrix centres = {n, 1, points};
  matrix_copy(centres, open);
  for (int i = 0; i < wanted.rows; i++) {
    move_nearest_to(centres, i, wanted.entries[i]);
    points[i] = wanted.entries[i];
  }
  rng random = rng_for(0, "nodes", 0);
  for (int i = 0; i < n; i++) {
    radii[i] = radius_at(points[i], centres, open, rate);
    double widest = -1;
    for (int k = 0; k < DIRECTIONS; k++) {
      const scalar z = points[i] + radii[i] * rng_phase(&random);
      const double room = fmin(clearance((matrix){i, 1, nodes}, z, 0),
                               fmin(clearance(open, z, 0), clearance(wanted, z, 0)));
      if (room > widest) widest = room, nodes[i] = z;
    }
  }
}
