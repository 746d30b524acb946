#include "libs/front/cli/space_options.h"

void space_options_fill(option *out, space_choice *choice) {
  for (int k = 0; k < OTHER_SPACE_COUNT; k++) {
    const space_names *names = &OTHER_SPACES[k]->names;
    out[k] = (option){.name = names->option,
                      .value = names->option_value,
                      .word = &choice->values[k],
                      .help = names->option_help};
  }
}
