// Chooses a plant's variables among those of a file. docs/reference/plants.md has the rules.
#pragma once

#include "libs/apps/control/plant/plant.h"
#include "libs/io/records/plant/sample_time.h"

// A .mat or .npz file, by the name's ending.
bool is_plant_archive(const char *path);

typedef struct {
  const char *path;
  matrix_list saved;
  const saved_matrix *a;        // Its letter case and its structure are the plant's. May be NULL.
  const saved_matrix *other_a;  // One with as good a claim, or NULL.
  const saved_matrix *taken[PART_COUNT + 1];
  size_t taken_count;
  bool took_unasked;
  text taken_names, doubts;
} workspace;  // {0} may be cleared.

// Keeps `path` and `memory`, where the matrices will be.
MUST_USE status workspace_read(workspace *out, arena *memory, const char *path, diagnostic *why);
void workspace_clear(workspace *self);

// Replaces parts[part] if the file has that part. The parts before it give its shape. One that
// `is_asked` for must be there, but may have any name if it is the file's only matrix.
MUST_USE status workspace_take_part(saved_matrix parts[PART_COUNT], workspace *self,
                                    plant_part part, bool is_asked, diagnostic *why);
MUST_USE status workspace_take_sample_time(sample_time *out, workspace *self, diagnostic *why);

// The part's matrix, which is not thereby taken. It has no rows if there is none.
typed_matrix workspace_peek(const workspace *self, plant_part part);

// Adds a line on what was taken, unless that is just what was asked for and the file has nothing
// else; and a line on each doubt.
MUST_USE status workspace_report(text *notes, const workspace *self);
