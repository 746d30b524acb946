"""lists.py SPACE...: judges schubert-problem --all there by localisation, with counts.py on the path."""

import subprocess
import sys
from itertools import combinations
from typing import Callable, Iterator

import counts

Word = tuple[int, ...]
Problem = tuple[Word, ...]


def multisets(shapes: list[Word], size: Callable[[Word], int], left: int) -> Iterator[Problem]:
    if not left:
        yield ()
    for first, shape in enumerate(shapes):
        if size(shape) <= left:
            yield from ((shape, *rest) for rest in multisets(shapes[first:], size, left - size(shape)))


def listed(parse: Callable[[str], list[Word]], *options: str) -> list[Problem]:
    command = ["schubert-problem", *sys.argv[1:], "--all", "--brief", *options]
    records = subprocess.run(command, check=True, capture_output=True, text=True).stdout.split()
    return [tuple(parse(word[11:].replace("*", " "))) for word in records if word.startswith("conditions=")]


def without(shape: Word, part: int) -> Word:
    """The condition in the smaller space, which lacks the coordinate of this part or letter."""
    return tuple(each - (each > part) for each in shape if each != part)


def isotropic_reductions(problem: Problem, n: int, is_orthogonal: bool) -> Iterator[list[Word]]:
    """By the fixed points between two conditions: a part that all of them have, or all lack."""
    every = [shape[::-1] for k in range(n + 1) for shape in combinations(range(1, n + 1), k)]
    padded = [*problem, ()]
    for i, j in combinations(range(len(padded)), 2):
        one, other, rest = padded[i], padded[j], padded[:i] + padded[i + 1 : j] + padded[j + 1 :]
        dual = tuple(part for part in range(n, 0, -1) if part not in other)
        between = [shape for shape in every if holds(shape, one) and holds(dual, shape)]
        for part in range(1, n + 1):
            if len({part in shape for shape in between}) == 1:
                yield [without(one, part), without(other, part), *rest]
        if is_orthogonal and len({len(shape) for shape in between}) == 1:
            yield [tuple(part - 1 for part in shape if part > 1) for shape in (one, other)] + rest


def holds(outer: Word, inner: Word) -> bool:
    return len(inner) <= len(outer) and all(a >= b for a, b in zip(outer, inner))


def flag_reductions(problem: Problem, n: int, steps: Word) -> Iterator[tuple[Word, list[Word]]]:
    """The same: a letter that every fixed point has in its smallest plane, or outside its largest."""
    cells = counts.cells(n, steps)

    def is_below(v: Word, w: Word) -> bool:
        return all(a <= b for step in steps for a, b in zip(sorted(v[:step]), sorted(w[:step])))

    padded = [*problem, tuple(range(1, n + 1))]
    for i, j in combinations(range(len(padded)), 2):
        one, other, rest = padded[i], padded[j], padded[:i] + padded[i + 1 : j] + padded[j + 1 :]
        between = [w for w in cells if is_below(one, w) and is_below(other, tuple(n + 1 - a for a in w))]
        for letter in range(1, n + 1):
            pair = [without(one, letter), without(other, n + 1 - letter)]
            if all(letter in w[: steps[0]] for w in between):
                yield tuple(step - 1 for step in steps if step > 1), pair + [without(w, 1) for w in rest]
            if all(letter in w[steps[-1] :] for w in between):
                yield tuple(step for step in steps if step < n - 1), pair + [without(w, n) for w in rest]


def judge(
    parse: Callable[[str], list[Word]],
    problems: list[Problem],
    count: Callable[[Problem], int],
    reduced_counts: Callable[[Problem], list[int]],
) -> None:
    assert problems and listed(parse) == problems
    degrees = {problem: count(problem) for problem in problems}
    for degree in set(degrees.values()):
        chosen = listed(parse, "--min-solutions", str(degree), "--max-solutions", str(degree))
        assert chosen == [problem for problem in problems if degrees[problem] == degree], degree
    smaller = {problem: reduced_counts(problem) for problem in problems if degrees[problem]}
    assert all(set(found) <= {degrees[problem]} for problem, found in smaller.items()), "a reduction is unsound"
    assert listed(parse, "--essential") == [problem for problem, found in smaller.items() if not found]


def judge_isotropic(space: str, n: int) -> None:
    shapes = [shape[::-1] for k in range(1, n + 1) for shape in combinations(range(1, n + 1), k)]
    shapes.sort(key=lambda shape: (sum(shape), shape), reverse=True)
    judge(
        counts.parse_partitions,
        list(multisets(shapes, sum, n * (n + 1) // 2)),
        lambda problem: counts.isotropic_count(space, n, list(problem)),
        lambda problem: [
            counts.isotropic_count(space, n - 1, smaller) for smaller in isotropic_reductions(problem, n, space == "OG")
        ],
    )


def judge_flags(steps: Word, n: int) -> None:
    shapes = sorted(counts.cells(n, steps)[1:], key=lambda w: (counts.length(w), w), reverse=True)
    judge(
        counts.parse_permutations,
        list(multisets(shapes, counts.length, len(counts.crossing_pairs(n, steps)))),
        lambda problem: counts.flag_count(n, steps, list(problem)),
        lambda problem: [counts.flag_count(n - 1, *smaller) for smaller in flag_reductions(problem, n, steps)],
    )


if sys.argv[1] == "--flag":
    judge_flags(counts.parse_partitions(sys.argv[2])[0], int(sys.argv[3]))
else:
    judge_isotropic("LG" if sys.argv[1] == "--lagrangian" else "OG", int(sys.argv[2]))
