// A Gaussian rational, by which the tests judge the prover.
#pragma once

#include <gmpxx.h>

#include <string>

struct Exact {
  mpq_class re, im;

  Exact operator+(const Exact &z) const { return {re + z.re, im + z.im}; }
  Exact operator-(const Exact &z) const { return {re - z.re, im - z.im}; }
  Exact operator*(const Exact &z) const { return {re * z.re - im * z.im, re * z.im + im * z.re}; }
  mpq_class square() const { return re * re + im * im; }
  Exact inverse() const { return {re / square(), -im / square()}; }
  bool is_within(double radius) const { return square() <= mpq_class(radius) * radius; }
  std::string word() const { return re.get_str() + (im < 0 ? "" : "+") + im.get_str() + "j"; }
};
