#include "libs/spaces/grassmann/pluecker/young.h"

#include <string.h>

#include "libs/linalg/dense/plane.h"

int young_size(int m, int p) {
  int64_t size = 1;
  for (int j = 1; j <= p; j++) size = size * (m + j) / j;
  return (int)size;
}

status young_init(young_poset *out, arena *memory, int m, int p) {
  *out = (young_poset){.m = m, .p = p, .size = young_size(m, p)};
  ALLOCATE(memory, out->labels, out->size * p);
  uint8_t *label = out->labels;
  for (int j = 0; j < p; j++) label[j] = (uint8_t)j;
  for (int element = 1; element < out->size; element++) {
    label = memcpy(label + p, label, (size_t)p);
    int j = p - 1;
    while (label[j] == m + j) j--;
    for (int next = label[j] + 1; j < p; j++) label[j] = (uint8_t)next++;
  }
  return STATUS_OK;
}

int young_find(const young_poset *self, const uint8_t *indices, int *sign) {
  uint8_t label[MAX_AMBIENT];
  for (int j = 0; j < self->p; j++) {
    int k = j;
    for (; k > 0 && label[k - 1] > indices[j]; k--) label[k] = label[k - 1];
    label[k] = indices[j];
    if ((j - k) % 2) *sign = -*sign;
  }
  for (int low = 0, high = self->size; low < high;) {
    const int middle = (low + high) / 2;
    const int order = memcmp(label, young_label(self, middle), (size_t)self->p);
    if (!order) return middle;
    if (order < 0) high = middle;
    if (order > 0) low = middle + 1;
  }
  return -1;
}

int young_doubled_weight(const young_poset *self, int element) {
  const uint8_t *label = young_label(self, element);
  int weight = 0;
  for (int j = 0; j < self->p; j++) {
    for (int i = 0; i < j; i++) weight -= (label[j] - label[i] - 1) * (label[j] - label[i] - 1);
  }
  return weight;
}

void young_write(text *out, const young_poset *self, int element) {
  text_add_char(out, '[');
  for (int j = 0; j < self->p; j++) {
    if (j && self->m + self->p > 9) text_add_char(out, ',');
    text_add_count(out, (uint64_t)young_label(self, element)[j] + 1);
  }
  text_add_char(out, ']');
}

static status chains_init(young_chains *out, arena *memory, int m, int p) {
  TRY(young_init(&out->poset, memory, m, p));
  const int top = out->poset.size - 1;
  ALLOCATE(memory, out->covers, (top + 1) * p);
  ALLOCATE(memory, out->above, top + 1);
  out->above[top] = 1;
  for (int element = top; element >= 0; element--) {
    uint8_t label[MAX_AMBIENT];
    memcpy(label, young_label(&out->poset, element), (size_t)p);
    for (int j = 0, sign = 1; j < p; j++) {
      label[j]++;
      const int cover = out->covers[element * p + j] = young_find(&out->poset, label, &sign);
      label[j]--;
      if (cover >= 0) out->above[element] += out->above[cover];
    }
  }
  return STATUS_OK;
}

void young_chain(int *elements, const young_chains *self, uint64_t number) {
  const int p = self->poset.p;
  elements[0] = 0;
  for (int rank = 0; rank < self->poset.m * p; rank++) {
    const int *cover = &self->covers[elements[rank] * p + p - 1];
    for (; *cover < 0 || number >= self->above[*cover]; cover--) {
      if (*cover >= 0) number -= self->above[*cover];
    }
    elements[rank + 1] = *cover;
  }
}

int young_cover_index(const young_poset *self, int lower, int upper) {
  int j = 0;
  while (young_label(self, lower)[j] == young_label(self, upper)[j]) j++;
  return j;
}

status young_plan(method_plan *out, arena *memory, const problem_type *type, const char *name,
                  diagnostic *why) {
  for (int i = 0; i < type->count; i++) {
    if (partition_size(&type->shapes[i]) == 1) continue;
    SCOPED_TEXT(written);
    partition_write(&written, &type->shapes[i]);
    return REFUSE(why,
                  "the method '%s' does not apply to the condition %s; expected every condition "
                  "to be 1, or --method pieri",
                  name, text_string(&written));
  }
  young_chains *chains;
  ALLOCATE(memory, chains, 1);
  *out = (method_plan){.details = chains};
  return chains_init(chains, memory, type->m, type->p);
}

status young_describe(text *out, const method_plan *plan, uint64_t path) {
  SCRATCH(scratch);
  const young_chains *chains = plan->details;
  const int length = chains->poset.m * chains->poset.p;
  int *elements;
  ALLOCATE(&scratch, elements, length + 1);
  young_chain(elements, chains, path);
  for (int rank = 0; rank < length; rank++) {
    text_add(out, rank ? "," : " covers=");
    const int j = young_cover_index(&chains->poset, elements[rank], elements[rank + 1]);
    text_add_count(out, (uint64_t)j + 1);
  }
  return text_status(out);
}
