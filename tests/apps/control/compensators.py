"""compensators.py COUNT [NAME...]: --order and --zeros on COUNT seeded plants of each kind."""
import itertools
import math
import sys

import numpy as np
from plants import Answer, random_plant
from scipy.linalg import block_diag


def quantum_count(m, p, q):
    """Vafa and Intriligator's sum over roots of unity: not the tool's rule."""
    n = m + p
    roots = np.exp(1j * np.pi * (2 * np.arange(n) + p - 1) / n)
    total = sum(
        sum(z) ** (m * p + q * n) * math.prod(z) * math.prod(a - b for a, b in itertools.permutations(z, 2))
        for z in itertools.combinations(roots, p)
    )
    return round(abs(total) / n**p)


def square_plant(random, m, p, q, with_d=False, fewer=0):
    """It has as many poles as a law of order q has gains, or fewer."""
    n = m * p + q * (m + p) - q - fewer
    plant = random_plant(random, m, p, n, with_d)
    plant.poles = random_plant(random, m, p, n + q).poles
    return plant


def plant_compensator(random, plant, q, mask=1):
    p, m = plant.D.shape
    F = random.standard_normal((m + q, p + q)) * mask
    plant.poles = np.linalg.eigvals(plant.with_integrators(q).closed_loop(F))
    return F


def responses(F, q):
    """The transfer function at enough points to tell it from any other of that order."""
    m, p = len(F) - q, F.shape[1] - q
    return np.array([F[:m, :p] + F[:m, p:] @ np.linalg.solve(s * np.eye(q) - F[m:, p:], F[m:, :p])
                     for s in np.linspace(-1.3, 1.7, 2 * q + 1) + 0.4j]).ravel()


def gap(one, other):
    return np.linalg.norm(one - other) / np.linalg.norm(one)


def all_laws(plant, q, count, *flags):
    answer = Answer(plant, "--order", str(q), "--certify", *flags)
    answer.has(laws="finite", found=count, certified=count, status="complete")
    seen = [responses(F, q) for F in answer.laws]
    answer.expect(all(gap(*pair) > 1e-9 for pair in itertools.combinations(seen, 2)), "each law once")
    return answer


def general(random, m, p, q):
    answer = all_laws(square_plant(random, m, p, q), q, quantum_count(m, p, q))
    for F in answer.laws:
        H, ratio = F[m:, p:], np.linalg.norm(F[:m, p:]) / np.linalg.norm(F[m:, :p])
        speed = max(10, *abs(np.linalg.eigvals(H)))
        answer.expect(0.1 < ratio < 10 and np.linalg.norm(H, 2) < 2 * speed, f"{F} to be balanced")
    answer.expect("minimal" not in answer.notes, "minimal laws")


def planted(random, m, p, q):
    plant = square_plant(random, m, p, q, with_d=True)
    wanted = responses(plant_compensator(random, plant, q), q)
    answer = all_laws(plant, q, quantum_count(m, p, q), "--negative")
    answer.expect(min(gap(wanted, responses(-F, q)) for F in answer.real) < 1e-6, "the planted law")


def repeated(random, m, p, q):
    plant = square_plant(random, m, p, q)
    plant.poles = [[-1], [0]][random.integers(2)] * len(plant.poles)
    all_laws(plant, q, quantum_count(m, p, q))


def seed_free(random, m, p, q):
    """A balanced state depends on the law alone."""
    plant = square_plant(random, m, p, q)
    one, other = (Answer(plant, "--order", str(q), "--seed", seed) for seed in "12")
    for F in other.laws:
        one.expect(one.distance_to(F) < 1e-6, f"the realization {F}")


def fewer_poles(random, m, p, q):
    answer = Answer(square_plant(random, m, p, q, fewer=2), "--order", str(q), "--certify")
    answer.has(laws="family", dimension=2, certified=len(answer.real), status="complete")
    seen = [responses(F, q) for F in answer.real]
    answer.expect(all(gap(*pair) > 1e-3 for pair in itertools.combinations(seen, 2)), "each law once")


def too_many_poles(random, m, p, q):
    Answer(square_plant(random, m, p, q, fewer=-1), "--order", str(q)).has(laws="none", status="complete")


def least_order(random, m, p, q):
    """With an odd number of laws one is real, and below that order the poles outnumber the gains."""
    plant = random_plant(random, m, p, m * p + q * (m + p) - q)
    answer = Answer(plant, "--order", "auto").has(order=q, status="complete")
    answer.expect(answer.real and set(plant.poles) < set(answer.plant.poles), "the wanted poles and more")


def uneven(random, m, p, q):
    """One output drives every state. If no chart shows that law, the answer must say so."""
    plant, mask = square_plant(random, m, p, q), np.ones((m + q, p + q))
    mask[m:, 1:p] = 0
    wanted = responses(plant_compensator(random, plant, q, mask), q)
    answer = Answer(plant, "--order", str(q))
    if min(gap(wanted, responses(F, q)) for F in answer.real) > 1e-6:
        answer.has(found=quantum_count(m, p, q) - 1, lost=1, status="incomplete")


def zeros_flag(mask):
    return "--zeros=" + ",".join(f"{i + 1}:{j + 1}" for i, j in np.argwhere(mask == 0))


def with_zeros(random, mask, q, states):
    plant = random_plant(random, len(mask) - q, mask.shape[1] - q, states, with_d=True)
    wanted = responses(plant_compensator(random, plant, q, mask), q)
    answer = Answer(plant, "--order", str(q), zeros_flag(mask), "--certify")
    answer.has(certified=len(answer.laws))
    answer.expect(answer.real and not any(F[mask == 0].any() for F in answer.laws), "exact zeros")
    if answer.summary["laws"] == "finite":
        answer.expect(min(gap(wanted, responses(F, q)) for F in answer.real) < 1e-6, "the planted law")
    return answer


def decentralized(random, *blocks):
    """The count is the degree of a product of Grassmannians: n! for n loops, after Friedland."""
    mask = block_diag(*map(np.ones, blocks))
    mask = random.permutation(random.permutation(mask), axis=1)
    count = math.factorial(int(mask.sum()))
    for m, p in blocks:
        count = count * quantum_count(m, p, 0) // math.factorial(m * p)
    with_zeros(random, mask, 0, int(mask.sum())).has(found=count, status="complete")


def one_zero(random, m, p, q):
    """One zero is one general Schubert condition."""
    mask = np.ones((m + q, p + q))
    mask[random.integers(m), random.integers(p)] = 0
    answer = with_zeros(random, mask, q, m * p + q * (m + p) - q - 1)
    answer.has(found=quantum_count(m, p, q), status="complete")


def triangular(random, size):
    """Most paths diverge, and a proof cannot rule out other laws."""
    answer = with_zeros(random, np.tri(size), 0, size * (size + 1) // 2)
    count = quantum_count(size, size, 0)
    answer.has(expected=count, infinite=count - len(answer.laws))
    answer.expect("no other law" in answer.notes, "a word on the proof")


def zeros_in_a_family(random, m, p, q):
    mask = np.ones((m + q, p + q))
    mask[0, 0] = mask[-1, 1] = 0
    with_zeros(random, mask, q, m + p - 1).has(laws="family", status="complete")


KINDS = {
    general: [(1, 1, 2), (2, 1, 1), (1, 3, 2), (2, 2, 1), (2, 2, 2), (2, 3, 1)],
    planted: [(2, 2, 1), (1, 2, 3)],
    repeated: [(2, 2, 1)],
    seed_free: [(2, 2, 2)],
    fewer_poles: [(2, 2, 1), (2, 2, 2)],
    too_many_poles: [(2, 2, 1)],
    least_order: [(3, 2, 1), (2, 1, 2)],
    uneven: [(2, 2, 2)],
    decentralized: [((1, 1),) * 4, ((2, 2), (1, 2))],
    one_zero: [(3, 2, 0), (2, 2, 1)],
    triangular: [(3,)],
    zeros_in_a_family: [(3, 3, 0), (2, 2, 1)],
}


def sweep(count, names):
    failures = 0
    for kind, sizes in KINDS.items():
        for size, seed in itertools.product(sizes if not names or kind.__name__ in names else [], range(count)):
            try:
                kind(np.random.default_rng([seed, *np.ravel(size)]), *size)
            except AssertionError as failure:
                failures += 1
                print(f"FAIL {kind.__name__} {size} seed {seed}: {failure}")
    return failures


if __name__ == "__main__":
    sys.exit(sweep(int(sys.argv[1]), sys.argv[2:]) > 0)
