#include "libs/solver/annotation.h"

annotation annotation_of(const finding *found) {
  return found->annotation ? *found->annotation : (annotation){0};
}

status annotate_findings(arena *memory, finding *findings, size_t count) {
  annotation *empty = NULL;
  for (size_t i = 0; i < count; i++) {
    if (findings[i].annotation) continue;
    if (!empty) ALLOCATE(memory, empty, count);
    findings[i].annotation = &empty[i];
  }
  return STATUS_OK;
}

status annotation_keep_keys(annotation **self, arena *memory) {
  const span keys = (*self)->keys;
  ALLOCATE(memory, *self, 1);
  return span_init_copy(&(*self)->keys, memory, keys);
}

status finding_init_annotated_copy(finding *out, arena *memory, const finding *source) {
  TRY(finding_init_copy(out, memory, source));
  if (!source->annotation) return STATUS_OK;
  out->annotation = source->annotation;
  TRY(annotation_keep_keys(&out->annotation, memory));
  out->annotation->marks = source->annotation->marks;
  const span *words = source->annotation->words;
  if (words) ALLOCATE(memory, out->annotation->words, matrix_size(out->written));
  for (size_t i = 0; words && i < matrix_size(out->written); i++)
    TRY(span_init_copy(&out->annotation->words[i], memory, words[i]));
  return STATUS_OK;
}
