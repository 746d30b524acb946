// Plants for the unit tests, and their closed loops by a way that the library does not take.
#pragma once

#include <algorithm>

#include "tests/support/support.h"

extern "C" {
#include "libs/io/records/plant/plant_io.h"
#include "libs/linalg/dense/eigen.h"
}

struct Plant : plant {
  stream_plant source{};
  arena memory{};

  // From the records of a stream. `poles` is a list, as on the command line.
  explicit Plant(const std::string &records, const char *poles = nullptr) : plant{} {
    SCOPED(stream_close) stream_reader reader{};
    EXPECT_OK(stream_open_memory(&reader, "plant", span_of(records)));
    plant_source from{};
    from.stream = &reader, from.poles = poles, from.ignores_poles = !poles;
    diagnostic why{};
    EXPECT_OK(stream_read_plant(&source, &from, true, &why)) << why.text;
    static_cast<plant &>(*this) = source.given;
  }
  Plant(const Plant &) = delete;
  ~Plant() { stream_plant_clear(&source), arena_clear(&memory); }

  // The eigenvalues of A + BFC, for a plant with no D.
  std::vector<scalar> closed_poles(matrix law) {
    matrix loop;
    EXPECT_OK(matrix_init_product(&loop, &memory, plant_values(this, PART_B), law));
    EXPECT_OK(matrix_init_product(&loop, &memory, loop, plant_values(this, PART_C)));
    for (size_t e = 0; e < matrix_size(loop); e++)
      loop.entries[e] += plant_values(this, PART_A).entries[e];
    std::vector<scalar> poles(states);
    EXPECT_OK(matrix_eigenvalues(poles.data(), loop));
    return poles;
  }
};

// The records A, B, C and perhaps D, with normal entries. With p = 0 the state is measured.
inline std::string random_plant(int n, int m, int p, uint64_t seed, bool has_d = false) {
  rng random = rng_for(seed, "plant", 0);
  std::ostringstream out;
  const int shapes[][2] = {{n, n}, {n, m}, {p, n}, {p, m}};
  for (int part = 0; part < (p ? 3 + has_d : 2); part++) {
    out << "ABCD"[part] << '\n';
    for (int e = 1; e <= shapes[part][0] * shapes[part][1]; e++)
      out << rng_normal(&random) << (e % shapes[part][1] ? ' ' : '\n');
  }
  return out.str();
}

inline double distance_to(const std::vector<scalar> &poles, scalar pole) {
  double least = INFINITY;
  for (const scalar each : poles) least = std::min(least, modulus(each - pole));
  return least;
}
