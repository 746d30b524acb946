"""Judges what schubert-place says of a plant, by the exact polynomial of the closed loop."""
import math
import random
import subprocess
import time
from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, cached_property

import mpmath
import numpy as np
from loops import Gaussian, matrices_in, number, plant_in, records
from polynomials import Region, divided, padded, precise, quotient, roots, substituted
from scipy.optimize import linear_sum_assignment

# What must never happen.
FAULTS = ["false stable=yes", "false region", "false certified=yes", "false laws=none",
          "missed laws=none", "dropped pole", "crash"]
# What is counted and shown, but is no false promise.
REMARKS = ["false stable=no", "unjudged laws=none", "refused"]


@dataclass
class Request:
    text: str
    flags: list
    witnesses: list = field(default_factory=list)  # Laws for u = Fy that may serve.

    def option(self, name, default=None):
        words = [part for word in self.flags for part in word.split("=", 1)]
        return words[words.index(name) + 1] if name in words else default

    @cached_property
    def plant(self):
        return plant_in(records(self.text))

    @property
    def region(self):
        """None, if poles are listed."""
        if not {"--stabilize", "--decay", "--damping"} & set(self.flags):
            return None
        return Region(self.option("--time") == "discrete",
                      *(Fraction(self.option(name, 0)) for name in ("--decay", "--damping")))

    @property
    def poles(self):
        listed = self.option("--poles")
        return [number(word) for word in listed.split(",")] if listed else poles_in(records(self.text))

    def run(self, limit=None, program="schubert-place"):
        started = time.perf_counter()
        try:
            done = subprocess.run([program, "--threads", "1", *self.flags], input=self.text,
                                  capture_output=True, text=True, check=False, timeout=limit)
        except subprocess.TimeoutExpired:
            return Answer(-1, "", f"no answer in {limit} s", limit)
        return Answer(done.returncode, done.stdout, done.stderr, time.perf_counter() - started)


@dataclass
class Answer:
    status: int
    stream: str
    messages: str = ""
    seconds: float = 0

    @cached_property
    def records(self):
        return records(self.stream)

    @property
    def summary(self):
        return next((record.keys for record in self.records if record.kind == "summary"), {})

    @property
    def laws(self):
        return [record for record in self.records if record.kind == "feedback"]


def poles_in(found):
    return [pole for record in found if record.kind == "poles" for row in record.matrix for pole in row]


def positive(law):
    sign = {"positive": 1, "negative": -1}[law.keys["sign"]]
    return [[x * sign for x in row] for row in law.matrix]


def rounded(x):
    return complex(x.real, x.imag)


def real_factors(poles):
    return [[1, -2 * s.real, s.real**2 + s.imag**2] if s.imag else [1, -s] for s in poles if s.imag >= 0]


def remainders(f, poles):
    """A number for each pole. All are zero just when the poles, as often as listed, are roots of f."""
    found = []
    for factor in real_factors(poles):
        f, rest = divided(f, factor)
        found += padded(rest, len(factor) - 1)
    return found


def minors_of(F):
    @cache
    def minor(rows, columns):
        return sum((-1) ** k * F[rows[0]][j] * minor(rows[1:], columns[:k] + columns[k + 1:])
                   for k, j in enumerate(columns)) if rows else 1
    return minor


class Placement:
    """The equations r(F) = 0 that say that a law of this order places the poles."""

    def __init__(self, plant, order, poles):
        terms = plant.terms(order)
        self.places, self.size = list(terms), min(plant.m, plant.p) + order
        rows = list(zip(*(remainders(f, poles) for f in terms.values())))
        scales = [math.lcm(*(c.denominator for c in row)) for row in rows]
        self.rows = [[int(c * scale) for c in row] for row, scale in zip(rows, scales) if any(row)]

    def residual(self, F, unit):
        """A fixed multiple of r(F/unit), for a matrix F of integers."""
        minor = minors_of(F)
        minors = [minor(inputs, outputs) * unit ** (self.size - len(inputs))
                  for outputs, inputs in self.places]
        return [sum(c * x for c, x in zip(row, minors)) for row in self.rows]

    def has_law_near(self, F, digits):
        """Let F + δt be a true law, where δ is a unit in the last digit of each of the N entries, and
        |t_j| ≤ 1. Then r + Jt + Ee = 0, where J is the Jacobian in t, the diagonal E bounds the terms of
        higher order, and |e_i| ≤ 1. So the least |t|² + |e|², which is r*(JJ* + E²)⁻¹r, is at most N + k."""
        sizes = [[abs(rounded(x)) for x in row] for row in F]
        largest = max(map(max, sizes)) or 1
        steps = [[Fraction(10) ** (math.floor(math.log10(size or largest)) + 1 - digits) for size in row]
                 for row in sizes]
        unit = math.lcm(*(part.denominator for row in F + steps for x in row for part in (x.real, x.imag)))
        whole = [[Gaussian(int(x.real * unit), int(x.imag * unit)) if x.imag else int(x * unit)
                  for x in row] for row in F]
        steps = [[int(step * unit) for step in row] for row in steps]
        entries = [(i, j) for i, row in enumerate(F) for j in range(len(row))]
        r = self.residual(whole, unit)

        def change(t):
            moved = [[x + t.get((i, j), 0) * steps[i][j] for j, x in enumerate(row)]
                     for i, row in enumerate(whole)]
            return [a + -1 * b for a, b in zip(self.residual(moved, unit), r)]

        def inexact(x):
            return mpmath.mpc(x.real, x.imag) if x.imag else mpmath.mpf(x.real)

        J = list(zip(*(change({entry: 1}) for entry in entries)))  # r is affine in each entry.
        draw, E = random.Random(1), [0] * len(r)
        with mpmath.workdps(4 * digits + 60):
            for _ in range(3):  # Far out, where the terms of higher order are some 10,000 times as large.
                t = [draw.randint(-200, 200) for _ in entries]
                for i, moved in enumerate(change(dict(zip(entries, t)))):
                    E[i] = max(E[i], abs(inexact(moved + sum(-a * b for a, b in zip(t, J[i])))))
            # Gram and Schmidt on the rows of [J E], carrying r along.
            done, least = [], 0
            for i, target in enumerate(map(inexact, r)):
                row = [inexact(x) for x in J[i]]
                floor = mpmath.norm(row) * mpmath.mpf(10) ** (-2 * digits)
                row += [(E[i] + floor) * (i == j) for j in range(len(r))]
                for other, carried in done:
                    share = mpmath.fdot(row, other, conjugate=True)
                    row, target = [x - share * y for x, y in zip(row, other)], target - share * carried
                length = mpmath.norm(row)
                if not length:
                    if target:
                        return False
                    continue
                done.append(([x / length for x in row], target / length))
                least += abs(target / length) ** 2
            return least <= len(entries) + len(r)


def kernel(columns):
    """A basis of the combinations of the columns that are zero."""
    pivots, basis = [], []
    for k, column in enumerate(columns):
        row = [Fraction(x) for x in column] + [Fraction(j == k) for j in range(len(columns))]
        for at, pivot in pivots:
            if row[at]:
                share = row[at] / pivot[at]
                row = [x - share * y for x, y in zip(row, pivot)]
        at = next(i for i, x in enumerate(row) if x)
        if at < len(column):
            pivots.append((at, row))
        else:
            basis.append(row[len(column):])
    return basis


def places(plant, F, poles):
    loop = plant.loop(F)
    return loop is not None and not any(remainders(loop, poles))


def can_place(plant, order, poles):
    """True, False, or None if this cannot tell. A loop's polynomial is a combination of the plant's minors,
    with coefficients of degree at most the order, of which that of chi is monic. Every combination of chi
    and the entries of one row of G, or of one column, is a loop's."""
    def combinations(chosen):
        shifted = [plant.minors[place] + [0] * power for place in chosen for power in range(order, -1, -1)]
        leading = [padded(f, plant.n + order + 1)[0] for f in shifted]
        basis = kernel([remainders(f, poles) for f in shifted])
        has_loop = any(sum(x * y for x, y in zip(v, leading)) for v in basis)
        return basis if has_loop and any(v[0] for v in basis) else []

    every = list(plant.minors)
    basis = combinations(every)
    if not basis:
        return False
    lines = [(0, (i,)) for i in range(plant.p)] + [(1, (j,)) for j in range(plant.m)]
    if any(combinations([place for place in every if place[axis] in ((), line)]) for axis, line in lines):
        return True
    if order == 0 and len(basis) == 1:
        F = [[-basis[0][every.index(((i,), (j,)))] / basis[0][0] for i in range(plant.p)]
             for j in range(plant.m)]
        return places(plant, F, poles)
    return None


def can_reach(plant, order, region):
    """The same for a region. An order of None is any order."""
    if not region.holds(plant.fixed_modes):
        return False
    movable = len(plant.pole_polynomial) - 1
    if order is None or order >= movable - 1 + any(len(f) > plant.n for place, f in plant.minors.items()
                                                   if place[0]) or region.holds(plant.chi):
        return True
    if order == 0:
        heads = [padded(quotient(f, plant.fixed_modes), movable + 1)[:2] for f in plant.minors.values()]
        mean = Fraction(-heads[0][1]) / heads[0][0] / movable
        is_fixed = all(a * heads[0][1] == b * heads[0][0] for a, b in heads)
        if is_fixed and not region._replace(damping=0).holds([1, -mean]):
            return False
    return None


def law_exists(request, order, poles):
    plant, region = request.plant, request.region
    if region:
        loops = filter(None, map(plant.loop, request.witnesses))
        return any(map(region.holds, loops)) or can_reach(
            plant, None if request.option("--order") == "auto" else order, region)
    return any(places(plant, F, poles) for F in request.witnesses) or can_place(plant, order, poles)


def significant_digits(word):
    return len(word.split("e")[0].replace(".", "").strip("-0"))


def splitting(written, point, centre):
    """How far the rounding of a matrix to doubles may have moved its poles from this point. A pole of
    multiplicity k splits by the k-th root of the error."""
    error, coupling = 1e-12 * max(map(abs, written)), max(abs(pole - centre) for pole in written)
    distances = sorted(abs(pole - point) for pole in written)
    return max((distance for k, distance in enumerate(distances, 1)
                if distance**k <= error * coupling ** (k - 1)), default=0)


def keeps_poles(written, denominator, centre):
    """Whether each root of a typed denominator has a pole of the written plant to itself: to seven digits,
    or as near as ten roundings of the coefficients might move it. A polynomial of degree n, with the Taylor
    coefficients a_j at a point, has a root within (C(n, j) |a_0/a_j|)^(1/j) of it, for every j."""
    f = denominator.matrix[0]
    rounding = 10.0 ** (2 - min(14, max(6, *map(significant_digits, denominator.words[0]))))
    n = len(f) - 1
    if n > len(written):
        return False
    too_far = np.zeros((n, len(written)))
    with mpmath.workdps(50):
        for i, root in enumerate(roots(f, centre)):
            noise = rounding * mpmath.polyval([abs(precise(c)) for c in f], abs(root))
            taylor = substituted([precise(c) for c in f], [1, root])[::-1]
            reach = min((math.comb(n, j) * noise / abs(a)) ** (1 / j) for j, a in enumerate(taylor) if j and a)
            reach += 1e-7 * abs(root - centre) + 2 * splitting(written, root, centre)
            too_far[i] = [abs(pole - root) > reach for pole in written]
    return not too_far[linear_sum_assignment(too_far)].any()


def wanted_poles(request, answer):
    """Those that were typed, and those that --order auto has added."""
    added = poles_in(answer.records) if request.option("--order") == "auto" else []
    for pole in request.poles if added else []:
        added.remove(min(added, key=lambda other: abs(rounded(other) - rounded(pole))))
    return request.poles + added


def judge_laws(request, answer, subject, counts):
    """`subject` is the plant that an unproved verdict is about."""
    region = request.region
    stability = Region(request.option("--time", answer.summary["time"]) == "discrete")
    if not region and "--certify" in request.flags and answer.laws:
        equations = Placement(request.plant, int(answer.summary.get("order", 0)),
                              wanted_poles(request, answer))
    for law in answer.laws:
        F, is_real = positive(law), law.keys["real"] == "yes"
        says_stable, is_certified = law.keys["stable"] == "yes", law.keys.get("certified") == "yes"
        loop_of = cache(lambda plant, F=F: plant.loop(F))
        holds = cache(lambda where, plant: bool(loop_of(plant)) and where.holds(loop_of(plant)))
        counts["laws"] += 1
        if is_real:
            counts["stable=yes"] += says_stable
            if holds(stability, subject) != says_stable:
                counts[f"false stable={law.keys['stable']}"] += 1
            elif region and not holds(region, subject):
                counts["false region"] += 1
        if is_certified:
            counts["certified=yes"] += 1
            if region:
                is_true = is_real and holds(region, request.plant)
            else:
                is_true = (equations.has_law_near(F, int(request.option("--digits", 15))) and
                           (not (is_real and says_stable) or holds(stability, request.plant)))
            counts["false certified=yes"] += not is_true


def judge(request, answer):
    """Counts what the answer claims, and its FAULTS and REMARKS."""
    summary, region = answer.summary, request.region
    if answer.status == 2:
        return Counter(["refused"])
    if answer.status not in (0, 1) or not summary:
        return Counter(["crash"])
    counts = Counter([f"laws={summary['laws']}"])
    counts["answered"] += bool(answer.laws) or summary["laws"] == "none"
    counts["incomplete"] += answer.status
    subject = request.plant
    if summary.get("plant") == "reduced":
        subject, centre = matrices_in(answer.records), int(summary["time"] == "discrete")
        written = roots(subject.chi, centre)
        counts["plant=reduced"] += 1
        counts["dropped pole"] += not all(keeps_poles(written, record, centre)
                                          for record in records(request.text) if record.kind == "denominator")
    judge_laws(request, answer, subject, counts)
    if summary["laws"] == "none":
        asked = request.option("--order", "0")
        order = int(summary.get("order", 0) if asked == "auto" else asked)
        exists = law_exists(request, order, None if region else wanted_poles(request, answer))
        counts["false laws=none"] += exists is True
        counts["unjudged laws=none"] += exists is None
    elif region and not region.holds(request.plant.fixed_modes):
        counts["missed laws=none"] += 1
    return +counts
