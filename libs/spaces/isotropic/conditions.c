#include "libs/spaces/isotropic/conditions.h"

#include "libs/spaces/isotropic/count.h"

static status parse_strict(partition *out, const problem_type *where, span word, diagnostic *why) {
  const int n = where->p;
  *out = (partition){0};
  uint64_t previous = UINT64_MAX, part;
  int length = 0;
  for (span rest = word, piece; span_split(&rest, ',', &piece); previous = part) {
    if (!span_to_count(piece, &part) || part > previous) {
      return REFUSE(why, "'%.*s' is not a partition; expected decreasing numbers such as 2,1",
                    QUOTED(word));
    }
    if (part > (uint64_t)n) {
      return REFUSE(why, "the partition %.*s is too large; expected parts of at most n=%d",
                    QUOTED(word), n);
    }
    if (part && part == previous) {
      return REFUSE(why, "the partition %.*s is not strict; expected no two equal parts",
                    QUOTED(word));
    }
    if (part) out->parts[length++] = (uint8_t)part;
  }
  return length ? STATUS_OK : REFUSE(why, "the partition is empty; expected a positive part");
}

static int columns(const problem_type *where, const partition *shape) {
  (void)shape;
  return where->p;
}

// The form gives an isotropic F_j from the j covectors that cut out F_(m+p-j).
static int covectors(const problem_type *where, const partition *shape) {
  return where->p + 1 - shape->parts[partition_length(shape) - 1];
}

static partition shadow(const problem_type *where, const partition *shape, int step) {
  partition out = {0};
  for (int i = 0; shape->parts[i]; i++)
    out.parts[i] = (uint8_t)(shape->parts[i] + i + where->m - step);
  return out;
}

const space_conditions STRICT_PARTITIONS = {.key = "partition",
                                            .sizes_noun = "sizes",
                                            .parse = parse_strict,
                                            .columns = columns,
                                            .covectors = covectors,
                                            .shadow = shadow,
                                            .covers = isotropic_covers};
