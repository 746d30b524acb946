"""precise_residual.py DIGITS < STREAM: judges the solutions with mpmath, sharing no product code.

Every residual must be below 10^(5-DIGITS), and within 10% of the one that its record claims.
The problem must have even units.
"""
import re
import sys

import mpmath

DIGITS = int(sys.argv[1])
mpmath.mp.dps = DIGITS + 40


def number(word):
    parts = [0, 0]
    for term in re.split(r"(?<=[^e])(?=[+-])", word):
        top, _, bottom = term.rstrip("j").partition("/")
        parts[term.endswith("j")] = mpmath.mpf(top) / mpmath.mpf(bottom or 1)
    return mpmath.mpc(*parts)


def records(kind, text):
    for block in re.sub(r"#.*\n", "", text).split("\n\n"):
        header, *rows = block.strip().split("\n")
        if header.split()[:1] == [kind]:
            fields = dict(word.split("=") for word in header.split()[1:])
            yield fields, [[number(word) for word in row.split()] for row in rows]


def orthonormal(rows):
    basis = mpmath.matrix(rows)
    for j in range(basis.cols):
        for k in range(j):
            basis[:, j] -= basis[:, k] * (basis[:, k].H * basis[:, j])[0]
        basis[:, j] /= mpmath.norm(basis[:, j])
    return basis


def main():
    text = sys.stdin.read()
    m = int(next(records("problem", text))[0]["m"])
    demands = []
    for fields, rows in records("condition", text):
        flag = orthonormal(rows)
        shape = fields.get("partition", str(m + 1 - flag.cols)).split(",")
        for i, boxes in enumerate(shape, start=1):
            space = flag[:, :m + i - int(boxes)]
            demands.append((i, mpmath.eye(flag.rows) - space * space.H))
    found = []
    for fields, rows in records("solution", text):
        plane = orthonormal(rows)
        residual = max(sorted(mpmath.svd_c(away * plane, compute_uv=False))[i - 1]
                       for i, away in demands)
        claimed = mpmath.mpf(fields["residual"])
        assert residual < mpmath.mpf(10) ** (5 - DIGITS), mpmath.nstr(residual)
        assert abs(claimed - residual) < residual / 10 + mpmath.mpf(10) ** (-30 - DIGITS), \
            (fields, mpmath.nstr(residual))
        found.append(residual)
    print(f"planes={len(found)} residual={mpmath.nstr(max(found), 2)}")


main()
