"""crowded.py COUNT SEED [SECONDS]: osculating problems whose points nearly collide, lie far out, or
grow by large ratios. Each must be certified complete, and pass schubert-verify as it is written."""
import collections
import itertools
import random
import subprocess
import sys
import time
from fractions import Fraction

MOST_SOLUTIONS = 50


def run(*command, stdin=""):
    return subprocess.run(command, input=stdin, capture_output=True, text=True).stdout


def summary(stream):
    return dict(word.split("=") for word in stream.rpartition("\nsummary")[2].split() if "=" in word)


def fill(draw, dimension, sizes):
    words, largest = [], draw.choice([1, 2, 4, 6])
    while dimension:
        size = draw.choice([s for s in sorted(set(sizes.values())) if s <= min(dimension, largest)])
        words.append(draw.choice([word for word in sizes if sizes[word] == size]))
        dimension -= size
    return words


def by_size(shapes):
    return {",".join(map(str, shape)): sum(shape) for shape in shapes}


def grassmannian(draw):
    m, p = draw.randint(2, 6), draw.randint(2, 4)
    shapes = (shape for k in range(1, p + 1)
              for shape in itertools.combinations_with_replacement(range(m, 0, -1), k))
    return [str(m), str(p)], fill(draw, m * p, by_size(shapes))


def flag_manifold(draw):
    """Each condition is on one step. Others may meet in curves at all points."""
    n = draw.randint(3, 6)
    steps = sorted(draw.sample(range(1, n), draw.randint(2, min(3, n - 1))))
    sizes = {}
    for step in steps:
        for first in itertools.combinations(range(1, n + 1), step):
            w = first + tuple(k for k in range(1, n + 1) if k not in first)
            sizes["".join(map(str, w))] = sum(a > b for a, b in itertools.combinations(w, 2))
    del sizes[min(sizes)]
    dimension = sum((b - a) * (n - b) for a, b in itertools.pairwise([0, *steps]))
    return ["--flag", ",".join(map(str, steps)), str(n)], fill(draw, dimension, sizes)


def isotropic(draw, name, most):
    n = draw.randint(2, most)
    shapes = (s for k in range(1, n + 1) for s in itertools.combinations(range(n, 0, -1), k))
    return [name, str(n)], fill(draw, n * (n + 1) // 2, by_size(shapes))


SPACES = {"grassmannian": grassmannian, "flag": flag_manifold,
          "lagrangian": lambda draw: isotropic(draw, "--lagrangian", 5),
          "orthogonal": lambda draw: isotropic(draw, "--orthogonal", 5)}
ALL_REAL = {"grassmannian", "orthogonal"}  # Mukhin, Tarasov and Varchenko; Purbhoo.


def plain_points(draw, count):
    return [Fraction(k, 7) for k in draw.sample(range(-99, 100), count)]


def gaps(draw, count):
    """One to three points are moved next to others, so clusters may nest."""
    points = plain_points(draw, count)
    for _ in range(draw.randint(1, 3)):
        moved, kept = draw.sample(range(count), 2)
        points[moved] = points[kept] + Fraction(draw.choice([-1, 1, 3]), 10 ** draw.randint(2, 12))
    return points


def shifts(draw, count):
    shift = draw.choice([-1, 1]) * 10 ** draw.randint(2, 9)
    return [shift + point for point in plain_points(draw, count)]


def ratios(draw, count):
    largest = draw.randint(1, 4)
    exponents = itertools.accumulate(draw.choice([largest, draw.randint(1, largest)]) for _ in range(count))
    return draw.sample([Fraction(10) ** exponent for exponent in exponents], count)


def draw_problem(draw, space, crowding):
    while True:
        where, conditions = SPACES[space](draw)
        if len(conditions) < 3:
            continue
        count = int(run("schubert-poset", "--count", stdin=run("schubert-problem", *where, *conditions)))
        points = crowding(draw, len(conditions))
        if len(set(points)) == len(points) and 2 <= count <= MOST_SOLUTIONS:
            words = [*where, *conditions, "--osculating=" + ",".join(map(str, points))]
            return words, run("schubert-problem", *words)


def find_fault(space, problem, most_seconds):
    started = time.monotonic()
    proved = run("schubert-solve", "--certify", stdin=problem)
    seconds, fields = time.monotonic() - started, summary(proved)
    if fields.get("status") != "complete" or fields["certified"] != fields["expected"]:
        return f"not certified: {fields}", seconds
    if space in ALL_REAL and fields["real"] != fields["expected"]:
        return "not all real", seconds
    for stream in proved, run("schubert-solve", stdin=problem):
        checked = summary(run("schubert-verify", stdin=stream))
        if checked.get("status") != "complete" or checked["real"] != fields["real"]:
            return f"not verified: {checked}", seconds
    return "too slow" if seconds > most_seconds else None, seconds


def main(count, seed, most_seconds=float("inf")):
    faults, times = 0, collections.defaultdict(list)
    kinds = itertools.cycle(itertools.product([gaps, shifts, ratios], SPACES))
    for number, (crowding, space) in zip(range(count), kinds):
        words, problem = draw_problem(random.Random(f"{seed} {number}"), space, crowding)
        fault, seconds = find_fault(space, problem, most_seconds)
        times[space].append(seconds)
        faults += fault is not None
        if fault:
            print(f"{number}: schubert-problem {' '.join(words)}\n  {fault}, in {seconds:.1f} s", flush=True)
    for space, seconds in times.items():
        print(f"# {space}: {len(seconds)}, median {sorted(seconds)[len(seconds) // 2]:.2f} s, most {max(seconds):.2f} s")
    return faults


sys.exit(main(*map(int, sys.argv[1:])) > 0)
