"""The peers: PHCpack, Singular, Macaulay2 and msolve. Each run's solution count is checked."""
import os
import re
import shutil
import subprocess
from pathlib import Path

import schubert
from processes import OutOfTime, Run, run
from timing import Rejected, Unavailable

PROGRAMS = {"PHCpack": "phc", "Singular": "Singular", "Macaulay2": "M2", "msolve": "msolve"}
SCRIPT = "script"  # Files in the scratch folder.
REPLY = "reply"
PHCPACK_ANSWER = "phcpack.solved"


def version(peer: str) -> str:
    program = shutil.which(PROGRAMS[peer])
    if not program:
        return "absent"
    flag = {"Singular": "--dump-versiontuple", "msolve": "-h"}.get(peer, "--version")
    reply = subprocess.run([program, flag], stdin=subprocess.DEVNULL, capture_output=True,
                           text=True, timeout=60, check=False).stdout
    number = re.search(r"\d+(\.\d+)+", reply)
    return number.group() if number else "of unknown version"


def run_peer(peer: str, arguments: list[str], script: str, output: str, limit: float) -> Run:
    program = shutil.which(PROGRAMS[peer])
    if not program:
        raise Unavailable("absent")
    Path(SCRIPT).write_text(script)
    # timeout(1) ends the peer even if this program is killed first.
    command = ["/usr/bin/timeout", f"{limit:g}", program, *arguments]
    timed = run([command], output, limit + 1, source=SCRIPT)
    if timed.status == 124:
        raise OutOfTime(limit)
    if timed.status:
        raise Rejected(f"{peer} ended with status {timed.status}")
    return timed


def expect_count(peer: str, found: object, d: int) -> None:
    if str(found) != str(d):
        raise Rejected(f"{peer} found {found} solutions, not {d}")


def phcpack(m: int, p: int, d: int, limit: float) -> Run:
    """Its Pieri homotopies, on random planes of its own. Leaves them, solved, in PHCPACK_ANSWER."""
    if m * p > 12:
        raise Unavailable("not run", "PHCpack is run only up to (4,3)")
    Path("OUT").unlink(missing_ok=True)  # Otherwise phc asks one more question.
    answers = "".join(f"{answer}\n" for answer in (2, p, m, 2, "y", "OUT", m * p, "n", 0, 0, 0))
    timed = run_peer("PHCpack", ["-e"], answers, os.devnull, limit)
    stream = schubert.ask("convert", "--from", "phc", "OUT")
    expect_count("PHCpack", len(re.findall(r"^solution\b", stream, re.MULTILINE)), d)
    Path(PHCPACK_ANSWER).write_text(stream)
    return timed


def integer_planes(m: int, p: int, seed: int) -> list[str]:
    """The paper's K_3, ..., K_mp, with entries from -4 to 4, as the rows of `condition` records."""
    problem = schubert.ask("problem", str(m), str(p), "--field", "integer", "--seed", str(seed))
    return problem.split("condition\n")[3:]


def chart_problem(m: int, p: int, planes: list[str]) -> str:
    """What singular_basis solves: K_1 and K_2 are spanned by the first and last m axes."""
    axes = ["".join(" ".join(str(int(row == first + j)) for j in range(m)) + "\n"
                    for row in range(m + p)) for first in (0, p)]
    return f"problem m={m} p={p}\n" + "".join(f"condition\n{rows}" for rows in axes + planes)


def singular_ring(m: int, p: int) -> str:
    """The paper's chart X, whose planes meet K_1 and K_2: column j fills the rows j to m+j, less
    one row in the first and the last. For p = 2: (1, *, ..., *, 0, 0) and (0, 0, *, ..., *, 1)."""
    script = f"ring r = 0, (x(1..{m * p - 2})), dp; ideal I; matrix XK[{m + p}][{m + p}];\n"
    unknowns = iter(range(1, m * p))
    for j in range(1, p + 1):
        rows = range(j + (j == p), m + j + (j != 1))
        one = rows[-1] if j == p else rows[0]
        for row in rows:
            script += f"XK[{row},{j}] = {1 if row == one else f'x({next(unknowns)})'};\n"
    return script


def singular_basis(m: int, p: int, planes: list[str]) -> str:
    """Makes I a degree reverse lexicographic Gröbner basis of the determinants det[X | K_i]."""
    return "I = 0;\n" + "".join(
        f"XK[1..{m + p}, {p + 1}..{m + p}] = {','.join(rows.split())}; I = I + det(XK);\n"
        for rows in planes) + "I = std(I);\n"


def singular_dimension(script: str, d: int, limit: float) -> Run:
    """The script makes I a Gröbner basis, which must have d solutions."""
    timed = run_peer("Singular", ["-q", "--no-rc"], script + "vdim(I); quit;", REPLY, limit)
    expect_count("Singular", " ".join(Path(REPLY).read_text().split()), d)
    return timed


def singular(m: int, p: int, d: int, limit: float) -> Run:
    """The last column of the paper's table: the basis alone, with no solutions computed."""
    return singular_dimension(singular_ring(m, p) + singular_basis(m, p, integer_planes(m, p, 1)),
                              d, limit)


def singular_real_roots(m: int, p: int, d: int, instances: int, limit: float) -> Run:
    """The time for one instance, of many in one process: a basis, an eliminant, and its Sturm
    sequence. Its counts of real solutions must be those of schubert-solve."""
    script = singular_ring(m, p) + f"""LIB "rootsur.lib"; option(redSB);
        ring lex = 0, (x(1..{m * p - 2})), lp; poly f;\n"""
    wanted: list[int] = []
    for seed in range(1, instances + 1):
        planes = integer_planes(m, p, seed)
        solved = schubert.ask("solve", source=chart_problem(m, p, planes))
        wanted.append(int(schubert.headers(solved, "summary")[0]["real"]))
        # fglm gives the eliminant several times as fast as finduni does.
        script += "setring r;\n" + singular_basis(m, p, planes)
        script += "setring lex; f = fglm(r, I)[1]; deg(f), nrroots(f);\n"
    timed = run_peer("Singular", ["-q", "--no-rc"], script + "quit;", REPLY, limit)
    replies = [line.split() for line in Path(REPLY).read_text().splitlines()]
    # Small integers now and then put a plane outside the chart, and the eliminant then misses it.
    general = [(reply[1], str(real)) for reply, real in zip(replies, wanted) if reply[:1] == [str(d)]]
    if len(replies) != instances or 2 * len(general) < instances:
        raise Rejected(f"Singular found {d} solutions in {len(general)} of {instances} instances")
    if any(theirs != ours for theirs, ours in general):
        raise Rejected("Singular and schubert-solve count the real solutions differently")
    return timed.per(instances)


def msolve(words: str, d: int, limit: float, seed: int = 1) -> Run:
    """A rational univariate representation, of the instance that schubert.exact takes."""
    if not shutil.which(PROGRAMS["msolve"]):
        raise Unavailable("absent")
    system = schubert.ask("convert", "--to", "msolve", schubert.draw_integer_problem(words, seed))
    timed = run_peer("msolve", ["-P", "2", "-f", SCRIPT, "-o", REPLY], system, os.devnull, limit)
    # Its answer begins with the dimension, the characteristic, the unknowns and the degree.
    degree = re.match(r"\[0,\s*\[0,\s*\d+,\s*(\d+),", Path(REPLY).read_text())
    expect_count("msolve", degree and degree[1], d)
    return timed


def macaulay2(words: str, d: int, limit: float) -> tuple[Run, Run]:
    """solveSchubertProblem, and then the first call of our schubertSolve, on one random instance
    in one process. Only the wall times of the two calls count."""
    m, p, *conditions = words.split()
    partitions: list[str] = []
    for condition in conditions:
        parts, _, repeat = condition.partition("^")
        partitions += ["{" + parts + "}"] * int(repeat or 1)
    shape = f"{p}, {int(m) + int(p)}"
    if not Path("prefix").exists():
        lay_out = schubert.RUNFILES / "tools/scripts/lay-out.sh"
        subprocess.run([lay_out, schubert.RUNFILES, "prefix"], check=True)
    script = f"""needsPackage "NumericalSchubertCalculus";
        needsPackage("FastSchubert", FileName => "prefix/share/Macaulay2/FastSchubert.m2");
        drawn = randomSchubertProblemInstance({{{", ".join(partitions)}}}, {shape});
        theirs = elapsedTiming solveSchubertProblem(drawn, {shape});
        ours = elapsedTiming schubertSolve(drawn, {shape});
        accepted = select(ours#1, plane -> checkIncidenceSolution(plane, drawn));
        print demark(" ", toString \\ {{#(theirs#1), #accepted, theirs#0, ours#0}});
        exit 0\n"""
    run_peer("Macaulay2", ["--script", SCRIPT], script, REPLY, limit)
    their_count, our_count, theirs, ours = ["", "", "", "", *Path(REPLY).read_text().split()][-4:]
    expect_count("Macaulay2", their_count, d)
    expect_count("schubertSolve", our_count, d)
    return Run(float(theirs), 0), Run(float(ours), 0)
