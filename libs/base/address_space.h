#pragma once

#include <stdbool.h>
#include <stddef.h>

// Whether so many bytes could be mapped now. For libraries that cannot report a failed allocation.
bool has_address_space(size_t size);
