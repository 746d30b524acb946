"""cycle_types.py <CENSUS: each enriched problem of LG(n), in the columns of lagrangian.tsv, from its generators."""

import sys
from math import factorial

Permutation = tuple[int, ...]


def elements(generators: list[Permutation]) -> set[Permutation]:
    found = newest = {tuple(range(len(generators[0])))}
    while newest := {tuple(g[i] for i in each) for each in newest for g in generators} - found:
        found = found | newest
    return found


def cycle_type(images: Permutation) -> tuple[int, ...]:
    unseen, lengths = set(images), []
    while unseen:
        point, before = min(unseen), len(unseen)
        while point in unseen:
            unseen.remove(point)
            point = images[point]
        lengths.append(before - len(unseen))
    return tuple(sorted(lengths))


for record in sys.stdin.read().strip().split("\n\n"):
    header, *rows = record.splitlines()
    keys = dict(word.split("=") for word in header.split()[1:])
    if 2 * int(keys["order"]) >= factorial(int(keys["degree"])):
        continue
    group = elements([tuple(int(word) - 1 for word in row.split()) for row in rows])
    types = set(map(cycle_type, group))
    assert len(group) == int(keys["order"]), header
    assert all((sum(lengths) - len(lengths)) % 2 == 0 for lengths in types) == (keys["even"] == "yes"), header
    written = " ".join(sorted(",".join(map(str, lengths)) for lengths in types))
    print(keys["n"], keys["conditions"].replace("*", " "), keys["degree"], written, sep="\t")
