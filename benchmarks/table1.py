#!/usr/bin/python3 -B
"""Table 1 of Huber, Sottile and Sturmfels, measured here, with more columns and larger rows.

A row M,P is the problem of M*P general M-planes. Writes table1.tsv, .md and .tex,
and the figures time, ratio-phcpack and ratio-singular as .pdf and .svg.
"""
from dataclasses import dataclass, field
from functools import partial

import figures
import report
import rivals
import schubert
from processes import Run
from timing import Timing, measure, rounded

ROWS = ["3,2", "4,2", "5,2", "6,2", "3,3", "4,3", "5,3", "4,4"]
METHODS = {"Pieri": "pieri", "SAGBI": "sagbi", "Gröbner": "groebner"}
PEERS = {"PHCpack": rivals.phcpack, "Singular": rivals.singular}
EXACT = {"Exact": schubert.exact, "msolve": rivals.msolve}
COLUMNS = [*METHODS, *PEERS, *EXACT]

# Seconds on a Sparc 20, as printed. Singular was stopped after a week at (6,2).
PRINTED = {
    "SAGBI": {"3,2": "<1", "4,2": "47", "5,2": "373", "6,2": "3364"},
    "Gröbner": {"3,2": "<0.5", "4,2": "6", "5,2": "408", "6,2": "8626"},
    "Singular": {"3,2": "<0.5", "4,2": "19", "5,2": "149897", "6,2": ">604800"},
}
NOTES = [
    "Whole processes on one core. " + report.SPREAD,
    "Each run of a homotopy has new random complex planes, and counts only if its answer is"
    " checked. Singular computes only a Gröbner basis, for one draw of integers from -4 to 4.",
    "Exact is schubert-solve --exact, and msolve finds the same from the same draw of such integers.",
    "A column is not run beyond a size at which it ran out of time, nor PHCpack beyond (4,3).",
    "The times of 1997 are the paper's, in seconds on a Sparc 20.",
]


@dataclass
class Row:
    m: int
    p: int
    d: int
    timings: dict[str, Timing] = field(default_factory=dict)

    def printed(self, column: str) -> str:
        return PRINTED.get(column, {}).get(f"{self.m},{self.p}", "")


def trial(row: Row, column: str, limit: float, number: int) -> Run:
    if column in PEERS:
        return PEERS[column](row.m, row.p, row.d, limit)
    if column in EXACT:
        return EXACT[column](f"{row.m} {row.p}", row.d, limit)
    problem = schubert.draw_problem(f"{row.m} {row.p}", number)
    solve = schubert.tool("solve", "--method", METHODS[column], problem)
    return schubert.verified([solve], row.d, limit)


def measure_row(name: str, earlier: list[Row], settings: report.Settings) -> Row:
    m, p = map(int, name.split(","))
    row = Row(m, p, schubert.count(f"{m} {p}"))
    for column in COLUMNS:
        if any(other.d <= row.d and other.timings[column].limit for other in earlier):
            row.timings[column] = Timing("not run", detail="out of time at a smaller size")
        else:
            row.timings[column] = measure(
                f"({name}) {column}", partial(trial, row, column, settings.limit), settings.seconds)
    return row


def tsv_line(row: Row, column: str) -> dict[str, str]:
    timing = row.timings[column]
    ratios = {peer: row.timings[peer].ratio_to(timing) for peer in PEERS}
    return {"m": str(row.m), "p": str(row.p), "d": str(row.d), "program": column,
            **timing.columns(), "paper_1997_s": row.printed(column),
            **{f"{peer.lower()}_ratio": f"{ratio:.4g}" if ratio and column in METHODS else ""
               for peer, ratio in ratios.items()}}


def markdown_line(row: Row) -> dict[str, str]:
    return {"(m,p)": f"({row.m},{row.p})", "d": f"{row.d:,}",
            **{column: str(row.timings[column]) for column in COLUMNS},
            **{f"{column} 1997": row.printed(column) for column in PRINTED}}


def latex_text(text: str) -> str:
    special = {"±": r"$\pm$", "<": "$<$", ">": "$>$", "ö": r"\"o", "\\": r"\textbackslash{}",
               "^": r"\^{}", "~": r"\~{}", **{mark: "\\" + mark for mark in "%&#_${}"}}
    return "".join(special.get(letter, letter) for letter in text)


def latex_lines(row: Row) -> list[str]:
    """The medians, and under them in small type their spread and number of runs."""
    timings = [row.timings[column] for column in COLUMNS]
    medians = [rounded(timing.median) if timing.runs else timing.brief().removesuffix(" s")
               for timing in timings]
    cells = [str(row.m), str(row.p), str(row.d), *medians, *map(row.printed, PRINTED)]
    spreads = [f"{timing.spread()} ({len(timing.runs)})" if timing.runs else "" for timing in timings]
    return [" & ".join(latex_text(cell.replace(",", "")) for cell in cells) + r" \\[-3pt]",
            "&&" + "".join(rf" & {{\tiny {latex_text(cell)}}}" for cell in spreads) + r" \\"]


def latex_table(rows: list[Row], notes: list[str]) -> str:
    rejected = sum(timing.rejected for row in rows for timing in row.timings.values())
    caption = " ".join(["Time in seconds.", *notes]).replace("and n the", "and in brackets is the")
    if rejected:
        caption += f" Runs that failed their check and are left out: {rejected}."
    return "\n".join([
        r"\begin{table}[htb]\centering\footnotesize\setlength{\tabcolsep}{3pt}",
        r"\makebox[\textwidth]{\begin{tabular}{ccr|rrr|rr|rr|rrr}\hline\hline",
        r"&&& \multicolumn{3}{c|}{Schubert} & \multicolumn{2}{c|}{Peers} &"
        r" \multicolumn{2}{c|}{Number field} & \multicolumn{3}{c}{1997} \\",
        " & ".join(["$m$", "$p$", "$d$", *map(latex_text, [*COLUMNS, *PRINTED])]) + r" \\ \hline",
        *(line for row in rows for line in latex_lines(row)),
        r"\hline\hline\end{tabular}}\par",
        rf"\caption{{{latex_text(caption)}}}",
        r"\end{table}", ""])


def benchmark(settings: report.Settings) -> bool:
    setting = report.setting([*PEERS, "msolve"])
    rows: list[Row] = []
    for name in settings.rows:
        rows.append(measure_row(name, rows, settings))
        # Written after every row, so that an interrupted run leaves what it has measured.
        lines = [tsv_line(row, column) for row in rows for column in COLUMNS]
        report.write_tsv(settings.output / "table1.tsv", lines)
        (settings.output / "table1.tex").write_text(latex_table(rows, NOTES + setting))
        text = report.write_markdown(settings.output / "table1.md",
                                     [markdown_line(row) for row in rows], NOTES + setting)
    figures.draw_all(lines, settings.output, [f"One core of {report.processor()}.", setting[1]])
    print(text)
    return not any(row.timings[method].rejected for row in rows for method in [*METHODS, "Exact"])


if __name__ == "__main__":
    report.main(benchmark, report.read_command_line(__doc__, ROWS, seconds=0.8, limit=75))
