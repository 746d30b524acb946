// All that the rest of the program knows of a kind of space. Each kind fills in one of these, and
// libs/spaces/spaces.c lists them. Members that say "may be NULL" are not for every space.
#pragma once

#include <gmp.h>

#include "libs/base/arena.h"
#include "libs/spaces/problem/type/combination.h"
#include "libs/spaces/problem/type/type.h"

// A Grassmannian's stream keeps the first format, which every release reads.
enum { FIRST_FORMAT = 1, NEWEST_FORMAT = 2 };

enum { MAX_SPACE_KEYS = 2 };

// How users name the space and its sizes.
typedef struct {
  const char *word;  // As in `space=flag`.
  int format;        // Of its streams.

  // The flag that chooses it, with its value and its --help. NULL for the space that needs none.
  const char *option, *option_value, *option_help;
  int size_words;  // How many operands give its sizes, before the conditions.
  // Both parsers set the sizes of a type that has only its `space` so far. `value` is the flag's.
  status (*parse_words)(problem_type *out, const char *value, int count, const char *const *words,
                        diagnostic *why);

  // From the second format on: the keys that give its sizes in a record, and a sample of them.
  const char *keys[MAX_SPACE_KEYS], *sample_keys;
  status (*parse_keys)(problem_type *out, const span *values, diagnostic *why);

  void (*write)(text *out, const problem_type *self, space_naming naming);

  // For messages: "plane" or "flag", the formula for a flag's rows, and any for the dimension.
  const char *solution_noun, *ambient_formula, *dimension_formula;
} space_names;

// Its Schubert conditions. type.h says what most of these do.
typedef struct {
  const char *key;         // As in `partition=2,1`.
  const char *sizes_noun;  // What messages call the codimensions.
  // Whether the subspace K alone may stand for a special condition. Other flags are written whole.
  bool takes_subspaces;

  status (*parse)(partition *out, const problem_type *where, span word, diagnostic *why);
  // May be NULL. Replaces other notations in a command's words by the one that `parse` reads.
  status (*rewrite_words)(const char *const **words, int *count, arena *memory, int m, int p,
                          diagnostic *why);
  // These three are NULL where a shape is a partition. The last gives the condition that a type
  // repeats when it names none, and refuses if there is a choice.
  void (*write)(text *out, const problem_type *where, const partition *shape);
  int (*codimension)(const problem_type *where, const partition *shape);
  status (*simple)(partition *out, const problem_type *where, diagnostic *why);

  int (*columns)(const problem_type *where, const partition *shape);
  int (*covectors)(const problem_type *where, const partition *shape);
  partition (*shadow)(const problem_type *where, const partition *shape, int step);

  // The Bruhat order, for a space whose methods have no poset of their own to draw: its least
  // element, NULL if that is the empty partition; and the covers of a shape, as keys of m+p parts.
  partition (*least)(const problem_type *where);
  status (*covers)(combination *out, const problem_type *where, const uint8_t *parts);
} space_conditions;

typedef struct schubert_space {
  space_names names;
  const space_conditions *conditions;

  int (*dimension)(const problem_type *self);
  // The degree of the product of the conditions' classes. Refuses a problem that is too large.
  status (*count)(mpz_t out, const problem_type *type, diagnostic *why);

  // At real osculating points, every solution is real and simple: a theorem of Mukhin, Tarasov and
  // Varchenko, or of Purbhoo.
  bool is_totally_real;
  const struct space_form *form;              // form.h. May be NULL.
  const struct space_family *family;          // posed/posed.h.
  const struct space_real_flags *real_flags;  // annihilator/real_flags.h.
  const struct space_varieties *varieties;    // chevalley/varieties.h. May be NULL.
  const struct space_listing *listing;        // listing/listing.h.
  const struct space_charts *charts;          // chart/chart.h.
  // posed/method.h: its own homotopies, the default first, and then NULL. May be NULL, since the
  // engine's monodromy serves every space.
  const struct method *const *methods;
  // May be NULL, or give NULL. One that beats the default, but whose paths no record can name.
  const struct method *(*quicker_method)(const problem_type *type);
  const struct weakening_rule *weakening;  // posed/weakening_rule.h. May be NULL.
} schubert_space;

// For a space's `write`: the words that come before a symbol such as LG(3), and its beginning.
void space_write_symbol(text *out, space_naming naming, const char *symbol);

// For a space's `parse_keys`.
MUST_USE status space_parse_n(int *out, span n, int least, int most, diagnostic *why);
