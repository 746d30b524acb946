"""Builds the spaces of each `fibration` in a stream from its flags, and checks them on its blocks.

It reads what `schubert-galois --certify` writes, and prints how many fibrations it has checked.
"""

import re
import sys
from dataclasses import dataclass

import numpy as np

TOLERANCE = 1e-8


class Space:
    """A column span, with + for the sum and & for the intersection."""

    def __init__(self, columns: np.ndarray):
        left, values, _ = np.linalg.svd(columns)
        self.dimension = int(np.sum(values > TOLERANCE))
        self.basis, self.complement = np.hsplit(left, [self.dimension])

    def __add__(self, other: "Space") -> "Space":
        return Space(np.hstack([self.basis, other.basis]))

    def __and__(self, other: "Space") -> "Space":
        return Space(Space(np.hstack([self.complement, other.complement])).complement)

    def holds(self, other: "Space") -> bool:
        return (self + other).dimension == self.dimension


@dataclass
class Record:
    kind: str
    keys: dict[str, str]
    rows: list[list[str]]

    def first_columns(self, count: int) -> Space:
        assert count <= len(self.rows[0]), "the condition ignores that space"
        return Space(np.array([[complex(word) for word in row[:count]] for row in self.rows]))


def read_problems(stream: str) -> list[list[Record]]:
    problems: list[list[Record]] = []
    for paragraph in stream.strip().split("\n\n"):
        (kind, *keys), *rows = [line.split() for line in paragraph.splitlines() if line[0] != "#"]
        if kind == "problem":
            problems.append([])
        problems[-1].append(Record(kind, dict(key.split("=") for key in keys), rows))
    return problems


def evaluate(term: str, flags: list[Record], named: dict[str, Space]) -> Space:
    """Operators are never mixed without parentheses, and those are never nested."""
    if re.fullmatch(r"\([^()]*\)", term):
        return evaluate(term[1:-1], flags, named)
    if cut := re.search(r"[+&](?![^()]*\))", term):
        left = evaluate(term[: cut.start()], flags, named)
        right = evaluate(term[cut.end() :], flags, named)
        return left + right if cut[0] == "+" else left & right
    if term in named:
        return named[term]
    flag, dimension = map(int, term[1:].split("_"))
    return flags[flag - 1].first_columns(dimension)


def plane_between(lower: Space, upper: Space, k: int, meets: list[tuple[Space, int]]) -> Space:
    """Narrows the bounds on Y, by each space that it meets in a known dimension."""
    for space, dimension in meets * k:
        if (space & upper).dimension == dimension:
            lower += space & upper
        if lower.dimension + dimension - (space & lower).dimension == k:
            upper &= lower + space
    assert k in (lower.dimension, upper.dimension), "the bounds do not meet"
    return lower if lower.dimension == k else upper


def check_base(plane: Space, top: Space, bottom: Space, keys: dict[str, str],
               flags: list[Record]) -> None:
    """Y/W meets the conditions of the smaller problem, for the flags that V/W inherits."""
    m, p = int(keys["m"]), int(keys["p"])
    assert top.holds(plane) and plane.holds(bottom)
    assert (top.dimension - plane.dimension, plane.dimension - bottom.dimension) == (m, p)
    shapes = []
    for word in keys["conditions"].split("*"):
        shape, _, repeat = word.partition("^")
        shapes += [shape] * int(repeat or 1)
    for shape, number in zip(shapes, keys["flags"].split(","), strict=True):
        flag = flags[int(number) - 1]
        spaces = [(flag.first_columns(c + 1) & top) + bottom for c in range(len(flag.rows[0]))]
        induced = {space.dimension - bottom.dimension: space for space in spaces}
        for row, part in enumerate(map(int, shape.split(",")), start=1):
            assert (plane & induced[m + row - part]).dimension >= bottom.dimension + row


def check(records: list[Record], keys: dict[str, str]) -> None:
    flags = [each for each in records if each.kind == "condition"]
    solutions = [each for each in records if each.kind == "solution"]
    n, p, k = len(solutions[0].rows), len(solutions[0].rows[0]), int(keys["plane"])
    steps = [0, *map(int, records[0].keys.get("steps", str(p)).split(",")), n]
    named = {f"C^{n}": Space(np.eye(n)), "": Space(np.zeros((n, 1)))}
    for name, term in keys.items():
        if name[0] in "VW":
            named[name] = evaluate(term, flags, named)
    top, bottom = (named[name] for name in keys["subquotient"].partition("/")[::2])

    def plane_of(solution: Record, dimension: int) -> Space:
        if dimension in (0, n):
            return named[f"C^{n}" if dimension else ""]
        return solution.first_columns(dimension)

    meets = [(evaluate(term, flags, named), int(dimension))
             for term, dimension in (each.split(":") for each in keys["meets"].split(","))]
    (blocks,) = [each for each in records
                 if each.kind == "blocks" and each.keys["size"] == keys["size"]]
    planes = []
    for row in blocks.rows:
        lower, upper = bottom, top
        for solution in (solutions[int(word) - 1] for word in row):
            lower += plane_of(solution, max(step for step in steps if step <= k))
            upper &= plane_of(solution, min(step for step in steps if step >= k))
        plane = plane_between(lower, upper, k, meets)
        assert plane.holds(lower) and upper.holds(plane)
        assert all((plane & space).dimension == dimension for space, dimension in meets)
        assert not any(map(plane.holds, planes))
        planes.append(plane)
        check_base(plane, top, bottom, keys, flags)


def main() -> None:
    checked = 0
    for records in read_problems(sys.stdin.read()):
        for each in records:
            if each.kind == "fibration":
                check(records, each.keys)
                checked += 1
    print(checked)


if __name__ == "__main__":
    main()
