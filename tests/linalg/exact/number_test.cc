#include <charconv>

#include "tests/support/support.h"

extern "C" {
#include "libs/linalg/exact/decimal.h"
#include "libs/linalg/exact/number.h"
}

namespace {

TEST(Number, ReadsEveryForm) {
  const std::pair<const char *, scalar> cases[] = {
      {"0.5-2j", scalar_of(0.5, -2)},
      {"-1/3", -1.0 / 3},
      {"2/3", 2.0 / 3},
      {"+.5E1", 5},
      {"-i", scalar_of(0, -1)},
      {"1e-999", 0},
      {"3J+1", scalar_of(1, 3)},
      {"1/2+1/4i", scalar_of(.5, .25)},
      {"0.33333333333333333333333333333333333333333333333333", 1.0 / 3}};
  for (const auto &[word, expected] : cases) {
    scalar value;
    diagnostic why;
    ASSERT_OK(number_parse(&value, span_of(word), &why)) << word;
    EXPECT_EQ(modulus(value - expected), 0) << word;
  }
}

TEST(Number, RefusesWhatIsNoFiniteNumber) {
  for (const char *word : {"nan", "inf", "-inf", "1e999", "1/0", "1+2", "1,5", "--1", "0x10", "1e",
                           "1/", "2jj", ".", "-", "1e-99999999999999999999"}) {
    scalar value;
    diagnostic why;
    EXPECT_EQ(number_parse(&value, span_of(word), &why), STATUS_BAD_INPUT) << word;
  }
}

TEST(Number, GivesTheSameDoubleBack) {
  rng random = rng_for(1, "test", 0);
  for (int i = 0; i < 5000; i++) {
    const scalar value = rng_complex(&random) * std::pow(10, 600 * rng_uniform(&random) - 300);
    SCOPED(text_clear) text word{};
    number_write(&word, value);
    scalar back;
    diagnostic why;
    ASSERT_OK(number_parse(&back, span_of(word.bytes), &why));
    EXPECT_TRUE(back == value) << word.bytes;
  }
}

TEST(Number, IsWrittenAsTheStandardLibraryWritesIt) {
  rng random = rng_for(1, "shortest", 0);
  for (int i = 0; i < 1000000; i++) {
    // Any double; or one of few bits, or of few digits, or a neighbour of those.
    double value = ldexp(2 * rng_uniform(&random) - 1, (int)rng_below(&random, 18) - 12);
    const double scale = i % 3 == 1 ? ldexp(1, i % 59) : pow(10, i % 19);
    if (i % 3) value = round(value * scale) / scale;
    if (i % 5 == 0) value = nextafter(value, i % 2 ? 9 : -9);
    char ours[DECIMAL_LENGTH], theirs[DECIMAL_LENGTH];
    ASSERT_EQ(std::string(ours, decimal_write(ours, value)),
              std::string(theirs, std::to_chars(theirs, theirs + DECIMAL_LENGTH, value).ptr));
  }
}

TEST(Number, TheShortcutAgreesWithTheParser) {
  const std::vector<std::string> pieces = {"0", "1",  "25", ".", ".5", "-",    "+", "j",
                                           "i", "e3", "e",  "/", " ",  "e999", "#", "nan"};
  rng random = rng_for(1, "test", 0);
  int taken = 0;
  for (int i = 0; i < 200000; i++) {
    std::string written;
    for (int k = 0; k <= i % 6; k++) written += pieces[(size_t)(16 * rng_uniform(&random)) % 16];
    span line = span_of(written), rest = line, word, expected_word;
    scalar value, expected;
    if (!number_take_written(&value, &line, &word)) {
      ASSERT_EQ(string_of(line), written);
      continue;
    }
    taken++;
    diagnostic why;
    ASSERT_TRUE(next_word(&rest, &expected_word));
    ASSERT_EQ(string_of(word), string_of(expected_word));
    ASSERT_OK(number_parse(&expected, word, &why)) << written;
    ASSERT_TRUE(value == expected) << written;
    ASSERT_EQ(std::signbit(__real__ value), std::signbit(__real__ expected)) << written;
  }
  EXPECT_GT(taken, 10000);
}

TEST(Number, KeepsSixtyDigitsOfWhatWasTyped) {
  wide third;
  ASSERT_OK(number_parse_wide(&third, span_of("1/3"), 0));
  EXPECT_LT(modulus(wide_round(wide_subtract(wide_scale(third, 3), wide_of(1)))), 1e-62);
}

}  // namespace
