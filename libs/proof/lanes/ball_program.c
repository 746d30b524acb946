#include "libs/proof/lanes/ball_program.h"

// A value. The first ones are numbered as the source's slots, and then there is one for each gate.
typedef struct {
  gate_kind kind;
  int a, b, c;
  int uses, slot;     // A shared number has its place among those, in place of a slot.
  uint8_t terms;      // Of the sum that ends here.
  bool is_continued;  // By the one gate that uses it.
  bool is_shared;
  bool divides;  // It rests on an inverse.
} node;

typedef struct {
  ball_program *out;
  node *nodes;
  int first_gate, count;
  int *vacant, vacancies;
} compiler;

static bool is_sum(gate_kind kind) { return kind <= GATE_SUBTRACT_PRODUCT; }

// A product with 0 is dropped only if its other factor surely exists: a proof must still see that
// every pivot is non-zero.
static int add_node(compiler *self, gate_kind kind, int a, int b, int c) {
  const node *nodes = self->nodes;
  const bool factor_divides = nodes[b].divides || nodes[c].divides;
  if (is_sum(kind) && (b == WIRE_ZERO || c == WIRE_ZERO) && !factor_divides) return a;
  if (kind == GATE_ADD_PRODUCT && a == WIRE_ZERO && (b == WIRE_ONE || c == WIRE_ONE))
    return b == WIRE_ONE ? c : b;
  if (kind == GATE_CONJUGATE && a < FIRST_WIRE) return a;
  if (kind == GATE_SELECT && b == c) return b;
  self->nodes[self->count] =
      (node){kind, a, b, c, .divides = kind == GATE_INVERSE || nodes[a].divides || factor_divides};
  return self->count++;
}

static void fix_inputs(int *held, const chart_role *roles, int count) {
  for (int k = 0; roles && k < count; k++) {
    if (roles[k] != CHART_FREE) held[k] = roles[k] == CHART_ONE ? WIRE_ONE : WIRE_ZERO;
  }
}

// `held` receives the node that each of the source's slots ends with.
static void read_gates(compiler *self, int *held, const ball_program_options *options) {
  const program *source = self->out->source;
  for (int k = 0; k < self->first_gate; k++) held[k] = k;
  fix_inputs(held + FIRST_WIRE, options->chart, self->out->first_shared);
  fix_inputs(held + FIRST_WIRE + self->out->first_shared, options->shared_roles,
             self->out->shared_count);
  for (const instruction *next = source->instructions; next < source->instructions + source->length;
       next++) {
    const bool is_unread = next->kind == GATE_IS_LARGER && self->out->replays;
    held[next->out] = is_unread
                          ? add_node(self, next->kind, WIRE_ZERO, WIRE_ZERO, WIRE_ZERO)
                          : add_node(self, next->kind, held[next->a], held[next->b], held[next->c]);
  }
}

// The outputs have one use already. Returns the number of gates that are needed.
static size_t find_sums(compiler *self) {
  node *nodes = self->nodes;
  size_t needed = 0;
  for (node *each = nodes + self->count; each-- > nodes + self->first_gate;) {
    each->uses += each->kind == GATE_IS_LARGER;
    if (each->uses) nodes[each->a].uses++, nodes[each->b].uses++, nodes[each->c].uses++, needed++;
  }
  for (node *each = nodes + self->first_gate; each < nodes + self->count; each++) {
    if (!each->uses || !is_sum(each->kind)) continue;
    node *before = &nodes[each->a];
    const bool continues = before->terms && before->terms < MAX_TERMS && before->uses == 1;
    before->is_continued = continues;
    each->terms = continues ? before->terms + 1 : 1;
  }
  return needed;
}

// Returns the most steps that it takes to bring the shared ones to slots.
static size_t place_inputs(compiler *self) {
  ball_program *out = self->out;
  size_t steps = 0;
  for (int value = 0; value < self->first_gate; value++) {
    node *each = &self->nodes[value];
    const int input = value - FIRST_WIRE;
    each->is_shared = input >= out->source->input_count ||
                      (input >= out->first_shared && input < out->first_shared + out->shared_count);
    if (!each->is_shared) each->slot = out->slot_count++;
    if (!each->is_shared || !each->uses) continue;
    out->shared[each->slot = out->shared_used++] = value;
    steps += (size_t)each->uses;
  }
  return steps;
}

static int take_slot(compiler *self) {
  return self->vacancies ? self->vacant[--self->vacancies] : self->out->slot_count++;
}

// The slots that a step is the last to read. They are vacant once all its operands have theirs.
typedef struct {
  int slots[2 * MAX_TERMS + 1], count;
} spent_slots;

static unsigned read_slot(compiler *self, int value, spent_slots *spent) {
  node *read = &self->nodes[value];
  const int slot = read->is_shared ? take_slot(self) : read->slot;
  if (read->is_shared) {
    self->out->steps[self->out->length++] =
        (ball_step){STEP_SHARE, .out = (unsigned)slot, .a = (unsigned)read->slot};
  }
  if (read->is_shared || (value >= self->first_gate && !--read->uses))
    spent->slots[spent->count++] = slot;
  return (unsigned)slot;
}

static ball_step write_sum(compiler *self, const node *last, spent_slots *spent) {
  ball_step step = {STEP_SUM, .terms = last->terms};
  ball_term *terms = self->out->terms + self->out->term_count, *end = terms + last->terms;
  self->out->term_count += last->terms;
  int first = WIRE_ZERO;
  for (int k = 0; k < step.terms; k++, first = last->a, last = &self->nodes[first]) {
    const bool swaps = !self->nodes[last->b].is_shared;
    const int one = swaps ? last->c : last->b;
    const node *factor = &self->nodes[one];
    ball_term *term = factor->is_shared ? &terms[step.shared_terms++] : --end;
    term->one = factor->is_shared ? (unsigned)factor->slot : read_slot(self, one, spent);
    term->other = read_slot(self, swaps ? last->b : last->c, spent);
    term->sign = last->kind == GATE_SUBTRACT_PRODUCT ? INT64_MIN : 0;
  }
  step.a = read_slot(self, first, spent);
  return step;
}

static void write_step(compiler *self, node *made) {
  spent_slots spent;
  spent.count = 0;
  ball_step step = {.kind = made->kind == GATE_INVERSE     ? STEP_INVERSE
                            : made->kind == GATE_CONJUGATE ? STEP_CONJUGATE
                            : made->kind == GATE_SELECT    ? STEP_SELECT
                                                           : STEP_IS_LARGER};
  if (made->terms) {
    step = write_sum(self, made, &spent);
  } else {
    step.a = read_slot(self, made->a, &spent);
    step.b = read_slot(self, made->b, &spent);
    step.c = read_slot(self, made->c, &spent);
  }
  while (spent.count) self->vacant[self->vacancies++] = spent.slots[--spent.count];
  step.out = (unsigned)(made->slot = take_slot(self));
  self->out->steps[self->out->length++] = step;
  if (step.kind != STEP_IS_LARGER) return;
  self->out->test_count++;
  if (!--made->uses) self->vacant[self->vacancies++] = made->slot;
}

status ball_program_init(ball_program *out, arena *memory, const program *source,
                         ball_program_options options) {
  SCRATCH(scratch);
  const int room = source->input_count - options.first_shared;
  *out = (ball_program){.source = source,
                        .first_shared = options.first_shared,
                        .shared_count = options.shared_count < room ? options.shared_count : room,
                        .replays = options.replays};
  compiler self = {.out = out};
  self.count = self.first_gate = FIRST_WIRE + source->input_count + source->constant_count;
  int *held;
  ALLOCATE(&scratch, self.nodes, (size_t)self.first_gate + source->length);
  ALLOCATE(&scratch, held, source->slot_count);
  read_gates(&self, held, &options);
  for (int k = 0; k < options.output_count; k++) self.nodes[held[options.outputs[k]]].uses++;
  ALLOCATE(memory, out->shared, out->shared_count + source->constant_count);
  const size_t needed = find_sums(&self), most_steps = needed + place_inputs(&self);
  ALLOCATE(&scratch, self.vacant, most_steps);
  ALLOCATE(memory, out->steps, most_steps);
  ALLOCATE(memory, out->terms, needed);
  ALLOCATE(memory, out->outputs, options.output_count);
  for (node *each = self.nodes + self.first_gate; each < self.nodes + self.count; each++) {
    if (each->uses && !each->is_continued) write_step(&self, each);
  }
  for (int k = 0; k < options.output_count; k++)
    out->outputs[k] = (int)read_slot(&self, held[options.outputs[k]], &(spent_slots){0});
  return STATUS_OK;
}
