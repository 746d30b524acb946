#include "libs/spaces/isotropic/varieties/cells.h"

#include <string.h>

// The centre has p_j for each j = n+1-λ_i, and q_j for the others.
void cell_turns(bool *is_turned, const family *system, const uint8_t *parts) {
  const int n = isotropic_type(system)->p;
  int turned = n;
  memset(is_turned, true, (size_t)n);
  for (; *parts; parts++, turned--) is_turned[n - *parts] = false;
  is_turned[n] = turned % 2;
}

void cell_centre(scalar *point, const family *system, const uint8_t *parts) {
  bool is_turned[MAX_PARTS];
  cell_turns(is_turned, system, parts);
  for (int i = 0; i < system->rows - system->unknowns; i++)
    point[system->unknowns + i] = is_turned[i];
}

// The heights of the p_i grade the Lie algebra so that the variety's stabilizer has the degrees
// from 0 on: a simple root has a positive degree just if its reflection makes the variety larger.
// Those of pairs that are not turned are negated. The degree of S_ij is then the sum of two
// heights.
static void find_heights(int *heights, const family *system, const uint8_t *parts,
                         const scalar *point) {
  const int last = system->rows - system->unknowns - 1;
  bool is_turned[MAX_PARTS];
  cell_turns(is_turned, system, parts);
  const bool is_skew = is_orthogonal(isotropic_type(system));
  heights[last] = !is_skew ? !is_turned[last] : is_turned[last - 1] ? 0 : is_turned[last] ? -1 : 1;
  if (is_skew) heights[last - 1] = !is_turned[last - 1];
  for (int i = last - 1 - is_skew; i >= 0; i--)
    heights[i] = heights[i + 1] + 2 * (!is_turned[i] && is_turned[i + 1]);
  for (int i = 0; i <= last; i++) {
    if (point[system->unknowns + i] == 0) heights[i] = -heights[i];
  }
}

static void write_roles(chart_role *chart, const family *system, const int *heights,
                        const scalar *point) {
  const int pairs = system->rows - system->unknowns;
  const bool is_skew = is_orthogonal(isotropic_type(system));
  for (int i = 0; i < pairs; i++) {
    for (int j = i + is_skew; j < pairs; j++)
      *chart++ = heights[i] + heights[j] >= 0 ? CHART_FREE : CHART_ZERO;
  }
  for (int i = 0; i < pairs; i++)
    chart[i] = point[system->unknowns + i] != 0 ? CHART_ONE : CHART_ZERO;
}

bool cell_choose_chart(const family *system, const uint8_t *parts, scalar *coordinates, int count,
                       chart_role *chart) {
  int heights[MAX_PARTS];
  find_heights(heights, system, parts, coordinates);
  if (!isotropic_turn_level_pairs(system, coordinates, count, heights)) return false;
  write_roles(chart, system, heights, coordinates);
  return true;
}

// The centre of a cover is in the orbit of the variety's own.
bool cell_lift(scalar *coordinates, const family *system, const uint8_t *outer,
               const uint8_t *inner, scalar *point) {
  (void)outer;
  int heights[MAX_PARTS];
  chart_role chart[system->rows];
  cell_centre(coordinates, system, inner);
  find_heights(heights, system, inner, coordinates);
  write_roles(chart, system, heights, coordinates);
  if (!isotropic_normalize(system, (numbers){.coarse = point}, chart, false)) return false;
  for (int k = 0; k < system->unknowns; k++) coordinates[k] = chart[k] == CHART_FREE ? point[k] : 0;
  return true;
}
