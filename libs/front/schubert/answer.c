#include "libs/front/schubert/answer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "libs/solver/annotation.h"

void answer_adopt(schubert_answer *self, arena *memory) {
  self->memory = *memory;
  *memory = (arena){0};
}

status answer_add(schubert_answer *self, answer_item item, const span *words) {
  if (words) {
    SCOPED_TEXT(joined);
    for (size_t i = 0; i < matrix_size(item.value); i++) {
      if (i) text_add_char(&joined, ' ');
      text_append(&joined, words[i].bytes, words[i].length);
    }
    TRY(text_status(&joined));
    item.words = arena_copy_text(&self->memory, joined.bytes, joined.length);
    if (!item.words) return STATUS_NO_MEMORY;
  }
  self->items[self->count++] = item;
  self->summary.certified += item.is_certified;
  return STATUS_OK;
}

status answer_add_planes(schubert_answer *self, const finding *findings, size_t count) {
  ALLOCATE(&self->memory, self->items, count);
  for (size_t i = 0; i < count; i++) {
    const finding *found = &findings[i];
    if (found->kind != FINDING_SOLUTION) continue;
    const answer_item item = {.value = found->written,
                              .multiplicity = found->multiplicity,
                              .is_real = found->is_real,
                              .is_certified = annotation_of(found).marks.is_certified,
                              .error = found->residual};
    TRY(answer_add(self, item, annotation_of(found).words));
  }
  return STATUS_OK;
}

void schubert_answer_free(schubert_answer *answer) {
  if (answer) arena_clear(&answer->memory);
  free(answer);
}

schubert_status schubert_answer_status(const schubert_answer *answer) {
  return answer ? answer->verdict : SCHUBERT_FAILED;
}

size_t schubert_answer_count(const schubert_answer *answer) { return answer ? answer->count : 0; }

const schubert_summary *schubert_answer_summary(const schubert_answer *answer) {
  return answer ? &answer->summary : NULL;
}

static answer_item item_at(const schubert_answer *answer, size_t index) {
  return answer && index < answer->count ? answer->items[index] : (answer_item){.error = NAN};
}

const double *schubert_answer_matrix(const schubert_answer *answer, size_t index) {
  return (const double *)item_at(answer, index).value.entries;
}

const char *schubert_answer_words(const schubert_answer *answer, size_t index) {
  return item_at(answer, index).words;
}

int schubert_answer_is_real(const schubert_answer *answer, size_t index) {
  return item_at(answer, index).is_real;
}

int schubert_answer_is_certified(const schubert_answer *answer, size_t index) {
  return item_at(answer, index).is_certified;
}

int schubert_answer_multiplicity(const schubert_answer *answer, size_t index) {
  return item_at(answer, index).multiplicity;
}

double schubert_answer_error(const schubert_answer *answer, size_t index) {
  return item_at(answer, index).error;
}

void schubert_answer_copy(const schubert_answer *answer, double *matrices, int *multiplicities,
                          unsigned char *is_real, unsigned char *is_certified, double *errors) {
  for (size_t i = 0; i < schubert_answer_count(answer); i++) {
    const answer_item *item = &answer->items[i];
    const size_t size = matrix_size(item->value);
    if (matrices) memcpy(matrices + 2 * size * i, item->value.entries, size * sizeof(scalar));
    if (multiplicities) multiplicities[i] = item->multiplicity;
    if (is_real) is_real[i] = item->is_real;
    if (is_certified) is_certified[i] = item->is_certified;
    if (errors) errors[i] = item->error;
  }
}
