"""Repeats a checked run, and keeps its times or the reason that there are none."""
import statistics
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from processes import OutOfTime, Run

MOST_RUNS = 301


class Rejected(Exception):
    """The run's answer failed its check, so its time does not count."""


class Unavailable(Exception):
    """No run is possible; `outcome` says why in a word or two."""

    def __init__(self, outcome: str, detail: str = "") -> None:
        super().__init__(detail)
        self.outcome = outcome


def rounded(value: float) -> str:
    """Three significant digits, and never an exponent."""
    exponent = int(f"{value:.2e}".split("e")[1])
    return f"{value:,.{max(0, 2 - exponent)}f}"


def duration(seconds: float) -> str:
    return f"{rounded(1e3 * seconds)} ms" if seconds < 1 else f"{rounded(seconds)} s"


def quartiles(values: Sequence[float]) -> list[float]:
    return statistics.quantiles(values, method="inclusive") if values[1:] else [values[0]] * 3


@dataclass
class Timing:
    outcome: str = "ok"  # Or absent, out of time, refused, failed, not run.
    runs: list[Run] = field(default_factory=list)
    rejected: int = 0
    limit: float | None = None  # The limit that it ran into.
    detail: str = ""

    @property
    def walls(self) -> list[float]:
        return [run.wall for run in self.runs]

    @property
    def median(self) -> float:
        return statistics.median(self.walls)

    @property
    def processor(self) -> float:
        return statistics.median(run.processor for run in self.runs)

    @property
    def peak_megabytes(self) -> str:
        peak = max((run.peak_bytes for run in self.runs), default=0)
        return f"{peak / 1e6:.1f}" if peak else ""

    def ratio_to(self, ours: "Timing") -> float | None:
        """How many times as long this took: a lower bound, if it ran out of time."""
        seconds = self.median if self.runs else self.limit
        return seconds / ours.median if seconds and ours.runs else None

    def brief(self) -> str:
        if self.runs:
            return duration(self.median)
        return f"> {self.limit:g} s" if self.limit else self.outcome

    def spread(self) -> str:
        """Half the distance between the quartiles, as a share of the median."""
        if len(self.runs) < 2:
            return ""
        low, median, high = quartiles(self.walls)
        return f"±{50 * (high - low) / median:.1f}%"

    def __str__(self) -> str:
        words = f"{self.brief()} {self.spread()}".strip()
        if self.runs:
            words += f" (n={len(self.runs)})"
        return words + (f", {self.rejected} rejected" if self.rejected else "")

    def columns(self, prefix: str = "") -> dict[str, str]:
        """For a TSV file."""
        names = ["min_s", "q1_s", "median_s", "q3_s", "max_s", "processor_s"]
        values = dict.fromkeys(names, "")
        if self.runs:
            seconds = [min(self.walls), *quartiles(self.walls), max(self.walls), self.processor]
            values = {name: f"{value:.6g}" for name, value in zip(names, seconds)}
        fields = {"outcome": self.outcome, "runs": str(len(self.runs)),
                  "rejected": str(self.rejected), **values,
                  "limit_s": f"{self.limit:g}" if self.limit else "",
                  "peak_mb": self.peak_megabytes, "detail": self.detail}
        return {prefix + name: value for name, value in fields.items()}


def measure(label: str, trial: Callable[[int], Run], seconds: float) -> Timing:
    """Calls trial(1), trial(2), ... for `seconds`; up to ten times as long to reach five runs."""
    print(f"{label}: ", end="", file=sys.stderr, flush=True)
    timing = Timing()
    started = time.perf_counter()
    for number in range(1, MOST_RUNS + 1):
        try:
            timing.runs.append(trial(number))
        except Rejected as reason:
            timing.rejected += 1
            timing.detail = f"run {number}: {reason}"
        except OutOfTime as reason:
            # The runs before it go too: alone, they would be a sample of the quick ones.
            timing = Timing("out of time", rejected=timing.rejected, limit=reason.limit)
            break
        except Unavailable as reason:
            timing = Timing(reason.outcome, rejected=timing.rejected, detail=str(reason))
            break
        if time.perf_counter() - started >= (seconds if number >= 5 else 10 * seconds):
            break
    if timing.outcome == "ok" and not timing.runs:
        timing.outcome = "failed"
    print(timing, f"[{timing.detail}]" if timing.detail else "", file=sys.stderr, flush=True)
    return timing


def measure_pairs(label: str, first: Callable[[int], Run], second: Callable[[int], Run],
                  seconds: float) -> tuple[Timing, Timing]:
    """Alternates two trials, so that a drift in the machine's speed falls on both alike.

    A pair counts whole or not at all, so the two lists of runs stay in step.
    """
    firsts: list[Run] = []

    def pair(number: int) -> Run:
        before, after = first(number), second(number)
        firsts.append(before)
        return after

    timing = measure(label, pair, seconds)
    return replace(timing, runs=firsts if timing.runs else []), timing


def median_ratio(above: Timing, below: Timing, clock: Callable[[Run], float]) -> float:
    """Of timings that were taken in pairs."""
    return statistics.median(clock(top) / clock(bottom)
                             for top, bottom in zip(above.runs, below.runs, strict=True))
