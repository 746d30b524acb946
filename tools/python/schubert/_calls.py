"""One call of the library: its settings, its progress, its errors, and who frees its result."""

from __future__ import annotations

import ctypes
import operator
import sys
import time
import warnings
from dataclasses import dataclass
from typing import Any, Callable, Generator, Optional, Union

from . import _library
from ._library import library


class IncompleteWarning(RuntimeWarning):
    """Solutions may be missing from an answer, or a proof that was asked for has failed."""


@dataclass(frozen=True)
class Progress:
    """How far a run is. The unit is "" while there is nothing to count, and a total of 0 is unknown."""

    unit: str
    done: int
    total: int
    seconds: float


Watcher = Union[bool, None, Callable[[Progress], Optional[bool]]]


def whole(name: str, value: Any, least: int, most: int) -> int:
    """Checks an integer that ctypes would otherwise wrap round."""
    try:
        number = operator.index(value)
    except TypeError:
        raise ValueError(f"{name} is {value!r}; expected a whole number") from None
    if not least <= number <= most:
        raise ValueError(f"{name} is {number}; expected from {least} to {most}")
    return number


def c_string(string: str) -> bytes:
    if "\0" in string:
        raise ValueError(f"{string[:40]!r} holds a zero byte; expected text")
    return string.encode(errors="surrogateescape")


class Handle(ctypes.c_void_p):
    """A pointer that is freed with its last reference, and so also after an interrupt."""

    free: Callable[[Handle], None]

    def __del__(self) -> None:
        if self:
            self.free(self)


class ProblemHandle(Handle):
    free = library.schubert_problem_free


class AnswerHandle(Handle):
    free = library.schubert_answer_free


class _ContextHandle(Handle):
    free = library.schubert_context_free


class _ProgressLine:
    """Rewrites one line of standard error, from the first second on."""

    def __init__(self) -> None:
        self.shown = ""

    def __call__(self, now: Progress) -> None:
        if now.seconds >= 1:
            total = f" of {now.total:,}" if now.total else ""
            counted = f"{now.done:,}{total} {now.unit}, " if now.unit else ""
            self.show(f"schubert: {counted}{now.seconds:.0f} s")

    def show(self, line: str) -> None:
        if line != self.shown:
            print("\r" + line.ljust(len(self.shown)), end="" if line else "\r", file=sys.stderr, flush=True)
            self.shown = line

    def erase(self) -> None:
        self.show("")


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


def _relay(watcher: Watcher, raised: list[BaseException]) -> Generator[bool, Any, None]:
    """Its `send` is the library's callback, and it yields whether to stop.

    A pending KeyboardInterrupt is raised as soon as Python code runs. In a function that would be
    before any `try`, and ctypes would drop it; a generator wakes up inside one.
    """
    began, line = time.monotonic(), None
    try:
        latest = yield False
        if not callable(watcher) and (watcher or (watcher is None and _is_watched())):
            watcher = line = _ProgressLine()
        while True:
            now = latest.contents
            if callable(watcher) and watcher(
                Progress(now.unit.decode(), now.done, now.total, time.monotonic() - began)
            ):
                break
            latest = yield False
    except GeneratorExit:
        if line:
            line.erase()
        return
    except BaseException as error:
        raised.append(error)
    try:
        yield True
    finally:
        if line:
            line.erase()


class Call:
    """A context with its settings. After `run`, it holds the verdict."""

    def __init__(self, seed: int = 1, threads: int | None = 1, certify: bool = False, digits: int | None = None):
        self.context = _ContextHandle(library.schubert_context_new())
        self.status, self.message = _library.OK, ""
        self.has_digits = digits is not None
        library.schubert_set_seed(self.context, whole("seed", seed, 0, 2**64 - 1))
        library.schubert_set_threads(self.context, 0 if threads is None else whole("threads", threads, 1, 1024))
        if certify:
            library.schubert_set_certify(self.context, 1)
        if digits is not None:
            library.schubert_set_digits(self.context, whole("digits", digits, 1, _library.MOST_DIGITS))

    def run(self, function: Callable[..., int], *arguments: Any) -> None:
        self.status = function(self.context, *arguments)
        if self.status == _library.OK:
            return
        self.message = library.schubert_message(self.context).decode(errors="replace")
        if self.status < 0:
            kinds = {_library.BAD_INPUT: ValueError, _library.NO_MEMORY: MemoryError}
            raise kinds.get(self.status, RuntimeError)(self.message)

    def watch(self, watcher: Watcher, function: Callable[..., int], *arguments: Any) -> None:
        """Runs a long call, which Ctrl-C or any other signal's exception stops."""
        raised: list[BaseException] = []
        relay = _relay(watcher, raised)
        next(relay)
        if raised:
            raise raised.pop()
        callback = _library.Callback(relay.send)
        library.schubert_set_progress(self.context, callback, None)
        try:
            self.run(function, *arguments)
        finally:
            relay.close()
        if raised:
            raise raised.pop()

    def answer(self, watcher: Watcher, function: Callable[..., int], *arguments: Any) -> AnswerHandle:
        handle = AnswerHandle()
        self.watch(watcher, function, handle, *arguments)
        return handle

    def problem(self, function: Callable[..., int], *arguments: Any) -> ProblemHandle:
        handle = ProblemHandle()
        self.run(function, handle, *arguments)
        return handle

    def string(self, function: Callable[..., int], *arguments: Any) -> str:
        result = ctypes.c_char_p()
        self.run(function, result, *arguments)
        return (result.value or b"").decode()

    def check_complete(self, depth: int = 1) -> bool:
        """Warns the user's code, which is `depth` calls above the caller, unless the answer is whole."""
        if self.status in (_library.OK, _library.FAMILY):
            return True
        warnings.warn(self.message, IncompleteWarning, stacklevel=2 + depth)
        return False
