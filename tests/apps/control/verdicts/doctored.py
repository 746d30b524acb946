"""Tests the judge: on answers that are written here, true and false, and against NumPy and SciPy."""
import random
import unittest
from fractions import Fraction

import numpy as np
from draws import held, polynomial
from judge import FAULTS, REMARKS, Answer, Request, judge, minors_of
from loops import from_matrices, plant_in, records
from polynomials import Region, plus, scaled
from scipy.linalg import block_diag
from scipy.signal import cont2discrete


def entry(output, input, above, below):
    keys = f"output={output} input={input}"
    return f"numerator {keys}\n{above}\ndenominator {keys}\n{below}\n"


UNSTABLE = entry(1, 1, "1", "1 -1")  # Under u = fy its pole is 1 + f.
CANCELLED = entry(1, 1, "1 -1", "1 1 -2")
SHARED = entry(1, 1, "1", "1 1") + entry(1, 2, "1", "1 3 2")
SQUARE = entry(1, 1, "1", "1 6 5") + entry(1, 2, "1", "1 2") + entry(2, 1, "1", "1 3") + entry(2, 2, "1", "1 4")
SPRING = entry(1, 1, "1", "1 2 0")  # Its loop is s² + 2s - f.


def law(rows, keys="stable=yes"):
    return f"feedback real=yes sign=positive {keys}\n{rows}\n"


class Verdicts(unittest.TestCase):
    def expect(self, found, text, flags, stream="", summary="laws=family", witnesses=()):
        time = "discrete" if "discrete" in flags else "continuous"
        counts = judge(Request(text, flags.split(), list(witnesses)),
                       Answer(0, f"{stream}summary time={time} {summary}\n"))
        self.assertEqual(", ".join(kind for kind in FAULTS + REMARKS if counts[kind]), found)

    def test_stability(self):
        self.expect("", UNSTABLE, "--stabilize", law("-1.00000000000000000000001"))
        self.expect("false stable=yes", UNSTABLE, "--stabilize", law("-1"))
        self.expect("false stable=yes", UNSTABLE, "--stabilize", law("-2").replace("positive", "negative"))
        self.expect("", UNSTABLE, "--stabilize --time discrete", law("-1.99999999999999999999999"))
        self.expect("false stable=yes", UNSTABLE, "--stabilize --time discrete", law("-2"))
        self.expect("false stable=no", UNSTABLE, "--poles=-1", law("-2", "stable=no"))
        self.expect("false stable=yes", entry(1, 1, "1 2", "1 1"), "--stabilize", law("1"))  # I - DF = 0.

    def test_regions(self):
        proved = "stable=yes certified=yes"
        self.expect("", SPRING, "--decay 1 --damping 0.5", law("-4", proved))
        self.expect("false region", SPRING, "--decay 1.00000000000000000001", law("-4"))
        self.expect("false region, false certified=yes", SPRING, "--damping 0.5",
                    law("-4.00000000000000000001", proved))
        self.expect("", UNSTABLE, "--decay 0.693147180559945309 --time discrete", law("-0.5"))
        self.expect("false region", UNSTABLE, "--decay 0.69314718055994531 --time discrete", law("-0.5"))
        self.expect("", UNSTABLE, "--damping 0.215 --time discrete", law("-1.5"))
        self.expect("false region", UNSTABLE, "--damping 0.216 --time discrete", law("-1.5"))

    def test_hidden_modes(self):
        self.expect("", CANCELLED, "--stabilize", summary="laws=none")
        self.expect("missed laws=none", CANCELLED, "--stabilize", summary="laws=unknown")
        self.expect("false stable=yes, missed laws=none", CANCELLED, "--stabilize", law("-1"))
        # Each channel has a pole at 1 of its own, though the two have one denominator.
        twice = entry(1, 1, "1", "1 -1") + entry(2, 2, "1", "1 -1")
        self.expect("false stable=yes", twice, "--stabilize", law("-2 0\n0 0"))

    def test_digits(self):
        flags, proved = "--poles=-3,-4 --certify --digits 30", "stable=yes certified=yes"
        self.expect("", SHARED, flags, law("-4\n-2", proved))
        self.expect("false certified=yes", SHARED, flags, law("-4\n-2." + "0" * 27 + "1", proved))
        flags = "--poles=-2 --certify --digits 30"
        self.expect("", entry(1, 1, "3", "1 1"), flags, law("-0." + "3" * 30, proved))
        self.expect("false certified=yes", entry(1, 1, "3", "1 1"), flags, law("-0." + "3" * 28, proved))
        # A family, a repeated pole that is only simple, and a complex member.
        self.expect("", SHARED, "--poles=-3 --certify", law("-2\n0", proved))
        self.expect("false certified=yes", SHARED, "--poles=-3,-3 --certify", law("-2\n0", proved))
        for found, rows in ("", "-2+1j\n0+1j"), ("false certified=yes", "-2+1j\n0+1.0000000001j"):
            self.expect(found, SHARED, "--poles=-3 --certify", law(rows, proved).replace("real=yes", "real=no"))

    def test_none(self):
        def expect(found, text, flags, witnesses=()):
            self.expect(found, text, flags, summary="laws=none", witnesses=witnesses)

        expect("", SPRING, "--decay 1.1")
        expect("unjudged laws=none", SPRING, "--decay 1")
        expect("false laws=none", SPRING, "--decay 1", [[[-4]]])
        expect("false laws=none", SPRING, "--decay 1.1 --order auto")
        expect("", SPRING, "--poles=-1,-1.00000000000000000001")
        expect("false laws=none", SPRING, "--poles=-0.5,-1.5")
        expect("false laws=none", SPRING, "--poles=-1,-2,-3 --order 1")
        expect("", CANCELLED, "--poles=-3,-4")
        expect("false laws=none", CANCELLED, "--poles=-3,1")
        expect("", SQUARE, "--poles=-6,-7,-8,-9,-10")

    def test_reduced_plants(self):
        near = entry(1, 1, "1", "1 -1") + entry(1, 2, "1", "1 -1.00000000001")
        smaller, reduced = "A\n1\nB\n1 1\nC\n1\n", "laws=family plant=reduced"
        self.expect("", near, "--stabilize", smaller + law("-2\n0"), reduced)
        self.expect("false stable=yes", near, "--stabilize", smaller + law("-2\n0"))
        self.expect("false stable=yes", near, "--stabilize", smaller + law("-0.5\n0"), reduced)
        self.expect("false certified=yes", near, "--stabilize",
                    smaller + law("-2\n0", "stable=yes certified=yes"), reduced)
        self.expect("dropped pole", near.replace("1.00000000001", "1.00000100001"), "--stabilize",
                    smaller + law("-2\n0"), reduced)
        self.expect("dropped pole", entry(1, 1, "1 -1.00000000001", "1 1 -2"), "--stabilize",
                    "A\n-2\nB\n1\nC\n1\n" + law("-1"), reduced)

    def test_crashes(self):
        request = Request(UNSTABLE, ["--stabilize"])
        self.assertEqual([dict(judge(request, Answer(status, ""))) for status in (-11, 0, 2)],
                         [{"crash": 1}, {"crash": 1}, {"refused": 1}])


class Mathematics(unittest.TestCase):
    def test_loops_are_numpys(self):
        draw = random.Random(1)
        for _ in range(30):
            n, m, p, order = draw.randint(1, 5), draw.randint(1, 3), draw.randint(1, 3), draw.randint(0, 2)
            *parts, F = ([[Fraction(draw.randint(-99, 99), 97) for _ in range(columns)] for _ in range(rows)]
                         for rows, columns in ((n, n), (n, m), (p, n), (p, m), (m + order, p + order)))
            plant, minor = from_matrices(*parts), minors_of(F)
            loop = plant.loop(F)
            self.assertEqual(loop, plus(*(scaled(f, minor(inputs, outputs))
                                          for (outputs, inputs), f in plant.terms(order).items())))
            A, B, C, D = (block_diag(np.array(part, float), k * np.eye(order))
                          for part, k in zip(parts, (0, 1, 1, 0)))
            F = np.array(F, float)
            np.testing.assert_allclose([float(c / loop[0]) for c in loop],
                                       np.poly(A + B @ np.linalg.solve(np.eye(len(F)) - F @ D, F @ C)),
                                       rtol=1e-8, atol=1e-10)

    def test_states_are_counted_by_the_ranks_of_residues(self):
        for last, states in ("4", 1), ("4.00000000000000000001", 2):
            text = "".join(entry(1 + k // 2, 1 + k % 2, above, "1 1")
                           for k, above in enumerate(["1", "2", "2", last]))
            self.assertEqual(plant_in(records(text)).n, states)

    def test_regions_hold_the_roots_that_were_chosen(self):
        draw = random.Random(1)
        for _ in range(300):
            modes = [(Fraction(draw.randint(-11, 3), 10), Fraction(draw.choice([0, 0, 3, 6, 8]), 10))
                     for _ in range(draw.randint(1, 5))]
            f = polynomial(modes)
            self.assertEqual(Region(False).holds(f), all(x < 0 for x, _ in modes))
            self.assertEqual(Region(False, Fraction(3, 10)).holds(f), all(10 * x <= -3 for x, _ in modes))
            self.assertEqual(Region(True).holds(f), all(x * x + y * y < 1 for x, y in modes))

    def test_the_hold_is_scipys(self):
        modes = [(Fraction(x), Fraction(y)) for x, y in ((0, 0), (-1, 0), (-1, 0), (1, 2))]
        above = [Fraction(c) for c in (2, 0, 0, 1, 3, 1)]
        theirs = cont2discrete([np.array(f, float) for f in (above, polynomial(modes))], 0.5)
        for ours, other in zip(held(above, modes, Fraction(1, 2)), theirs):
            np.testing.assert_allclose(np.array(ours, float), np.ravel(other), rtol=1e-9)


if __name__ == "__main__":
    unittest.main()
