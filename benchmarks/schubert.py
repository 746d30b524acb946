"""Our own tools: where they are, and timed runs whose answers are checked."""
import random
import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

from processes import MESSAGES, Command, Run, run
from timing import Rejected, Unavailable

PROBLEM = "problem"  # Files in the scratch folder.
ANSWER = "answer"


def find_runfiles() -> Path:
    """They lie beside the program, unless the program is itself among a test's runfiles."""
    program = Path(sys.argv[0]).absolute()
    beside = list(Path(f"{program}.runfiles").glob("*/benchmarks"))
    return beside[0].parent if beside else program.parent.parent


RUNFILES = find_runfiles()
SEARCH_PATH = ":".join(map(str, sorted((RUNFILES / "tools").glob("*"))))  # Has every tool.


def tool(name: str, *arguments: str) -> list[str]:
    return [str(RUNFILES / "tools" / name / f"schubert-{name}"), *arguments]


def ask(name: str, *arguments: str, source: str = "") -> str:
    """A tool's output, untimed. An incomplete answer is still an answer."""
    done = subprocess.run(tool(name, *arguments), input=source, capture_output=True, text=True,
                          check=False)
    if done.returncode not in (0, 1):
        raise Rejected(done.stderr.strip() or f"schubert-{name}: status {done.returncode}")
    return done.stdout


def draw_problem(words: str, seed: int = 1) -> str:
    Path(PROBLEM).write_text(ask("problem", *words.split(), "--seed", str(seed)))
    return PROBLEM


def draw_integer_problem(words: str, seed: int) -> str:
    return draw_problem(words + " --field integer", seed)


def random_plant(m: int, p: int, n: int, seed: int, order: int = 0) -> str:
    """Normal entries, and stable wanted poles of the size of the plant's own."""
    draw = random.Random(seed)
    text = ""
    for name, rows, columns in (("A", n, n), ("B", n, m), ("C", p, n)):
        text += name + "\n" + "".join(
            " ".join(repr(draw.gauss(0, 1)) for _ in range(columns)) + "\n" for _ in range(rows))
    pairs = [(-draw.uniform(0.2, 2), draw.uniform(0.2, 2)) for _ in range((n + order) // 3)]
    poles = [f"{x}{sign}{y}j" for x, y in pairs for sign in "+-"]
    poles += [str(-draw.uniform(0.2, 3)) for _ in range(n + order - len(poles))]
    return text + "poles\n" + "\n".join(poles) + "\n"


def count(words: str) -> int:
    return int(ask("poset", "--count", draw_problem(words)))


def headers(stream: str, kind: str) -> list[dict[str, str]]:
    return [dict(word.split("=", 1) for word in line.split()[1:])
            for line in stream.splitlines() if line.startswith(kind + " ")]


def common_planes(ours: str, other: str) -> int:
    """In the merge of two files, each plane that both have is a repeat of one of the first."""
    return len({failure["same_as"] for failure in headers(ask("verify", ours, other), "failure")
                if failure["reason"] == "repeated"})


def expect_last(stream: str, kind: str, wanted: Mapping[str, object]) -> None:
    record = (headers(stream, kind) or [{}])[-1]
    for key, value in wanted.items():
        if record.get(key) != str(value):
            raise Rejected(f"{key}={record.get(key)}, not {value}")


def expect_summary(stream: str, **wanted: object) -> None:
    expect_last(stream, "summary", wanted)


def expect_success(timed: Run) -> Run:
    message = (MESSAGES.read_text(errors="replace").splitlines() or [f"status {timed.status}"])[-1]
    if timed.status == 2:
        raise Unavailable("refused", message)
    if timed.status:
        raise Rejected(message)
    return timed


def verified(pipeline: Sequence[Command], d: int, limit: float, *, cores: int = 1,
             memory: bool = False, variables: Mapping[str, str] | None = None) -> Run:
    """Times a pipeline. Then schubert-verify, untimed, must find all d planes in its output."""
    timed = run(pipeline, ANSWER, limit, cores=cores, memory=memory, variables=variables)
    expect_success(timed)
    expect_summary(ask("verify", ANSWER), status="complete", found=d)
    return timed


def exact(words: str, d: int, limit: float, seed: int = 1) -> Run:
    """Times --exact, whose own check is part of that, on entries from -4 to 4."""
    solve = tool("solve", "--exact", draw_integer_problem(words, seed))
    timed = expect_success(run([solve], ANSWER, limit))
    expect_summary(Path(ANSWER).read_text(), status="complete", exact=d)
    return timed
