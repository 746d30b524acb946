"""links.py CHECKOUT: names each link, anchor and source path of the manual that leads nowhere,
each page that the index lacks, and each name in the architecture that the code lacks."""
import os
import re
import sys
from pathlib import Path

FENCED = re.compile(r"^```.*?^```$", re.DOTALL | re.MULTILINE)
QUOTED = re.compile(r"`[^`]+`")
FOLDERS = ["benchmarks", "docs", "examples", "libs", "plots", "tests", "third_party", "tools", ".ci"]
# From the root: libs/base, plots/*.gp, //tests/base:base_test or //tests/...
ROOTED = re.compile(rf"(?<![\w/.-])(?://)?((?:{'|'.join(map(re.escape, FOLDERS))})/[\w/.*-]*)(?::([\w.-]+))?")
# From any folder: `pieri/start.c`
SOURCE = re.compile(r"`([\w/*-]+\.(?:c|cc|h))`")

root = Path(sys.argv[1]).resolve()
index = root / "docs/README.md"
pages = {page: page.read_text("utf-8") for page in [root / "README.md", *sorted(root.glob("docs/**/*.md"))]}
sources = [path for folder in FOLDERS for path in (root / folder).rglob("*")]


def anchors(page):
    """As GitHub makes them: a repeated heading gets -1, -2, ..."""
    headings = re.findall(r"^#+ (.*)", FENCED.sub("", pages.get(page, "")), re.MULTILINE)
    names = [re.sub(r"[^\w -]", "", re.sub(r"\]\(.*?\)", "", heading.lower())).replace(" ", "-")
             for heading in headings]
    return {f"{name}-{names[:i].count(name)}" if name in names[:i] else name for i, name in enumerate(names)}


def links(page):
    for link in re.findall(r"\]\(([^)\s]+)\)", QUOTED.sub("", FENCED.sub("", pages[page]))):
        if not re.match(r"[a-z]+:", link):
            name, _, anchor = link.partition("#")
            yield link, Path(os.path.normpath(page.parent / name)) if name else page, anchor


def exists(path, target):
    found = list(root.glob(path.rstrip("./")))
    if not target or not found or found[0].is_file():
        return bool(found)
    build = found[0] / "BUILD"
    return (found[0] / target).exists() or (build.exists() and f'"{target}"' in build.read_text("utf-8"))


def faults(page):
    for link, file, anchor in links(page):
        if not file.exists():
            yield f"no file for the link {link}"
        elif anchor and anchor not in anchors(file):
            yield f"no heading for the link {link}"
    text = pages[page]
    for code in FENCED.findall(text) + QUOTED.findall(FENCED.sub("", text)):
        for named in ROOTED.finditer(code):
            if not exists(*named.groups()):
                yield f"no path {named[0]}"
        named = SOURCE.fullmatch(code)
        if named and not ROOTED.search(code) and not any(path.match(named[1]) for path in sources):
            yield f"no source {named[1]}"
    if page.name == "architecture.md":
        known = {word for path in sources if path.suffix in (".c", ".h")
                 for word in re.findall(r"\w+", path.read_text("utf-8"))}
        for name in re.findall(r"`(\w+_\w+)`", text):
            if name not in known and name not in FOLDERS:
                yield f"no name {name} in the code"
    if page not in {index, root / "README.md", *(file for _, file, _ in links(index))}:
        yield "not in the index"


found = [f"{page.relative_to(root)}: {fault}" for page in pages for fault in faults(page)]
sys.exit("\n".join(found) or None)
