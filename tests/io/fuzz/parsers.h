#pragma once

#include <stddef.h>
#include <stdint.h>

// libFuzzer's entry point. It aborts on a finding.
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
