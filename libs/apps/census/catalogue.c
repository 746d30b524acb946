#include "libs/apps/census/catalogue.h"

#include <string.h>

#include "libs/linalg/exact/number.h"
#include "libs/spaces/problem/listing/listing.h"
#include "libs/spaces/problem/type/cohomology.h"
#include "libs/spaces/problem/type/space.h"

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
  const space_listing *rules;
  int dimension;
  partition least;
  table shapes;    // In the catalogue's order, so a point is the first and `least` the last.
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
  diagnostic *why;
  arena memory;
} catalogue;

static void catalogue_clear(catalogue *self) {
  table_clear(&self->shapes);
  table_clear(&self->pairs);
  arena_clear(&self->memory);
}

static status count_shapes(size_t *out, const catalogue *self) {
  const problem_type *where = &self->request->where;
  partition shape = self->least;
  for (*out = 1; self->rules->advance(&shape, where);) {
    if (++*out <= MAX_CATALOGUE_SHAPES) continue;
    SCOPED_TEXT(name);
    space_write(&name, where, NAME_IN_COMMANDS);
    return REFUSE(self->why, "%s has too many conditions to list; expected at most %d %ss",
                  text_string(&name), MAX_CATALOGUE_SHAPES, where->space->conditions->key);
  }
  return STATUS_OK;
}

static status add_shapes(catalogue *self, size_t count) {
  const problem_type *where = &self->request->where;
  const size_t key_size = self->shapes.key_size;
  SCRATCH(scratch);
  uint8_t *keys;
  size_t *latest, *previous;  // Of each size, and of the same size; numbered from 1.
  ALLOCATE(&scratch, keys, (count + 1) * key_size);
  ALLOCATE(&scratch, latest, self->dimension + 1);
  ALLOCATE(&scratch, previous, count + 1);
  partition shape = self->least;
  for (size_t i = 1; i <= count; i++, self->rules->advance(&shape, where)) {
    memcpy(keys + i * key_size, shape.parts, key_size);
    const int size = condition_codimension(where, &shape);
    previous[i] = latest[size];
    latest[size] = i;
  }
  for (int size = self->dimension; size >= 0; size--) {
    for (size_t i = latest[size]; i; i = previous[i])
      TRY(table_intern(&self->shapes, keys + i * key_size, &(size_t){0}));
    self->starts[size] = self->shapes.count;
  }
  return STATUS_OK;
}

static status catalogue_init(catalogue *out, const catalogue_request *request, diagnostic *why) {
  const problem_type *where = &request->where;
  const space_conditions *conditions = where->space->conditions;
  *out = (catalogue){.request = request,
                     .rules = where->space->listing,
                     .dimension = space_dimension(where),
                     .shapes = {.key_size = (size_t)where->m + (size_t)where->p},
                     .pairs = {.key_size = 2 * sizeof(uint32_t)},
                     .why = why};
  if (conditions->least) out->least = conditions->least(where);
  size_t count;
  TRY(count_shapes(&count, out));
  ALLOCATE(&out->memory, out->starts, out->dimension + 2);
  ALLOCATE(&out->memory, out->chosen, out->dimension);
  ALLOCATE(&out->memory, out->coefficients, count);
  out->coefficients[count - 1] = 1;
  return add_shapes(out, count);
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
  SCOPED_COMBINATION(made, self->shapes.key_size);
  TRY(cohomology_explain(self->rules->product(&made, &self->request->where, &first, &second),
                         self->why));
  *out = (product){0};
  ALLOCATE(&self->memory, out->terms, made.keys.count);
  for (size_t i = 0; i < made.keys.count; i++) {
    if (!mpz_sgn(made.values[i])) continue;
    out->terms[out->count++] = (term){(size_t)table_find(&self->shapes, table_key(&made.keys, i)),
                                      mpz_get_ui(made.values[i])};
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

static bool stays_essential(const catalogue *self, int count, const uint8_t *parts) {
  const problem_type *where = &self->request->where;
  if (self->rules->reduces(where, parts, self->least.parts)) return false;
  for (const partition *other = self->chosen; other < self->chosen + count; other++) {
    if (self->rules->reduces(where, parts, other->parts)) return false;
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
  problem_type type = request->where;
  type.count = count;
  type.shapes = self->chosen;
  return self->visit(self->context, &type);
}

// Completes the first `count` conditions, of total size `used`, with shapes from `first` on.
static status extend(catalogue *self, int count, int used, size_t first) {
  const catalogue_request *request = self->request;
  if (used == self->dimension) return offer(self, count);
  for (int size = self->dimension - used; size > 0; size--) {
    if (first < self->starts[size + 1]) first = self->starts[size + 1];
    for (; first < self->starts[size]; first++) {
      const uint8_t *parts = table_key(&self->shapes, first);
      if (request->only_essential && !stays_essential(self, count, parts)) continue;
      bool is_zero = false;
      if (has_filter(request)) TRY(multiply(&is_zero, self, used, first, used + size));
      if (is_zero && (request->least || request->only_essential)) continue;
      memcpy(self->chosen[count].parts, parts, self->shapes.key_size);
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

// The coefficient of x^dimension in the product of 1/(1 - x^|λ|) over the shapes.
static status count_multisets(text *out, const catalogue_request *request, diagnostic *why) {
  SCOPED(catalogue_clear) catalogue self = {0};
  TRY(catalogue_init(&self, request, why));
  const int total = self.dimension;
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
  number_write_integer(out, series[total]);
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
