#include "libs/continuation/circuit/schedule.h"

#include "libs/continuation/circuit/operations.h"

// An operation moves forward by at most REACH runs, so that its result is still in the cache when
// it is used.
enum { LONGEST_RUN = 32, REACH = 32 };

// Sorts the items stably by their keys, which are below `bound`.
static status sort_by_keys(int *items, int count, const int *keys, int bound) {
  SCRATCH(scratch);
  int *starts, *copy;
  ALLOCATE(&scratch, starts, bound + 1 + count);
  copy = starts + bound + 1;
  for (int k = 0; k < count; k++) starts[keys[copy[k] = items[k]] + 1]++;
  for (int key = 0; key < bound; key++) starts[key + 1] += starts[key];
  for (int k = 0; k < count; k++) items[starts[keys[copy[k]]]++] = copy[k];
  return STATUS_OK;
}

// Lists the operations that are needed, each with the first row that needs it.
static status order_by_rows(int *order, int *count, const operation_list *list, int output_count,
                            int rows) {
  SCRATCH(scratch);
  int *row_of;
  ALLOCATE(&scratch, row_of, list->count + 1);
  for (int i = 0; i <= list->count; i++) row_of[i] = rows;
  row_of++;  // Fixed values have the source -1.
  for (int k = 0; k < output_count; k++) {
    int *row = &row_of[source_of(list, list->outputs[k])];
    if (k % rows < *row) *row = k % rows;
  }
  for (int i = list->count - 1; i >= 0; i--) {
    for (int k = 0; k < list->operations[i].operand_count; k++) {
      int *row = &row_of[source_of(list, list->operations[i].operands[k])];
      if (row_of[i] < *row) *row = row_of[i];
    }
  }
  *count = 0;
  for (int i = 0; i < list->count; i++) {
    if (row_of[i] < rows) order[(*count)++] = i;
  }
  return sort_by_keys(order, *count, row_of, rows);
}

// Gives each operation a run, numbered from 1. In the order written, the processor would mostly
// wait for the operation before.
static status form_runs(int *run_of, int *last, const int *order, int count,
                        const operation_list *list) {
  SCRATCH(scratch);
  struct {
    int code, length;
  } * runs;
  ALLOCATE(&scratch, runs, count + 1);
  *last = 0;
  for (const int *index = order; index < order + count; index++) {
    const operation *next = &list->operations[*index];
    int at = *last > REACH ? *last - REACH : 0;
    for (int k = 0; k < next->operand_count; k++) {
      const int source = source_of(list, next->operands[k]);
      if (source >= 0 && run_of[source] > at) at = run_of[source];
    }
    do at++;
    while (at <= *last && (runs[at].code != next->code || runs[at].length == LONGEST_RUN));
    if (at > *last) runs[++*last].code = next->code;
    runs[run_of[*index] = at].length++;
  }
  return STATUS_OK;
}

typedef struct {
  int *slots, *readers;  // Of each value: where it is, and how many are still to read it.
  int *vacant, vacancies, slot_count;
} shelf;

static uint32_t *write_operation(uint32_t *out, shelf *self, const operation_list *list,
                                 int index) {
  const operation *next = &list->operations[index];
  const int results = 1 + (next->code == CODE_EXCHANGE);
  for (int k = 0; k < next->operand_count; k++) {
    const int value = next->operands[k];
    out[results + k] = SLOT_STRIDE * (uint32_t)self->slots[value];
    if (!--self->readers[value] && value >= list->first_result)
      self->vacant[self->vacancies++] = self->slots[value];
  }
  for (int k = 0; k < results; k++) {
    int *slot = &self->slots[result_of(list, index) + k];
    *slot = self->vacancies ? self->vacant[--self->vacancies] : self->slot_count++;
    out[k] = SLOT_STRIDE * (uint32_t)*slot;
  }
  return out + results + next->operand_count;
}

static status write_words(schedule *out, arena *memory, const operation_list *list,
                          const int *order, int count, const int *run_of, int output_count) {
  SCRATCH(scratch);
  const int values = result_of(list, list->count);
  shelf self = {.slot_count = list->first_result};
  ALLOCATE(&scratch, self.slots, 3 * (size_t)values);
  self.readers = self.slots + values, self.vacant = self.readers + values;
  for (int value = 0; value < list->first_result; value++) self.slots[value] = value;
  for (int k = 0; k < output_count; k++) self.readers[list->outputs[k]]++;
  size_t length = 1;
  for (const int *index = order; index < order + count; index++) {
    const operation *next = &list->operations[*index];
    for (int k = 0; k < next->operand_count; k++) self.readers[next->operands[k]]++;
    length += 4 + (size_t)next->operand_count;
  }
  ALLOCATE(memory, out->words, length);
  uint32_t *word = out->words, *header = word;
  for (int k = 0; k < count; k++) {
    if (!k || run_of[order[k]] != run_of[order[k - 1]]) {
      header = word, word += 2;
      header[0] = (uint32_t)list->operations[order[k]].code;
    }
    header[1]++;
    word = write_operation(word, &self, list, order[k]);
  }
  *word = CODE_END;
  out->slot_count = self.slot_count;
  ALLOCATE(memory, out->outputs, output_count);
  for (int k = 0; k < output_count; k++) out->outputs[k] = self.slots[list->outputs[k]];
  return STATUS_OK;
}

status schedule_init(const schedule **out, arena *memory, const program *code, int rows) {
  SCRATCH(scratch);
  operation_list list;
  int *order, count, runs;
  schedule *made;
  TRY(operations_init(&list, &scratch, code));
  ALLOCATE(&scratch, order, 2 * (size_t)list.count);
  int *run_of = order + list.count;
  TRY(order_by_rows(order, &count, &list, code->output_count, rows));
  TRY(form_runs(run_of, &runs, order, count, &list));
  TRY(sort_by_keys(order, count, run_of, runs + 1));
  ALLOCATE(memory, made, 1);
  TRY(write_words(made, memory, &list, order, count, run_of, code->output_count));
  *out = made;
  return STATUS_OK;
}
