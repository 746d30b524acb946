#include "tests/support/support.h"

namespace {

// What a filter passes on, or its message.
std::string pass_through(const std::string &contents) {
  SCOPED(stream_close) stream_reader reader{};
  SCOPED(stream_problem_clear) stream_problem read{};
  diagnostic why{};
  EXPECT_OK(stream_open_memory(&reader, "in", span_of(contents)));
  if (stream_read_problem(&read, &reader, true, &why) != STATUS_OK) return why.text;
  return text_string(&read.records);
}

const char *const CLEAN = "problem m=1 p=1 format=1\n\ncondition\n-1\n2\n\n";

TEST(Stream, ReadsFilesHoweverTheyWereSaved) {
  std::string little = "\xff\xfe", big;
  for (const char letter : std::string(CLEAN)) {
    little += {letter, '\0'};
    big += {'\0', letter};
  }
  for (const std::string &variant : std::vector<std::string>{
           CLEAN, little, big, "\xef\xbb\xbfproblem m=1 p=1\r\ncondition\r\n-1\r\n2",
           "PROBLEM m=1 p=1\rCondition\r\u22121\r\r2\r"}) {
    EXPECT_EQ(pass_through(variant), CLEAN);
  }
}

TEST(Stream, PassesOnCommentsUnknownKeysAndUnknownKinds) {
  const std::string stream =
      "# title\nproblem m=1 p=1 format=1 by=me\n\nnote a=b\n1 2 3\n\n# K\ncondition x=y\n1/3 # "
      "z\n2\n\n";
  EXPECT_EQ(pass_through(stream), stream);
}

TEST(Stream, NamesTheLineAndTheCause) {
  const std::string head = "problem m=2 p=1\ncondition\n", tail = "condition\n1 0\n0 1\n1 1\n";
  const std::pair<std::string, const char *> cases[] = {
      {"", "in:1: the input is empty"},
      {"1 2\n", "in:1: '1' comes before any record"},
      {head + "1\n0 1\n0 0\n" + tail, "in:3: the row has 1 number; expected 2"},
      {head + "1 0\nabc 1\n0 0\n" + tail, "in:4: 'abc' is not a number"},
      {head + "1 0\n0 1\nNaN 0\n" + tail, "in:5: 'NaN' is not a number"},
      {head + "1 0\n0 1\n" + tail, "in:2: the condition has 2 rows"},
      {head + "1 2\n2 4\n3 6\n" + tail, "in:2: the condition is rank-deficient"},
      {head + "0.1 0.3\n0.2 0.6\n1 3\n" + tail, "in:2: the condition is rank-deficient"},
      {head + "1 0\n0 1\n0 0\n", "in:1: the codimensions of the 1 conditions sum to 1"},
      {head + "1 0\n0 1\n0 0\n" + tail + tail, "in:10: the codimensions reach 3"},
      {"problem m=2 p=2 format=3\n", "in:1: format=3 is newer"},
      {"problem m=1000000 p=1000000\n", "in:1: m=1000000 p=1000000 is out of range"}};
  for (const auto &[stream, message] : cases) {
    EXPECT_EQ(pass_through(stream).substr(0, strlen(message)), message);
  }
}

}  // namespace
