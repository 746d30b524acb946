#include "libs/spaces/grassmann/pluecker/lifting.h"

#include "libs/linalg/dense/plane.h"

// The exponent of the monomial of α has a 1 for each x_(α_j, j), and so an affine function of it is
// a sum over j of functions of α_j. Each cover in the chain fixes one difference of one of them.
void lifting_powers(int *powers, int *elements, const young_chains *chains, uint64_t chain) {
  const young_poset *poset = &chains->poset;
  const int m = poset->m, p = poset->p;
  int affine[MAX_AMBIENT * MAX_AMBIENT / 4 + MAX_AMBIENT];  // Doubled, and laid out as the band.
  young_chain(elements, chains, chain);
  for (int j = 0; j < p; j++) affine[j * m + j] = 0;
  for (int rank = 0; rank < m * p; rank++) {
    const int lower = elements[rank], upper = elements[rank + 1];
    const int j = young_cover_index(poset, lower, upper);
    const int entry = j * m + young_label(poset, upper)[j];
    affine[entry] =
        affine[entry - 1] + young_doubled_weight(poset, upper) - young_doubled_weight(poset, lower);
  }
  const int bottom = young_doubled_weight(poset, 0);
  for (int element = 0; element < poset->size; element++) {
    int doubled = bottom - young_doubled_weight(poset, element);
    for (int j = 0; j < p; j++) doubled += affine[j * m + young_label(poset, element)[j]];
    powers[element] = doubled / 2;
  }
}
