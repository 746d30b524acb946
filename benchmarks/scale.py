#!/usr/bin/python3 -B
"""Large problems, with wall time, processor time and peak memory. Writes scale.tsv and .md.

  general-6-3 general-5-4 general-5-5   three problems with published times
  shards                                (4,4) in 16 shards, against one run
  estimate                              (5,5), from a few of its 100,000 shards
  million                               (5,4): 1,662,804 planes, which takes minutes
"""
import math
import statistics
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

import report
import schubert
from processes import ALL_CORES, Run, run
from report import Settings
from schubert import ANSWER, tool
from timing import Timing, duration, measure, measure_pairs, median_ratio, rounded

CORES = len(ALL_CORES)
PUBLISHED = ("The published times are those of Leykin, Martín del Campo, Sottile, Vakil and"
             " Verschelde, with Macaulay2's NumericalSchubertCalculus on other hardware.")


@dataclass
class Line:
    task: str
    d: int
    cores: int
    timing: Timing
    note: str = ""


@dataclass
class Results:
    lines: list[Line] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def general(words: str, published_hours: int, settings: Settings) -> Results:
    d = schubert.count(words)
    timing = measure(words, lambda seed: schubert.verified(
        [tool("solve", schubert.draw_problem(words, seed))], d, settings.limit, cores=CORES,
        memory=True), settings.seconds)
    note = f"published: {published_hours} h, on other hardware"
    return Results([Line(words, d, CORES, timing, note)], [PUBLISHED])


def streamed(words: str, settings: Settings) -> Results:
    """The planes would fill a gigabyte, so only the summary is kept."""
    d = schubert.count(words)

    def trial(seed: int) -> Run:
        pipeline = [tool("solve", schubert.draw_problem(words, seed)), ["/usr/bin/tail", "-n", "2"]]
        timed = schubert.expect_success(
            run(pipeline, ANSWER, settings.limit, cores=CORES, memory=True))
        schubert.expect_summary(Path(ANSWER).read_text(), status="complete", found=d)
        return timed

    note = "piped into tail, and judged by its own summary"
    return Results([Line(words, d, CORES, measure(words, trial, settings.seconds), note)])


def solve_shard(part: int, parts: int, output: str, limit: float) -> Run:
    """On one core, as a job of a cluster would be."""
    solve = tool("solve", "--shard", f"{part}/{parts}", schubert.PROBLEM)
    return schubert.expect_success(run([solve], output, limit, memory=True))


def shards(words: str, parts: int, settings: Settings) -> Results:
    d = schubert.count(words)
    unmerged = Timing()
    repairs: list[Run] = []

    def in_one_run(_: int) -> Run:
        return schubert.verified([tool("solve", schubert.PROBLEM)], d, settings.limit, memory=True)

    def in_shards(_: int) -> Run:
        files = {part: f"shard-{part}" for part in range(1, parts + 1)}
        solving = sum((solve_shard(part, parts, file, settings.limit)
                       for part, file in files.items()), Run(0, 0))
        merging = run([tool("verify", *files.values())], ANSWER, settings.limit, memory=True)
        if merging.status == 1:  # A path jumped onto another shard's, and a user must mend that.
            repair = tool("solve", "--repair", *files.values())
            repairs.append(schubert.verified([repair], d, settings.limit, memory=True))
            merging += repairs[-1]
        else:
            schubert.expect_success(merging)
            schubert.expect_summary(Path(ANSWER).read_text(), status="complete", found=d)
        unmerged.runs.append(solving)
        return solving + merging

    whole, merged = measure_pairs(f"{words}, {parts} shards and their merge", in_one_run, in_shards,
                                  30 * settings.seconds)
    lines = [Line(f"{words}, one run", d, 1, whole)]
    for task, timing in ((f"{parts} shards in turn", unmerged if merged.runs else merged),
                         (f"{parts} shards and their merge", merged)):
        lines.append(Line(f"{words}, {task}", d, 1, timing))
        if timing.runs:
            ratio = median_ratio(timing, whole, lambda timed: timed.processor)
            lines[-1].note = f"{ratio:.2f} times the processor time of one run"
    if repairs and merged.runs:
        lines[-1].note += "; the merge was incomplete, so this includes a run of --repair"
    return Results(lines)


def extrapolated(samples: list[float], factor: float, unit: str) -> str:
    values = [factor * sample for sample in samples]
    error = statistics.stdev(values) / math.sqrt(len(values))
    return (f"{rounded(statistics.mean(values))} {unit} (standard error {rounded(error)};"
            f" single shards give {rounded(min(values))} to {rounded(max(values))})")


def estimate(words: str, parts: int, samples: int, settings: Settings) -> Results:
    d = schubert.count(words)
    sizes: list[float] = []

    def trial(part: int, _: int) -> Run:
        timed = solve_shard(part, parts, ANSWER, settings.limit)
        answer = Path(ANSWER).read_text()
        paths = schubert.headers(answer, "shard")[0]["paths"]
        schubert.expect_summary(schubert.ask("verify", ANSWER), found=paths)
        sizes.append(len(answer))
        return timed

    # The middle shard of each of `samples` equal stretches.
    chosen = [(2 * i + 1) * parts // (2 * samples) + 1 for i in range(samples)]
    timings = [measure(f"{words}, shard {part}/{parts}", partial(trial, part), 0) for part in chosen]
    task = f"{words}, one shard of {parts:,}"
    for timing in timings:
        if not timing.runs:  # The others alone would be a biased sample.
            return Results([Line(task, d // parts, 1, timing, "no estimate")])
    runs = [timing.runs[0] for timing in timings]
    hours = extrapolated([timed.processor for timed in runs], parts / 3600, "core-hours")
    note = (f"Estimate for the {d:,} planes of {words}, from {samples} evenly spaced shards of"
            f" {parts:,}: {hours}, and {extrapolated(sizes, parts / 1e9, 'GB of text')}."
            " The merge is not included.")
    return Results([Line(task, d // parts, 1, Timing(runs=runs), "see the estimate below")], [note])


ROWS: dict[str, Callable[[Settings], Results]] = {
    "general-6-3": partial(general, "6 3 1^14 2^2", 59),
    "general-5-4": partial(general, "5 4 1^8 2,1^4", 293),
    "general-5-5": partial(general, "5 5 2,1^5 3,1,1^2", 216),
    "shards": partial(shards, "4 4", 16),
    "estimate": partial(estimate, "5 5", 100_000, 10),
    "million": partial(streamed, "5 4"),
}


def benchmark(settings: Settings) -> bool:
    setting = ["Whole processes. " + report.SPREAD, *report.setting([])]
    lines: list[Line] = []
    notes: list[str] = []
    for name in settings.rows:
        results = ROWS[name](settings)
        lines += results.lines
        notes += [note for note in results.notes if note not in notes]
        report.write_tsv(settings.output / "scale.tsv", [
            {"task": line.task, "planes": str(line.d), "cores": str(line.cores),
             **line.timing.columns(), "note": line.note} for line in lines])
        text = report.write_markdown(settings.output / "scale.md", [
            {"Problem": line.task, "Planes": f"{line.d:,}", "Cores": str(line.cores),
             "Wall time": str(line.timing),
             "Processor time": duration(line.timing.processor) if line.timing.runs else "",
             "Peak MB": line.timing.peak_megabytes, "Note": line.note}
            for line in lines], notes + setting)
    print(text)
    return not any(line.timing.rejected for line in lines)


if __name__ == "__main__":
    report.main(benchmark, report.read_command_line(__doc__, list(ROWS), seconds=1, limit=1800))
