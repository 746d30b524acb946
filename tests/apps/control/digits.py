"""digits.py N < STREAM: in mpmath, each law's polynomial is the wanted one to about N digits."""
import sys

import mpmath
from plants import records

digits = int(sys.argv[1])
mpmath.mp.dps = 2 * digits
found = records(sys.stdin.read(), mpmath.mpmathify)
parts = {kind: mpmath.matrix(rows.tolist()) for kind, _, rows in found if rows.size}
laws = [(keys, mpmath.matrix(rows.tolist())) for kind, keys, rows in found if kind == "feedback"]
assert laws
for _ in range(int(laws[0][0].get("order", 0))):  # A compensator's state is one more integrator.
    for name in set("ABCD") & set(parts):
        parts[name].rows += 1
        parts[name].cols += 1
        parts[name][parts[name].rows - 1, parts[name].cols - 1] = int(name in "BC")
for keys, F in laws:
    F = F if keys["sign"] == "positive" else -F
    if "D" in parts:
        F = (mpmath.eye(F.rows) - F * parts["D"]) ** -1 * F
    loop = parts["A"] + parts["B"] * F * parts["C"]
    for z in range(1, loop.rows + 1):
        wanted = mpmath.fprod(z - pole for pole in parts["poles"])
        error = abs(mpmath.det(z * mpmath.eye(loop.rows) - loop) / wanted - 1)
        assert error < mpmath.mpf(10) ** (4 - digits), error
