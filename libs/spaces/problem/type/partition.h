// Partitions in the p × m box: the Schubert conditions on p-planes in C^(m+p).
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "libs/base/text.h"

enum { MAX_PARTS = 128 };

typedef struct {
  uint8_t parts[MAX_PARTS];  // Weakly decreasing, and padded with zeros.
} partition;

partition partition_row(int boxes);
int partition_length(const partition *self);
int partition_size(const partition *self);
bool partition_equal(const partition *one, const partition *other);

// A special condition, "X meets K", has one row.
static inline bool partition_is_special(const partition *self) { return !self->parts[1]; }

// What is left of the box, turned half a turn: the Poincaré dual.
partition partition_complement(const partition *self, int m, int p);

partition partition_transpose(const partition *self);

// The dimension of the largest subspace of a flag that the condition mentions.
int partition_flag_dimension(const partition *self, int m);

// Reads "3,1,1", which must be non-empty and fit the box.
MUST_USE status partition_parse(partition *out, span word, int m, int p, diagnostic *why);
void partition_write(text *out, const partition *self);

// Writes the paper's name for the element of Young's poset, α = λ_p+1, ..., λ_1+p.
void partition_write_label(text *out, const partition *self, int p);
