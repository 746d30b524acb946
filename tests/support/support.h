// What the unit tests share. Include it first: GMP's header must not be seen inside extern "C".
#pragma once

#include <gmp.h>
#include <gtest/gtest.h>

#include <complex>
#include <sstream>
#include <string>
#include <vector>

extern "C" {
#include "libs/io/stream/problem_io.h"
#include "libs/spaces/grassmann/space.h"
#include "libs/spaces/problem/generate.h"
#include "libs/spaces/spaces.h"
}

#define ASSERT_OK(call) ASSERT_EQ((call), STATUS_OK)
#define EXPECT_OK(call) EXPECT_EQ((call), STATUS_OK)

inline span span_of(const std::string &string) { return {string.data(), string.size()}; }
inline std::string string_of(span word) { return {word.bytes, word.bytes + word.length}; }
inline double modulus(scalar z) { return std::sqrt(squared_modulus(z)); }

// From the words that schubert-problem takes, such as "5 2 2^5" or "--lagrangian 3 1^6".
inline problem_type type_of(arena *memory, const std::string &description) {
  std::istringstream stream(description);
  std::vector<std::string> words;
  for (std::string word; stream >> word;) words.push_back(word);
  std::vector<const char *> pointers(words.size());
  for (size_t i = 0; i < words.size(); i++) pointers[i] = words[i].c_str();
  space_choice choice{};
  const char **value = space_choice_value(&choice, pointers[0]);
  if (value) *value = pointers[1];
  const int first = value ? 2 : 0;
  problem_type type{};
  diagnostic why{};
  EXPECT_OK(problem_type_parse(&type, memory, choice, (int)words.size() - first,
                               pointers.data() + first, &why))
      << why.text;
  return type;
}

struct RandomProblem : problem {
  RandomProblem(const std::string &description, uint64_t seed, number_field field = FIELD_COMPLEX)
      : problem{} {
    SCOPED(arena_clear) arena scratch{};
    const problem_type type = type_of(&scratch, description);
    rng random = rng_for(seed, "problem", 0);
    diagnostic why{};
    EXPECT_OK(problem_init_random(this, &type, field, &random, &why)) << why.text;
  }
  RandomProblem(const RandomProblem &) = delete;
  ~RandomProblem() { problem_clear(this); }
};
