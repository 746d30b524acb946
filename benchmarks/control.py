#!/usr/bin/python3 -B
"""Feedback design on one core. Writes control.tsv and .md, and for the last row sampled.tsv and .md.

  robust     --robust on random state feedback, against SciPy's place_poles
  compleib   --stabilize --order auto on the plants of ../shared/reference/compleib/orders.tsv
  sampled    those of them that have a law and up to 12 states, held and sampled at 1 and 10 kHz:
             whether --order auto reaches half the decay of the continuous law, or 5 a second
"""
import os
import sys
import time
import warnings
from collections.abc import Iterator
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any, NoReturn

import report
import schubert
from processes import Run, pinned, run
from report import Settings
from schubert import ANSWER, tool
from timing import Rejected, Timing, measure, measure_pairs

os.environ["OPENBLAS_NUM_THREADS"] = "1"
numpy, optimize, signal = map(import_module, ("numpy", "scipy.optimize", "scipy.signal"))
sys.path.append(str(schubert.RUNFILES / "tests" / "apps" / "control" / "verdicts"))
sampling = import_module("sampling")

SIZES = [(5, 2), (10, 3), (20, 4), (30, 5), (50, 5), (100, 10)]
REFERENCE = report.CHECKOUT.parent / "shared" / "reference"
ORDERS = REFERENCE / "compleib" / "orders.tsv"
MOST_SAMPLED_STATES = 12
PATIENCE = 10  # Seconds for a sampled plant.
OPTIONS = [("--plants", "NAME,...", "only these of orders.tsv"),
           ("--continuous", "DIR", "the folder of the schubert-place whose continuous laws set the"
            " targets of the sampled plants (default: this build)")]

Line = tuple[str, Timing, Timing, str]  # The task, our time, SciPy's, and a note.


def matrices(stream: str) -> dict[str, Any]:
    """The first record of each kind."""
    found: dict[str, list[list[complex]]] = {}
    rows: list[list[complex]] = []
    for words in filter(None, map(str.split, stream.splitlines())):
        if words[0][0].isalpha():
            rows = []
            found.setdefault(words[0], rows)
        else:
            rows.append([complex(word) for word in words])
    return {kind: numpy.array(entries) for kind, entries in found.items()}


def pole_error(plant: dict[str, Any], law: Any) -> float:
    achieved = numpy.linalg.eigvals((plant["A"] + plant["B"] @ law).real)
    misses = abs(plant["poles"] - achieved) / abs(plant["poles"])
    return float(misses[optimize.linear_sum_assignment(misses)].max())


def place(path: Path, limit: float, *flags: str) -> Run:
    command = tool("place", str(path), "--threads", "1", *flags)
    return schubert.expect_success(run([command], ANSWER, limit))


def against_scipy(n: int, m: int, settings: Settings) -> Line:
    path = Path("plant")
    errors: list[tuple[float, float]] = []

    def ours(seed: int) -> Run:
        path.write_text(schubert.random_plant(m, 0, n, seed).replace("C\n", ""))
        return place(path, settings.limit, "--robust")

    def theirs(_: int) -> Run:
        """The call alone, where our time is that of a whole process."""
        plant = matrices(Path(ANSWER).read_text())
        with pinned(1), warnings.catch_warnings():
            warnings.simplefilter("ignore")  # That it has not converged.
            started = time.perf_counter()
            placed = signal.place_poles(plant["A"].real, plant["B"].real, plant["poles"].ravel())
            seconds = time.perf_counter() - started
        error, other = pole_error(plant, plant["feedback"]), pole_error(plant, -placed.gain_matrix)
        if error > max(10 * other, 1e-12):
            raise Rejected(f"a pole error of {error:.1e}, where SciPy's is {other:.1e}")
        errors.append((error, other))
        return Run(seconds, seconds)

    task = f"--robust, n = {n}, m = {m}"
    timings = measure_pairs(f"SciPy and {task}", ours, theirs, settings.seconds)
    note = "median pole error {:.0e}; SciPy's {:.0e}"
    return task, *timings, note.format(*numpy.median(errors, axis=0)) if errors else ""


def robust(settings: Settings) -> Iterator[Line]:
    return (against_scipy(n, m, settings) for n, m in SIZES)


def stabilized(path: Path, known: str, limit: float, seed: int) -> Run:
    timed = place(path, limit, "--stabilize", "--order", "auto", "--seed", str(seed))
    summary = schubert.headers(Path(ANSWER).read_text(), "summary")[0]
    if (summary["laws"] == "none") != (known == "none"):
        raise Rejected(f"laws={summary['laws']}")
    if known != "none" and int(summary.get("order", 0)) > int(known):
        raise Rejected(f"order {summary['order']}, where {known} is known to serve")
    return timed


def refuse(cause: str) -> NoReturn:
    print(f"control: {cause}", file=sys.stderr)
    sys.exit(2)


def listed_plants(settings: Settings) -> list[tuple[Path, str]]:
    """Each with the order that is known to serve."""
    orders = dict(line.split("\t")[:2] for line in ORDERS.read_text().splitlines()[1:])
    chosen = settings.options["--plants"]
    names = chosen.split(",") if chosen else list(orders)
    if unknown := [name for name in names if name not in orders]:
        refuse(f"--plants: there is no '{unknown[0]}'; expected names from {ORDERS}")
    return [(next(REFERENCE.glob(f"*/{name}.plant")), orders[name]) for name in names]


def compleib(settings: Settings) -> Iterator[Line]:
    if not ORDERS.exists():
        yield "--stabilize", Timing("absent"), Timing("not run"), f"there is no {ORDERS}"
        return
    for path, known in listed_plants(settings):
        timing = measure(path.stem, partial(stabilized, path, known, settings.limit), settings.seconds)
        yield f"--stabilize, {path.stem}", timing, Timing("not run"), f"known order: {known}"


def sampled_rows(path: Path, continuous: str, limit: float) -> Iterator[dict[str, str]]:
    """Decays are per second, and those of the exact loops."""
    text, ours = path.read_text(), tool("place")[0]
    first = sampling.design(text, limit=limit, program=continuous)
    target = sampling.target(first) if first.decay else None
    for rate in sampling.RATES:
        asked = plain = sampling.Design("no continuous law")
        if target:
            asked = sampling.design(text, rate, target, limit, ours)
            plain = sampling.design(text, rate, None, limit, ours)
        row = {"Plant": path.stem, "States": str(sampling.states(text)), "Hz": str(rate),
               "Continuous order": first.order, "Target": f"{target:.3g}" if target else "",
               "--decay": asked.outcome, "Order": asked.order, "Seconds": f"{asked.seconds:.2f}",
               "--stabilize": plain.outcome, "Its order": plain.order, "Its seconds": f"{plain.seconds:.2f}",
               "Its decay/target": f"{plain.decay / target:.3g}" if plain.decay else ""}
        print(*row.values(), sep="\t", file=sys.stderr, flush=True)
        yield row


def sampled(settings: Settings, notes: list[str]) -> bool:
    if not ORDERS.exists():
        print(f"sampled: absent: there is no {ORDERS}")
        return True
    folder = settings.options["--continuous"]
    continuous = str(report.given_path(folder) / "schubert-place") if folder else tool("place")[0]
    if not os.access(continuous, os.X_OK):
        refuse(f"--continuous: there is no {continuous}; expected a folder such as PREFIX/bin")
    paths = [path for path, known in listed_plants(settings)
             if known != "none" and sampling.states(path.read_text()) <= MOST_SAMPLED_STATES]
    if not paths:
        refuse(f"--plants: expected one that has a law, and at most {MOST_SAMPLED_STATES} states")
    with pinned(1):
        rows = [row for path in paths for row in sampled_rows(path, continuous, settings.limit)]
    reached = [row for row in rows if row["--decay"] == "law"]
    seconds = [float(row["Seconds"]) for row in rows]
    totals = [
        f"With --decay, {len(reached)} of {len(rows)} reach the target,"
        f" {sum(float(row['Seconds']) < PATIENCE for row in reached)} in under {PATIENCE} s, and"
        f" {sum(int(row['Order']) <= int(row['Continuous order']) for row in reached)} at no higher order."
        f" All take {sum(seconds):.1f} s, and the slowest {max(seconds):.2f} s.",
        f"With --stabilize alone, {sum(row['--stabilize'] == 'law' for row in rows)} get a law, and"
        f" {sum(float(row['Its decay/target'] or 0) >= 1 for row in rows)} reach the target.",
        "Each is one run. The target is a decay per second. Every law is judged by its exact loop."]
    report.write_tsv(settings.output / "sampled.tsv", rows)
    print(report.write_markdown(settings.output / "sampled.md", rows, totals + notes))
    return len(reached) == len(rows) and all(row["--stabilize"] != "false" for row in rows)


ROWS = {"robust": robust, "compleib": compleib}


def compared(settings: Settings, notes: list[str]) -> bool:
    notes = ["Each run has a new plant, or for --stabilize a new seed. " + report.SPREAD, *notes]
    lines = [line for name in settings.rows if name in ROWS for line in ROWS[name](settings)]
    report.write_tsv(settings.output / "control.tsv", [
        {"task": task, **ours.columns(), **theirs.columns("scipy_"), "note": note}
        for task, ours, theirs, note in lines])
    print(report.write_markdown(settings.output / "control.md", [
        {"Task": task, "Schubert": str(ours), "SciPy": str(theirs), "Note": note}
        for task, ours, theirs, note in lines], notes))
    return not any(ours.rejected for _, ours, _, _ in lines)


def benchmark(settings: Settings) -> bool:
    notes = [*report.setting([]), f"SciPy {sys.modules['scipy'].__version__}."]
    passed = settings.rows == ["sampled"] or compared(settings, notes)
    return ("sampled" not in settings.rows or sampled(settings, notes)) and passed


if __name__ == "__main__":
    report.main(benchmark, report.read_command_line(
        __doc__, [*ROWS, "sampled"], seconds=0.5, limit=60, options=OPTIONS))
