#!/usr/bin/python3 -B
"""layout.py CHECKOUT: checks the shape that docs/architecture.md describes, and lists the faults."""
import graphlib
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path

MOST_SOURCES = 30
# The tests of what is no library.
OTHER_TESTS = {"benchmarks", "docs", "promises", "support", "tools", "io/fuzz",
               "apps/control/verdicts"}


def read_sources(root: Path) -> dict[Path, str]:
    return {path.relative_to(root): path.read_text("utf-8")
            for top in ("libs", "tools") for path in sorted((root / top).rglob("*"))
            if path.suffix in (".c", ".cc", ".h")}


def crowded_folders(sources: Mapping[Path, str]) -> Iterator[str]:
    for folder, count in Counter(path.parent for path in sources).items():
        if count > MOST_SOURCES:
            yield f"{folder} has {count} source files; expected at most {MOST_SOURCES}"


def circles(sources: Mapping[Path, str]) -> Iterator[str]:
    """An include counts where the two paths part. A folder's own files are one of its parts."""
    uses: dict[str, set[str]] = defaultdict(set)
    for path, text in sources.items():
        for included in re.findall(r'^#include "(libs/.*)"', text, re.MULTILINE):
            ours, theirs = (*path.parent.parts, "*"), (*Path(included).parent.parts, "*")
            for depth, (one, other) in enumerate(zip(ours, theirs), start=1):
                if one != other:
                    uses["/".join(ours[:depth])].add("/".join(theirs[:depth]))
                    break
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        yield "these include one another in a circle: " + ", ".join(error.args[1][1:])


def questions_of_kind(sources: Mapping[Path, str]) -> Iterator[str]:
    """A space could be told by its address, by its word, or by whether it has a form."""
    spaces = [name for text in sources.values()
              for name in re.findall(r"^const schubert_space (\w+) =", text, re.MULTILINE)]
    question = re.compile("|".join([*(rf"\b{name}\b" for name in spaces), r"space->form\b",
                                    r"(cmp|span_is)\(.*names(\.|->)word"]))
    for path, text in sources.items():
        for number, line in enumerate(text.splitlines(), start=1):
            if not path.is_relative_to("libs/spaces") and question.search(line):
                yield f"{path}:{number} asks which space it has; expected a member of schubert_space"


def stray_tests(root: Path) -> Iterator[str]:
    for build in sorted((root / "tests").glob("*/**/BUILD")):
        folder = build.parent.relative_to(root / "tests")
        if not (any(map(folder.is_relative_to, OTHER_TESTS)) or (root / "libs" / folder).is_dir()):
            yield f"tests/{folder} mirrors nothing; expected libs/{folder}"


def main(root: Path) -> int:
    sources = read_sources(root)
    faults = [*crowded_folders(sources), *circles(sources), *questions_of_kind(sources),
              *stray_tests(root)]
    for fault in faults:
        print("layout:", fault)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
