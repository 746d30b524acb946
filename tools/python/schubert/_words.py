"""One number of any Python package as a word of a stream, with nothing rounded."""

from __future__ import annotations

import numbers
import re
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

# Past this the library refuses a number anyway, and its fraction might fill the memory.
_MOST_BINARY_EXPONENT = 400_000


def _rational_word(numerator: Any, denominator: Any) -> str:
    """Through Decimal, since str() refuses an integer of more than 4,300 digits."""
    word = str(Decimal(int(numerator)))
    return word if denominator == 1 else f"{word}/{Decimal(int(denominator))}"


def _binary_float_word(value: Any) -> str:
    """A float of mpmath or SymPy, which prints fewer digits than it holds."""
    sign, mantissa, exponent, length = value._mpf_
    if not mantissa or abs(exponent) > _MOST_BINARY_EXPONENT:
        return str(value)
    exact = (-1) ** sign * int(mantissa) * Fraction(2) ** int(exponent)
    # One that prints as a decimal well short of its precision, such as mpf("0.1"), was typed so.
    bits = getattr(value, "_prec", 0) or getattr(getattr(value, "context", None), "prec", 0)
    printed = Decimal(str(value))
    figures = "".join(map(str, printed.as_tuple().digits)).strip("0")
    is_short = length <= bits and len(figures) <= 0.301 * bits - 3
    if is_short and abs(Fraction(printed) - exact) * 2**bits <= abs(exact):
        return str(printed)
    return _rational_word(exact.numerator, exact.denominator)


def _real_word(value: Any) -> str | None:
    if getattr(value, "is_Rational", False):
        return _rational_word(value.p, value.q)
    if isinstance(value, numbers.Rational) and not callable(value.numerator):
        return _rational_word(value.numerator, value.denominator)
    return _binary_float_word(value) if hasattr(value, "_mpf_") else None


def _exact_word(value: Any) -> str | None:
    """None unless it is a rational, a float of mpmath or SymPy, or a complex number of these."""
    if getattr(value, "is_number", False) is True:
        parts = value.as_real_imag()
    else:
        parts = (value.real, value.imag) if hasattr(value, "_mpc_") else (value, 0)
    real, imaginary = map(_real_word, parts)
    if real is None or imaginary is None:
        return None
    return real if parts[1] == 0 else f"{real}{'' if imaginary[0] in '+-' else '+'}{imaginary}j"


def number_word(value: Any, name: str) -> str:
    if isinstance(value, (bool, np.bool_)):
        return str(int(value))
    if isinstance(value, (np.float16, np.float32, np.complex64)):
        value = value.item()
    if isinstance(value, float):
        return repr(float(value))  # NumPy's print options may shorten str().
    if isinstance(value, complex):
        return f"{float(value.real)!r}{float(value.imag):+}j"
    exact = _exact_word(value)
    if exact is not None:
        return exact
    word = re.sub(r"\s*([+-])\s*", r"\1", str(value).strip().strip("()"))
    word = re.sub(r"(\d+\*)?I(/\d+)?$", lambda unit: f"{(unit[1] or '1*')[:-1]}{unit[2] or ''}j", word)
    word = word.replace("*1j", "j")
    if np.ndim(value) or not re.fullmatch(r"[^\s,]+", word):
        raise ValueError(f"{name} holds {value!r}; expected a number, and rows of one length")
    return word
