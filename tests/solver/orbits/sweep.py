"""sweep.py COUNT [COUNTS.PY]: judges schubert-solve --exact on seeded types of the four spaces.

The number of solutions comes from COUNTS.PY if that is given, and else from schubert-poset.
"""
import itertools
import random
import subprocess
import sys
from collections import Counter
from pathlib import Path

import judge

MOST_SOLUTIONS = 50
MOST_INSTANCES = 20


def run(*command, given=None, check=True):
    return subprocess.run(command, input=given, capture_output=True, text=True, check=check)


def grassmann_type():
    m, p = random.randint(2, 5), random.randint(2, 3)
    shapes = [[part for part in shape if part]
              for shape in itertools.combinations_with_replacement(range(m, -1, -1), p)]
    words, left = [str(m), str(p)], m * p
    while left:
        shape = random.choice([shape for shape in shapes if 0 < sum(shape) <= min(left, 4)] + 4 * [[1]])
        words.append(",".join(map(str, shape)))
        left -= sum(shape)
    return words


def own_count(words):
    return int(run("schubert-poset", "--count", given=run("schubert-problem", *words).stdout).stdout)


def grassmann_permutation(word, m, p):
    parts = ([*map(int, word.split(","))] + p * [0])[:p]
    first = [part + i for i, part in enumerate(reversed(parts), start=1)]
    return "".join(map(str, first + [i for i in range(1, m + p + 1) if i not in first]))


def conditions_of(words):
    return words[3:] if words[0] == "--flag" else words[2:]


def outside_count(script, words):
    conditions = conditions_of(words)
    if words[0] == "--flag":
        space = ["flag", words[2], words[1]]
    elif words[0].startswith("--"):
        space = ["LG" if words[0] == "--lagrangian" else "OG", words[1]]
    else:
        m, p = map(int, words[:2])
        space = ["flag", str(m + p), str(p)]
        conditions = [grassmann_permutation(word, m, p) for word in conditions]
    return int(run(sys.executable, script, *space, " ".join(conditions)).stdout)


def draw_types(count):
    """Each space in turn. Most random types have no solution or one, and are passed over."""
    script = Path(__file__).parents[2] / "spaces/random_types.py"
    others = [line.split() for line in run(sys.executable, script, str(20 * count + 100)).stdout.splitlines()]
    sources = [iter(grassmann_type, None), *(iter(others[k::3]) for k in range(3))]
    seen = set()
    for source in itertools.islice(itertools.cycle(sources), count):
        for words in source:
            key = (*words[:-len(conditions_of(words))], *sorted(conditions_of(words)))
            if key not in seen and 2 <= own_count(words) <= MOST_SOLUTIONS:
                seen.add(key)
                yield words
                break


def solve_general_instance(words, osculates, totals):
    """An instance is in special position if its solutions cannot be proved simple and complete."""
    for _ in range(MOST_INSTANCES):
        points = ",".join(map(str, random.sample(range(-12, 13), len(conditions_of(words)))))
        flags = [f"--osculating={points}"] if osculates else ["--field=integer", f"--seed={random.randrange(10**6)}"]
        command = ["schubert-problem", *words, *flags]
        problem = run(*command).stdout
        solved = run("schubert-solve", "--exact", given=problem, check=False)
        if solved.returncode == 0:
            totals["osculating" if osculates else "integer"] += 1
            return command, solved.stdout
        is_special = run("schubert-solve", "--certify", given=problem, check=False).returncode == 1
        if not is_special or solved.returncode != 1 or "status=complete" in solved.stdout:
            sys.exit(f"{' '.join(command)}: exit {solved.returncode}: {solved.stderr}")
        print(f"special: {' '.join(command)}", flush=True)
        totals["special"] += 1
        osculates = False  # Some types are special at every choice of points.
    sys.exit(f"{' '.join(words)}: every instance was special")


def main(count, script=None):
    random.seed(1)
    totals = Counter(dict.fromkeys(["confirmed", "integer", "osculating", "special", "solutions", "orbits", "largest"], 0))
    for number, words in enumerate(draw_types(int(count))):
        expected = outside_count(script, words) if script else own_count(words)
        command, stream = solve_general_instance(words, number // 4 % 2, totals)
        said = judge.verdict(stream, expected)
        if said != judge.CONFIRMED:
            sys.exit(f"{' '.join(command)}: {said}")
        totals.update(confirmed=1, solutions=expected, orbits=stream.count("\neliminant "))
        totals["largest"] = max(totals["largest"], expected)
    print(*(f"{name}={total}" for name, total in totals.items()))


if __name__ == "__main__":
    main(*sys.argv[1:])
