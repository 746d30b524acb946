"""tutorial.py PAGE: runs its sh blocks. Each line of a text block must be in the output before."""
import re
import subprocess
import sys
from pathlib import Path


def essence(line):
    """Without the figures that rounding decides."""
    line = re.sub(r" (pole_error|sensitivity)=\S+", "", line)
    return re.sub(r"\d+\.\d+", lambda number: f"{float(number[0]):.9g}", line)


output = []
blocks = re.findall(r"```(\w+)\n(.*?)```", Path(sys.argv[1]).read_text(), re.S)
assert blocks
for language, body in blocks:
    if language == "sh":
        run = subprocess.run(["bash", "-eo", "pipefail", "-c", body], capture_output=True, text=True)
        assert run.returncode == 0, body + run.stderr
        output = [essence(line) for line in (run.stdout + run.stderr).splitlines()]
    else:
        for line in body.splitlines():
            assert essence(line) in output, f"{line}\nis not in\n" + "\n".join(output)
