"""Draws COUNT transfer matrices, and judges each answer of schubert-place in exact arithmetic.
The exit status is 1 if a verdict is false, or if fewer than half of the requests are answered."""
import argparse
import shlex
import sys
from collections import Counter

from draws import Draw
from judge import FAULTS, REMARKS, judge

CLAIMS = ["answered", "incomplete", "laws=family", "laws=finite", "laws=none", "laws=unknown",
          "plant=reduced", "laws", "stable=yes", "certified=yes"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int, metavar="COUNT")
    parser.add_argument("first", type=int, metavar="FIRST_SEED", nargs="?", default=1)
    parser.add_argument("--show", action="store_true", help="write each plant and its command, and run nothing")
    parser.add_argument("--limit", type=float, metavar="S", help="count a run of S seconds as a crash")
    parser.add_argument("--list", action="append", default=[], metavar="KIND",
                        help="also name the seeds in this row of the table, such as laws=unknown")
    given = parser.parse_args()
    plants, totals, times = Counter(), Counter(), []
    for seed in range(given.first, given.first + given.count):
        draw = Draw(seed)
        flags = shlex.join(draw.request.flags)
        if given.show:
            print(f"# {draw}: schubert-place {flags}\n{draw.request.text}")
            continue
        answer = draw.request.run(given.limit)
        try:
            counts = judge(draw.request, answer)
        except Exception as error:
            raise RuntimeError(f"the answer for seed {seed} could not be judged") from error
        plants.update(counts.keys())
        totals.update(counts)
        times.append((answer.seconds, seed))
        if found := [kind for kind in FAULTS + REMARKS + given.list if counts[kind]]:
            print(f"seed {seed}: {', '.join(found)} ({draw}): {flags}", flush=True)
            if counts["crash"] or counts["refused"]:
                print(f"  exit {answer.status}: {answer.messages.strip()[-300:]}")
    if given.show:
        return True
    print(f"\n{'':20} {'plants':>7} {'in all':>7}")
    for kind in CLAIMS + REMARKS + FAULTS:
        print(f"{kind:20} {plants[kind]:7} {totals[kind]:7}")
    slowest = ", ".join(f"{seconds:.2f} s (seed {seed})" for seconds, seed in sorted(times)[:-4:-1])
    total = sum(seconds for seconds, _ in times)
    print(f"\n{given.count} plants took the tool {total:.1f} s; slowest {slowest}.")
    print("`transfers.py 1 SEED --show` writes a plant and its command.")
    return not any(totals[kind] for kind in FAULTS) and 2 * plants["answered"] >= given.count


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
