"""Galois groups."""

from __future__ import annotations

import warnings
from dataclasses import dataclass, field
from typing import Any, Iterable

import numpy as np
from numpy.typing import NDArray

from . import _library
from ._calls import AnswerHandle, Call, Watcher, whole
from ._library import library
from ._numbers import Complexes, integer_of, solutions_of
from ._problems import Problem, as_problem


@dataclass(frozen=True)
class Fibration:
    """A proved reason for blocks: the solutions in each give the same one of a smaller problem."""

    size: int  # Of a block.
    type: str  # Of the smaller problem, which is on a Grassmannian.
    isotropic: bool  # Only its isotropic solutions are meant.
    record: str = field(repr=False)  # As schubert-galois writes it, with how the flags give the smaller space.


@dataclass(frozen=True, eq=False)
class Group:
    """The group that the loops generate. Unless `proved` says more, numerical evidence puts it in the Galois group."""

    name: str  # Such as "S_5", "A_8", "S_2_wr_S_3" or "other".
    degree: int
    order: int = field(repr=False)
    transitive: bool
    primitive: bool
    generators: NDArray[np.intc] = field(repr=False)  # Each row has the images of 0, ..., degree-1.
    blocks: list[NDArray[np.intp]] = field(repr=False)  # Each minimal system, with a block in each row.
    planes: Complexes | None = field(repr=False)  # What is permuted; None if a random instance stood in.
    even: bool = False
    label: str | None = None  # Such as "8T41", if it was asked for and GAP's library has the degree.
    proved: str | None = None  # With `certify`: "yes", "at_least" if the Galois group holds this one, or "no".
    fibrations: list[Fibration] = field(default_factory=list)


def _rows(numbers: Any, count: int, degree: int) -> NDArray[np.intc]:
    return np.array(numbers[: count * degree], np.intc).reshape(count, degree)


def _fibrations(answer: AnswerHandle) -> list[Fibration]:
    found: list[Fibration] = []
    while pointer := library.schubert_answer_fibration(answer, len(found)):
        each = pointer.contents
        found.append(Fibration(each.size, each.type.decode(), bool(each.is_isotropic), each.record.decode()))
    return found


def galois(
    problem: Problem | Iterable[Any],
    *,
    loops: int = 0,
    certify: bool = False,
    label: bool = False,
    seed: int = 1,
    threads: int | None = None,
    progress: Watcher = None,
) -> Group:
    """Finds the Galois group by monodromy, in at least `loops` loops.

    `certify` proves the group, and warns if that fails. `label` looks it up in GAP's library of
    transitive groups. The rest is as for solve.
    """
    call = Call(seed, threads)
    request = _library.GroupRequest(whole("loops", loops, 0, 2**32 - 1), bool(certify), bool(label))
    answer = call.answer(progress, library.schubert_identify_group, as_problem(problem)._handle, request)
    if call.status == _library.STOPPED:
        raise RuntimeError(f"{call.message}, so there is no group")
    group = library.schubert_answer_group(answer).contents
    call.check_complete()
    if label and not group.label:
        lack = f"no label: GAP's library of transitive groups lacks degree {group.degree}"
        warnings.warn(lack, RuntimeWarning, stacklevel=2)
    planes = solutions_of(answer).matrices
    return Group(
        name=group.name.decode(),
        degree=group.degree,
        order=integer_of(group.order),
        transitive=bool(group.is_transitive),
        primitive=bool(group.is_primitive),
        generators=_rows(group.generators, group.generator_count, group.degree),
        blocks=[
            np.argsort(least, kind="stable").reshape(len(set(least)), -1)
            for least in _rows(group.block_systems, group.block_system_count, group.degree)
        ],
        planes=planes if len(planes) else None,
        even=bool(group.is_even),
        label=group.label and group.label.decode(),
        proved=group.proved and group.proved.decode(),
        fibrations=_fibrations(answer),
    )
