#!/usr/bin/python3 -B
"""Flag manifolds and isotropic Grassmannians, on one core. Writes spaces.tsv and .md.

  flag lagrangian orthogonal      about 1,000 solutions on each
  orthogonal-5 ...                every condition simple, up to 292,864 solutions
  flag-singular ...               a smaller problem, beside Singular's Gröbner basis
"""
import re
from pathlib import Path

import report
import rivals
import schubert
from schubert import PROBLEM, tool
from timing import Timing, measure, rounded

ROWS = {
    "flag": "--flag 2,3 7 s2^6 s3^8",
    "lagrangian": "--lagrangian 4 1^10",
    "orthogonal": "--orthogonal 6 3,2 3^4 2 1^2",
    "orthogonal-5": "--orthogonal 5",
    "orthogonal-6": "--orthogonal 6",
    "lagrangian-5": "--lagrangian 5",
    "flag-singular": "--flag 1,2 7 s1^3 s2^8",
    "lagrangian-singular": "--lagrangian 4 2,1^2 1^4",
    "orthogonal-singular": "--orthogonal 5 4,3 2^2 1^4",
}


def integer_problem(words: str) -> str:
    """The first flag is the standard one, which makes its equations sparse in Singular's chart."""
    header, first, rest = schubert.ask("problem", *words.split(), "--field", "integer").split("\n\n", 2)
    condition, *rows = first.splitlines()
    identity = [" ".join(str(int(i == j)) for j in range(len(rows))) for i in range(len(rows))]
    return "\n\n".join([header, "\n".join([condition, *identity]), rest])


def beside_singular(words: str, d: int, settings: report.Settings) -> tuple[Timing, Timing]:
    Path(PROBLEM).write_text(integer_problem(words))
    # The export's random chart would only lengthen the coefficients.
    script = re.sub(r"^X = G \* X;$", "", schubert.ask("convert", "--to", "singular", PROBLEM),
                    flags=re.MULTILINE) + "I = std(I);\n"
    ours = measure(words, lambda _: schubert.verified([tool("solve", PROBLEM)], d, settings.limit),
                   settings.seconds)
    return ours, measure("Singular", lambda _: rivals.singular_dimension(script, d, settings.limit),
                         settings.seconds)


def alone(words: str, d: int, settings: report.Settings) -> tuple[Timing, Timing]:
    return measure(words, lambda seed: schubert.verified(
        [tool("solve", schubert.draw_problem(words, seed))], d, settings.limit),
        settings.seconds), Timing("not run")


def benchmark(settings: report.Settings) -> bool:
    notes = ["Whole processes, on one core. " + report.SPREAD,
             "Singular computes a Gröbner basis over the rationals, and no solutions.",
             *report.setting(["Singular"])]
    columns, table, passed = [], [], True
    for name in settings.rows:
        words = ROWS[name]
        d = schubert.count(words)
        ours, theirs = (beside_singular if name.endswith("singular") else alone)(words, d, settings)
        passed &= not ours.rejected
        times = theirs.ratio_to(ours)
        ratio = ("> " if theirs.limit else "") + rounded(times) if times else ""
        columns.append({"row": name, "problem": words, "d": str(d), "ratio": ratio.replace(",", ""),
                        **ours.columns(), **theirs.columns("peer_")})
        table.append({"Problem": f"`{words}`", "Solutions": f"{d:,}", "Time": str(ours),
                      "Singular": str(theirs), "Ratio": ratio})
        report.write_tsv(settings.output / "spaces.tsv", columns)
        text = report.write_markdown(settings.output / "spaces.md", table, notes)
    print(text)
    return passed


if __name__ == "__main__":
    report.main(benchmark, report.read_command_line(__doc__, list(ROWS), seconds=1.5, limit=600))
