"""Plants as they are typed, and the exact polynomials of their closed loops."""
import math
import re
from fractions import Fraction
from functools import cache, cached_property, reduce
from itertools import combinations, count, islice
from typing import NamedTuple

from polynomials import gcd, interpolated, lcm, plus, primitive, quotient, scaled, times, trimmed, value


class Gaussian:
    """A complex number with exact parts."""

    def __init__(self, real, imag):
        self.real, self.imag = real, imag

    def __add__(self, other):
        return Gaussian(self.real + other.real, self.imag + other.imag)

    def __mul__(self, other):
        return Gaussian(self.real * other.real - self.imag * other.imag,
                        self.real * other.imag + self.imag * other.real)

    __radd__, __rmul__ = __add__, __mul__


def number(word):
    if not word.endswith("j"):
        return Fraction(word)
    real, imag = re.fullmatch(r"(.*[^e](?=[+-]))?(.*)j", word).groups()
    return Gaussian(Fraction(real or 0), Fraction(imag)) if Fraction(imag) else Fraction(real or 0)


class Record(NamedTuple):
    kind: str
    keys: dict
    words: list

    @property
    def matrix(self):
        return [[number(word) for word in row] for row in self.words]


def records(stream):
    found = []
    for words in filter(None, (line.split("#")[0].split() for line in stream.splitlines())):
        if words[0][0].isalpha():
            found.append(Record(words[0], dict(word.split("=", 1) for word in words[1:]), []))
        else:
            found[-1].words.append(words)
    return found


def determinant(matrix):
    """Of rationals, by Bareiss's elimination."""
    scales = [math.lcm(*(x.denominator for x in row)) for row in matrix]
    rows = [[x.numerator * (scale // x.denominator) for x in row] for row, scale in zip(matrix, scales)]
    sign = last = 1
    while rows:
        chosen = next((i for i, row in enumerate(rows) if row[0]), None)
        if chosen is None:
            return Fraction(0)
        pivot = rows.pop(chosen)
        rows = [[(pivot[0] * x - row[0] * y) // last for x, y in zip(row[1:], pivot[1:])] for row in rows]
        sign, last = sign * (-1) ** chosen, pivot[0]
    return Fraction(sign * last, math.prod(scales))


def product(left, right):
    return [[sum(x * y for x, y in zip(row, column)) for column in zip(*right)] for row in left]


def subsets(size):
    return [chosen for length in range(size + 1) for chosen in combinations(range(size), length)]


class Plant:
    """G = numerators[i][j] / denominators[i], with p rows and m columns. The characteristic polynomial
    chi is the least multiple of `typed` that clears every minor of G."""

    def __init__(self, numerators, denominators, typed, chi=None):
        self.numerators, self.denominators, self.typed = numerators, denominators, typed
        self.p, self.m = len(numerators), len(numerators[0])
        self.chi = chi or lcm([self.pole_polynomial, *typed])
        self.n = len(self.chi) - 1

    @cached_property
    def cleared_minors(self):
        """Each minor of G, by its rows and columns, times all the denominators."""
        @cache
        def minor(rows, columns):
            return plus(*(times([(-1) ** k], self.numerators[rows[0]][j],
                                minor(rows[1:], columns[:k] + columns[k + 1:]))
                          for k, j in enumerate(columns))) if rows else [1]

        return {(rows, columns): times(minor(rows, columns),
                                       *(d for i, d in enumerate(self.denominators) if i not in rows))
                for rows in subsets(self.p) for columns in combinations(range(self.m), len(rows))}

    @cached_property
    def pole_polynomial(self):
        return primitive(quotient(self.cleared_minors[(), ()], reduce(gcd, self.cleared_minors.values())))

    @cached_property
    def fixed_modes(self):
        return quotient(self.chi, self.pole_polynomial)

    @cached_property
    def minors(self):
        """Each minor of G times chi."""
        spare = quotient(self.cleared_minors[(), ()], self.pole_polynomial)
        return {place: times(quotient(f, spare), self.fixed_modes)
                for place, f in self.cleared_minors.items()}

    def terms(self, order):
        """By Cauchy and Binet, the loop's polynomial is the sum of terms[I, J] det F[J, I]. A
        compensator is a static law for diag(G, I/s)."""
        return {(rows + tuple(self.p + k for k in states), columns + tuple(self.m + k for k in states)):
                scaled(f + [0] * (order - len(states)), (-1) ** (len(rows) + len(states)))
                for (rows, columns), f in self.minors.items() if f for states in subsets(order)}

    def loop(self, F):
        """chi(s) det(sI - H) det(I - G(s) K(s)) for the real law F = [K L; G H]. It is None if I - DK
        is singular, so that there is no loop."""
        order = len(F) - self.m
        points = list(islice((s for s in count(2) if value(self.chi, s)), self.n + order + 1))
        values = []
        for s in points:
            response = [[value(f, s) for f in row] for row in self.numerators]
            diagonal = [value(d, s) for d in self.denominators] + [s] * order
            rows = product(response, F[:self.m]) + F[self.m:]
            whole = determinant([[diagonal[i] * (i == j) - x for j, x in enumerate(row)]
                                 for i, row in enumerate(rows)])
            values.append(whole * value(self.chi, s) / math.prod(diagonal[:self.p]))
        f = interpolated(points, values)
        return f if len(f) == len(points) else None


def from_entries(entries):
    """entries[i, j] is a numerator and a denominator; those left out are zero."""
    p, m = (1 + max(place[axis] for place in entries) for axis in (0, 1))
    numerators, denominators = [], []
    for i in range(p):
        row = [entries.get((i, j), ([], [1])) for j in range(m)]
        common = lcm(below for _, below in row)
        cleared = [times(above, quotient(common, below)) for above, below in row]
        scale = math.lcm(*(c.denominator for f in cleared for c in f))
        numerators.append([[int(c * scale) for c in f] for f in cleared])
        denominators.append(scaled(common, scale))
    return Plant(numerators, denominators, [below for _, below in entries.values()])


def from_matrices(A, B, C=None, D=None):
    """By Faddeev and LeVerrier, on the integer matrix uA."""
    n = len(A)
    adjugate = [[int(i == j) for j in range(n)] for i in range(n)]
    C = C or adjugate
    D = D or [[0] * len(B[0]) for _ in C]
    u = math.lcm(*(x.denominator for matrix in (A, B, C, D) for row in matrix for x in row))
    A, B, C, D = ([[int(x * u) for x in row] for row in matrix] for matrix in (A, B, C, D))
    chi, markov = [u ** (n + 1)], []
    for k in range(1, n + 1):
        markov.append([[x * u ** (n - k) for x in row] for row in product(product(C, adjugate), B)])
        adjugate = product(A, adjugate)
        coefficient = -sum(adjugate[i][i] for i in range(n)) // k
        for i in range(n):
            adjugate[i][i] += coefficient
        chi.append(coefficient * u ** (n + 1 - k))
    numerators = [[plus([term[i][j] for term in markov], [c // u * direct for c in chi])
                   for j, direct in enumerate(row)] for i, row in enumerate(D)]
    return Plant(numerators, [chi] * len(C), [], primitive(chi))


def matrices_in(found):
    return from_matrices(**{record.kind: record.matrix for record in found if record.kind in set("ABCD")})


def plant_in(found):
    """The transfer function among the records, or failing that the matrices."""
    def place(record):
        return tuple(int(record.keys.get(key, 1)) - 1 for key in ("output", "input"))

    above = {place(r): trimmed(r.matrix[0]) for r in found if r.kind == "numerator"}
    below = {place(r) if r.keys else None: trimmed(r.matrix[0]) for r in found if r.kind == "denominator"}
    if not above:
        return matrices_in(found)
    return from_entries({at: (f, below.get(at) or below[None]) for at, f in above.items()})
