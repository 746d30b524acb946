#!/usr/bin/python3 -B
"""Schubert against its peers, each ratio from one run on one machine. Writes peers.tsv and .md.

  solve avx2 pipeline certify   (4,3), on PHCpack's own planes
  place                         a plant with (m,p,n) = (4,3,12), which has no peer
  threads                       (4,4) on two threads against one
  sagbi groebner                (6,2), on PHCpack's own planes
  experiment                    one instance of (3,3), against PHCpack
  real-roots                    one real instance of (4,2), against Singular
  general                       4 3 2,1^3 1^3 in Macaulay2, against its solveSchubertProblem
"""
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial
from pathlib import Path

import report
import rivals
import schubert
from processes import ALL_CORES, Command, Run, run
from schubert import ANSWER, tool
from timing import Timing, Unavailable, measure, measure_pairs, median_ratio, rounded


@dataclass
class Comparison:
    task: str
    ours: Timing
    peer: str
    theirs: Timing
    note: str = ""
    is_paired: bool = False

    def ratio(self) -> str:
        if self.is_paired and self.ours.runs:
            return rounded(median_ratio(self.theirs, self.ours, lambda timed: timed.wall))
        ratio = self.theirs.ratio_to(self.ours)
        return ("> " if self.theirs.limit else "") + rounded(ratio) if ratio else ""


@dataclass
class Instance:
    """PHCpack's time for a size, and the problem of its last run, if it had one."""
    name: str
    d: int
    timing: Timing
    problem: str
    solved: str | None


def agreement(instance: Instance) -> str:
    if not instance.solved:
        return "on planes of our own"
    common = schubert.common_planes(ANSWER, instance.solved)
    if common == instance.d:
        return f"the same {instance.d} planes"
    return f"only {common} of the {instance.d} planes are also PHCpack's"


class Comparisons:
    """A timing that several rows need is taken once, when the first asks for it."""

    def __init__(self, settings: report.Settings) -> None:
        self.limit, self.seconds = settings.limit, settings.seconds
        self.measure = partial(measure, seconds=settings.seconds)

    def phcpack(self, m: int, p: int) -> Instance:
        name, d = f"PHCpack ({m},{p})", schubert.count(f"{m} {p}")
        timing = self.measure(name, lambda _: rivals.phcpack(m, p, d, self.limit))
        problem, solved = Path(f"{m}-{p}.problem"), f"{m}-{p}.solved"
        if not timing.runs:
            problem.write_text(schubert.ask("problem", str(m), str(p)))
            return Instance(name, d, timing, str(problem), None)
        stream = Path(rivals.PHCPACK_ANSWER).rename(solved).read_text()
        problem.write_text(re.split(r"^solution\b", stream, maxsplit=1, flags=re.MULTILINE)[0])
        return Instance(name, d, timing, str(problem), solved)

    @cached_property
    def phcpack_4_3(self) -> Instance:
        return self.phcpack(4, 3)

    @cached_property
    def phcpack_6_2(self) -> Instance:
        return self.phcpack(6, 2)

    def solve_new(self, words: str, seed: int, cores: int = 1) -> Run:
        if cores > len(ALL_CORES):
            raise Unavailable("not run", f"it needs {cores} cores")
        solve = tool("solve", schubert.draw_problem(words, seed))
        return schubert.verified([solve], schubert.count(words), self.limit, cores=cores,
                                 memory=True)

    def same_planes(self, task: str, instance: Instance, stages: Sequence[Command],
                    isa: str = "") -> Comparison:
        pipeline = [[*stages[0], instance.problem], *stages[1:]]
        variables = {"SCHUBERT_ISA": isa} if isa else {}

        def trial(_: int) -> Run:
            timed = schubert.verified(pipeline, instance.d, self.limit, variables=variables)
            if "--certify" in stages[0]:
                schubert.expect_summary(Path(ANSWER).read_text(), certified=instance.d)
            return timed

        ours = self.measure(task, trial)
        note = agreement(instance) if ours.runs else ""
        return Comparison(task, ours, instance.name, instance.timing, note)

    def solve(self) -> Comparison:
        return self.same_planes("schubert-solve (4,3)", self.phcpack_4_3, [tool("solve")])

    def avx2(self) -> Comparison:
        return self.same_planes("schubert-solve (4,3), AVX2", self.phcpack_4_3, [tool("solve")],
                                "avx2")

    def pipeline(self) -> Comparison:
        stages = [tool(name) for name in ("poset", "start", "track", "verify")]
        return self.same_planes("the four filters (4,3)", self.phcpack_4_3, stages)

    def certify(self) -> Comparison:
        return self.same_planes("schubert-solve --certify (4,3)", self.phcpack_4_3,
                                [tool("solve", "--certify")])

    def method(self, method: str) -> Comparison:
        return self.same_planes(f"schubert-solve --method {method} (6,2)", self.phcpack_6_2,
                                [tool("solve", "--method", method)])

    def self_checked(self, command: Command, **summary: int) -> Run:
        """For the tools whose answers are not planes: their own summary judges them."""
        timed = schubert.expect_success(run([command], ANSWER, self.limit))
        schubert.expect_summary(Path(ANSWER).read_text(), status="complete", **summary)
        return timed

    def place(self) -> Comparison:
        task, d = "schubert-place (4,3,12)", schubert.count("4 3")

        def trial(seed: int) -> Run:
            Path("plant").write_text(schubert.random_plant(4, 3, 12, seed))
            return self.self_checked(tool("place", "plant"), found=d)

        return Comparison(task, self.measure(task, trial), "none", Timing("not run"),
                          "a new plant for each run")

    def threads(self) -> Comparison:
        task, trial = "schubert-solve (4,4), two cores", partial(self.solve_new, "4 4")
        one, two = measure_pairs(task, trial, partial(trial, cores=2), 60 * self.seconds)
        note = f"peak memory {two.peak_megabytes} MB" if two.peak_megabytes else ""
        return Comparison(task, two, "the same, one core", one, note, is_paired=True)

    def random_instances(self, words: str, instances: int, seed: int) -> Run:
        command = tool("experiment", *words.split(), "--family", "random",
                       "--instances", str(instances), "--seed", str(seed))
        return self.self_checked(command, instances=instances, undecided=0)

    def experiment(self) -> Comparison:
        task, peer = "schubert-experiment (3,3), an instance", "PHCpack, an instance"
        d, many, few = schubert.count("3 3"), 1000, 10
        theirs = measure(peer, lambda _: sum(
            (rivals.phcpack(3, 3, d, self.limit) for _ in range(few)), Run(0, 0)).per(few), seconds=0)
        ours = self.measure(task, lambda seed: self.random_instances("3 3", many, seed).per(many))
        return Comparison(task, ours, peer, theirs,
                          f"{many:,} in a process; PHCpack solves {few}, one in a process")

    def real_roots(self) -> Comparison:
        task, peer = "schubert-experiment (4,2), an instance", "Singular, an instance"
        d, many, few = schubert.count("4 2"), 1000, 50
        theirs = self.measure(peer, lambda _: rivals.singular_real_roots(4, 2, d, few, self.limit))
        ours = self.measure(task, lambda seed: self.random_instances("4 2", many, seed).per(many))
        return Comparison(task, ours, peer, theirs,
                          f"{many:,} in a process; Singular has {few}, with entries from -4 to 4")

    def general(self) -> Comparison:
        words = "4 3 2,1^3 1^3"
        d, task = schubert.count(words), f"schubertSolve in Macaulay2, {words}"
        both = cache(lambda _: rivals.macaulay2(words, d, self.limit))
        theirs, ours = measure_pairs(task, lambda n: both(n)[0], lambda n: both(n)[1],
                                     20 * self.seconds)
        return Comparison(task, ours, "solveSchubertProblem", theirs, "calls in one process",
                          is_paired=True)


ROWS: dict[str, Callable[[Comparisons], Comparison]] = {
    "solve": Comparisons.solve,
    "avx2": Comparisons.avx2,
    "pipeline": Comparisons.pipeline,
    "certify": Comparisons.certify,
    "place": Comparisons.place,
    "threads": Comparisons.threads,
    "sagbi": lambda comparisons: comparisons.method("sagbi"),
    "groebner": lambda comparisons: comparisons.method("groebner"),
    "experiment": Comparisons.experiment,
    "real-roots": Comparisons.real_roots,
    "general": Comparisons.general,
}


def benchmark(settings: report.Settings) -> bool:
    notes = ["Whole processes, on one core unless it says two. " + report.SPREAD,
             "The ratio is the peer's time over ours. One core and two take turns, and their ratio"
             " is the median over those pairs.", *report.setting(["PHCpack", "Singular", "Macaulay2"])]
    comparisons = Comparisons(settings)
    rows: dict[str, Comparison] = {}
    for chosen in settings.rows:
        rows[chosen] = ROWS[chosen](comparisons)
        report.write_tsv(settings.output / "peers.tsv", [
            {"row": name, "task": row.task, "peer": row.peer, "ratio": row.ratio().replace(",", ""),
             **row.ours.columns(), **row.theirs.columns("peer_"), "note": row.note}
            for name, row in rows.items()])
        text = report.write_markdown(settings.output / "peers.md", [
            {"Task": row.task, "Time": str(row.ours), "Peer": row.peer,
             "Peer's time": str(row.theirs), "Ratio": row.ratio(), "Note": row.note}
            for row in rows.values()], notes)
    print(text)
    return not any(row.ours.rejected for row in rows.values())


if __name__ == "__main__":
    report.main(benchmark, report.read_command_line(__doc__, list(ROWS), seconds=1.5, limit=180))
