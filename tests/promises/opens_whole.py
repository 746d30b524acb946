"""opens_whole.py STREAM...: schubert-convert --to json gives every record, key and entry of each.

The streams are read here too, with nothing of the product's.
"""
import json
import re
import subprocess
import sys
from fractions import Fraction


def number(word):
    return complex(word) if word.endswith("j") else complex(Fraction(word))


def records_of_text(stream):
    for paragraph in re.sub("#.*", "", stream).strip().split("\n\n"):
        header, *rows = (line.split() for line in paragraph.splitlines())
        yield header[0], dict(word.split("=", 1) for word in header[1:]), [[*map(number, row)] for row in rows]


def records_of_json(value):
    if isinstance(value, dict) and "kind" in value:
        yield value
    elif isinstance(value, (dict, list)):
        for inner in value.values() if isinstance(value, dict) else value:
            yield from records_of_json(inner)


def agrees(word, value):
    if isinstance(value, bool):
        return word == ("yes" if value else "no")
    if isinstance(value, list):
        return len(word.split(",")) == len(value) and all(map(agrees, word.split(","), value))
    return word == value if isinstance(value, str) else float(word) == value


def holds(record, kind, keys, rows):
    entries = [[*map(complex, *parts)] for parts in zip(record.get("re", []), record.get("im", []))]
    return (record["kind"], entries) == (kind, rows) and all(
        key in record and agrees(word, record[key]) for key, word in keys.items())


for name in sys.argv[1:]:
    # A shard is incomplete, and so has the status 1.
    done = subprocess.run(["schubert-convert", "--to", "json", name], capture_output=True, check=False)
    assert done.returncode in (0, 1), done.stderr
    exported = list(records_of_json(json.loads(done.stdout)))
    with open(name, encoding="utf-8") as file:
        for stored in records_of_text(file.read()):
            matches = [record for record in exported if holds(record, *stored)]
            assert matches, f"{name}: {stored} is lost"
            exported.remove(matches[0])
    assert not exported, f"{name}: {exported} is not in the stream"
