#include "libs/solver/annotation.h"

#include "libs/proof/certificate/rung.h"

annotation annotation_of(const finding *found) {
  annotation out = found->annotation ? *found->annotation : (annotation){0};
  if (!out.words && found->longhand) out.words = found->longhand->written;
  return out;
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
  annotation whole = annotation_of(source);
  const span *words = whole.words;
  if (!source->annotation && !words) return STATUS_OK;
  out->annotation = &whole;
  TRY(annotation_keep_keys(&out->annotation, memory));
  out->annotation->marks = whole.marks;
  return spans_init_copy(&out->annotation->words, memory, words, matrix_size(out->written));
}
