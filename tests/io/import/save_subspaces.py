"""save_subspaces.py SEED: saves lines by spanning vectors, by equations and by Plücker coordinates.
With a stream as a second argument, checks in exact arithmetic that it holds those lines."""
import itertools
import random
import sys
from fractions import Fraction

import numpy as np

random.seed(int(sys.argv[1]))
n = random.choice([4, 5, 6])  # The (n-2)-planes that meet 2(n-2) lines.


def draw_basis():
    """A matrix with many zeros and of determinant 1 or -1, and its inverse."""
    basis = np.eye(n, dtype=int).astype(object)[random.sample(range(n), n)]
    inverse = basis.T.copy()
    for _ in range(random.choice([0, 2, 12])):
        (i, j), factor = random.sample(range(n), 2), Fraction(random.randint(-9, 9), random.randint(1, 4))
        basis[:, j] += factor * basis[:, i]
        inverse[i] -= factor * inverse[j]
    return basis, inverse


bases = [draw_basis() for _ in range(2 * (n - 2))]
lines, equations = [basis[:, :2] for basis, _ in bases], [inverse[2:] for _, inverse in bases]


def minors(line, pairs):
    return [line[i, 0] * line[j, 1] - line[j, 0] * line[i, 1] for i, j in pairs]


def save(name, blocks, cell=" "):
    with open(name, "w") as file:
        file.write("\n\n".join("\n".join(cell.join(map(str, row)) for row in rows) for rows in blocks))


pairs = list(itertools.combinations(range(n), 2))
if len(sys.argv) == 2:
    save("equations", equations)
    save("written", [[[f"{a}*x_{j}" for j, a in enumerate(row)] for row in rows] for rows in equations], " + ")
    save("lex", [[minors(line, pairs) for line in lines]])
    save("colex", [[minors(line, sorted(pairs, key=lambda pair: pair[::-1]))] for line in lines])
    print(f"x_0..x_{n - 1}")
else:
    header, *conditions = open(sys.argv[2]).read().split("condition")
    assert len(conditions) == 4 * len(lines) and header.startswith(f"problem m=2 p={n - 2} ")
    for words, forms in zip(conditions, itertools.cycle(equations)):
        line = np.array([Fraction(word) for word in words.split("problem")[0].split()]).reshape(n, 2)
        assert not forms.dot(line).any() and any(minors(line, pairs)), words
