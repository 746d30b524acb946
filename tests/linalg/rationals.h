// The judge of linalg: Gaussian rationals and their matrices, by the definitions.
#pragma once

#include <gmpxx.h>

#include "tests/support/support.h"

extern "C" {
#include "libs/linalg/exact/gaussian.h"
#include "libs/linalg/wide/wide.h"
}

struct Exact {
  mpq_class re, im;

  Exact(mpq_class real = 0, mpq_class imaginary = 0)
      : re(std::move(real)), im(std::move(imaginary)) {}
  Exact operator+(const Exact &b) const { return {re + b.re, im + b.im}; }
  Exact operator-(const Exact &b) const { return {re - b.re, im - b.im}; }
  Exact operator*(const Exact &b) const { return {re * b.re - im * b.im, re * b.im + im * b.re}; }
  bool operator==(const Exact &b) const { return re == b.re && im == b.im; }
  Exact conjugate() const { return {re, -im}; }
  double size() const { return std::hypot(re.get_d(), im.get_d()); }
};

inline Exact exact(scalar z) { return {__real__ z, __imag__ z}; }
inline Exact exact(const gaussian &z) { return {mpq_class(z.re), mpq_class(z.im)}; }

inline Exact exact(const wide &z) {
  Exact sum;
  for (int limb = 0; limb < 4; limb++) sum = sum + Exact(z.re[limb], z.im[limb]);
  return sum;
}

// Laid out as a matrix is, so AT reads it.
struct ExactMatrix {
  int rows, columns;
  std::vector<Exact> entries;

  template <class Rule>
  ExactMatrix(int height, int width, Rule entry) : rows(height), columns(width) {
    for (int e = 0; e < rows * columns; e++) entries.push_back(entry(e % rows, e / rows));
  }

  const Exact &at(int i, int j) const { return AT(*this, i, j); }

  ExactMatrix operator*(const ExactMatrix &b) const {
    EXPECT_EQ(columns, b.rows);
    return {rows, b.columns, [&](int i, int j) {
              Exact sum;
              for (int k = 0; k < columns; k++) sum = sum + at(i, k) * b.at(k, j);
              return sum;
            }};
  }

  ExactMatrix operator-(const ExactMatrix &b) const {
    EXPECT_TRUE(rows == b.rows && columns == b.columns);
    return {rows, columns, [&](int i, int j) { return at(i, j) - b.at(i, j); }};
  }

  bool operator==(const ExactMatrix &b) const {
    return rows == b.rows && columns == b.columns && entries == b.entries;
  }

  ExactMatrix adjoint() const {
    return {columns, rows, [&](int i, int j) { return at(j, i).conjugate(); }};
  }

  ExactMatrix block(int row, int height, int column, int width) const {
    return {height, width, [&](int i, int j) { return at(row + i, column + j); }};
  }

  // As many of the listed rows as there are columns.
  ExactMatrix square_of(const int *listed) const {
    return {columns, columns, [&](int i, int j) { return at(listed[i], j); }};
  }

  double largest() const {
    double most = 0;
    for (const Exact &entry : entries) most = std::max(most, entry.size());
    return most;
  }

  double largest_below_diagonal() const {
    const auto below = [&](int i, int j) { return i > j ? at(i, j) : Exact(); };
    return ExactMatrix(rows, columns, below).largest();
  }

  // Laplace's expansion along the first column.
  Exact determinant() const {
    Exact sum(rows ? 0 : 1);
    for (int k = 0; k < rows; k++) {
      const ExactMatrix rest(rows - 1, rows - 1,
                             [&](int i, int j) { return at(i + (i >= k), j + 1); });
      sum = sum + Exact(k % 2 ? -1 : 1) * at(k, 0) * rest.determinant();
    }
    return sum;
  }
};

// Of a matrix, a wide_matrix or a gaussian_matrix.
template <class Matrix, class = decltype(Matrix::rows)>
ExactMatrix exact(const Matrix &a) {
  return {a.rows, a.columns, [&](int i, int j) { return exact(AT(a, i, j)); }};
}

inline ExactMatrix identity(int size) {
  return {size, size, [](int i, int j) { return Exact(i == j); }};
}

inline double distance_from_orthonormal(const ExactMatrix &q) {
  return (q.adjoint() * q - identity(q.columns)).largest();
}

// The first j orthonormal columns of q span those of a when a = qr for an upper triangle r = qᴴa.
inline double distance_from_same_flag(const ExactMatrix &q, const ExactMatrix &a) {
  const ExactMatrix r = q.adjoint() * a;
  return std::max((q * r - a).largest(), r.largest_below_diagonal());
}

struct SeededTest : testing::Test {
  arena memory{};
  rng random = rng_for(1, testing::UnitTest::GetInstance()->current_test_info()->name(), 0);
  ~SeededTest() override { arena_clear(&memory); }

  // Calls check(rows, columns) for each shape from 0 × 0 up.
  template <class Check>
  static void for_each_shape(int most, Check check) {
    for (int rows = 0; rows <= most; rows++) {
      for (int columns = 0; columns <= most; columns++) {
        SCOPED_TRACE(testing::Message() << rows << " by " << columns);
        check(rows, columns);
      }
    }
  }

  // Those with at least as many rows as columns.
  template <class Check>
  static void for_each_plane(int most, Check check) {
    for_each_shape(most, [&](int rows, int columns) {
      if (rows >= columns) check(rows, columns);
    });
  }

  matrix draw(int rows, int columns) {
    matrix out{};
    EXPECT_OK(matrix_init_random(&out, &memory, rows, columns, &random));
    return out;
  }
};
