"""page.py PAGE [--every-command]: runs a page's sh blocks in the current folder, and writes their output.

A text block straight after an sh block is its whole output, with a line "..." for any lines left out.
With --every-command, the page may have no other block or command, and must show all output.
"""
import re
import subprocess
import sys
from pathlib import Path

EXAMPLE = re.compile(r"^```sh\n(.*?)^```$(?:\s*^```text\n(.*?)^```$)?", re.DOTALL | re.MULTILINE)
# A fence, an indented block, or a tool with arguments.
COMMAND = re.compile(r"^.*(?:```|~~~|\./run|schubert-[a-z]+ ).*|^(?: {4}|\t).*", re.MULTILINE)
ROUNDING = 1e-13
DOUBLE_DIGITS = 17


def is_same_word(shown, written):
    """Doubles may differ by rounding. Digits beyond a double's were asked for, and may not."""
    if shown == written:
        return True
    if any(len(part.lstrip("0")) > DOUBLE_DIGITS for part in re.findall(r"\d+", shown.replace(".", ""))):
        return False
    try:
        return abs(complex(shown) - complex(written)) <= ROUNDING
    except ValueError:
        return False


def is_same_line(shown, written):
    ours, theirs = re.split("[ =]", shown), re.split("[ =]", written)
    return len(ours) == len(theirs) and all(map(is_same_word, ours, theirs))


def shows(shown, written):
    if not shown:
        return not written
    if shown[0] == "...":
        return any(shows(shown[1:], written[skipped:]) for skipped in range(len(written) + 1))
    return bool(written) and is_same_line(shown[0], written[0]) and shows(shown[1:], written[1:])


def lines(text):
    return text.strip().splitlines()


def main(path, *flags):
    page = Path(path).read_text("utf-8")
    is_strict = "--every-command" in flags
    examples = [example.groups() for example in EXAMPLE.finditer(page)]
    if not examples:
        sys.exit(f"{path} has no sh block")
    if is_strict and (others := COMMAND.findall(EXAMPLE.sub("", page))):
        sys.exit(f"{path}: not run: {others[0]}")
    for commands, shown in examples:
        run = subprocess.run(["bash", "-euo", "pipefail", "-c", commands], encoding="utf-8",
                             stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        if run.returncode:
            sys.exit(f"{path}: exit {run.returncode} from\n{commands}{run.stdout[-2000:]}")
        if (shown or is_strict) and not shows(lines(shown or ""), lines(run.stdout)):
            sys.exit(f"{path}: not the output that is shown, from\n{commands}{run.stdout[-2000:]}")
        print(run.stdout, end="")


main(*sys.argv[1:])
