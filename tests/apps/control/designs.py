"""designs.py COUNT [NAME...]: stabilization, robust laws and transfer functions, on COUNT seeded
plants of each kind. NumPy and SciPy judge. designs.py FOLDER: the plants of its orders.tsv."""
import subprocess
import sys
import warnings
from fractions import Fraction
from pathlib import Path

import numpy as np
from plants import Plant, random_plant, records, word
from scipy.linalg import block_diag, expm
from scipy.signal import place_poles, ss2tf


class Design:
    """Runs the tool, and closes each loop of the plant that it writes."""

    def __init__(self, source, *flags):
        run = subprocess.run(["schubert-place", "--threads", "1", *flags],
                             input=str(source), capture_output=True, text=True, check=False)
        self.context = f"\n{flags}\n{run.stderr}\n{run.stdout[-300:]}"
        self.expect(run.returncode == 0, "a complete answer")
        found = records(run.stdout, lambda word: complex(Fraction(word) if "/" in word else word))
        self.parts = {kind: rows.real for kind, _, rows in found}
        self.summary = found[-1][1]
        self.order = int(self.summary.get("order", 0))
        self.keys = [keys for kind, keys, _ in found if kind == "feedback"]
        self.laws = [rows for kind, _, rows in found if kind == "feedback"]

    def expect(self, holds, what):
        assert holds, f"expected {what}{self.context}"

    def poles(self, F):
        A, B, q = self.parts["A"], self.parts["B"], self.order
        C = self.parts.get("C", np.eye(len(A)))
        D = self.parts.get("D", np.zeros((len(C), B.shape[1])))
        idle, unit = np.zeros((q, q)), np.eye(q)
        whole = Plant(*map(block_diag, (A, B, C, D), (idle, unit, unit, idle)), [])
        return np.linalg.eigvals(whole.closed_loop(F if self.keys[0]["sign"] == "positive" else -F))

    def lies_in(self, decay=0, damping=0):
        self.expect(self.laws and self.summary["laws"] == "family", "a law")
        for keys, F in zip(self.keys, self.laws):
            self.expect(not F.imag.any() and keys["stable"] == "yes", "a real, stable law")
            s = self.poles(F.real).astype(complex)
            s = np.log(s + 1e-300) if self.summary["time"] == "discrete" else s
            self.expect(max(s.real) < 0 and max(s.real) <= -decay * (1 - 1e-6), f"the decay of {s}")
            self.expect(min(-s.real / abs(s)) >= damping - 1e-6, f"the damping of {s}")
            self.expect(np.isclose(float(keys["decay"]), -max(s.real), 1e-2, 0), f"{keys} for {s}")
        decays = [float(keys["decay"]) for keys in self.keys]
        self.expect(decays == sorted(decays, reverse=True), "the best law first")
        return self


def hidden_law(random, m, p, n, shift=0.1):
    """A large static gain is known to put every pole to the left of -shift."""
    plant = random_plant(random, m, p, n)
    plant.A -= (max(np.linalg.eigvals(plant.A).real) + shift) * np.eye(n)
    plant.A -= plant.B @ random.standard_normal((m, p)) @ plant.C
    return plant


def static(random, m, p, n):
    Design(hidden_law(random, m, p, n), "--stabilize").lies_in()


def decaying(random, m, p, n):
    Design(hidden_law(random, m, p, n, 1), "--decay", "0.9", "--negative").lies_in(decay=0.9)


def dynamic(random, m, p, n):
    """Brasch and Pearson's order suffices for a general plant."""
    design = Design(random_plant(random, m, p, n, random.random() < 0.5), "--stabilize", "--order", "auto")
    design.lies_in().expect(design.order <= (n - 1) // max(m, p), "a low order")


def integrators(_, n):
    """A pole that repeats n times has no eigenvectors to move it by."""
    plant = Plant(np.eye(n, k=1), np.eye(n)[:, -1:], np.eye(n)[:1], np.zeros((1, 1)), [-1])
    Design(plant, "--stabilize", "--order", str(n)).lies_in()


def damped(random, m, p, n):
    flags = "--decay", "0.2", "--damping", "0.6", "--order", "auto"
    Design(random_plant(random, m, p, n), *flags).lies_in(0.2, 0.6)


def sampled(random, m, p, n):
    plant = random_plant(random, m, p, n)
    plant.A = expm(0.2 * plant.A)
    flags = "--time", "discrete", "--decay", "0.05", "--damping", "0.3", "--order", "auto"
    Design(plant, *flags).lies_in(0.05, 0.3)


def given_order(random, m, p, n):
    design = Design(random_plant(random, m, p, n), "--stabilize", "--order", str(n - 1), "--certify")
    design.lies_in().expect(design.laws[0].shape == (m + n - 1, p + n - 1), "that order")


def decentralized(random, m, p, n):
    plant = random_plant(random, m, p, n)
    plant.A -= (max(np.linalg.eigvals(plant.A).real) + 0.5) * np.eye(n)
    plant.A -= plant.B @ np.diag(random.standard_normal(2)) @ plant.C
    design = Design(plant, "--stabilize", "--zeros", "1:2,2:1").lies_in()
    design.expect(all(F[0, 1] == F[1, 0] == 0 for F in design.laws), "exact zeros")


def state_feedback(random, m, n):
    """With no C. Also what a law may miss by: ten times as much as SciPy's does, or 1e-12."""
    plant = random_plant(random, m, n, n)
    plant.C = np.eye(n)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # That it has not converged.
        theirs = -place_poles(plant.A, plant.B, plant.poles).gain_matrix
    text = str(plant)
    return plant, text[:text.index("C\n")] + text[text.index("poles"):], \
        max(10 * plant.pole_error(theirs), 1e-12)


def robust(random, m, n):
    plant, text, allowed = state_feedback(random, m, n)
    design = Design(text, "--robust")
    error = plant.pole_error(design.laws[0].real)
    design.expect(error <= allowed, f"a pole error of at most {allowed}, not {error}")
    design = Design(text)
    design.expect(plant.pole_error(design.laws[0].real) <= max(allowed, 2e-6), "an accurate law")


def observer(random, p, n):
    plant = random_plant(random, n, p, n)
    text = str(plant)
    text = text[:text.index("B\n")] + text[text.index("C\n"):text.index("D\n")] + text[text.index("poles"):]
    design = Design(text, "--observer")
    plant.B = np.eye(n)
    design.expect(plant.pole_error(design.laws[0].real) < 1e-6, "the poles of A + LC")


def transfer_text(plant, has_one_denominator):
    text = ""
    for j in range(plant.B.shape[1]):
        numerators, denominator = ss2tf(plant.A, plant.B, plant.C, plant.D, j)
        for i, numerator in enumerate(numerators):
            keys, scale = f"output={i + 1} input={j + 1}", 1 if has_one_denominator else 3 + i + j
            text += f"numerator {keys}\n{' '.join(map(word, scale * numerator))}\n"
            if not has_one_denominator:
                text += f"denominator {keys}\n{' '.join(map(word, scale * denominator))}\n"
    if has_one_denominator:
        text += f"denominator\n{' '.join(map(word, denominator))}\n"
    return text + "poles\n" + "\n".join(map(word, plant.poles)) + "\n"


def have_same_laws(plant, has_one_denominator):
    ours, theirs = Design(transfer_text(plant, has_one_denominator)), Design(plant)
    for key in "states", "laws", "found", "real":
        ours.expect(ours.summary[key] == theirs.summary[key], f"{key}={theirs.summary[key]}")
    for F in theirs.laws:
        gap = min(np.linalg.norm(F - G) for G in ours.laws) / np.linalg.norm(F)
        ours.expect(gap < 1e-6, f"the law {F}, and not one {gap} away")


def transfer(random, m, p, n):
    have_same_laws(random_plant(random, m, p, n, random.random() < 0.5), random.random() < 0.5)


def transfer_with_one_pole(random, m, p, n):
    """The denominator is (s + 1.1)^n, rounded, so that its roots scatter."""
    plant = random_plant(random, m, p, n)
    plant.A = np.eye(n, k=1) - 1.1 * np.eye(n)
    have_same_laws(plant, True)


def stabilized_as_transfer(plant):
    """The law must also serve the matrices from which the rounded coefficients came."""
    design = Design(transfer_text(plant, True), "--decay", "1e-4").lies_in(1e-4)
    design.expect(design.summary["states"] == str(len(plant.A)), "no further states")
    design.expect(max(np.linalg.eigvals(plant.closed_loop(design.laws[0].real)).real) < 0, "stability")


def transfer_with_integrators(random, n):
    """Poles at 0 and -1e-5, beside those at -1, are too unlike for samples in doubles."""
    A = np.eye(n, k=1) - np.diag([0, 0, 0, 1e-5, 3e-3] + [1] * (n - 5))
    B = np.round(random.uniform(1, 2, (n, 2)), 1)
    stabilized_as_transfer(Plant(A, B, np.eye(n), np.zeros((n, 2)), [-1]))


def two_parts(random):
    """An integrator beside a plant of two states, which it can compensate."""
    part = random_plant(random, 1, 1, 2)
    return Plant(*(block_diag(first, rest) for first, rest in zip((0, 1, 1, 0), vars(part).values())), [-1])


def transfer_in_two_parts(random):
    stabilized_as_transfer(two_parts(random))


def coupled_by_rounding(random):
    """The law must not rely on entries that are rounding errors."""
    plant = two_parts(random)
    clean, plant.A = plant.A, plant.A + 1e-15 * np.outer([1, 0, 0], [0, 1, 1])
    law = Design(plant, "--stabilize").lies_in().laws[0].real
    plant.A = clean
    assert max(np.linalg.eigvals(plant.closed_loop(law)).real) < 0 and abs(law).max() < 1e6, law


KINDS = {
    static: [(2, 2, 6), (3, 3, 15)],
    decaying: [(2, 3, 8)],
    dynamic: [(2, 2, 7)],
    integrators: [(8,)],
    damped: [(2, 1, 4)],
    sampled: [(1, 2, 4)],
    given_order: [(1, 1, 3)],
    decentralized: [(2, 2, 5)],
    robust: [(2, 5), (3, 10), (4, 16)],
    observer: [(1, 3), (3, 14)],
    transfer: [(1, 4, 4), (2, 2, 4), (3, 2, 6), (3, 3, 9)],
    transfer_with_one_pole: [(2, 2, 4), (2, 3, 6)],
    transfer_with_integrators: [(7,)],
    transfer_in_two_parts: [()],
    coupled_by_rounding: [()],
}


def sweep(count, names):
    failures = 0
    for kind, sizes in KINDS.items():
        for size in sizes if not names or kind.__name__ in names else []:
            for seed in range(count):
                try:
                    kind(np.random.default_rng([seed, *size]), *size)
                except AssertionError as failure:
                    failures += 1
                    print(f"FAIL {kind.__name__} {size} seed {seed}: {failure}", flush=True)
    return failures


def references(folder):
    for line in (folder / "orders.tsv").read_text().splitlines()[1:]:
        name, order, _ = line.split("\t")
        path, = folder.parent.glob(f"*/{name}.plant")
        design = Design(path.read_text(), "--stabilize", "--order", "auto")
        if order == "none":
            design.expect(design.summary["laws"] == "none", f"no law for {name}")
        else:
            design.lies_in().expect(design.order <= int(order), f"order {order} for {name}")
        print(name, design.order, flush=True)


if __name__ == "__main__":
    if sys.argv[1].isdigit():
        sys.exit(sweep(int(sys.argv[1]), sys.argv[2:]) > 0)
    references(Path(sys.argv[1]))
