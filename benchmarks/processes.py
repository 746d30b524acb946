"""Runs and times whole processes: spawned directly, pinned to cores, and under a time limit."""
import contextlib
import os
import signal
import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

ALL_CORES = sorted(os.sched_getaffinity(0))
MESSAGES = Path("messages")  # The standard error of the latest run.
GNU_TIME = "/usr/bin/time"

Command = Sequence[str]


class OutOfTime(Exception):
    def __init__(self, limit: float) -> None:
        super().__init__(f"over {limit:g} s")
        self.limit = limit


@dataclass(frozen=True)
class Run:
    wall: float
    processor: float
    status: int = 0  # The first that is not 0, of a pipeline's.
    peak_bytes: int = 0

    def __add__(self, other: "Run") -> "Run":
        """One after the other."""
        return Run(self.wall + other.wall, self.processor + other.processor,
                   self.status or other.status, max(self.peak_bytes, other.peak_bytes))

    def per(self, count: int) -> "Run":
        return Run(self.wall / count, self.processor / count, self.status, self.peak_bytes)


@contextlib.contextmanager
def pinned(cores: int) -> Iterator[None]:
    """Children inherit this. The last cores are taken, since the first serves most interrupts."""
    os.sched_setaffinity(0, ALL_CORES[-cores:])
    try:
        yield
    finally:
        os.sched_setaffinity(0, ALL_CORES)


def spawn(command: Command, streams: Sequence[int], environment: Mapping[str, str]) -> int:
    """In a process group of its own, so that its children can be ended with it."""
    return os.posix_spawn(
        command[0], list(command), environment, setpgroup=0, setsigdef=[signal.SIGPIPE],
        file_actions=[(os.POSIX_SPAWN_DUP2, source, n) for n, source in enumerate(streams)])


def ends_by(process: int, deadline: float) -> bool:
    """Sleeps without polling, which would disturb the core that is being timed."""
    def expire(*_: object) -> None:
        raise TimeoutError

    signal.signal(signal.SIGALRM, expire)
    try:
        try:
            signal.setitimer(signal.ITIMER_REAL, max(1e-6, deadline - time.perf_counter()))
            os.waitid(os.P_PID, process, os.WEXITED | os.WNOWAIT)
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
    except TimeoutError:
        return False
    return True


def run(pipeline: Sequence[Command], output: str, limit: float, *, source: str = os.devnull,
        cores: int = 1, memory: bool = False, variables: Mapping[str, str] | None = None) -> Run:
    """Times a pipeline from its first spawn to its last exit.

    A child's peak memory starts from its parent's, and Python's exceeds most of what is measured
    here. So `memory` puts the first command under GNU time, which costs about a millisecond.
    """
    commands = list(pipeline)
    memory = memory and os.access(GNU_TIME, os.X_OK)
    if memory:
        commands[0] = [GNU_TIME, "--format=%M", "--output=peak", *commands[0]]
    environment = {**os.environ, **(variables or {})}
    running: list[int] = []
    processor, status = 0.0, 0
    with pinned(cores), open(source, "rb") as first, open(output, "wb") as last, \
            MESSAGES.open("wb") as messages:
        pipes = [os.pipe() for _ in commands[1:]]
        inputs = [first.fileno(), *(pipe[0] for pipe in pipes)]
        outputs = [*(pipe[1] for pipe in pipes), last.fileno()]
        try:
            started = time.perf_counter()
            for command, reads, writes in zip(commands, inputs, outputs):
                running.append(spawn(command, [reads, writes, messages.fileno()], environment))
            for end in inputs[1:] + outputs[:-1]:
                os.close(end)
            while running:
                if not ends_by(running[0], started + limit):
                    raise OutOfTime(limit)
                _, ending, usage = os.wait4(running.pop(0), 0)
                processor += usage.ru_utime + usage.ru_stime
                status = status or os.waitstatus_to_exitcode(ending)
            wall = time.perf_counter() - started
        finally:
            for process in running:
                os.killpg(process, signal.SIGKILL)
                os.waitpid(process, 0)
    peak_bytes = 1024 * int(Path("peak").read_text().split()[-1]) if memory else 0
    return Run(wall, processor, status, peak_bytes)
