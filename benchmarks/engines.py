#!/usr/bin/python3 -B
"""What it costs to solve (6,3) in 16 parts, one of which is killed. Writes engines.tsv and .md.

  parallel   under GNU parallel
  slurm      under a Slurm of one node, which is started here, and needs root or user namespaces
"""
import contextlib
import os
import shutil
import signal
import statistics
import sys
import threading
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import report
import schubert
from processes import ALL_CORES, Run, run
from report import Settings
from schubert import ANSWER, PROBLEM, RUNFILES, tool
from timing import Rejected, Timing, duration, measure

WORDS, PARTS, DOOMED = "6 3", 16, 3  # A part has more than one block of paths, so it writes before its end.
FOLDER, SINGLE = Path("run"), "single"
CORES = len(ALL_CORES)
METHOD = ("Processor time is that of every process: the script, the engine and its daemons, the"
          " solvers, the work that the kill wasted, and the merge. Each run has a new instance, and"
          " counts only if it gives the planes of one run. Ratio on N: to the processor time of"
          " schubert-solve on N cores, on the same instance just afterwards.")


@dataclass(frozen=True)
class Scenario:
    name: str
    ending: signal.Signals
    options: tuple[str, ...] = ()


SCENARIOS = [
    Scenario("a part killed, and redone by the same command", signal.SIGKILL),
    Scenario("a part terminated, and the command run again", signal.SIGTERM),
    Scenario(f"the first, with --jobs {PARTS}", signal.SIGKILL, ("--jobs", str(PARTS))),
]


@contextlib.contextmanager
def killing_a_part(ending: signal.Signals) -> Iterator[None]:
    """Signals the writer of a part once it has written planes, which is after most of its work."""
    is_over, has_killed = threading.Event(), threading.Event()

    def watch() -> None:
        while not has_killed.is_set() and not is_over.wait(0.005):
            for file in FOLDER.glob(f"unfinished/{DOOMED}.*"):
                with contextlib.suppress(FileNotFoundError, ProcessLookupError):
                    if file.stat().st_size:
                        os.kill(int(file.suffix[1:]), ending)
                        has_killed.set()

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield
    finally:
        is_over.set()
        watcher.join()
    if not has_killed.is_set():
        raise Rejected(f"part {DOOMED} ended before it could be killed")


def time_of_other_processes() -> float:
    """With that of their dead children. In Slurm's namespace these are its daemons and tasks."""
    ticks = 0
    for file in Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(FileNotFoundError, ProcessLookupError):
            if int(file.parent.name) != os.getpid():
                ticks += sum(map(int, file.read_text().rpartition(")")[2].split()[11:15]))
    return ticks / os.sysconf("SC_CLK_TCK")


def in_parts(engine: str, scenario: Scenario, limit: float) -> Run:
    shutil.rmtree(FOLDER, ignore_errors=True)
    command = [str(RUNFILES / f"tools/cluster/schubert-{engine}"), PROBLEM, "--parts", str(PARTS),
               "--folder", str(FOLDER), *scenario.options]
    before = time_of_other_processes()
    with killing_a_part(scenario.ending):
        timed = run([command], ANSWER, limit, cores=CORES)
    if scenario.ending == signal.SIGTERM:
        if timed.status != 1:
            raise Rejected(f"status {timed.status}, with a part missing")
        timed = replace(timed, status=0) + run([command], ANSWER, limit, cores=CORES)
    if engine == "slurm":
        timed += Run(0, time_of_other_processes() - before)
    return schubert.expect_success(timed)


def compare(engine: str, scenario: Scenario, settings: Settings) -> tuple[Timing, dict[str, str]]:
    d = schubert.count(WORDS)
    ratios: dict[int, list[float]] = {CORES: [], 1: []}

    def trial(seed: int) -> Run:
        solve = tool("solve", schubert.draw_problem(WORDS, seed))
        timed = in_parts(engine, scenario, settings.limit)
        schubert.expect_summary(Path(ANSWER).read_text(), status="complete", found=d)
        whole = {cores: schubert.expect_success(run([solve], SINGLE, settings.limit, cores=cores))
                 for cores in ratios}
        if schubert.common_planes(ANSWER, SINGLE) != d:
            raise Rejected("the planes are not those of one run")
        for cores, single in whole.items():
            ratios[cores].append(timed.processor / single.processor)
        return timed

    timing = measure(f"schubert-{engine}: {scenario.name}", trial, settings.seconds)
    return timing, {f"Ratio on {cores}": f"{statistics.median(values):.2f}" if timing.runs else ""
                    for cores, values in ratios.items()}


def benchmark(settings: Settings) -> bool:
    notes = [METHOD, "Medians; n is the number of runs.", *report.setting([])]
    os.environ["PATH"] = os.pathsep.join([str(Path(tool("parts")[0]).parent), os.environ["PATH"]])
    rows = [(engine, scenario.name, *compare(engine, scenario, settings))
            for engine in settings.rows for scenario in SCENARIOS]
    report.write_tsv(settings.output / "engines.tsv", [
        {"engine": engine, "task": task, **timing.columns(),
         **{name.lower().replace(" ", "_"): ratio for name, ratio in ratios.items()}}
        for engine, task, timing, ratios in rows])
    print(report.write_markdown(settings.output / "engines.md", [
        {"Engine": engine, "Task": task, "Wall time": str(timing),
         "Processor time": duration(timing.processor) if timing.runs else "", **ratios}
        for engine, task, timing, ratios in rows], notes))
    return not any(timing.rejected for _, _, timing, _ in rows)


if __name__ == "__main__":
    chosen = report.read_command_line(__doc__, ["parallel", "slurm"], seconds=20, limit=120)
    if "slurm" in chosen.rows and "WITH_SLURM" not in os.environ:
        site = RUNFILES / "tests" / "tools" / "cluster" / "with_slurm.sh"
        os.execv(site, [str(site), *sys.argv])
    report.main(benchmark, chosen)
