"""judge.py COUNT <STREAM: has PARI/GP judge whether the orbits are a problem's COUNT solutions.

It reads the stream by itself, and shares no code with the tools.
"""
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

CONFIRMED = "confirmed"


def records(stream):
    for block in stream.strip().split("\n\n"):
        (kind, *fields), *rows = (line.split() for line in block.splitlines())
        yield kind, dict(field.split("=") for field in fields), rows


def matrix(rows):
    return "[" + ";".join(",".join(row) for row in rows) + "]"


def polynomial(row):
    return f"Pol([{','.join(row)}],t)"


def question(stream, count):
    (_, problem, _), *rest = records(stream)
    space = problem.get("space", "grassmann")
    steps = problem.get("steps") or problem.get("p") or problem["n"]
    width = int(steps.split(",")[-1])
    conditions, eliminants, orbits = [], {}, []
    for kind, keys, rows in rest:
        if kind == "condition":
            shape = keys.get("partition") or keys.get("permutation") or len(rows) - width + 1 - len(rows[0])
            conditions.append(f"[[{shape}],{matrix([str(Fraction(word)) for word in row] for row in rows)}]")
        elif kind == "eliminant":
            eliminants[keys["orbit"]] = polynomial(*rows)
        elif kind == "exact":
            plane = (map(polynomial, rows[k:k + width]) for k in range(0, len(rows), width))
            orbits.append(f"[{eliminants[keys['orbit']]},{matrix(plane)}]")
    return f'print(verdict("{space}",[{steps}],[{",".join(conditions)}],[{",".join(orbits)}],{count}))\n'


def verdict(stream, count):
    command = ["gp", "-q", "-f", "-D", "parisizemax=2G", "-D", "debugmem=0", Path(__file__).with_name("definitions.gp")]
    done = subprocess.run(command, input=question(stream, count), capture_output=True, text=True, check=True)
    return (done.stdout + done.stderr).strip()


if __name__ == "__main__":
    said = verdict(sys.stdin.read(), int(sys.argv[1]))
    print(said)
    sys.exit(said != CONFIRMED)
