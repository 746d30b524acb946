"""Compares schubert-solve with Singular on degenerate problems. Takes their number, a seed, and
the name of a function in degenerate.py."""
import collections
import random
import subprocess
import sys
import time

import degenerate
from degenerate import commas


def run(*command, stdin, timeout=None):
    return subprocess.run(command, input=stdin, capture_output=True, text=True, timeout=timeout)


def as_stream(problem):
    text = f"problem {problem.header}\n\n"
    for keys, flag, _ in problem.conditions:
        text += f"condition {keys}\n" + "".join(" ".join(map(str, row)) + "\n" for row in flag) + "\n"
    return text


def ours(problem):
    started = time.monotonic()
    output = run("schubert-solve", stdin=as_stream(problem)).stdout
    seconds.append(time.monotonic() - started)
    fields = dict(word.split("=") for word in output.split("\nsummary")[1].split())
    if fields["status"] == "complete":
        if run("schubert-verify", stdin=output).returncode:
            return "an answer that schubert-verify rejects"
        return f"{fields['found']} of {fields['expected']}"
    dimensions = [int(word[10:]) for word in output.split() if word.startswith("dimension=")]
    return f"dimension {max(dimensions, default=0)}" if fields.get("reason") == "infinite" else "undecided"


def is_special(problem):
    output = run("schubert-solve", stdin=as_stream(problem)).stdout
    return "reason=infinite" in output or "multiplicity=" in output


def residues(flag):
    return (entry.numerator * pow(entry.denominator, -1, degenerate.PRIME) % degenerate.PRIME
            for entry in flag.astype(object).flat)


def as_script(problem):
    n, p = len(problem.chart), len(problem.chart[0])
    script = f"""ring r = {degenerate.PRIME}, (z(1..{problem.unknowns})), dp;
        matrix G[{n}][{n}] = {commas(problem.turn.flat)};
        matrix Z[{n}][{p}] = {commas(sum(problem.chart, []))};
        matrix X = G * Z; ideal I;"""
    for _, flag, meets in problem.conditions:
        for j, a, k in meets:
            if k > max(0, j + a - n):
                script += f"""matrix K[{n}][{j}] = {commas(residues(flag[:, :j]))};
                    I = I + minor(transpose(syz(transpose(K))) * submat(X, 1..{n}, 1..{a}), {a + 1 - k});
                    kill K;"""
    return script + """I = std(I);
        if (dim(I) > 0) { "dimension " + string(dim(I)); }
        if (dim(I) == 0) { string(vdim(std(zeroRad(I)))) + " of " + string(vdim(I)); }
        if (dim(I) < 0) { "0 of 0"; }
        kill r;"""


def singulars(problems):
    """None for a problem that Singular cannot finish in a minute."""
    scripts = "".join(as_script(problem) for problem in problems)
    try:
        return run("Singular", "-q", stdin=f'LIB "primdec.lib"; option(redSB); {scripts} quit;',
                   timeout=60).stdout.splitlines()
    except subprocess.TimeoutExpired:
        return [singulars([problem])[0] for problem in problems] if len(problems) > 1 else [None]


def agree(problem, answer, exact):
    """Paths reach every connected component, but not always where its dimension is largest."""
    if answer.startswith("dimension") and exact.startswith("dimension"):
        return 0 < int(answer.split()[1]) <= int(exact.split()[1])
    if not problem.has_multiplicities:
        return " of " in answer and answer.split()[0] == exact.split()[0]
    return answer == exact


draw = random.Random(int(sys.argv[2]))
problems = [degenerate.perturbed(draw, is_special) if sys.argv[3] == "perturbed"
            else getattr(degenerate, sys.argv[3])(draw) for _ in range(int(sys.argv[1]))]
answers = sum((singulars(problems[i:i + 50]) for i in range(0, len(problems), 50)), [])
verdicts, seconds = collections.Counter(), []
for problem, exact in zip(problems, answers, strict=True):
    answer = ours(problem)
    if exact is None:
        verdicts["too hard for Singular"] += 1
        print(f"# We say {answer}, and Singular says nothing.\n{as_stream(problem)}", flush=True)
    elif not agree(problem, answer, exact):
        verdicts["DISAGREE"] += 1
        print(f"# We say {answer}, and Singular says {exact}.\n{as_stream(problem)}", flush=True)
    elif answer.startswith("dimension"):
        verdicts["infinite" if answer == exact else "infinite, sampled in a lower dimension"] += 1
    else:
        found, _, expected = answer.split()
        verdicts["none" if found == "0" else "simple" if found == expected else "multiple"] += 1
print(f"# {dict(verdicts)}; median {sorted(seconds)[len(seconds) // 2]:.2f} s, most {max(seconds):.1f} s")
sys.exit("DISAGREE" in verdicts or not all(verdicts[kind] for kind in ("infinite", "simple")))
