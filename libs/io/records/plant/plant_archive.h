// Plants in the .mat and .npz files in which people keep A, B, C and D.
#pragma once

#include "libs/apps/control/plant/plant.h"
#include "libs/io/import/saved/matrix_list.h"

// By the name's ending.
bool is_plant_archive(const char *path);

// The variables A, B, C, D and poles, in any letter case; one that is absent is left alone. A
// variable Ts or dt that is not zero makes the plant `is_sampled`.
MUST_USE status plant_archive_read(saved_matrix parts[PART_COUNT], bool *is_sampled, arena *memory,
                                   const char *path, diagnostic *why);
