"""Schubert problems, and their numbers of solutions."""

from __future__ import annotations

import ctypes
import os
from pathlib import Path
from typing import Any, Iterable, Literal, Sequence, Union

import numpy as np
from numpy.typing import NDArray

from ._calls import Call, ProblemHandle, c_string
from ._library import Matrix, library
from ._numbers import Borrowed, array_of, integer_of, real_if_exactly_so
from ._words import number_word

# M and P or another space, and then conditions: "2,1^3", or (2, 1) for a single one.
TypeWord = Union[int, str, Sequence[int]]


def flag_manifold(steps: Iterable[int], n: int) -> str:
    """Nested planes in C^n, whose dimensions are the steps. It stands in place of M and P."""
    return f"--flag {','.join(map(str, steps))} {n}"


def lagrangian(n: int) -> str:
    """The n-planes in C^(2n) that are isotropic for a symplectic form."""
    return f"--lagrangian {n}"


def orthogonal(n: int) -> str:
    """The n-planes in C^(2n+1) that are isotropic for a symmetric form."""
    return f"--orthogonal {n}"


def type_string(words: Iterable[Any]) -> bytes:
    return c_string(" ".join(",".join(map(str, word)) if np.ndim(word) else str(word) for word in words))


def count(*type: TypeWord) -> int:
    """The number of solutions, exactly: count(4, 4, "2,2^4") or count(lagrangian(3))."""
    call, digits = Call(), ctypes.c_char_p()
    call.watch(None, library.schubert_count, digits, type_string(type))
    return integer_of(digits.value or b"")


class Problem:
    """Conditions, each with its flag. It never changes, so threads may share it."""

    _handle: ProblemHandle

    def __init__(
        self,
        matrices: Iterable[Any],
        conditions: str | Iterable[TypeWord] = "",
        space: str | tuple[int, int] | None = None,
    ):
        """One matrix for each condition, whose entries are taken exactly.

        With no conditions, a solution meets the span of each matrix's columns. Otherwise each is a
        flag, whose first j columns span F_j. The space is (m, p), flag_manifold(...), lagrangian(n)
        or orthogonal(n); a Grassmannian may be left out if the shapes tell it.
        """
        if isinstance(matrices, (str, os.PathLike)):
            raise ValueError(f"the matrices are {matrices!r}; expected arrays, or Problem.read for a file")
        if isinstance(matrices, np.ndarray) and matrices.ndim != 3 and matrices.dtype != object:
            raise ValueError(f"the array has the shape {matrices.shape}; expected (conditions, m+p, columns)")
        borrowed = Borrowed()
        given = [borrowed.matrix(each, f"condition {i}") for i, each in enumerate(matrices, 1)]
        words = type_string([conditions] if isinstance(conditions, str) else conditions).strip()
        if space is not None:
            words = type_string([space] if isinstance(space, str) else space) + b" " + words
        elif words and words.split()[0].isdigit():
            words = b"^1 ".join([*words.split(None, 1), b""][:2])  # A bare number would be M.
        self._handle = Call().problem(library.schubert_problem_pose, words, (Matrix * len(given))(*given), len(given))

    @classmethod
    def _holding(cls, handle: ProblemHandle) -> Problem:
        self = cls.__new__(cls)
        self._handle = handle
        return self

    @classmethod
    def random(
        cls, *type: TypeWord, field: Literal["complex", "real", "integer"] = "complex", seed: int = 1
    ) -> Problem:
        """The problem that schubert-problem draws: Problem.random(4, 4, "2,2^4", seed=7)."""
        return cls._holding(Call(seed).problem(library.schubert_problem_random, type_string(type), c_string(field)))

    @classmethod
    def osculating(cls, *type: TypeWord, points: Iterable[Any]) -> Problem:
        """Flags that osculate the moment curve, exactly, at one point each. One may be infinite."""
        listed = points if isinstance(points, str) else ",".join(number_word(x, "points") for x in points)
        return cls._holding(Call().problem(library.schubert_problem_osculating, type_string(type), c_string(listed)))

    @classmethod
    def parse(cls, stream: str, name: str = "stream") -> Problem:
        """From the text of a stream that holds one problem."""
        return cls._holding(Call().problem(library.schubert_problem_read, c_string(name), c_string(stream)))

    @classmethod
    def read(cls, path: str | os.PathLike[str]) -> Problem:
        return cls.parse(Path(path).read_text("utf-8", "surrogateescape"), os.fspath(path))

    def stream(self) -> str:
        """The text that the command-line tools read."""
        return Call().string(library.schubert_problem_write, self._handle)

    def write(self, path: str | os.PathLike[str]) -> None:
        Path(path).write_text(self.stream())

    @property
    def type(self) -> str:
        """The space and the conditions, as schubert-problem takes them: "4 4 2,2^4"."""
        return Call().string(library.schubert_problem_type, self._handle)

    @property
    def flags(self) -> list[NDArray[Any]]:
        """The matrix of each condition, in doubles."""
        flags: list[NDArray[Any]] = []
        while (flag := library.schubert_problem_flag(self._handle, len(flags))).rows:
            flags.append(real_if_exactly_so(array_of(flag)))
        return flags

    def count(self) -> int:
        """The number of solutions, if the flags are general."""
        return count(self.type)

    def __reduce__(self) -> tuple[Any, ...]:
        return Problem.parse, (self.stream(),)

    def __repr__(self) -> str:
        return f"<schubert.Problem {self.type}>"


def as_problem(given: Problem | Iterable[Any]) -> Problem:
    return given if isinstance(given, Problem) else Problem(given)
