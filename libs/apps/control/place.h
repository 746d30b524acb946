// Pole placement: the feedback laws u = Fy, static or dynamic, that give a plant the wanted poles.
// docs/reference/pole-placement.md has the method, and says what each kind of answer promises.
#pragma once

#include "libs/apps/control/plant.h"
#include "libs/apps/control/region.h"
#include "libs/linalg/wide/numbers.h"

enum { MAX_LAWS = 250000, ORDER_AUTO = -1 };

typedef struct {
  int row, column;  // From 0.
} gain_entry;

// Told how far a long run is, from one thread at a time; a total of 0 is unknown. If it returns
// false, the run ends with what it has, as an incomplete answer.
typedef bool progress_report(void *context, const char *unit, uint64_t done, uint64_t total);

typedef struct {
  uint64_t seed;
  int threads;              // At least 1. The result does not depend on it.
  bool is_negative;         // The laws are for u = -Fy.
  time_domain time;         // Decides only which loops are called stable.
  int order;                // The compensator's states, q. Only design_laws takes ORDER_AUTO.
  const gain_entry *zeros;  // Entries of F that must be zero, each once.
  int zero_count;
  // If not 0, the caller wants some real laws soon. Where all of them would take more paths than
  // this, a few are sought by local methods, and nothing is ruled out.
  uint64_t max_paths;
  bool is_robust;           // In a family, the least sensitive laws are sought, and come first.
  progress_report *report;  // May be NULL.
  void *report_context;
  // The rest is for design_laws. place_poles only prepares for a proof.
  bool is_observer;  // The law is the n × p gain L of A + LC.
  bool stabilizes;   // The poles may lie anywhere in `region`, and the plant's list is ignored.
  pole_region region;
  bool wants_proof;
  int digits;  // 0 for doubles.
} place_options;

static inline bool place_wants_exact(const place_options *options) {
  return options->wants_proof || options->digits;
}

// Whether the run is to go on.
static inline bool place_report(const place_options *options, const char *unit, uint64_t done,
                                uint64_t total) {
  return !options->report || options->report(options->report_context, unit, done, total);
}

// Discrete if the wanted poles are stable in that sense and not in the other.
time_domain time_domain_of(const plant *given);

typedef struct {
  // F, m × p, or for a compensator z' = Hz + Gy, u = Lz + Ky the (m + q) × (p + q) matrix
  // [K L; G H]. It has words only where digits were asked for.
  typed_matrix feedback;
  int multiplicity;
  bool is_real, is_stable;
  bool is_accurate;  // pole_error is below 1e-6, or no more than `sensitivity` explains.
  bool is_certified;
  bool is_nonminimal;     // Of a compensator.
  double decay, damping;  // The least among the closed loop's poles: see region.h.
  double gain;            // The Frobenius norm of F.
  double pole_error;      // Relative, by LAPACK's eigenvalues of the closed loop.
  double sensitivity;  // About the pole_error that a relative change of 1 in the data would cause.
  matrix others;       // A column: the closed loop's poles besides the wanted ones.
  // NULL unless a proof is to follow. It marks entries of F that may be chosen at will near this
  // law, if there are any, the rest then following from them.
  bool *is_free;
  // If the placement has `coordinates`, the law's curve, and the basis of its state.
  numbers point;
  matrix basis;
} feedback_law;

typedef enum {
  LAWS_UNKNOWN,  // None was found, but there may be some.
  LAWS_NONE,
  LAWS_FINITE,
  LAWS_FAMILY,  // Infinitely many, of which some of small gain are given.
} law_set;

typedef struct {
  law_set kind;
  int order;           // That of the laws.
  typed_matrix poles;  // If design_laws added to the wanted poles, all of them, as a column.
  feedback_law *laws;  // Real laws first, then by increasing gain.
  size_t count, capacity;
  size_t real, certified;
  int dimension;  // Of a family.
  // Where all solutions were sought, their number; how many of them have infinite gain; how many
  // miss one of the poles, there being more poles than gains; and how many were not reached.
  uint64_t expected, infinite, rejected, lost;
  // Every law is accurate; and they are all there are, or in a family at least one is real and
  // has a pole_error of at most 1e-3.
  bool is_complete;
  bool is_robust;    // The laws are members of a family with small sensitivity, the least first.
  bool was_stopped;  // By options->report.
  // Where a proof is to follow, and the laws are all the isolated ones. Otherwise NULL.
  const struct law_coordinates *coordinates;
  text notes;  // What the user should be told, in lines.
  arena memory;
} placement;  // {0} may be cleared.

// `original` has been through plant_finish, and has from 1 to n + q poles. Refuses a plant with
// finitely many laws, but more than MAX_LAWS. The caller clears `out` whatever the status.
MUST_USE status place_poles(placement *out, const plant *original, const place_options *options,
                            diagnostic *why);
void placement_clear(placement *self);
