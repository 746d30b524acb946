"""Seeded transfer matrices of awkward structure, and what to ask of them."""
import random
from collections import Counter
from decimal import Context
from fractions import Fraction

import mpmath
import numpy as np
from judge import Request, real_factors
from loops import Gaussian, from_entries
from polynomials import divided, plus, precise, quotient, rational, scaled, substituted, times, value

SHAPES = [(1, 1)] * 5 + [(1, 2), (2, 1), (2, 2)] * 3 + [(1, 3), (3, 1), (2, 3), (3, 2), (3, 3)]
STRUCTURES = ["shared", "modal", "repeated", "repeated", "cancelling", "nearly cancelling", "nearly shared",
              "spread"]


def decimal(x, digits=1000):
    """Exact, for a decimal fraction of fewer digits."""
    context = Context(prec=digits)
    short = context.normalize(context.divide(x.numerator, x.denominator))
    return format(short, "f" if -5 < short.adjusted() < 12 else "e")


def pole_words(modes):
    return [decimal(real) + (f"{sign}{decimal(imag)}j" if imag else "")
            for real, imag in modes for sign in ("+-" if imag else "+")]


def polynomial(modes):
    """A mode (x, y) is the real pole x, or the pair x ± iy."""
    return times(*real_factors([Gaussian(real, imag) if imag else real for real, imag in modes]))


def degree(modes):
    return sum(2 if imag else 1 for _, imag in modes)


def held(numerator, modes, period):
    """Under a zero-order hold, r/(s - p) becomes r (e^(pT) - 1)/p / (z - e^(pT)). The poles are first
    parted by far less than any rounding, so that each is simple and none is zero."""
    with mpmath.workdps(400):
        poles = [mpmath.mpc(precise(real), precise(sign * imag))
                 for real, imag in modes for sign in ((1, -1) if imag else (1,))]
        poles = [pole + mpmath.mpf(10) ** -40 * k for k, pole in enumerate(poles, 1)]
        images = [mpmath.exp(pole * precise(period)) for pole in poles]
        above = [precise(c) for c in numerator]
        below = times(*([1, -z] for z in images))
        total = scaled(below, above[0] if len(above) > len(poles) else 0)
        for k, pole in enumerate(poles):
            residue = value(above, pole) / mpmath.fprod(pole - other for other in poles[:k] + poles[k + 1:])
            total = plus(total, times([residue * (images[k] - 1) / pole],
                                      *([1, -z] for z in images[:k] + images[k + 1:])))
        return [[rational(c.real) if abs(c) > 1e-60 else Fraction(0) for c in f] for f in (total, below)]


class Draw:
    def __init__(self, seed):
        self.random = draw = random.Random(seed)
        self.p, self.m = draw.choice(SHAPES)
        self.structure = draw.choice(STRUCTURES)
        self.period = draw.choice([None] * 5 + [Fraction(1, 10**k) for k in (1, 2, 3, 4)])
        self.typing = draw.choice(["exact", "exact", "doubles", "noisy doubles", "rounded"])
        self.digits = draw.randint(6, 12)
        self.is_planted = draw.random() < 0.25
        self.is_common = self.is_planted or draw.random() < 0.3
        self.is_held = bool(self.period) and self.typing != "exact" and not self.is_planted
        self.multiplicity = draw.choice([2, 3, 4, 5, 6, 7, 7] if self.m * self.p <= 3 else [2, 3, 4])
        self.witnesses, self.planted_modes = [], []
        entries = self.draw_entries()
        self.modes = sorted({mode for _, modes in entries.values() for mode in modes})
        if self.is_common:
            entries = self.over_one_denominator(entries)
        entries = {place: self.sampled(*entry) for place, entry in entries.items()}
        self.states = from_entries(entries).n if not self.is_held else self.continuous_states
        if self.is_planted:
            entries = self.behind_a_law(entries)
        self.request = Request(self.typed(entries), [], self.witnesses)
        self.request.flags = self.draw_flags()

    def __str__(self):
        sampling = f"{1 / self.period} Hz" if self.period else "continuous"
        return f"{self.p}x{self.m}, {self.structure}, {sampling}, {self.typing}" + ", planted" * self.is_planted

    def short(self):
        return Fraction(self.random.choice([-1, 1]) * self.random.randint(1, 30), 10)

    def mode(self, unstable=0.2):
        draw = self.random
        real = Fraction(draw.randint(1, 60), 10) if draw.random() < 0.6 else Fraction(draw.randint(1, 4))
        if draw.random() < unstable and not self.is_planted:
            real = draw.choice([0, -1, -1]) * real / 2
        return -real, abs(self.short()) if draw.random() < 0.2 else Fraction(0)

    def near(self, mode):
        return mode[0] + self.random.choice([-1, 1]) * Fraction(1, 10 ** self.random.randint(3, 17)), mode[1]

    def far(self):
        """A very fast pole, or a very slow one. Euler's rule keeps it stable only up to the sample rate."""
        fastest = 10 if not self.period or self.is_held else len(str(self.period.denominator)) - 2
        return -self.random.randint(1, 9) * Fraction(10) ** self.random.randint(-5, fastest) / 10, Fraction(0)

    def draw_entries(self):
        """Each is a numerator, and the modes of its denominator."""
        draw, structure = self.random, self.structure
        places = [(i, j) for i in range(self.p) for j in range(self.m)]
        pool = [self.mode() for _ in range(draw.randint(2, 4 if len(places) < 6 else 3))]
        if structure == "spread":
            pool[1:3] = [self.far(), self.far()]
        if structure == "modal":  # Each residue has rank one.
            left, right = ([[self.short() for _ in pool] for _ in range(size)] for size in (self.p, self.m))
            entries = {(i, j): (plus(*(scaled(polynomial(pool[:k] + pool[k + 1:]), left[i][k] * right[j][k])
                                       for k in range(len(pool)))) or [1], pool) for i, j in places}
        else:
            kept = [place for place in places if place == places[-1] or draw.random() < 0.85]
            special = draw.sample(kept, min(len(kept), draw.choice([1, 2, 2])))
            entries = {place: self.draw_entry(pool, place in special) for place in kept}
        if draw.random() < 0.25:
            entries = {place: (plus(above, scaled(polynomial(modes), self.short() * draw.randint(0, 1))), modes)
                       for place, (above, modes) in entries.items()}
        self.continuous_states = from_entries(
            {place: (above, polynomial(modes)) for place, (above, modes) in entries.items()}).n
        return entries

    def draw_entry(self, pool, is_special):
        draw, structure = self.random, self.structure
        most = 3 if self.m * self.p <= 2 else 2 if self.m * self.p <= 4 else 1
        modes, zeros = draw.sample(pool, draw.randint(1, min(most, len(pool)))), []
        if is_special and structure == "repeated":
            beside = draw.choice([[], modes[:1], [(Fraction(0), Fraction(0))]])
            modes = [(pool[0][0], Fraction(0))] * self.multiplicity + beside
        if is_special and structure == "nearly shared":
            modes = modes[:2] + [self.near(draw.choice(pool))]
        if is_special and structure.endswith("cancelling"):
            modes.append(draw.choice([self.mode(unstable=0.5), draw.choice(pool)]))
            zeros.append(modes[-1] if structure == "cancelling" else self.near(modes[-1]))
        room = min(2, degree(modes) - degree(zeros) - 1)
        zeros += [(self.mode()[0], 0) for _ in range(draw.randint(0, room))]
        gain = self.short()
        for real, _ in modes:
            gain *= -real if real < -100 and draw.random() < 0.8 else 1
        return scaled(polynomial(zeros), gain), modes

    @staticmethod
    def over_one_denominator(entries):
        every = Counter()
        for _, modes in entries.values():
            every |= Counter(modes)
        return {place: (times(above, polynomial((every - Counter(modes)).elements())), list(every.elements()))
                for place, (above, modes) in entries.items()}

    def sampled(self, above, modes):
        """Where the result must be a short decimal, by Euler's rule s = (z - 1)/T."""
        if self.is_held:
            return held(above, modes, self.period)
        if not self.period:
            return above, polynomial(modes)
        rule, scale = [1 / self.period, -1 / self.period], self.period ** degree(modes)
        return [scaled(substituted(f, rule), scale) for f in (above, polynomial(modes))]

    def image(self, mode):
        return (1 + mode[0] * self.period, mode[1] * self.period) if self.period else mode

    def behind_a_law(self, entries):
        """The plant that a law F turns into the given one, whose rational poles F therefore places. It is
        the given one under -F, and its numerators are the derivatives of that loop's polynomial."""
        plant = from_entries(entries)
        F = [[self.short() for _ in range(self.p)] for _ in range(self.m)]

        def loop(place=None):
            return plant.loop([[((i, j) == place) - x for i, x in enumerate(row)] for j, row in enumerate(F)])

        below, moved = loop(), {(i, j): loop((i, j)) for i in range(self.p) for j in range(self.m)}
        if not below or not all(moved.values()):
            return entries
        self.witnesses.append(F)
        rest = plant.chi
        for mode in map(self.image, self.modes):
            while len(plant.chi) > 1 and not divided(rest, polynomial([mode]))[1]:
                rest = quotient(rest, polynomial([mode]))
                self.planted_modes.append(mode)
        scale = Fraction(1, plant.chi[0])
        return {place: (scaled(plus(below, scaled(f, -1)), scale) or [Fraction(0)], scaled(below, scale))
                for place, f in moved.items()}

    def row(self, f):
        if self.typing in ("exact", "rounded"):
            return " ".join(decimal(c, self.digits if self.typing == "rounded" else 1000) for c in f)
        noise = 3 * (self.typing == "noisy doubles")
        return " ".join(repr(float(c) * (1 + (c != 1) * self.random.randint(-noise, noise) * 2.0**-52))
                        for c in f)

    def typed(self, entries):
        text = ""
        is_keyless = self.is_common and self.random.random() < 0.7
        for (i, j), (above, below) in entries.items():
            text += f"numerator output={i + 1} input={j + 1}\n{self.row(above)}\n"
            if not is_keyless:
                text += f"denominator output={i + 1} input={j + 1}\n{self.row(below)}\n"
        return text + (f"denominator\n{self.row(below)}\n" if is_keyless else "")

    def margins(self, F):
        """The decay and the damping under a law, roughly."""
        loop = self.request.plant.loop(F)
        if not loop or len(loop) < 2:
            return -1, -1
        shifted = substituted(loop, [1, int(bool(self.period))])
        poles = np.roots([float(c / shifted[0]) for c in shifted]).astype(complex)
        poles = np.log(poles + 1 + 1e-300) if self.period else poles
        return -max(poles.real), min(-poles.real / (abs(poles) + 1e-300))

    def draw_region(self):
        """Mostly one that a known law reaches, or that some order does."""
        draw = self.random
        self.witnesses += [[[self.short() * size for _ in range(self.p)] for _ in range(self.m)]
                           for size in (0, Fraction(1, 10), 1, 3)]
        decay, damping = max(map(self.margins, self.witnesses))
        order = draw.choice(["0", "0", "0", "1", "2", "auto"])
        if decay <= 0:
            decay, damping = abs(self.short()) * (self.period or 1) / 2, 0.6
            order = "auto" if draw.random() < 0.85 else order
        decay = ["--decay", f"{float(decay) * draw.choice([0.3, 0.6, 0.9]):.2g}"]
        damping = ["--damping", f"{damping * draw.choice([0.3, 0.6, 0.9]):.2g}"]
        region = draw.choice([["--stabilize"]] * 3 + [decay, decay, damping, decay + damping])
        return [*region, "--order", order]

    def draw_poles(self):
        draw = self.random
        order = draw.choice([0, 0, 0, 1, 1, 2]) if self.m * self.p <= 4 else 0
        room = min(self.states, self.request.plant.n) + order
        gains = self.m * self.p + order * (self.m + self.p)
        count = min(room, draw.choice([draw.randint(1, gains), gains, gains, gains + 1, room]))
        if gains > 6:  # Else there are dozens of laws to judge.
            count = min(count, gains - 1)
        modes = []
        if self.planted_modes:
            modes = draw.sample(self.planted_modes, len(self.planted_modes))
            while degree(modes) > (room if draw.random() < 0.7 and gains <= 6 else count):
                modes.pop()
        while degree(modes) < count:
            mode = self.image(draw.choice([self.mode(unstable=0.03)] * 5 + [draw.choice(self.modes)]))
            mode = draw.choice(modes) if modes and draw.random() < 0.1 else mode
            modes.append(mode if degree(modes + [mode]) <= count else (mode[0], 0))
        asked = "auto" if order == 0 and self.m * self.p <= 4 and draw.random() < 0.15 else str(order)
        digits = draw.choice([[], ["--digits", "30"], ["--digits", "30"]])
        return ["--poles=" + ",".join(pole_words(modes)), "--order", asked, *digits]

    def draw_flags(self):
        draw = self.random
        flags = self.draw_region() if draw.random() < 0.55 else self.draw_poles()
        return (flags + ["--time", "discrete" if self.period else "continuous"] +
                ["--certify"] * (draw.random() < 0.6) + ["--negative"] * (draw.random() < 0.2))
