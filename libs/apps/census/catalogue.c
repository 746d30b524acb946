#include "libs/apps/census/catalogue.h"

#include <string.h>

#include "libs/spaces/grassmann/poset/schur.h"
#include "libs/spaces/grassmann/space.h"

typedef struct {
  size_t shape;
  uint64_t coefficient;
} term;

typedef struct {
  term *terms;
  size_t count;
} product;

typedef struct {
  const catalogue_request *request;
  table shapes;    // In the catalogue's order, so the whole box is the first and ∅ the last.
  size_t *starts;  // The shapes of size s are those from starts[s+1] up to starts[s].
  table pairs;
  product *products;  // Of those pairs.
  size_t capacity;
  // The class of each prefix of `chosen`, by shape. Their sizes differ, so one array holds them
  // all.
  uint64_t *coefficients;
  partition *chosen;
  uint64_t passed;
  status (*visit)(void *context, const problem_type *type);
  void *context;
  arena memory;
} catalogue;

static void catalogue_clear(catalogue *self) {
  table_clear(&self->shapes);
  table_clear(&self->pairs);
  arena_clear(&self->memory);
}

static status add_shapes(catalogue *self, partition *shape, int row, int left) {
  const int p = self->request->p;
  if (row == p) return table_intern(&self->shapes, shape->parts, &(size_t){0});
  const int above = row ? shape->parts[row - 1] : self->request->m;
  for (int part = left < above ? left : above; part >= 0 && part * (p - row) >= left; part--) {
    shape->parts[row] = (uint8_t)part;
    TRY(add_shapes(self, shape, row + 1, left - part));
  }
  return STATUS_OK;
}

static status catalogue_init(catalogue *out, const catalogue_request *request, diagnostic *why) {
  const int m = request->m, p = request->p;
  *out = (catalogue){.request = request,
                     .shapes = {.key_size = (size_t)p},
                     .pairs = {.key_size = 2 * sizeof(uint32_t)}};
  uint64_t binomial = 1;
  for (int i = 1; i <= p && binomial <= MAX_CATALOGUE_SHAPES; i++) {
    binomial = binomial * (uint64_t)(m + i) / (uint64_t)i;
  }
  if (binomial > MAX_CATALOGUE_SHAPES) {
    return REFUSE(why, "%d %d has too many conditions to list; expected at most %d partitions", m,
                  p, MAX_CATALOGUE_SHAPES);
  }
  ALLOCATE(&out->memory, out->starts, m * p + 2);
  ALLOCATE(&out->memory, out->chosen, m * p);
  ALLOCATE(&out->memory, out->coefficients, binomial);
  for (int size = m * p; size >= 0; size--) {
    TRY(add_shapes(out, &(partition){0}, 0, size));
    out->starts[size] = out->shapes.count;
  }
  out->coefficients[binomial - 1] = 1;
  return STATUS_OK;
}

static partition shape_at(const catalogue *self, size_t index) {
  partition shape = {0};
  memcpy(shape.parts, table_key(&self->shapes, index), self->shapes.key_size);
  return shape;
}

static status find_product(product *out, catalogue *self, size_t one, size_t other) {
  const uint32_t key[] = {(uint32_t)one, (uint32_t)other};
  const long known = table_find(&self->pairs, key);
  if (known >= 0) {
    *out = self->products[known];
    return STATUS_OK;
  }
  const partition first = shape_at(self, one), second = shape_at(self, other);
  SCOPED(schur_clear) schur_class made = {0};
  TRY(schur_init(&made, self->request->m, self->request->p, &first));
  TRY(schur_multiply(&made, &second));
  *out = (product){.count = made.shapes.count};
  ALLOCATE(&self->memory, out->terms, out->count);
  for (size_t i = 0; i < out->count; i++) {
    out->terms[i] = (term){(size_t)table_find(&self->shapes, table_key(&made.shapes, i)),
                           mpz_get_ui(made.coefficients[i])};
  }
  RESERVE(&self->memory, self->products, self->capacity, self->pairs.count + 1);
  self->products[self->pairs.count] = *out;
  return table_intern(&self->pairs, key, &(size_t){0});
}

static void add_saturating(uint64_t *sum, uint64_t one, uint64_t other) {
  uint64_t both;
  if (__builtin_mul_overflow(one, other, &both) || __builtin_add_overflow(*sum, both, sum)) {
    *sum = UINT64_MAX;
  }
}

// Multiplies the class of size `from` by a shape, to give that of size `to`.
static status multiply(bool *is_zero, catalogue *self, int from, size_t factor, int to) {
  const size_t *starts = self->starts;
  uint64_t *coefficients = self->coefficients;
  memset(coefficients + starts[to + 1], 0, (starts[to] - starts[to + 1]) * sizeof *coefficients);
  *is_zero = true;
  for (size_t shape = starts[from + 1]; shape < starts[from]; shape++) {
    if (!coefficients[shape]) continue;
    product found;
    TRY(find_product(&found, self, shape, factor));
    for (const term *each = found.terms; each < found.terms + found.count; each++) {
      add_saturating(&coefficients[each->shape], coefficients[shape], each->coefficient);
      *is_zero = false;
    }
  }
  return STATUS_OK;
}

// A full row or column, alone or between two conditions, puts a fixed vector in every solution, or
// every solution in a fixed hyperplane.
static bool stays_essential(const catalogue *self, int count, const uint8_t *parts) {
  const int m = self->request->m, p = self->request->p;
  if (parts[0] == m || parts[p - 1]) return false;
  for (const partition *other = self->chosen; other < self->chosen + count; other++) {
    for (int i = 0; i < p; i++) {
      if (parts[i] + other->parts[p - 1 - i] >= m) return false;
      if (i + 1 < p && parts[i] + other->parts[p - 2 - i] > m) return false;
    }
  }
  return true;
}

static bool has_filter(const catalogue_request *request) {
  return request->least || request->most < UINT64_MAX || request->only_essential;
}

static status offer(catalogue *self, int count) {
  const catalogue_request *request = self->request;
  if (self->coefficients[0] < request->least || self->coefficients[0] > request->most) {
    return STATUS_OK;
  }
  if (request->parts && self->passed++ % request->parts + 1 != request->part) return STATUS_OK;
  const problem_type type = grassmann_type(request->m, request->p, count, self->chosen);
  return self->visit(self->context, &type);
}

// Completes the first `count` conditions, of total size `used`, with shapes from `first` on.
static status extend(catalogue *self, int count, int used, size_t first) {
  const catalogue_request *request = self->request;
  if (used == request->m * request->p) return offer(self, count);
  for (int size = request->m * request->p - used; size > 0; size--) {
    if (first < self->starts[size + 1]) first = self->starts[size + 1];
    for (; first < self->starts[size]; first++) {
      const uint8_t *parts = table_key(&self->shapes, first);
      if (request->only_essential && !stays_essential(self, count, parts)) continue;
      bool is_zero = false;
      if (has_filter(request)) TRY(multiply(&is_zero, self, used, first, used + size));
      if (is_zero && (request->least || request->only_essential)) continue;
      memcpy(self->chosen[count].parts, parts, (size_t)request->p);
      TRY(extend(self, count + 1, used + size, first));
    }
  }
  return STATUS_OK;
}

status catalogue_list(const catalogue_request *request,
                      status (*visit)(void *context, const problem_type *type), void *context,
                      diagnostic *why) {
  SCOPED(catalogue_clear) catalogue self = {0};
  TRY(catalogue_init(&self, request, why));
  self.visit = visit;
  self.context = context;
  return extend(&self, 0, 0, 0);
}

static status count_one(void *context, const problem_type *type) {
  (void)type;
  ++*(uint64_t *)context;
  return STATUS_OK;
}

// The coefficient of x^mp in the product of 1/(1 - x^|λ|) over the shapes.
static status count_multisets(text *out, const catalogue_request *request, diagnostic *why) {
  SCOPED(catalogue_clear) catalogue self = {0};
  TRY(catalogue_init(&self, request, why));
  const int total = request->m * request->p;
  mpz_t *series;
  ALLOCATE(&self.memory, series, total + 1);
  for (int i = 0; i <= total; i++) mpz_init_set_ui(series[i], i == 0);
  for (int size = 1; size <= total; size++) {
    for (size_t shape = self.starts[size + 1]; shape < self.starts[size]; shape++) {
      for (int i = size; i <= total; i++) mpz_add(series[i], series[i], series[i - size]);
    }
  }
  if (request->parts) {
    mpz_add_ui(series[total], series[total], request->parts - request->part);
    mpz_fdiv_q_ui(series[total], series[total], request->parts);
  }
  char *room = text_room(out, mpz_sizeinbase(series[total], 10) + 2);
  if (room) text_truncate(out, out->length + strlen(mpz_get_str(room, 10, series[total])));
  for (int i = 0; i <= total; i++) mpz_clear(series[i]);
  return text_status(out);
}

status catalogue_count(text *out, const catalogue_request *request, diagnostic *why) {
  if (!has_filter(request)) return count_multisets(out, request, why);
  uint64_t count = 0;
  TRY(catalogue_list(request, count_one, &count, why));
  text_add_count(out, count);
  return text_status(out);
}
