"""Schubert problems in very special position: mixed conditions, and flags whose entries are small
integers, mostly 0. Each comes as a stream, and as rank conditions on a chart for Singular."""
import dataclasses
import itertools
from fractions import Fraction

import numpy as np

# Far above every minor of such flags, so that it divides none of them but by a rare accident.
PRIME = 2147483647
SMALL = [1, 1, -1, -1, 2]


@dataclasses.dataclass
class Problem:
    header: str
    chart: list  # Rows of polynomials in z(1), z(2), ...
    unknowns: int
    turn: np.ndarray  # A random symmetry mod PRIME, so that the chart misses no component.
    # Each is (keys, flag, meets), where (j, a, k) says that F_j meets the first a columns in C^k.
    conditions: list
    nudge: object  # Takes a flag and ε to a flag of the space that is about ε from it.
    has_multiplicities: bool = True  # Whether minors generate the Schubert varieties' ideals.


def commas(numbers):
    return ",".join(map(str, numbers))


def draw_flag(draw, n, zeros):
    flag = np.zeros((n, n))
    while np.linalg.matrix_rank(flag) < n:
        flag = np.array([[draw.choice([0] * zeros + SMALL) for _ in flag] for _ in flag])
    return flag


def nudge_entries(draw):
    def nudge(flag, size):
        share = draw.choice([0.1, 1])
        return flag + np.array([[size * draw.randint(-9, 9) * (draw.random() < share) for _ in flag] for _ in flag])

    return nudge


def draw_conditions(draw_one, dimension):
    left, chosen = dimension, []
    while left:
        shape, size = draw_one()
        if 0 < size <= min(left, dimension // 2):
            chosen.append(shape)
            left -= size
    return chosen


def nested_chart(draw, n, steps):
    names = (f"z({k})" for k in itertools.count(1))
    ends = [min(a for a in steps if a > j) for j in range(steps[-1])]
    chart = [[next(names) if i >= end else int(i == j) for j, end in enumerate(ends)] for i in range(n)]
    turn = np.array([[draw.randrange(PRIME) for _ in chart] for _ in chart])
    return chart, sum(n - end for end in ends), turn


def grassmannian(draw):
    m, p = draw.choice([(2, 2)] * 2 + [(3, 2)] * 4 + [(2, 3)] * 2 + [(4, 2)] * 2 + [(3, 3)])
    zeros = draw.choice([3, 6, 10])

    def draw_one():
        shape = sorted((draw.choice([0, 0, 1, 1, 2, min(m, 3)]) for _ in range(p)), reverse=True)
        shape = [part for part in shape if part] if draw.random() < 0.7 else [1]
        return shape, sum(shape)

    conditions = [(f"partition={commas(shape)}", draw_flag(draw, m + p, zeros),
                   [(m + i - part, p, i) for i, part in enumerate(shape, 1)])
                  for shape in draw_conditions(draw_one, m * p)]
    return Problem(f"m={m} p={p}", *nested_chart(draw, m + p, [p]), conditions, nudge_entries(draw))


def flag_manifold(draw):
    n, steps = draw.choice([(4, [1, 2]), (4, [1, 3]), (4, [1, 2, 3]), (4, [2, 3]), (5, [1, 2])])
    chart, unknowns, turn = nested_chart(draw, n, steps)
    zeros = draw.choice([3, 6, 10])

    def draw_one():
        letters = draw.sample(range(1, n + 1), n)
        w = sum((sorted(letters[a:b]) for a, b in itertools.pairwise([0, *steps, n])), [])
        return w, sum(a > b for a, b in itertools.combinations(w, 2))

    conditions = [(f"permutation={commas(w)}", draw_flag(draw, n, zeros),
                   [(n + 1 - k, a, sum(x >= k for x in w[:a])) for a in steps for k in range(2, n + 1)])
                  for w in draw_conditions(draw_one, unknowns)]
    return Problem(f"format=2 space=flag n={n} steps={commas(steps)}", chart, unknowns, turn, conditions,
                   nudge_entries(draw))


def isotropic(draw):
    space, n = draw.choice([("lagrangian", 2)] + [("lagrangian", 3), ("orthogonal", 3)] * 2)
    size = 2 * n + (space == "orthogonal")
    sign = 1 if size % 2 else -1
    identity = np.eye(size, dtype=int).astype(object)
    form = identity[::-1] * np.array([[1 if i < n else sign] for i in range(size)])

    def root_element(t):
        """exp(tN), for the nilpotent N that moves one coordinate to another and keeps the form."""
        i, j = draw.sample(range(size), 2)
        step = np.outer(identity[i], identity[j]) * (2 if size % 2 and n in (i, j) else 1)
        step = step - form.T @ step.T @ form * (1 if i + j != size - 1 or size % 2 else 0)
        return identity + t * step + t * t * (step @ step // 2)

    def draw_isotropic_flag():
        flag = identity
        for _ in range(draw.choice([2, 4, 8])):
            flag = flag @ root_element(draw.choice([1, -1]))
        for _ in range(n * n):  # A reflection of the Weyl group.
            i = draw.randrange(n)
            pairs = [(i, size - 1 - i)] if i == n - 1 else [(i, i + 1), (size - 1 - i, size - 2 - i)]
            for a, b in pairs:
                flag = flag @ (identity + np.outer(identity[a] - identity[b], identity[b] - identity[a]))
            flag[:, i] *= sign if i == n - 1 else 1
        assert (flag.T @ form @ flag == form).all()
        return flag

    def nudge(flag, distance):
        for _ in range(draw.choice([1, 3])):
            flag = root_element(distance * draw.randint(1, 9)) @ flag
        return flag

    def draw_one():
        shape = [part for part in range(n, 0, -1) if draw.random() < 0.4]
        return shape, sum(shape)

    # [I; u; T], where T read upwards is symmetric, or else skew less half of the square of u.
    unknowns = n * (n + 1) // 2
    name = dict(zip(itertools.combinations_with_replacement(range(n), 2), range(1, unknowns + 1)))

    def z(i, j):
        return f"z({name[min(i, j), max(i, j)]})"

    def entry(i, j):
        return f"{np.sign(j - i)}*{z(i, j)}-{z(i, i)}*{z(j, j)}/2" if size % 2 else z(i, j)

    chart = identity[:n, :n].tolist() + [[z(j, j) for j in range(n)]] * (size % 2)
    chart += [[entry(i, j) for j in range(n)] for i in reversed(range(n))]
    turn = identity
    for _ in range(200):
        turn = turn @ root_element(draw.randrange(PRIME)) % PRIME
    conditions = [(f"partition={commas(shape)}", draw_isotropic_flag(),
                   [(n + 1 - part, n, i) for i, part in enumerate(shape, 1)])
                  for shape in draw_conditions(draw_one, unknowns)]
    return Problem(f"format=2 space={space} n={n}", chart, unknowns, turn, conditions, nudge, size % 2 == 0)


def perturbed(draw, is_special):
    """One of those that `is_special`, with some or all of its flags moved by 1e-6 to 1e-60."""
    space = draw.choice([grassmannian] * 2 + [flag_manifold, isotropic])
    problem = next(filter(is_special, map(space, itertools.repeat(draw))))
    size, share = Fraction(1, 10 ** draw.randint(6, 60)), draw.choice([0, 0.5, 1, 1])
    problem.conditions = [(keys, problem.nudge(flag, size) if k == 0 or draw.random() < share else flag, meets)
                          for k, (keys, flag, meets) in enumerate(problem.conditions)]
    return problem
