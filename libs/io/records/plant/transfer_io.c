#include "libs/io/records/plant/transfer_io.h"

#include "libs/apps/control/transfer/transfer.h"

enum { MAX_CHANNELS = 64 };

static const polynomial_record *find(const transfer_records *self, bool is_numerator, int output,
                                     int input) {
  for (size_t i = 0; i < self->count; i++) {
    const polynomial_record *item = &self->items[i];
    if (item->is_numerator == is_numerator && item->output == output && item->input == input)
      return item;
  }
  return NULL;
}

static status read_index(int *index, const record *source, const char *key, diagnostic *why) {
  uint64_t count = 1;
  TRY(record_count_field(&count, source, key, why));
  *index = (int)count;
  if (count && count <= MAX_CHANNELS) return STATUS_OK;
  return REFUSE_RECORD(why, source, "%s=%.*s is out of range; expected a number from 1 to %d", key,
                       QUOTED(record_field(source, key)), MAX_CHANNELS);
}

status transfer_records_add(transfer_records *self, bool *is_added, arena *memory,
                            const record *source, diagnostic *why) {
  polynomial_record item = {.is_numerator = record_is(source, "numerator"),
                            .place = {.file = source->file, .line = source->line}};
  if (item.is_numerator || record_field(source, "output").bytes ||
      record_field(source, "input").bytes) {
    TRY(read_index(&item.output, source, "output", why));
    TRY(read_index(&item.input, source, "input", why));
  }
  *is_added = !find(self, item.is_numerator, item.output, item.input);
  if (!*is_added) return STATUS_OK;
  TRY(record_matrix(&item.coefficients, memory, source, why));
  if (!item.coefficients.values.rows) {
    return REFUSE_RECORD(why, source,
                         "the %.*s has no rows; expected its coefficients on the line below it",
                         QUOTED(source->kind));
  }
  RESERVE(memory, self->items, self->capacity, self->count + 1);
  self->items[self->count++] = item;
  return STATUS_OK;
}

status transfer_records_realize(plant *out, arena *memory, const transfer_records *self,
                                diagnostic *why) {
  SCRATCH(scratch);
  transfer_entry *entries;
  ALLOCATE(&scratch, entries, self->count);
  transfer_function whole = {.entries = entries};
  for (const polynomial_record *item = self->items; item < self->items + self->count; item++) {
    const polynomial_record *partner = find(self, !item->is_numerator, item->output, item->input);
    if (!partner && item->is_numerator) partner = find(self, false, 0, 0);
    if (!partner && (item->is_numerator || item->output)) {
      return REFUSE_RECORD(why, &item->place,
                           "the entry has no %s; expected one with output=%d input=%d%s",
                           item->is_numerator ? "denominator" : "numerator", item->output,
                           item->input, item->is_numerator ? ", or one with no keys" : "");
    }
    if (!item->is_numerator) continue;
    entries[whole.count++] = (transfer_entry){item->output - 1, item->input - 1, item->coefficients,
                                              partner->coefficients};
    if (item->output > whole.outputs) whole.outputs = item->output;
    if (item->input > whole.inputs) whole.inputs = item->input;
  }
  if (!whole.count) {
    return REFUSE_RECORD(
        why, &self->items->place,
        "the transfer function has no numerator; expected one for each entry that is not zero");
  }
  int culprit = 0;
  const status result = plant_realize(out, memory, whole, &culprit, why);
  return record_blame(
      result, &find(self, true, entries[culprit].output + 1, entries[culprit].input + 1)->place,
      why);
}
