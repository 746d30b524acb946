#include "libs/continuation/circuit/operations.h"

// Twice a value, plus 1 if it is negated.
typedef int signed_value;

static bool is_zero(signed_value value) { return value / 2 == WIRE_ZERO; }
static bool is_unit(signed_value value) { return value / 2 == WIRE_ONE; }

// The sign of a term is that of its first factor.
typedef struct {
  signed_value addend;
  int count;
  signed_value factors[MAX_TERMS][2];
} sum;

enum { CODE_OF_ANY_SUM = 0 };

typedef struct {
  operation_list *list;
  sum *sums;  // For each operation that is one.
  int *uses;  // Of each value.
} fusion;

static signed_value append(fusion *self, operation next) {
  for (int k = 0; k < next.operand_count; k++) self->uses[next.operands[k]]++;
  self->list->operations[self->list->count] = next;
  return 2 * result_of(self->list, self->list->count++);
}

static signed_value append_sum(fusion *self, sum next) {
  self->sums[self->list->count] = next;
  return append(
      self,
      (operation){
          CODE_OF_ANY_SUM, 3, {next.addend / 2, next.factors[0][0] / 2, next.factors[0][1] / 2}});
}

static int unsigned_value(fusion *self, signed_value value) {
  return (value % 2 && !is_zero(value) ? append_sum(self, (sum){.addend = value}) : value) / 2;
}

static signed_value read_sum(fusion *self, signed_value a, signed_value b, signed_value c) {
  if (is_zero(b) || is_zero(c)) return a;
  const int sign = (b ^ c) & 1, one = is_unit(b) ? c : b, other = is_unit(b) ? b : c;
  if (is_zero(a) && is_unit(other)) return (one & ~1) | sign;
  return append_sum(self, (sum){a, 1, {{(one & ~1) | sign, other & ~1}}});
}

static bool is_exchange(const instruction *one, const instruction *other) {
  return one->kind == GATE_SELECT && other->kind == GATE_SELECT && one->a == other->a &&
         one->b == other->c && one->c == other->b;
}

static signed_value read_selection(fusion *self, int code, signed_value a, signed_value b,
                                   signed_value c) {
  const int sign = (b % 2 || is_zero(b)) && (c % 2 || is_zero(c));
  const int yes = unsigned_value(self, b ^ sign), no = unsigned_value(self, c ^ sign);
  return append(self, (operation){code, 3, {a / 2, yes, no}}) | sign;
}

// `held` has the value in each of the program's slots.
static void read_program(fusion *self, signed_value *held, const program *code) {
  const instruction *end = code->instructions + code->length;
  for (const instruction *next = code->instructions; next < end; next++) {
    const signed_value a = held[next->a], b = held[next->b], c = held[next->c];
    signed_value *out = &held[next->out];
    if (next->kind == GATE_ADD_PRODUCT || next->kind == GATE_SUBTRACT_PRODUCT) {
      *out = read_sum(self, a, b ^ (next->kind == GATE_SUBTRACT_PRODUCT), c);
    } else if (next->kind == GATE_IS_LARGER) {
      *out = append(self, (operation){CODE_IS_LARGER, 2, {a / 2, b / 2}});
    } else if (next->kind != GATE_SELECT) {
      const int kind = next->kind == GATE_INVERSE ? CODE_INVERSE : CODE_CONJUGATE;
      *out = append(self, (operation){kind, 1, {a / 2}}) | a % 2;
    } else if (next + 1 < end && is_exchange(next, next + 1)) {
      *out = read_selection(self, CODE_EXCHANGE, a, b, c);
      held[(++next)->out] = *out + 2;
    } else {
      *out = read_selection(self, CODE_SELECT, a, b, c);
    }
  }
}

// The sum that gives a value, if nothing else needs that.
static const sum *private_sum(const fusion *self, signed_value value) {
  const int source = source_of(self->list, value / 2);
  return source >= 0 && self->uses[value / 2] == 1 &&
                 self->list->operations[source].code == CODE_OF_ANY_SUM
             ? &self->sums[source]
             : NULL;
}

// Adds the terms of such a sum, and returns its addend.
static signed_value take_terms(fusion *self, sum *out, signed_value value) {
  const sum *taken = private_sum(self, value);
  for (int k = 0; k < taken->count; k++, out->count++) {
    out->factors[out->count][0] = taken->factors[k][0] ^ value % 2;
    out->factors[out->count][1] = taken->factors[k][1];
  }
  self->list->operations[source_of(self->list, value / 2)].code = CODE_END;
  return taken->addend ^ value % 2;
}

static void fuse(fusion *self, sum *whole) {
  for (int turn = 0; turn < 2 && whole->count && is_unit(whole->factors[0][1]); turn++) {
    const signed_value added = whole->factors[0][0];
    const sum *part = private_sum(self, added);
    if (part && is_zero(part->addend)) {
      whole->count = 0;
      take_terms(self, whole, added);
      break;
    }
    whole->factors[0][0] = whole->addend, whole->addend = added;
  }
  const sum *earlier = private_sum(self, whole->addend);
  if (earlier && earlier->count + whole->count <= MAX_TERMS)
    whole->addend = take_terms(self, whole, whole->addend);
}

static operation operation_of(const sum *whole) {
  const signed_value a = whole->addend, b = whole->count ? whole->factors[0][0] : 0;
  const bool is_plain = !whole->count || (whole->count == 1 && is_unit(whole->factors[0][1]));
  if (is_plain && !(a % 2 && b % 2)) {
    if (a % 2) return (operation){CODE_SUBTRACT, 2, {b / 2, a / 2}};
    return (operation){b % 2 ? CODE_SUBTRACT : CODE_ADD, 2, {a / 2, b / 2}};
  }
  operation out = {.operand_count = !is_zero(a), .operands = {a / 2}};
  int terms[2] = {0};
  for (int sign = 0; sign < 2; sign++) {
    for (int k = 0; k < whole->count; k++) {
      if (whole->factors[k][0] % 2 != sign) continue;
      out.operands[out.operand_count++] = whole->factors[k][0] / 2;
      out.operands[out.operand_count++] = whole->factors[k][1] / 2;
      terms[sign]++;
    }
  }
  out.code = SUM_CODE(is_zero(a) ? 0 : a % 2 ? -1 : 1, terms[0], terms[1]);
  return out;
}

status operations_init(operation_list *out, arena *memory, const program *code) {
  SCRATCH(scratch);
  *out = (operation_list){.first_result = FIRST_WIRE + code->input_count + code->constant_count};
  // A selection, or an output, may need a negation of its own.
  size_t most = code->length + (size_t)code->output_count;
  for (size_t i = 0; i < code->length; i++) most += code->instructions[i].kind == GATE_SELECT;
  if (most + (size_t)code->slot_count > INT32_MAX / (2 * SLOT_STRIDE)) return STATUS_NO_MEMORY;
  fusion self = {.list = out};
  signed_value *held;
  ALLOCATE(memory, out->operations, most);
  ALLOCATE(memory, out->outputs, code->output_count);
  ALLOCATE(&scratch, self.sums, most);
  ALLOCATE(&scratch, self.uses, result_of(out, (int)most));
  ALLOCATE(&scratch, held, code->slot_count);
  for (int slot = 0; slot < out->first_result; slot++) held[slot] = 2 * slot;
  read_program(&self, held, code);
  for (int k = 0; k < code->output_count; k++) {
    out->outputs[k] = unsigned_value(&self, held[code->outputs[k]]);
    self.uses[out->outputs[k]]++;
  }
  for (int i = 0; i < out->count; i++) {
    if (out->operations[i].code == CODE_OF_ANY_SUM) fuse(&self, &self.sums[i]);
  }
  for (int i = 0; i < out->count; i++) {
    if (out->operations[i].code == CODE_OF_ANY_SUM)
      out->operations[i] = operation_of(&self.sums[i]);
  }
  return STATUS_OK;
}
