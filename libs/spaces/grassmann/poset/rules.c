#include "libs/spaces/grassmann/poset/rules.h"

#include "libs/linalg/exact/number.h"
#include "libs/spaces/grassmann/poset/chains.h"
#include "libs/spaces/grassmann/poset/ring.h"
#include "libs/spaces/problem/type/space.h"

static const char *const NAMES[] = {"formula", "ring", "chains", "trees"};

static status check_applies(const problem_type *type, counting_rule rule, diagnostic *why) {
  for (int i = 0; rule != RULE_RING && i < type->count; i++) {
    const partition *shape = &type->shapes[i];
    if (rule == RULE_TREES ? partition_is_special(shape) : partition_size(shape) == 1) continue;
    SCOPED_TEXT(written);
    partition_write(&written, shape);
    return REFUSE(why,
                  "the rule '%s' does not apply to the condition %s; expected %s, or the rule "
                  "'ring'",
                  NAMES[rule], text_string(&written),
                  rule == RULE_TREES ? "conditions of one part" : "every condition to be 1");
  }
  return STATUS_OK;
}

static status apply(mpz_t out, const problem_type *type, counting_rule rule) {
  if (rule == RULE_RING) return count_in_ring(out, type);
  if (rule == RULE_CHAINS) return count_maximal_chains(out, type->m, type->p);
  if (rule == RULE_TREES) return count_leaf_pairs(out, type);
  const partition box = partition_complement(&(partition){0}, type->m, type->p);
  count_tableaux(out, &box);
  return STATUS_OK;
}

status count_by_rule(mpz_t out, const problem_type *type, counting_rule rule, diagnostic *why) {
  if (type->space->count != grassmann_count) {
    return REFUSE(why, "the paper's rules are the Grassmannian's; expected no --rule when space=%s",
                  type->space->names.word);
  }
  TRY(check_applies(type, rule, why));
  const status result = apply(out, type, rule);
  if (result != STATUS_BAD_INPUT) return result;
  return REFUSE(why,
                "m=%d p=%d is too large for the rule '%s'; expected a smaller problem, or no rule",
                type->m, type->p, NAMES[rule]);
}

status count_by_rule_text(text *out, const problem_type *type, counting_rule rule,
                          diagnostic *why) {
  mpz_t count;
  mpz_init(count);
  const status result = count_by_rule(count, type, rule, why);
  if (result == STATUS_OK) number_write_integer(out, count);
  mpz_clear(count);
  return result == STATUS_OK ? text_status(out) : result;
}
