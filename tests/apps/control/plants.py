"""Plants and the answers of schubert-place, as NumPy sees them. Shares no code with the tool."""
import subprocess
from dataclasses import dataclass

import numpy as np
from scipy.linalg import block_diag
from scipy.optimize import linear_sum_assignment

EPSILON = np.finfo(float).eps


def records(stream, number=complex):
    found = []
    for line in stream.splitlines():
        words = line.split("#")[0].split()
        if words and words[0][0].isalpha():
            found.append((words[0], dict(word.split("=") for word in words[1:]), []))
        elif words:
            found[-1][2].append([number(word) for word in words])
    return [(kind, keys, np.array(rows)) for kind, keys, rows in found]


def word(z):
    z = complex(z)
    return f"{z.real!r}{z.imag:+}j" if z.imag else repr(z.real)


@dataclass
class Plant:
    A: np.ndarray
    B: np.ndarray
    C: np.ndarray
    D: np.ndarray
    poles: np.ndarray

    def __str__(self):
        parts = {**vars(self), "poles": np.reshape(self.poles, (-1, 1))}
        return "".join(
            name + "\n" + "".join(" ".join(map(word, row)) + "\n" for row in part)
            for name, part in parts.items()
        )

    def with_integrators(self, q):
        """Its static laws are the compensators of order q."""
        idle, unit = np.zeros((q, q)), np.eye(q)
        parts = map(block_diag, (self.A, self.B, self.C, self.D), (idle, unit, unit, idle))
        return Plant(*parts, self.poles)

    def closed_loop(self, F):
        return self.A + self.B @ np.linalg.solve(np.eye(len(F)) - F @ self.D, F @ self.C)

    def pole_error(self, F):
        """Relative; a repeated pole is judged by the coefficients of its factor."""
        wanted, achieved = np.array(self.poles), np.linalg.eigvals(self.closed_loop(F))
        achieved = achieved[linear_sum_assignment(abs(wanted[:, None] - achieved) ** 2)[1]]
        largest = max(abs(wanted))
        scales = {pole: abs(pole) if abs(pole) > 1e-12 * largest else largest or 1 for pole in wanted}
        return max(
            max(abs(np.poly((achieved[wanted == pole] - pole) / scale)[1:]))
            for pole, scale in scales.items()
        )


def random_plant(random, m, p, n, with_d=False):
    """Its wanted poles are stable, and as fast as its own."""
    pairs = -random.uniform(0.2, 2, n // 3) + 1j * random.uniform(0.2, 2, n // 3)
    poles = np.concatenate([pairs, pairs.conj(), -random.uniform(0.2, 3, n - 2 * len(pairs))])
    draw = random.standard_normal
    return Plant(draw((n, n)), draw((n, m)), draw((p, n)), draw((p, m)) * with_d, poles)


def plant_law(random, plant):
    """Makes the wanted poles those of a random law, and returns it."""
    F = random.standard_normal(plant.D.T.shape)
    plant.poles = np.linalg.eigvals(plant.closed_loop(F))
    return F


class Answer:
    """Runs the tool, and checks all that must hold of any answer."""

    def __init__(self, plant, *flags):
        run = subprocess.run(
            ["schubert-place", "--threads", "1", *flags],
            input=str(plant), capture_output=True, text=True, check=False,
        )
        self.notes = run.stderr
        self.context = f"\n{plant}\n{run.stderr}\n{run.stdout[-300:]}"
        assert run.returncode in (0, 1), self.context
        found = records(run.stdout)
        parts = {kind: rows for kind, _, rows in found}
        B, C = parts["B"].real, parts["C"].real
        D = parts.get("D", np.zeros((len(C), B.shape[1]))).real
        self.summary = found[-1][1]
        self.plant = Plant(parts["A"].real, B, C, D, parts["poles"].ravel())
        self.plant = self.plant.with_integrators(int(self.summary.get("order", 0)))
        self.keys = [keys for kind, keys, _ in found if kind == "feedback"]
        self.laws = [rows for kind, _, rows in found if kind == "feedback"]
        self.real = [F.real for F in self.laws if not F.imag.any()]
        self.errors = [self.check_law(keys, F) for keys, F in zip(self.keys, self.laws)]
        self.expect(run.returncode == (self.summary["status"] != "complete"), "the exit status")
        order = [(keys["real"] == "no", float(keys["gain"])) for keys in self.keys]
        self.expect(order == sorted(order), "real laws first, least gain first")
        self.has(found=len(self.laws), real=len(self.real))

    def check_law(self, keys, F):
        error = self.plant.pole_error(F if keys["sign"] == "positive" else -F)
        allowed = max(1e-6, 100 * EPSILON * float(keys["sensitivity"]))
        self.expect(error <= allowed, f"pole error {error} to be explained by {keys}")
        self.expect((keys["real"] == "no") == F.imag.any(), f"{keys} to say whether F is real")
        self.expect(np.isclose(float(keys["gain"]), np.linalg.norm(F), 1e-5, 0), "the gain")
        return error

    def expect(self, holds, what):
        assert holds, f"expected {what}{self.context}"

    def has(self, **wanted):
        for key, value in wanted.items():
            self.expect(self.summary.get(key) == str(value), f"{key}={value}")
        return self

    def distance_to(self, F):
        return min(np.linalg.norm(law - F) for law in self.laws) / np.linalg.norm(F)

    def are_distinct(self):
        flat = np.array(self.laws).reshape(len(self.laws), -1)
        gaps = np.linalg.norm(flat[:, None] - flat, axis=2) + np.eye(len(flat))
        return gaps.min() > 1e-9
