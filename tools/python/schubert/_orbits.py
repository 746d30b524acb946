"""Solutions as algebraic numbers."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from ._calls import AnswerHandle
from ._library import library
from ._numbers import integer_of


@dataclass(frozen=True, eq=False, repr=False)
class Orbit:
    """Solutions that are conjugate over Q. At each root t of f, the numbers g(t) / f'(t) are the entries of one."""

    eliminant: list[int]  # The irreducible f, highest power first.
    numerators: NDArray[np.object_]  # (m+p, p, degree): each g in Fractions, highest power first.

    @property
    def degree(self) -> int:
        return len(self.eliminant) - 1

    @property
    def rational_plane(self) -> NDArray[np.object_] | None:
        """In Fractions, if the degree is 1."""
        return self.numerators[:, :, 0] / self.eliminant[0] if self.degree == 1 else None

    def __repr__(self) -> str:
        return f"<schubert.Orbit degree={self.degree}>"


def _fraction_of(word: bytes) -> Fraction:
    numerator, _, denominator = word.partition(b"/")
    return Fraction(integer_of(numerator), integer_of(denominator or b"1"))


def orbits_of(answer: AnswerHandle, rows: int, columns: int) -> list[Orbit]:
    orbits: list[Orbit] = []
    while pointer := library.schubert_answer_orbit(answer, len(orbits)):
        found = pointer.contents
        numerators = np.empty((rows, columns, found.degree), object)
        for k, words in enumerate(found.entries[: rows * columns]):
            numerators[k % rows, k // rows] = [_fraction_of(word) for word in words.split()]
        orbits.append(Orbit([integer_of(word) for word in found.eliminant.split()], numerators))
    return orbits
