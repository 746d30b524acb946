#!/usr/bin/python3 -B
"""Whether this checkout writes the same bytes as the last release. Writes bytes.txt.

Runs each command of benchmarks/bytes.commands with the tools of each, from the same files. Lists
every difference in standard output, standard error, exit statuses or the files that are left,
but for what belongs to the tracker: the last digits of doubles, the order of a problem's solutions,
and the basis of each.
"""
import difflib
import itertools
import os
import re
import shutil
import subprocess
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import last_release
import report
import schubert
from processes import ALL_CORES

Traces = dict[str, bytes]  # All that a command leaves, by name.

STATUSES = "exit statuses"
MEANT = "meant"  # The row of commands that differ on purpose.
REFUSED = "! "
PATHS_SHOW = "~ "
RAN = ["0", "1"]
LINES_SHOWN = 8
DIGITS = rb"(\d\.?\d*[eE]-\d\d|\d+\.\d{10,20}(e[-+]\d+)?)"
DOUBLE = re.compile(rb"(?<![\w.])[-+]?%b(?!\d)|[-+]%b(?=j|\*i)" % (DIGITS, DIGITS))
SOLUTIONS = re.compile(rb"(^solution .*\n(.+\n)*\n)+", re.MULTILINE)


def expanded(line: str) -> list[str]:
    pieces = re.split(r"<<(.*?)>>", line)
    choices = [piece.split("|") if i % 2 else [piece] for i, piece in enumerate(pieces)]
    return ["".join(chosen) for chosen in itertools.product(*choices)]


def read_rows() -> dict[str, list[str]]:
    rows: dict[str, list[str]] = {}
    for line in Path(__file__).resolve().with_suffix(".commands").read_text().splitlines():
        if heading := re.fullmatch(r"\[(\w+)\]", line):
            commands = rows[heading[1]] = []
        elif line and not line.startswith("#"):
            commands += expanded(line)
    return rows


ROWS = read_rows()


def traces(command: str, tools: str, folder: Path, limit: float) -> Traces:
    statuses = folder.with_suffix(".statuses")
    statuses.write_text("none")
    script = f'{command}\necho "${{PIPESTATUS[@]}}" >"$0"'
    done = subprocess.run(["timeout", f"{limit:g}", "bash", "-c", script, statuses], cwd=folder,
                          stdin=subprocess.DEVNULL, capture_output=True, check=False,
                          env={**os.environ, "PATH": f"{tools}:{os.environ['PATH']}",
                               "checkout": str(report.CHECKOUT)})
    files = {f"file {path.relative_to(folder)}": path.read_bytes()
             for path in folder.rglob("*") if path.is_file()}
    # It is chance whether a writer finishes before its reader refuses, and closes the pipe.
    return {STATUSES: statuses.read_bytes().replace(b"141 ", b"0 "), "standard output": done.stdout,
            "standard error": done.stderr, **files}


def projection(rows: list[bytes]) -> bytes:
    """Of (1, 2, 3, ...) onto the columns' span, which is the same in every basis."""
    def dot(u: list[complex], v: list[complex]) -> complex:
        return sum((a.conjugate() * b for a, b in zip(u, v)), 0j)

    entries = [[complex(word.decode()) for word in row.split()] for row in rows]
    vectors = [list(column) for column in zip(*entries)] + [[complex(i + 1) for i in range(len(rows))]]
    for k, u in enumerate(vectors[:-1]):
        for v in vectors[k + 1:]:
            weight = dot(u, v) / dot(u, u)
            v[:] = [b - weight * a for a, b in zip(u, v)]
    return b" ".join(rounded(part) for z in vectors[-1] for part in (z.real, z.imag))


def rounded(value: float) -> bytes:
    return b"%+.6f" % (round(value, 6) + 0)


def steady(written: bytes) -> bytes:
    """What no change of the tracker's steps should alter."""
    def in_six_places(text: bytes) -> bytes:
        return DOUBLE.sub(lambda word: rounded(float(word[0])), text)

    def unnumbered(solution: bytes) -> bytes:
        header, *rows = solution.split(b"\n")
        header = re.sub(rb" path=\d+", b"", in_six_places(header))
        try:
            return b"%b\n%b\n\n" % (header, projection(rows))
        except (ValueError, ZeroDivisionError):
            return solution + b"\n\n"

    return in_six_places(SOLUTIONS.sub(
        lambda run: b"".join(sorted(map(unnumbered, run[0].split(b"\n\n")[:-1]))), written))


def differences(released: Traces, ours: Traces, paths_show: bool) -> Iterator[str]:
    for name in {**released, **ours}:
        if name not in ours or name not in released:
            yield f"{name}: only {'ours' if name in ours else 'the release'} leaves it"
        elif paths_show and name not in (STATUSES, "standard error"):
            continue
        elif steady(released[name]) != steady(ours[name]):
            yield f"{name}: - the release, + ours"
            old, new = ([repr(line)[2:-1] for line in steady(side[name]).split(b"\n")]
                        for side in (released, ours))
            changes = list(difflib.unified_diff(old, new, n=0, lineterm=""))[2:]
            yield from (f"  {line[:200]}" for line in changes[:LINES_SHOWN])


def misjudged(line: str, released: Traces) -> Iterator[str]:
    """A mistyped command fails alike with both, and would compare nothing."""
    *earlier, last = released[STATUSES].decode().split()
    if not {*earlier} <= {*RAN} or last not in (["2"] if line.startswith(REFUSED) else RAN):
        yield (f"the command is at fault: the release ends with {' '.join([*earlier, last])},"
               f" and says {released['standard error'][:200]!r}")


def compare(row: str, release: str, limit: float) -> list[str]:
    """Each command starts from what the release left, so one difference does not breed others."""
    folder, before = Path(row).absolute(), Path(f"{row}.before")
    folder.mkdir()
    findings = []
    for line in ROWS[row]:
        command = line.removeprefix(REFUSED).removeprefix(PATHS_SHOW)
        shutil.copytree(folder, before)
        ours = traces(command, schubert.SEARCH_PATH, folder, limit)
        shutil.rmtree(folder)
        before.rename(folder)
        released = traces(command, release, folder, limit)
        if found := [*misjudged(line, released), *differences(released, ours, line.startswith(PATHS_SHOW))]:
            findings.append("\n  ".join([f"[{row}] {command}", *found]))
    return findings


def benchmark(settings: report.Settings) -> bool:
    compare_row = partial(compare, release=str(last_release.tools(settings)), limit=settings.limit)
    with ThreadPoolExecutor(len(ALL_CORES)) as pool:
        findings = [finding for row in pool.map(compare_row, settings.rows) for finding in row]
    commands = sum(len(ROWS[row]) for row in settings.rows)
    meant = sum(finding.startswith(f"[{MEANT}]") for finding in findings)
    text = "\n\n".join([*findings, f"{len(findings)} of {commands} commands differ, {meant} on purpose."])
    (settings.output / "bytes.txt").write_text(text + "\n")
    print(text)
    return len(findings) == meant


if __name__ == "__main__":
    report.main(benchmark, report.read_command_line(__doc__, list(ROWS), seconds=None, limit=60,
                                                    takes_release=True))
