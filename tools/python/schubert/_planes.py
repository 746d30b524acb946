"""The solutions of a Schubert problem."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Iterable

import numpy as np
from numpy.typing import NDArray

from ._calls import Call, Watcher
from ._library import library
from ._numbers import Complexes, solutions_of, words_of
from ._orbits import Orbit, orbits_of
from ._problems import Problem, as_problem


@dataclass(frozen=True, eq=False, repr=False)
class Answer:
    """Each array has an entry for each distinct solution."""

    planes: Complexes  # (solutions, m+p, p): each is the span of its columns.
    real: NDArray[np.bool_]
    multiplicity: NDArray[np.intc]
    residual: NDArray[np.float64]  # A sine.
    proved: NDArray[np.bool_]
    words: NDArray[np.object_] | None  # With `digits`, or where doubles are too few: the planes' entries, as strings.
    expected: int
    complete: bool  # Every solution is here, and each has the proof and the digits that were asked for.
    message: str  # If not, why not.
    orbits: list[Orbit] = field(default_factory=list)  # With `exact`.

    @property
    def certified(self) -> int:
        """How many solutions are proved."""
        return int(self.proved.sum())

    @property
    def real_planes(self) -> NDArray[np.float64]:
        return self.planes[self.real].real

    def __repr__(self) -> str:
        return (
            f"<schubert.Answer expected={self.expected} found={len(self.planes)} real={self.real.sum()} "
            f"certified={self.certified} {'complete' if self.complete else 'incomplete'}>"
        )


def solve(
    problem: Problem | Iterable[Any],
    *,
    certify: bool = False,
    digits: int | None = None,
    exact: bool = False,
    seed: int = 1,
    threads: int | None = None,
    progress: Watcher = None,
) -> Answer:
    """Finds every solution of a Problem, or every plane that meets the spans of some matrices.

    `certify` proves the answer, and `digits` refines it. `exact` proves it too, and adds its `orbits`
    over Q; the flags must be rational. `threads` is by default one for each core, and never changes
    the answer. `progress` is by default shown in a terminal or a notebook. It may be a function of a
    Progress, which stops the run by returning True.
    """
    call = Call(seed, threads, certify, digits)
    function = library.schubert_solve_exactly if exact else library.schubert_solve
    answer = call.answer(progress, function, as_problem(problem)._handle)
    found = solutions_of(answer)
    words = None
    if digits is not None or any(library.schubert_answer_words(answer, k) for k in range(len(found.matrices))):
        words = np.empty(found.matrices.shape, object)
        for index, plane in enumerate(found.matrices):
            words[index] = words_of(answer, index, plane)
    return Answer(
        planes=found.matrices,
        real=found.real,
        multiplicity=found.multiplicity,
        residual=found.error,
        proved=found.certified,
        words=words,
        expected=found.expected,
        complete=call.check_complete(),
        message=call.message,
        orbits=orbits_of(answer, *found.matrices.shape[1:]),
    )
