#include "libs/front/filter/proof_options.h"

option option_certify(bool *certify) {
  return (option){.name = "--certify",
                  .flag = certify,
                  .help = "prove the answer, for the input exactly as it is typed"};
}

option option_digits(uint64_t *digits) {
  return (option){.name = "--digits",
                  .value = "N",
                  .count = digits,
                  .least = 1,
                  .most = MAX_DIGITS,
                  .help = "refine the answer to N significant digits, up to 10000"};
}

option option_exact(bool *exact) {
  return (option){.name = "--exact",
                  .flag = exact,
                  .help = "also prove the solutions as algebraic numbers, for rational flags"};
}
