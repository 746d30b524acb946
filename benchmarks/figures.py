"""Hands the lines of table1.tsv to the gnuplot scripts in plots/benchmarks."""
import math
import shutil
import subprocess
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from report import Table
from schubert import RUNFILES

PROGRAMS = ["Pieri", "SAGBI", "Gröbner", "PHCpack", "Singular", "msolve", "Exact"]


def quoted(text: str) -> str:
    """gnuplot substitutes nothing between single quotes."""
    return "'" + " ".join(text.replace("'", "’").split()) + "'"


def block(name: str, lines: Iterable[str]) -> str:
    return f"${name} << END\n" + "".join(f"{line}\n" for line in lines) + "END\n"


def draw(script: str, data: str, caption: Sequence[str], stem: Path) -> None:
    plots = RUNFILES / "plots"
    for ending in ("pdf", "svg"):
        program = f"""format = '{ending}'; width = 5.2; top_margin = 0.35
            programs = '{" ".join(PROGRAMS)}'; caption_lines = {len(caption)}
            array caption[{len(caption)}] = [{", ".join(map(quoted, caption))}]\n{data}"""
        program += "".join((plots / name).read_text(encoding="utf-8")
                           for name in ("style.gp", f"benchmarks/{script}.gp"))
        done = subprocess.run(["gnuplot"], input=program.encode(), capture_output=True, check=False)
        if done.returncode:
            sys.exit(f"gnuplot could not draw {stem.name}: {done.stderr.decode().strip()}")
        stem.with_suffix(f".{ending}").write_bytes(done.stdout)


def draw_times(table: Table, output: Path, setting: Sequence[str]) -> None:
    timed = [line for line in table if line["median_s"]]
    stopped = [line for line in table if line["limit_s"]]
    if not timed:
        return
    seconds = [float(line["median_s"] or line["limit_s"]) for line in timed + stopped]
    degrees = [int(line["d"]) for line in table]
    data = f"least = {min(seconds):e}; most = {max(seconds):e}\n"
    data += f"least_d = {min(degrees)}; most_d = {max(degrees)}\n"
    data += f"array shown[{len(PROGRAMS)}]\n"
    for number, program in enumerate(PROGRAMS, 1):
        own = [line for line in timed if line["program"] == program]
        for name, lines in (("lines", [line for line in own if line["p"] == "2"]),
                            ("planes", [line for line in own if line["p"] != "2"])):
            data += block(f"{name}{number}", ("{d} {median_s}".format(**line) for line in lines))
        limits = [line for line in stopped if line["program"] == program]
        data += block(f"stopped{number}", ("{d} {limit_s}".format(**line) for line in limits))
        data += f"shown[{number}] = {len(own) + len(limits)}\n"
    data += block("degrees", map(str, sorted(set(degrees))))
    caption = ["Medians of whole processes. Solid: p = 2. Open and dashed: p > 2."
               + (" Arrow: stopped at the time limit." if stopped else ""), " ".join(setting)]
    draw("time", data, caption, output / "time")


def draw_ratios(table: Table, peer: str, output: Path, setting: Sequence[str]) -> None:
    key = f"{peer.lower()}_ratio"
    lines = [line for line in table if line[key]]
    if not lines:
        return
    rows = list(dict.fromkeys((line["m"], line["p"], line["d"]) for line in lines))
    stopped = {(line["m"], line["p"]) for line in table
               if line["program"] == peer and line["limit_s"]}
    ratios = [float(line[key]) for line in lines]
    bars = []
    for line, ratio in zip(lines, ratios):
        is_bound = (line["m"], line["p"]) in stopped
        label = f"{ratio:,.0f}" if ratio >= 10 else f"{ratio:.2g}"
        if is_bound and ratio >= 10:
            label = f"{math.floor(ratio):,}"
        bars.append(f"{rows.index((line['m'], line['p'], line['d'])) + 1}"
                    f" {PROGRAMS.index(line['program']) + 1} {ratio:e} {is_bound:d}"
                    f" \"{'> ' * is_bound}{label}\"")
    data = f"peer = '{peer}'; least = {min(ratios):e}; most = {max(ratios):e}\n"
    data += block("bars", bars) + block("rows", (" ".join(row) for row in rows))
    caption = ["Ratios of the medians of whole processes."
               + (f" Pale: a lower bound, as {peer} was stopped." if stopped else ""),
               " ".join(setting)]
    draw("ratio", data, caption, output / f"ratio-{peer.lower()}")


def draw_all(table: Table, output: Path, setting: Sequence[str]) -> None:
    """A figure with nothing to show is not drawn, and none is left from an earlier run."""
    for stem in ("time", "ratio-phcpack", "ratio-singular"):
        for ending in ("pdf", "svg"):
            (output / f"{stem}.{ending}").unlink(missing_ok=True)
    if not shutil.which("gnuplot"):
        print("gnuplot is absent, so there are no figures", file=sys.stderr)
        return
    draw_times(table, output, setting)
    for peer in ("PHCpack", "Singular"):
        draw_ratios(table, peer, output, setting)
