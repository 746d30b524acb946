#include "libs/front/census/options.h"

option option_label(bool *labels) {
  return (option){.name = "--label",
                  .flag = labels,
                  .help =
                      "give each group's number, such as 8T41, in GAP's\n"
                      "library of transitive groups"};
}

option option_generators(bool *keeps_generators) {
  return (option){.name = "--generators",
                  .flag = keeps_generators,
                  .help = "in a census, keep generators as each group's rows"};
}
