"""No number loses a digit on its way to the library."""

from decimal import Decimal
from fractions import Fraction

import mpmath
import pytest
import schubert
import sympy
from planes_test import RULING, TANGENT
from schubert import Problem


def fraction(word):
    numerator, _, denominator = word.partition("/")
    return Fraction(Decimal(numerator)) / Fraction(Decimal(denominator or "1"))


def received(entry):
    """The word that the library holds for it."""
    return Problem([[[entry], [1]]]).stream().split()[-2]


def exactly(value):
    sign, mantissa, exponent, _ = value._mpf_
    return (-1) ** sign * int(mantissa) * Fraction(2) ** exponent


@pytest.mark.parametrize("digits", [15, 50, 5000])
def test_a_float_keeps_every_bit(digits):
    with mpmath.workdps(digits):
        values = [-mpmath.mpf(1) / 3, mpmath.sqrt(2) / 10**30, sympy.N(sympy.pi, digits)]
        inside = [fraction(received(value)) for value in values]
    assert inside == [fraction(received(value)) for value in values] == [exactly(value) for value in values]


def test_a_float_that_only_prints_short_keeps_every_bit():
    with mpmath.workdps(50):
        value = 1 + mpmath.mpf(2) ** -100
    assert str(value) == "1.0" and fraction(received(value)) == 1 + Fraction(1, 2**100)


def test_a_float_that_was_typed_short_is_that_decimal():
    for value in mpmath.mpf("-0.1"), sympy.Float("-0.1"), sympy.Float("-0.1", 40), mpmath.mpc("-0.1", 0):
        assert fraction(received(value)) == Fraction(-1, 10)


def test_both_parts_of_a_complex_float_are_kept():
    with mpmath.workdps(40):
        real, imaginary = mpmath.sqrt(2), -mpmath.sqrt(3)
        values = mpmath.mpc(real, imaginary), sympy.Float(real, 40) + sympy.I * sympy.Float(imaginary, 40)
    for value in values:
        first, second = received(value).removesuffix("j").split("-")
        assert (fraction(first), -fraction(second)) == (exactly(real), exactly(imaginary))


def test_a_long_fraction_is_exact():
    value = Fraction(10**5000 + 1, 3 * 10**5000 + 7)
    assert fraction(received(value)) == fraction(received(sympy.Rational(value.numerator, value.denominator))) == value


@pytest.mark.parametrize("value", [10**5000, mpmath.mpf("1e1000000000"), mpmath.inf, mpmath.nan, sympy.oo], ids=type)
def test_what_is_out_of_range_is_refused_with_its_place(value):
    with pytest.raises(ValueError, match="condition 1, row 1, column 1"):
        received(value)


@pytest.mark.parametrize("sign, real", [(1, 2), (-1, 0)])
def test_the_last_bits_of_an_mpmath_matrix_decide_the_answer(sign, real):
    with mpmath.workdps(40):
        line = mpmath.matrix([*TANGENT[:3], [6 + sign * mpmath.mpf(2) ** -70, 5]])
    answer = schubert.solve([*RULING, line], certify=True)
    assert answer.certified == 2 and answer.real.sum() == real
