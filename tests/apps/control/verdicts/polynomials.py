"""Exact polynomials, as lists of rationals with the highest power first, and where their roots lie."""
import math
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

import mpmath
import numpy as np

EDGE = Fraction(1, 10**30)  # A root this near an edge of decay or damping counts as on it.


def trimmed(f):
    return next((list(f[i:]) for i, c in enumerate(f) if c), [])


def padded(f, length):
    return [0] * (length - len(f)) + list(f)


def scaled(f, factor):
    return trimmed([c * factor for c in f])


def plus(*terms):
    length = max(map(len, terms))
    return trimmed([sum(column) for column in zip(*(padded(f, length) for f in terms))])


def times(*factors):
    product = [1]
    for f in factors:
        product, before = [0] * (len(product) + len(f) - 1), product
        for i, a in enumerate(before):
            for j, b in enumerate(f):
                product[i + j] += a * b
    return trimmed(product)


def divided(f, g):
    """The quotient and the remainder."""
    quotient, rest = [], list(f)
    while len(rest) >= len(g):
        quotient.append(Fraction(rest.pop(0)) / g[0])
        for i, c in enumerate(g[1:]):
            rest[i] -= quotient[-1] * c
    return quotient, trimmed(rest)


def quotient(f, g):
    whole, rest = divided(f, g)
    assert not rest
    return whole


def value(f, x):
    return reduce(lambda total, c: total * x + c, f, 0)


def substituted(f, above, below=(1,)):
    """f(above/below) below^n, where f has n + 1 coefficients."""
    total, power = [], [1]
    for c in f:
        total, power = plus(times(total, above), scaled(power, c)), times(power, below)
    return total


def primitive(f):
    """The multiple with coprime integer coefficients, of which the first is positive."""
    common = math.lcm(*(c.denominator for c in f))
    whole = [c.numerator * (common // c.denominator) for c in f]
    content = math.gcd(*whole) * (1 if whole[0] > 0 else -1)
    return [c // content for c in whole]


def gcd(f, g):
    """Reads it off the digits of gcd(f(x), g(x)) in a large base x. By the theorem of Char, Geddes
    and Gonnet, what those give is the greatest common divisor if it divides both."""
    if not f or not g:
        return f or g
    f, g = primitive(f), primitive(g)
    base = 1000 * max(map(abs, f + g)) + 1
    while True:
        number, digits = math.gcd(value(f, base), value(g, base)), []
        while number:
            number, digit = divmod(number + base // 2, base)
            digits.insert(0, digit - base // 2)
        found = primitive(digits)
        if len(found) == 1 or not (divided(f, found)[1] or divided(g, found)[1]):
            return found
        base = base * base + 2


def lcm(polynomials):
    return reduce(lambda f, g: primitive(times(f, quotient(g, gcd(f, g)))), polynomials, [1])


def interpolated(points, values):
    differences = list(values)
    for gap in range(1, len(points)):
        for i in reversed(range(gap, len(points))):
            differences[i] = (differences[i] - differences[i - 1]) / (points[i] - points[i - gap])
    f = []
    for point, difference in zip(reversed(points), reversed(differences)):
        f = plus(times(f, [1, -point]), [difference])
    return f


def is_hurwitz(f):
    """Routh's test: whether every root has a negative real part."""
    f = primitive(f)
    if min(f) <= 0:
        return False
    above, below = f[::2], f[1::2]
    while below:
        if below[0] <= 0:
            return False
        row = [below[0] * a - above[0] * b for a, b in zip(above[1:], below[1:] + [0])]
        content = math.gcd(*row) or 1
        above, below = below, [c // content for c in row]
    return True


def is_within(f, radius):
    """Whether every root has a smaller modulus. z = r(1 + s)/(1 - s) takes the half-plane to that
    disc, and the degree falls if -r is a root."""
    r = Fraction(radius)
    image = substituted(primitive(f), [r.numerator] * 2, [-r.denominator, r.denominator])
    return len(image) == len(f) and is_hurwitz(image)


def precise(x):
    return mpmath.mpf(x.numerator) / x.denominator


def rational(x):
    sign, mantissa, exponent, _ = mpmath.mpf(x)._mpf_
    return (-1) ** sign * int(mantissa) * Fraction(2) ** int(exponent)


def roots(f, centre=0):
    """All of them, with their multiplicities, to 50 decimals. They may crowd round the centre."""
    if len(f) < 2:
        return []
    repeated = gcd(f, [c * (len(f) - 1 - i) for i, c in enumerate(f[:-1])])
    simple = primitive(substituted(primitive(quotient(f, repeated)), [1, centre]))
    largest = max(map(abs, simple))
    guesses = np.roots([c / largest for c in simple])
    guesses = [mpmath.mpc(z) * (1 + 1e-9j * k) + 1e-30j * k for k, z in enumerate(guesses, 1)]
    with mpmath.workdps(50):
        found = mpmath.polyroots(simple, maxsteps=5000, extraprec=800, roots_init=guesses)
        return [z + centre for z in found] + roots(repeated, centre)


class Region(NamedTuple):
    discrete: bool
    decay: Fraction = Fraction(0)
    damping: Fraction = Fraction(0)

    def holds(self, f):
        """Whether it holds every root. Only damping is judged by computing them."""
        return self.is_stable(f) and self.has_decay(f) and self.has_damping(f)

    def is_stable(self, f):
        return is_within(f, 1) if self.discrete else is_hurwitz(f)

    def has_decay(self, f):
        if not self.decay:
            return True
        if not self.discrete:
            return any(is_hurwitz(substituted(primitive(f), [1, slack - self.decay]))
                       for slack in (0, EDGE))
        with mpmath.workdps(50):
            radius = rational(mpmath.exp(-precise(self.decay)))
        # The short radius, which is too small, settles most cases at less cost.
        return any(is_within(f, r) for r in (Fraction(int(radius * 2**30), 2**30), radius + EDGE) if r)

    def has_damping(self, f):
        if not self.damping:
            return True
        with mpmath.workdps(50):
            poles = roots(f, int(self.discrete))
            if self.discrete:
                poles = [mpmath.log(z) for z in poles if z]
            return all(-s.real >= precise(self.damping - EDGE) * abs(s) for s in poles)
