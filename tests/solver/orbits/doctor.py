"""doctor.py HOW [N] <STREAM: spoils or rewrites the first orbit of a stream, or counts its coefficients."""

import math
import sys
from fractions import Fraction

import sympy

if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)

records = [record.split("\n") for record in sys.stdin.read().strip().split("\n\n")]
first = next(k for k, record in enumerate(records) if record[0].startswith("eliminant"))
rows = [[Fraction(word) for word in line.split()] for record in records[first : first + 2] for line in record[1:]]
places = [(row, k) for row in rows for k in range(len(row))]
how, number = sys.argv[1], int(sys.argv[2]) if sys.argv[2:] else 0

if how == "count":
    print(len(places))
    sys.exit()
elif how == "add-one":
    row, k = places[number]
    row[k] += 1
elif how == "hide":  # By a multiple of the first N primes that the check takes.
    rows[-1][-1] += math.prod(sympy.nextprime(2**61 + (k << 32)) for k in range(number))
elif how == "negate-root":  # The same planes, with another eliminant.
    for row, k in places:
        row[k] *= (-1) ** k
elif how == "mix-columns":  # The same planes of N columns, with no identity.
    for i in range(1, len(rows), number):
        rows[i] = [x + y / 3 for x, y in zip(rows[i], rows[i + 1])]
elif how == "repeat-column":
    for i in range(1, len(rows), number):
        rows[i] = rows[i + 1]
elif how == "times-root":  # T f, with the g as they are.
    rows = [rows[0] + [0], *([0, *row] for row in rows[1:])]

lines = [" ".join(map(str, row)) for row in rows]
records[first] = [f"eliminant orbit=1 degree={len(rows[0]) - 1}", lines[0]]
records[first + 1][1:] = lines[1:]
print("".join("\n".join(record) + "\n\n" for record in records), end="")
