// The roots are the leaves of a binary tree, a conjugate pair making one leaf. Each node has the
// product F of those below it, and for each entry a sum N, which is N'F'' + N''F' of its children.
#include "libs/proof/arb/orbits/interpolation.h"

#include "libs/proof/arb/memory.h"

#if __has_include(<flint/arb_poly.h>)
#include <flint/arb_poly.h>
#else
#include <arb_poly.h>
#endif

static void real_polynomial_release(arb_poly_t *self) { arb_poly_clear(*self); }

#define SCOPED_REAL_POLYNOMIAL(name)               \
  SCOPED(real_polynomial_release) arb_poly_t name; \
  arb_poly_init(name)

slong root_set_degree(root_set self) {
  slong degree = 0;
  for (size_t k = 0; k < self.count; k++) degree += self.at[k]->is_real ? 1 : 2;
  return degree;
}

static root_set half_of(root_set self, size_t side) {
  const size_t first = self.count / 2;
  return side ? (root_set){self.at + first, self.count - first} : (root_set){self.at, first};
}

enum { TOP = 1 };  // The children of node k are 2k and 2k + 1.

typedef struct {
  root_set roots;
  slong bits;
  arb_poly_struct *products;
  arb_mat_struct *out;
} product_tree;

static void tree_clear(product_tree *self) {
  for (size_t k = 0; k < 4 * self->roots.count; k++) arb_poly_clear(self->products + k);
  flint_free(self->products);
}

static void multiply(const product_tree *self, size_t node, root_set below) {
  arb_poly_struct *products = self->products;
  if (below.count > 1) {
    for (size_t side = 0; side < 2; side++) multiply(self, 2 * node + side, half_of(below, side));
    arb_poly_mul(products + node, products + 2 * node, products + 2 * node + 1, self->bits);
    return;
  }
  const conjugate *root = *below.at;
  SCOPED_BALL(theta);
  acb_set_round(theta, root->theta, self->bits);
  arb_poly_product_roots_complex(products + node, acb_realref(theta), root->is_real, theta,
                                 !root->is_real, self->bits);
}

static void tree_init(product_tree *out, arb_mat_t results, root_set roots, slong bits) {
  *out = (product_tree){roots, bits, flint_calloc(4 * roots.count, sizeof(arb_poly_t)), results};
  multiply(out, TOP, roots);
}

static void set_row(arb_mat_t out, size_t row, const arb_poly_t source) {
  for (slong k = 0; k < out->c; k++)
    arb_poly_get_coeff_arb(arb_mat_entry(out, (slong)row, k), source, k);
}

void interpolate_eliminant(arb_mat_t out, root_set roots, slong bits) {
  SCOPED(tree_clear) product_tree tree;
  tree_init(&tree, out, roots, bits);
  set_row(out, 0, tree.products + TOP);
}

// For a pair, x (T - conj θ) + conj x (T - θ).
static void set_leaf(arb_poly_t out, const conjugate *root, size_t entry, slong bits) {
  SCOPED_BALL(x);
  SCOPED_REAL(constant);
  acb_set_round(x, root->plane->entries + entry, bits);
  acb_mul_2exp_si(x, x, !root->is_real);
  arb_poly_set_coeff_arb(out, !root->is_real, acb_realref(x));
  if (root->is_real) return;
  arb_submul(constant, acb_realref(x), acb_realref(root->theta), bits);
  arb_submul(constant, acb_imagref(x), acb_imagref(root->theta), bits);
  arb_poly_set_coeff_arb(out, 0, constant);
}

// `out` is zero at first.
static void combine(arb_poly_t out, const product_tree *self, size_t entry, size_t node,
                    root_set below) {
  if (below.count == 1) {
    set_leaf(out, *below.at, entry, self->bits);
    return;
  }
  for (size_t side = 0; side < 2; side++) {
    SCOPED_REAL_POLYNOMIAL(term);
    combine(term, self, entry, 2 * node + side, half_of(below, side));
    arb_poly_mul(term, term, self->products + 2 * node + !side, self->bits);
    arb_poly_add(out, out, term, self->bits);
  }
}

static status interpolate_entry(void *context, size_t entry) {
  const product_tree *self = context;
  SCOPED_REAL_POLYNOMIAL(sum);
  bool is_one = true;
  for (size_t k = 0; k < self->roots.count; k++)
    is_one = is_one && acb_is_one(self->roots.at[k]->plane->entries + entry);
  if (is_one) {
    arb_poly_derivative(sum, self->products + TOP, self->bits);
  } else {
    combine(sum, self, entry, TOP, self->roots);
  }
  set_row(self->out, entry, sum);
  return STATUS_OK;
}

status interpolate_entries(arb_mat_t out, root_set roots, slong bits, int threads) {
  SCOPED(tree_clear) product_tree tree;
  tree_init(&tree, out, roots, bits);
  return guarded_for((size_t)out->r, threads, "polynomials", interpolate_entry, &tree);
}
