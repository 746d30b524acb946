"""The last release, which this checkout must match in bytes and in speed."""
import subprocess
import sys
import tempfile
from pathlib import Path

import report

COMMIT = "47f47b4"


def install(prefix: Path) -> None:
    """From the checkout's history. The prefix appears whole, or not at all."""
    print(f"Building release {COMMIT}", file=sys.stderr)
    with tempfile.TemporaryDirectory(prefix="schubert-release-", dir=prefix.parent) as scratch:
        source = Path(scratch, "source")
        source.mkdir()
        for command in (["git", "-C", str(report.CHECKOUT), "archive", "-o", f"{scratch}/tar", COMMIT],
                        ["tar", "-xf", f"{scratch}/tar"],
                        ["bazel", "--batch", f"--output_base={scratch}/bazel", "build",
                         "//tools/scripts:installable"],
                        ["tools/scripts/lay-out.sh", "bazel-bin", f"{scratch}/prefix"]):
            done = subprocess.run(command, cwd=source, capture_output=True, text=True, check=False)
            if done.returncode:
                print(f"{done.stderr}release: {command[0]} failed; expected a clone that has commit"
                      f" {COMMIT}, or --release DIR", file=sys.stderr)
                sys.exit(2)
        Path(scratch, "prefix").rename(prefix)


def tools(settings: report.Settings) -> Path:
    """The folder that --release names, or else one that is built once, beside the results."""
    if settings.release:
        return settings.release
    prefix = settings.output / f"release-{COMMIT}"
    if not prefix.is_dir():
        install(prefix)
    return prefix / "bin"
