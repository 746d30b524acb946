"""sampling.py COUNT: a plant that is sampled fast is no harder than it is in continuous time. Each of
COUNT seeded plants must reach half the decay of its continuous law, or 5 a second if that is less."""
import sys
from typing import NamedTuple

import mpmath
import numpy as np
from judge import FAULTS, Request, judge, positive
from loops import records
from polynomials import roots
from scipy.linalg import block_diag, expm

RATES = (1000, 10000)


class Design(NamedTuple):
    outcome: str  # "law" if the first law serves the plant as typed; "false" if any verdict is false.
    order: str = ""
    seconds: float = 0
    decay: float = 0  # Per second.


def matrices(text):
    return {record.kind: np.array(record.matrix, float)
            for record in records(text) if record.kind in set("ABCD")}


def states(text):
    return len(matrices(text)["A"])


def typed(parts):
    return "".join(name + "\n" + "".join(" ".join(map(repr, row)) + "\n" for row in matrix.tolist())
                   for name, matrix in parts.items())


def held(text, rate):
    """Under a zero-order hold, [A B; 0 0] becomes its exponential. It is in doubles, as a user's would be."""
    parts = matrices(text)
    n, m = parts["B"].shape
    step = expm(np.block([[parts["A"], parts["B"]], [np.zeros((m, n + m))]]) / rate)
    return typed({**parts, "A": step[:n, :n], "B": step[:n, n:]})


def design(text, rate=None, decay=None, limit=None, program="schubert-place"):
    """Runs --order auto on the plant, which is first sampled if there is a rate."""
    region = ["--decay", f"{decay / (rate or 1):.6g}"] if decay else ["--stabilize"]
    request = Request(held(text, rate) if rate else text,
                      [*region, "--order", "auto", "--time", "discrete" if rate else "continuous"])
    answer = request.run(limit, program)
    if not answer.summary:
        return Design("out of time" if answer.seconds == limit else f"exit {answer.status}", "", answer.seconds)
    counts, order = judge(request, answer), answer.summary.get("order", "0")
    if any(counts[kind] for kind in FAULTS):
        return Design("false", order, answer.seconds)
    if not answer.laws:
        return Design(answer.summary["laws"], "", answer.seconds)
    loop = request.plant.loop(positive(answer.laws[0]))
    if not (loop and request.region.holds(loop)):
        return Design("only when reduced", order, answer.seconds)
    growths = [rate * mpmath.log(abs(z)) for z in roots(loop, 1)] if rate else [s.real for s in roots(loop)]
    return Design("law", order, answer.seconds, float(-max(growths)))


def target(continuous):
    return min(continuous.decay / 2, 5)


def random_plant(seed):
    """A slow process, with time constants of 10 to 1,000 s, and the integral of each of its outputs, as for a
    PI law. It is stable but for those, so a static law serves."""
    random = np.random.default_rng(seed)
    n, m = random.integers([3, 1], [6, 3])
    rates = 10 ** random.uniform(-3, -1, n)
    A = rates * (np.eye(n, k=-1) - np.eye(n))
    B, C = rates[:, None] * random.standard_normal((n, m)), random.standard_normal((m, n))
    return typed({"A": np.hstack([np.vstack([A, C]), np.zeros((n + m, m))]),
                  "B": np.vstack([B, np.zeros((m, m))]), "C": block_diag(C, np.eye(m))})


def main(count):
    misses = 0
    for seed in range(1, count + 1):
        text = random_plant(seed)
        continuous = design(text)
        assert continuous.outcome == "law", (seed, continuous)
        for rate in RATES:
            found = design(text, rate, target(continuous))
            print(f"seed {seed}, {rate} Hz, for a decay of {target(continuous):.3g}: {found}")
            misses += found.outcome != "law"
    return misses == 0


if __name__ == "__main__":
    sys.exit(0 if main(int(sys.argv[1])) else 1)
