"""The plants of plants/, each of which a tolerance in floating point gets wrong."""
import unittest
from pathlib import Path

import numpy as np
from judge import FAULTS, REMARKS, Request, judge, rounded
from polynomials import roots

TANK_FLAGS = "--zeros 1:2,1:4,2:1,2:3 --negative"


def request_for(name, flags):
    return Request((Path(__file__).parent / "plants" / f"{name}.plant").read_text(), flags.split())


def entries(law):
    return np.array([[rounded(x) for x in row] for row in law.matrix])


class KnownPlants(unittest.TestCase):
    def ask(self, name, flags):
        """The answer must be complete, and true of the plant as it is typed."""
        self.request = request_for(name, flags)
        answer = self.request.run()
        context = f"\n{answer.stream[-1500:]}{answer.messages}"
        counts = judge(self.request, answer)
        self.assertEqual([kind for kind in FAULTS + REMARKS if counts[kind]], [], context)
        self.assertEqual((answer.status, answer.summary["status"]), (0, "complete"), context)
        self.assertNotIn("plant", answer.summary, context)
        return answer

    def stable_laws(self, answer):
        self.assertEqual({law.keys["stable"] for law in answer.laws}, {"yes"}, answer.messages)
        return answer.laws

    def expect_tank_law(self, answer, gains, tolerances):
        """Every real law must also place the poles, as measured by their distance from 1."""
        real = [law for law in answer.laws if law.keys["real"] == "yes"]
        found = [entries(law).real[[0, 0, 1, 1], [0, 2, 1, 3]] for law in real]
        self.assertTrue(any((abs(law - gains) <= tolerances).all() for law in found), found)
        for law in real:
            self.assertFalse(entries(law)[[0, 0, 1, 1], [1, 3, 0, 2]].any())
            loop = self.request.plant.loop([[-x for x in row] for row in law.matrix])
            achieved = np.array([complex(z - 1) for z in roots(loop, 1)])
            for wanted in (rounded(z + -1) for z in self.request.poles):
                self.assertLess(min(abs(achieved - wanted)), 1e-6 * abs(wanted))

    def test_a_sampled_cart_keeps_its_unstable_pole(self):
        answer = self.ask("sampled-cart", "--time discrete --stabilize --order auto --certify")
        self.assertEqual(answer.summary["states"], "4")
        self.assertEqual({law.keys["certified"] for law in self.stable_laws(answer)}, {"yes"})

    def test_a_cancelled_pole_is_a_fixed_mode(self):
        answer = self.ask("cancelled", "--stabilize --certify")
        self.assertEqual((answer.summary["laws"], answer.laws), ("none", []))
        self.assertRegex(answer.messages, r"\b(mode|pole) at 1(?![.]?\d)")

    def test_a_shared_pole_leaves_the_digits_exact(self):
        law, = self.ask("shared-pole", "--poles=-3,-4 --certify --digits 30").laws
        self.assertEqual((law.matrix, law.keys["certified"]), ([[-4], [-2]], "yes"))

    def test_a_sevenfold_pole_hides_no_mode(self):
        answer = self.ask("sevenfold", "--stabilize --order auto")
        self.stable_laws(answer)
        self.assertEqual(answer.summary.get("order", "0"), "0")  # [-0.05 0] serves.

    def test_a_tank_at_1_kHz(self):
        gains = np.array([3, 0.1, 2.7, 0.0675])
        self.expect_tank_law(self.ask("tank-1kHz", TANK_FLAGS), gains, 1e-6 * gains)

    def test_a_tank_at_10_kHz(self):
        self.expect_tank_law(self.ask("tank-10kHz", TANK_FLAGS), [2.5366, 0.116, 1.0207, 0.0369],
                             [1e-4, 1e-3, 1e-4, 1e-4])

    def test_a_short_delay(self):
        law, = self.stable_laws(self.ask("delay", "--order 1 --poles=-1,-2,-3"))
        (K, L), (G, H) = entries(law)
        # K + LG/(s - H) is -12.012078 (s + 1)/(s + 6.012042).
        np.testing.assert_allclose([K, H - L * G / K, H], [-12.012078, -1, -6.012042], rtol=0, atol=1e-6)

    def test_a_stiff_plant_gets_a_small_gain(self):
        best = self.stable_laws(self.ask("stiff", "--decay 2"))[0]
        self.assertLess(np.linalg.norm(entries(best)), 100)  # [0 0; -1.5 0] serves.

    def test_a_barely_complex_plant_is_refused(self):
        answer = request_for("barely-complex", "--poles=-1 --certify --digits 500").run()
        self.assertEqual((answer.status, answer.laws), (2, []))
        self.assertRegex(answer.messages, r"\bA\b.*\b(real|complex)\b|\b(real|complex)\b.*\bA\b")


if __name__ == "__main__":
    unittest.main()
