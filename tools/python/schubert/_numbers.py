"""The user's numbers as the library takes them, with nothing rounded; and its results as arrays."""

from __future__ import annotations

import ctypes
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._calls import AnswerHandle, c_string
from ._library import Matrix, library
from ._words import number_word

Complexes = NDArray[np.complex128]


def as_array(value: Any) -> NDArray[Any]:
    """Entries of lists stay as they are: NumPy would round an integer that stands beside a float."""
    if hasattr(value, "toarray"):
        value = value.toarray()
    if hasattr(value, "rows") and hasattr(value, "tolist"):  # mpmath's would pass for a vector.
        value = value.tolist()
    if hasattr(value, "recordmask") and value.recordmask.any():
        raise ValueError("an array has masked entries; expected a number in each")
    return np.asarray(value) if isinstance(value, np.ndarray) else np.array(value, dtype=object)


class Borrowed:
    """Makes the library's matrices, and keeps their entries alive."""

    def __init__(self) -> None:
        self.entries: list[NDArray[Any]] = []

    def matrix(self, value: Any, name: str, *, vector_is_row: bool = False) -> Matrix:
        array = as_array(value)
        if array.ndim > 2 or array.size >= 2**31:
            raise ValueError(f"{name} has the shape {array.shape}; expected a matrix")
        if array.ndim < 2:
            array = array.reshape((1, -1) if vector_is_row else (-1, 1))
        rows, columns = array.shape
        if array.dtype.char in "efd":
            self.entries.append(np.asfortranarray(array, np.float64))
            return Matrix(rows, columns, self.entries[-1].ctypes.data)
        if array.dtype.char in "FD":
            self.entries.append(np.asfortranarray(array, np.complex128))
            return Matrix(rows, columns, None, self.entries[-1].ctypes.data)
        if array.dtype.kind in "iu":
            words = map(str, array.ravel("F").tolist())
            return Matrix(rows, columns, words=" ".join(words).encode())
        return Matrix(rows, columns, words=c_string(" ".join(number_word(x, name) for x in array.ravel("F"))))


def array_of(matrix: Matrix) -> Complexes:
    size = 16 * matrix.rows * matrix.columns
    entries = np.frombuffer(ctypes.string_at(matrix.complex_entries, size) if size else b"", np.complex128)
    return entries.reshape(matrix.columns, matrix.rows).T.copy()


def real_array_of(matrix: Matrix) -> NDArray[np.float64]:
    entries = np.frombuffer(ctypes.string_at(matrix.real_entries, 8 * matrix.rows * matrix.columns), np.float64)
    return entries.reshape(matrix.columns, matrix.rows).T.copy()


def real_if_exactly_so(array: Complexes) -> NDArray[Any]:
    return array if array.imag.any() else array.real.copy()


def integer_of(digits: bytes) -> int:
    """Of any length: int() refuses a string of more than 4,300 digits."""
    return int(Decimal(digits.decode()))


class Solutions(NamedTuple):
    matrices: Complexes
    multiplicity: NDArray[np.intc]
    real: NDArray[np.bool_]
    certified: NDArray[np.bool_]
    error: NDArray[np.float64]
    expected: int


def solutions_of(answer: AnswerHandle) -> Solutions:
    count, summary = library.schubert_answer_count(answer), library.schubert_answer_summary(answer).contents
    found = Solutions(
        np.empty((count, summary.columns, summary.rows), np.complex128).transpose(0, 2, 1),
        np.empty(count, np.intc),
        np.empty(count, np.bool_),
        np.empty(count, np.bool_),
        np.empty(count, np.float64),
        summary.expected,
    )
    library.schubert_answer_copy(answer, *[array.ctypes.data for array in found[:5]])
    return found


def words_of(answer: AnswerHandle, index: int, matrix: Complexes) -> NDArray[np.object_]:
    """The solution's entries as strings: with all of their digits, if it has more than doubles."""
    refined = library.schubert_answer_words(answer, index)
    if refined:
        words = refined.decode().split()
    else:
        words = [number_word(entry if entry.imag else entry.real, "") for entry in matrix.ravel("F")]
    return np.array(words, dtype=object).reshape(matrix.shape, order="F")
