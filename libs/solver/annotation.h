// What the layers above the engine attach to a finding: its digits, its proof, and its text.
#pragma once

#include "libs/base/text.h"
#include "libs/continuation/finding.h"

// What a solution got of the proof or the digits that were asked for.
typedef struct {
  bool is_judged;  // The prover has seen it. Otherwise the rest is zero.
  bool is_certified, is_unproved, is_unrefined, has_unproved_reality;
  double log10_residual;  // The residual itself may be below every double.
} proof_marks;

typedef struct annotation {
  span *words;  // The entries of `written`, if they have more digits than doubles hold. Or NULL.
  proof_marks marks;
  span keys;  // Of the record that it came from, to be passed on.
  // These last from a sink's `prepare` to its `deliver`.
  const struct certificate *proof;
  span record;  // Its text, if that was made ahead.
} annotation;

// {0} if it has none. The words are its longhand's, unless it has others.
annotation annotation_of(const finding *found);

// Gives an empty one to each finding that has none.
MUST_USE status annotate_findings(arena *memory, finding *findings, size_t count);

// Replaces an annotation by one in `memory` that has only its keys.
MUST_USE status annotation_keep_keys(annotation **self, arena *memory);

// finding_init_copy, with the words, the marks and the keys.
MUST_USE status finding_init_annotated_copy(finding *out, arena *memory, const finding *source);
