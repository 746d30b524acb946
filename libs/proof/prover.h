// Proves and refines approximate solutions of any family: Krawczyk's test in the lanes, and in Arb
// for whatever they leave. docs/guides/certification.md says what is proved, and how.
#pragma once

#include "libs/continuation/points.h"
#include "libs/linalg/exact/typed.h"

enum { MAX_DIGITS = 10000 };

// Some of an instance's parameters: exact numbers, or what a program makes of them. However the
// program's tests fall, the instance must have the same solutions.
typedef struct {
  typed_matrix inputs;  // Its words, which may be beyond a double's range; or else its doubles.
  const program *code;  // May be NULL. Neighbours that share one are run side by side.
} exact_block;

// An instance exactly as it is meant, and how users see its solutions.
typedef struct {
  family *system;
  // Their results, in order, are the family's parameters, and then any more that the view needs.
  const exact_block *blocks;
  size_t block_count;
  // It is known that the conjugate of every solution is one, and is seen as the conjugate.
  bool is_self_conjugate;
  // From the point's entries, all the blocks' results and a point's `hints`, in that order, to the
  // entries that users see. NULL means the point itself, in a chart that the prover chooses.
  const program *view;
  // How far each of those entries may be from the one given, before `units`. 0 stands for 1e-6.
  double reach;
} exact_instance;

typedef enum {
  VERDICT_NOT_REGULAR,  // Nothing is proved: the solution is multiple, or is not isolated, or the
                        // point is too rough to single one out.
  VERDICT_NO_SOLUTION,  // Newton's method found none within reach.
  VERDICT_REPEATED,     // Its ball could not be separated from that of an earlier point.
  VERDICT_CERTIFIED,    // A regular solution.
} verdict;

// Proved. It is decided for every certified point of an instance that is self-conjugate.
typedef enum { REALITY_UNDECIDED, REALITY_REAL, REALITY_NOT_REAL } reality;

// One point, and what becomes of it.
typedef struct certificate {
  numbers point;     // In any chart. It is not changed.
  int multiplicity;  // Above 1, the point is refined by deflation, and never proved.
  int digits;        // Of every real and imaginary part. 0 asks for the nearest doubles.
  // Only with a view. Entry k, as users see it, is the view's times 2^units[k].
  typed_matrix given;  // Its words, if any, tell apart solutions that `point` cannot.
  const scalar *hints;
  const int *units;  // May be NULL.

  // The rest is the prover's.
  verdict verdict;
  reality reality;
  uint64_t repeats;   // For VERDICT_REPEATED, the owner of the earlier point.
  fingerprint print;  // Holds the solution's, if it is certified.
  span long_print;    // The same to more digits, where those are too few.
  bool needed_arb;
  // False if no solution was found, if the view is not defined there, or if an entry would be too
  // large for a double. The fields below are then empty.
  bool is_refined;
  typed_matrix rounded;  // It has words if digits were asked for, and then `error` too:
  scalar *error;         // each word less the solution's entry, before `units`,
  long error_exponent;   // is this times 2^error_exponent.
} certificate;

// What the lanes know of a number: each part is a sum of doubles.
enum { MAX_LIMBS = 3 };
typedef struct {
  double re[MAX_LIMBS], im[MAX_LIMBS], radius;
} limb_ball;

typedef struct {
  exact_instance exact;
  limb_ball *parameters;
  size_t parameter_count;
  const program *newton, *fingerprint;
  program values;     // The part of `newton` that the equations' values need.
  size_t test_count;  // Of each of those two.
  const struct plugin *arb;
  bool skips_lanes;  // A caller may set this, to have Arb's opinion alone.
  arena memory;
} prover;  // {0} may be cleared.

// Keeps what `exact` points to. It loads Arb, and is STATUS_IO if it cannot.
MUST_USE status prover_init(prover *out, const exact_instance *exact, diagnostic *why);
void prover_clear(prover *self);

// Lets a tool find out before a long run that Arb cannot be loaded.
MUST_USE status prover_check_available(diagnostic *why);

// Judges each point alone. The results live in `memory`. Any number of threads may do this at once.
MUST_USE status prove_points(const prover *self, arena *memory, certificate *points, size_t count);

// Looks for distinct regular solutions so near `centre` that doubles take them for it. `out` has
// room for *count of them, and *count receives the number found. Each is certified and refined,
// with enough digits to tell it from the others if `centre` asks for none.
MUST_USE status prove_cluster(const prover *self, arena *memory, certificate *out, int *count,
                              const certificate *centre);

// The certified points so far, of which it keeps only fingerprints.
typedef struct {
  point_set prints, crowded_prints;
  struct long_entry *crowded;
  size_t crowded_count, crowded_capacity;
  uint64_t certified, real, undecided;  // The last two count realities.
  arena memory;
} proof_ledger;  // {0} is empty.

void proof_ledger_clear(proof_ledger *self);

// Makes a certified point VERDICT_REPEATED unless it is proved to differ from all that are here.
MUST_USE status proof_ledger_compare(const proof_ledger *self, const prover *by,
                                     certificate *point);

// The same, and then adds it if it is still certified.
MUST_USE status proof_ledger_admit(proof_ledger *self, const prover *by, certificate *point,
                                   uint64_t owner);

// All of the above for one list of points, whose owners are their indices.
MUST_USE status prove_distinct(proof_ledger *out, const exact_instance *exact, certificate *points,
                               size_t count, diagnostic *why);
