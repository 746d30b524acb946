#include <matio.h>

#include <fstream>

#include "tests/support/support.h"

extern "C" {
#include "libs/io/import/matrix_file.h"
#include "libs/io/import/planes.h"
}

namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

std::string words_of(const typed_matrix &typed) {
  std::string all;
  for (int i = 0; i < typed.values.rows; i++) {
    for (int j = 0; j < typed.values.columns; j++) {
      all += (j ? " " : i ? "; " : "") + string_of(typed_matrix_word(&typed, i, j));
    }
  }
  return all;
}

status read_text(matrix_list *list, const std::string &contents, diagnostic *why) {
  SCOPED(line_reader_close) line_reader lines{};
  TRY(line_reader_open_memory(&lines, "f", span_of(contents)));
  return matrix_file_read_from(list, &lines, why);
}

// The matrices as "1 2; 3 4 | 5 6", or the message.
std::string read_all(const std::string &contents) {
  SCOPED(arena_clear) arena memory{};
  matrix_list list{};
  list.memory = &memory;
  diagnostic why{};
  if (read_text(&list, contents, &why) != STATUS_OK) return why.text;
  std::string all;
  for (size_t i = 0; i < list.count; i++) all += (i ? " | " : "") + words_of(list.items[i].typed);
  return all;
}

status read_only_matrix(saved_matrix *out, arena *memory, const char *path, wanted_matrix wanted,
                        diagnostic *why) {
  matrix_list list{};
  list.memory = memory;
  const saved_matrix *only;
  TRY(matrix_file_read(&list, path, why));
  TRY(matrix_list_find_only(&only, &list, "B", why));
  return matrix_list_take(out, &list, only, wanted, why);
}

std::string read_one(const std::string &contents, wanted_matrix wanted = {}) {
  const std::string path = testing::TempDir() + "f";
  std::ofstream(path) << contents;
  SCOPED(arena_clear) arena memory{};
  saved_matrix found{};
  diagnostic why{};
  if (read_only_matrix(&found, &memory, path.c_str(), wanted, &why) != STATUS_OK) {
    return std::string(why.text).substr(testing::TempDir().size());
  }
  return words_of(found.typed);
}

// The problem as "m p type", or the message.
std::string infer(const std::string &contents, std::vector<const char *> words = {},
                  bool by_rows = false) {
  SCOPED(arena_clear) arena memory{};
  matrix_list list{};
  list.memory = &memory;
  SCOPED(problem_clear) problem made{};
  diagnostic why{};
  if (read_text(&list, contents, &why) != STATUS_OK ||
      problem_init_saved_planes(&made, &list, by_rows, (int)words.size(), words.data(), &why) !=
          STATUS_OK) {
    return why.text;
  }
  SCOPED(text_clear) text out{};
  const problem_type type = made.type;
  text_format(&out, "%d %d ", made.type.m, made.type.p);
  problem_type_write(&out, &type);
  return text_string(&out);
}

// Random matrices of the given numbers of rows and columns, each followed by an empty line.
std::string blocks(const std::vector<std::pair<int, int>> &shapes) {
  rng random = rng_for(1, "blocks", 0);
  std::string all;
  for (const auto &[rows, columns] : shapes) {
    for (int k = 1; k <= rows * columns; k++) {
      all += std::to_string(rng_normal(&random)) + (k % columns ? " " : "\n");
    }
    all += "\n";
  }
  return all;
}

void expect_start(const std::string &found, const std::string &start, const std::string &input) {
  EXPECT_EQ(found.substr(0, start.size()), start) << input << "\n" << found;
}

TEST(MatrixFile, ReadsEveryLayout) {
  for (const char *form : {
           "1.5 -2\n3 4\n",
           "  1.5   -2  \r\n  3      4",
           "\ufeff1.5\t\u22122\r3\t4\r",
           "1.5,-2\n3,4\n",
           "1.5, -2,\n3, 4,\n",
           "1,5;-2\n3;4\n",
           "1,5\t-2\n3\t4\n",
           "1,5 -2\n3 4\n",
           "sep=;\n1,5;-2;;\n3;4;;\n;;;\n",
           "\"1,5\",\"-2\"\n\"3\",\"4\"\n",
           ",,\n,1.5,-2\n,3,4\n",
           "The first plane, 2024\n\nx,y\n1.5,-2\n3,4\n",
           "length [mm];width [mm]\n1,5;-2\n3;4\n",
           "Plane 1\n-----\n1.5 -2 # first\n3 4 % second\n",
           ",0,1\n0,1.5,-2\n1,3,4\n",
           "\"\",\"V1\",\"V2\"\n\"1\",1.5,-2\n\"2\",3,4\n",
           ",a,b\nx,1.5,-2\ny,3,4\n",
           "[1.5 -2; 3 4]",
           "% plane\nK = [1.5, -2;  % first\n     3, ...\n 4];\n",
           "m = 2;\nK = [1.5 -2; 3 4];\nKK = inv(K);\n",
           "K = [\n1.5 -2\n\n3 4\n]\n",
           "K =\n\n   1.5  -2\n   3   4\n\n",
           "[[ 1.5 -2]\n [ 3\n   4]]",
           "np.array([[1.5, -2],\n [3, 4]], dtype=float64)",
           "[\n [\n  1.5,\n  -2\n ],\n [\n  3,\n  4\n ]\n]\n",
           "2\u00d72 Matrix{Float64}:\n 1.5 -2\n 3 4\n",
           "[1.5 -2]\n[  3  4]\n",
           "K = matrix {{1.5, -2},\n {3, 4}}; -- plane",
           "matrix(RR, {{1.5p53, -2}, {3, 4}})",
           "| 1.5 -2 |\n| 3   4  |\n",
           "%%MatrixMarket matrix array real general\n% c\n2 2\n1.5\n3\n-2\n4\n",
           "%%matrixmarket MATRIX coordinate real general\n2 2 4\n2 2 4\n1 1 1.5\n1 2 -2\n2 1 3",
           "# Created by Octave\n# name: K\n# type: matrix\n# rows: 2\n# columns: 2\n 1.5 -2\n 3 4",
       }) {
    EXPECT_EQ(read_all(form), "1.5 -2; 3 4") << form;
  }
}

TEST(MatrixFile, KeepsTheDigitsOfEverySpelling) {
  for (const auto &[form, words] : Cases{
           {" (1.0e+00+2.0e+00j)  (3+-4j)", "1.0e+00+2.0e+00j 3-4j"},
           {"1 + 2i  3 - 4i", "1+2j 3-4j"},
           {"1 -2i, 3", "1-2j 3"},
           {"1 -2i\t3", "1-2j 3"},
           {"1\t-2i", "1 -2j"},
           {"1 -2i 3\n4 5", "1-2j 3; 4 5"},
           {"1 -2i\n4 5", "1 -2j; 4 5"},
           {"[[1. +2.j 3.5-1.j]\n [1.5+2.j 3.5-1.j]]", "1.+2.j 3.5-1.j; 1.5+2.j 3.5-1.j"},
           {"1,5+2,5i;1", "1.5+2.5j 1"},
           {"{{1/2+(3/4)*ii, -ii, toCC(.5p53,-.1p53e2)}}", "1/2+3/4j -j .5-.1e2j"},
           {"{{1/2 + (3*I)/4, -I/2, 1.5`20.*^-3, 2. + 3. I}}", "1/2+3/4j -1/2j 1.5e-3 2.+3.j"},
           {"[1//3 2.0 + 1.0im]", "1/3 2.0+1.0j"},
           {"1.5D+03 0.123456789012345678901234567890", "1.5e+03 0.123456789012345678901234567890"},
           {"1,234.5\t-2,000,000", "1234.5 -2000000"},
           {"1.234,5;1 234;2'000", "1234.5 1234 2000"},
           {"\uff11\uff0e\uff15 \uff0d\uff19", "1.5 -9"},
           {"1,0\n0,1", "1 0; 0 1"},
           {"1,234;2", "1.234 2"},
           {"1,234\t0,5", "1.234 0.5"},
           {"%%MatrixMarket matrix array complex hermitian\n2 2\n1 0\n2 3\n4 0",
            "1+0j 2-3j; 2+3j 4+0j"},
           {"%%MatrixMarket matrix array integer skew-symmetric\n2 2\n-5", "0 5; -5 0"},
           {"%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1", "0 1; 1 0"},
       }) {
    EXPECT_EQ(read_all(form), words) << form;
  }
}

TEST(MatrixFile, PartsMatrices) {
  for (const char *form :
       {"1 2\n3 4\n\n5 6\n7 8", "K 1\n1 2\n3 4\nK 2\n5 6\n7 8", "# a\n1 2\n3 4\n# b\n5 6\n7 8",
        "A=[1 2;3 4]; B=[5 6;7 8];", "{[1 2;3 4], [5 6\n7 8]}", "[[[1,2],[3,4]],[[5,6],[7,8]]]",
        "{matrix{{1,2},{3,4}}, matrix{{5,6},{7,8}}}", "[1 2]\n[3 4]\n\n[5 6]\n[7 8]",
        "1 2\n3 4\n[5 6;7 8]", "{{1,2},{3,4}}\n{{5,6},{7,8}}"}) {
    EXPECT_EQ(read_all(form), "1 2; 3 4 | 5 6; 7 8") << form;
  }
}

TEST(MatrixFile, RefusesWhatItWouldHaveToGuess) {
  for (const auto &[form, message] : Cases{
           {"1,234\n5,678", "f:2: '5,678' may be one number or two"},
           {"1,5\n1,05", "f:2: '1,05' may be one number or two"},
           {"1\t2\n1,234\t5", "f:2: the comma in '1,234' may mark decimals or thousands"},
           {"1.234;2\n1,5;2", "f:2: '1,5' has a comma, but line 1 has a decimal point"},
           {"1,5 2\n3,4", "f:1: '1,5' has a comma, but line 2 has commas between"},
           {"1,23.5\t2", "f:1: '1,23.5' has both a comma and a point"},
           {"1,234,567;2,000", "f:1: '2,000' has a comma, but line 1 has a decimal point"},
           {"1.234.567;2.000", "f:1: points stand between thousands here"},
           {"\u20145 \u20146\n1 2", "f:1: '\u20145' is not a number"},
           {"1 234\t5\n6 789\t1", "f:1: '1 234' is not a number"},
           {"1 -2i\n3 +4i", "f:1: '1 -2i' may be one number or two"},
           {"[1/2i 1]", "f:1: in a fraction such as 1/2i"},
           {"1,,\n,1,", "f:2: the empty cells are not those of line 1"},
           {"1\t\t2\n3\t4\t", "f:2: the empty cells are not those of line 1"},
           {"[1,,2]", "f:1: an entry is empty"},
           {"1 2\n3\n4 5", "f:2: the row has 1 number; expected 2"},
           {"1 2\nl 3\n4 5", "f:2: 'l' is not a number"},
           {"nan nan\n1 2", "f:1: 'nan' is not a number"},
           {"#N/A,1\n1,2", "f:1: '#N/A' is not a number"},
           {"1 50%\n1 2", "f:1: '50%' is not a number"},
           {"(5) 1", "f:1: '(5)' is not a number"},
           {"{{-(1+2*I), 1}}", "f:1: '-(1+2*I)' is not a number"},
           {"{{1/(2*I)}}", "f:1: '1/(2*I)' is not a number"},
           {"[1 - 2]", "f:1: '1 - 2' is not a number"},
           {"1.0e+03 *\n\n1 2", "f:1: '1.0e+03 *' is not a number"},
           {"[1 2; 3 4]'", "f:1: ''' stands beside a matrix"},
           {"K = 2*[1 2; 3 4]", "f:1: '2*' stands beside a matrix"},
           {"transpose matrix {{1,2}}", "f:1: 'transpose matrix' stands beside"},
           {"[[1 2]\n ...\n [3 4]]", "f:2: '...' stands beside"},
           {"K = [1 2];\nK = K';", "f:2: 'K = K';' is not evaluated"},
           {"K = transpose(\n[1 2])", "f:1: 'K = transpose(' is not evaluated"},
           {"[[1;2] [3;4]]", "f:1: matrices inside [ ] may be blocks"},
           {"\n[1 2\n3 4", "f:2: this '[' is never closed"},
           {"{{1,2]}", "f:1: this ']' closes nothing"},
           {"title\n", "f:1: the file holds no matrix"},
           {"PK\3\4", "f: the file is damaged or cut short"},
           {"%%MatrixMarket matrix array real general\n2 1\n1", "f:3: the matrix ends early"},
           {"%%MatrixMarket matrix array real general\n1 1\n1\n2", "f:4: more entries than"},
           {"%%MatrixMarket matrix coordinate real general\n1 1 2\n1 1 1\n1 1 2",
            "f:4: row 1, column 1 is given twice"},
           {"%%MatrixMarket matrix coordinate real general\n99999 99999 0",
            "f:2: the matrix is 99999 by 99999; expected at most"},
           {"# name: K\n# type: matrix\n# rows: 2\n# columns: 1\n1",
            "f:1: the variable ends early"},
       }) {
    expect_start(read_all(form), message, form);
  }
}

TEST(MatrixFile, ReadsOneMatrixOfAPlant) {
  EXPECT_EQ(read_one("title\n1 2\n\n\n3 4\n"), "1 2; 3 4");
  expect_start(read_one("1 2\n\n3"), "f:3: a second matrix begins here", "");
  expect_start(read_one("1,5\n2,5"), "f:1: the commas may part two columns", "");
  EXPECT_EQ(read_one("1,5\n2,5", {0, 0, true}), "1 5; 2 5");
  EXPECT_EQ(read_one("1,5", {0, 2, false}), "1 5");
  expect_start(read_one("B = 1\n2"), "f:1: this line may be a header or a row", "");
  expect_start(read_one("l 2\n3 4"), "f:1: this line may be a header or a row", "");
  expect_start(read_one("0,1\n0.5,1.5"), "f:1: this line may be a header or a row", "");
  EXPECT_EQ(read_one("Matrix 2\n3 4", {1, 0, false}), "3 4");
}

// SciPy and Octave, which write the other versions for the pipeline tests, cannot write this one.
TEST(MatrixFile, ReadsVersion73OfMat) {
  const std::string path = testing::TempDir() + "plant.mat";
  mat_t *file = Mat_CreateVer(path.c_str(), nullptr, MAT_FT_MAT73);
  ASSERT_NE(file, nullptr);
  size_t sizes[] = {2, 2}, one[] = {1, 1};
  double real[] = {1.5, 3, -2, 4}, imaginary[] = {0, 1, 0, 0};
  mat_complex_split_t parts = {real, imaginary};
  matvar_t *cell = Mat_VarCreate("B", MAT_C_CELL, MAT_T_CELL, 2, one, nullptr, 0);
  Mat_VarSetCell(
      cell, 0, Mat_VarCreate(nullptr, MAT_C_DOUBLE, MAT_T_DOUBLE, 2, sizes, &parts, MAT_F_COMPLEX));
  for (matvar_t *variable :
       {Mat_VarCreate("A", MAT_C_DOUBLE, MAT_T_DOUBLE, 2, sizes, real, 0), cell}) {
    EXPECT_EQ(Mat_VarWrite(file, variable, MAT_COMPRESSION_ZLIB), 0);
    Mat_VarFree(variable);
  }
  Mat_Close(file);
  SCOPED(arena_clear) arena memory{};
  matrix_list list{};
  list.memory = &memory;
  diagnostic why{};
  ASSERT_OK(matrix_file_read(&list, path.c_str(), &why)) << why.text;
  ASSERT_EQ(list.count, 2U);
  EXPECT_STREQ(list.items[0].name, "A");
  EXPECT_EQ(words_of(list.items[0].typed), "1.5 -2; 3 4");
  EXPECT_STREQ(list.items[1].name, "B");
  EXPECT_EQ(words_of(list.items[1].typed), "1.5 -2; 3+1j 4");
}

// Enough names that HDF5 moves their heap several times, in an order that no sorting gives.
TEST(MatrixFile, KeepsTheOrderOfVersion73) {
  const std::string path = testing::TempDir() + "order.mat";
  mat_t *file = Mat_CreateVer(path.c_str(), nullptr, MAT_FT_MAT73);
  ASSERT_NE(file, nullptr);
  const int count = 100;
  for (int i = 0; i < count; i++) {
    size_t sizes[] = {2, 1};
    double entries[] = {static_cast<double>(i), 1};
    const std::string name = std::string(1 + i % 3 * 6, 'K') + std::to_string(37 * i % count);
    matvar_t *variable =
        Mat_VarCreate(name.c_str(), MAT_C_DOUBLE, MAT_T_DOUBLE, 2, sizes, entries, 0);
    EXPECT_EQ(Mat_VarWrite(file, variable, MAT_COMPRESSION_NONE), 0);
    Mat_VarFree(variable);
  }
  Mat_Close(file);
  SCOPED(arena_clear) arena memory{};
  matrix_list list{};
  list.memory = &memory;
  diagnostic why{};
  for (int twice = 0; twice < 2; twice++) {
    ASSERT_OK(matrix_file_read(&list, path.c_str(), &why)) << why.text;
  }
  ASSERT_EQ(list.count, 2 * count);
  for (size_t i = 0; i < list.count; i++) {
    ASSERT_EQ(words_of(list.items[i].typed), std::to_string(i % count) + "; 1");
  }
}

TEST(MatrixFile, EveryNumberThatIsReadHasAnExactValue) {
  const std::string zeros(99990, '0');
  expect_start(read_all("0." + zeros + "1e100001"), "f:1: '0.000", "");
  expect_start(read_all("1.7976931348623159e308"), "f:1: '1.7976931348623159e308' is out of range",
               "");
  EXPECT_EQ(read_all("1.7976931348623158e308/1"), "1.7976931348623158e308/1");
}

TEST(Planes, ShapesGiveTheProblem) {
  EXPECT_EQ(infer(blocks({{4, 2}, {4, 2}, {4, 2}, {4, 2}})), "2 2 1^4");
  EXPECT_EQ(infer(blocks({{5, 2}, {5, 2}, {5, 3}, {5, 3}})), "3 2 2^2 1^2");
  EXPECT_EQ(infer(blocks({{2, 5}, {2, 5}, {3, 5}, {3, 5}}), {}, true), "3 2 2^2 1^2");
  EXPECT_EQ(infer(blocks({{4, 2}, {1, 2}, {3, 2}, {4, 2}, {4, 2}})), "2 2 1^4");
  EXPECT_EQ(infer(blocks({{6, 6}, {6, 6}, {6, 6}}), {"2,1^3"}), "3 3 2,1^3");
  EXPECT_EQ(infer(blocks({{5, 5}, {5, 5}}), {"3", "2", "2,1^2"}), "3 2 2,1^2");
  EXPECT_EQ(infer(blocks({{3, 1}, {3, 1}}), {"1", "2"}), "1 2 1^2");
}

TEST(Planes, MessagesSayWhatDoesNotFit) {
  expect_start(infer(blocks({{3, 1}, {3, 1}})), "f:5: the empty row above may or may not part", "");
  expect_start(infer(blocks({{5, 5}, {5, 5}}), {"2,1^2"}), "f:1: the shapes fit both m=2 p=3", "");
  expect_start(infer(blocks({{4, 2}, {3, 2}, {4, 2}, {4, 2}})),
               "f:6: the matrix has 3 rows; expected 4", "");
  expect_start(infer(blocks({{4, 2}, {4, 2}, {4, 2}}), {"2", "2"}),
               "f:11: the codimensions of the 3 matrices sum to 3; expected mp = 4", "");
  expect_start(infer("1 2\n2 4\n0 0\n0 0\n\n" + blocks({{4, 2}, {4, 2}, {4, 2}})),
               "f:1: the condition is rank-deficient", "");
  expect_start(infer("1\n2", {"x^2"}), "'x' is not a partition", "");
  const std::string rows = blocks({{2, 4}, {2, 4}, {2, 4}, {2, 4}});
  EXPECT_NE(infer(rows).find("try --rows"), std::string::npos) << infer(rows);
  EXPECT_NE(infer(rows, {"2", "2"}).find("try --rows"), std::string::npos);
}

}  // namespace
