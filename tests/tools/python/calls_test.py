"""Interrupts, threads, progress, and the layout of schubert.h."""

import ctypes
import os
import re
import signal
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import schubert
from laws_test import random_plant
from schubert import Problem, _calls, _library

# Each would take minutes, and so fail by Bazel's time limit if it could not be stopped.
LONG_RUNS = {
    "solve": lambda **options: schubert.solve(Problem.random(5, 4), **options),
    "galois": lambda **options: schubert.galois(Problem.random(4, 3), loops=10**6, **options),
    "experiment": lambda **options: schubert.experiment(3, 3, instances=10**7, **options),
    "place": lambda **options: schubert.place(random_plant(18, 6, 3), -np.arange(1, 19) / 4, **options),
}


@pytest.mark.parametrize("name", LONG_RUNS)
def test_ctrl_c_stops_a_run_and_the_interpreter_goes_on(name):
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT])  # It runs only if the GIL is free.
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        LONG_RUNS[name](threads=2)
    timer.join()
    signal.signal(signal.SIGINT, before)
    assert schubert.solve(Problem.random(3, 2)).complete


def test_a_stopped_run_keeps_what_it_found():
    seen = []
    with pytest.warns(schubert.IncompleteWarning, match="stopped"):
        answer = LONG_RUNS["solve"](progress=lambda now: seen.append(now) or now.done > 0)
    assert not answer.complete and seen[-1].done <= len(answer.planes) < answer.expected == seen[-1].total == 1662804
    with pytest.warns(schubert.IncompleteWarning, match="stopped"):
        table = LONG_RUNS["experiment"](progress=lambda now: now.done > 0)
    assert not table.complete and 0 < sum(table.frequencies.values()) < 10**7
    with pytest.warns(schubert.IncompleteWarning, match="stopped"):
        assert not LONG_RUNS["place"](progress=lambda now: True).complete
    with pytest.raises(RuntimeError, match="stopped"):
        LONG_RUNS["galois"](progress=lambda now: True)


def test_an_exception_in_the_callback_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        LONG_RUNS["solve"](progress=lambda now: 1 / 0)


def test_the_progress_line_appears_after_a_second_and_is_erased(capsys):
    line = _calls._ProgressLine()
    line(schubert.Progress("paths", 1, 2000, 0.5))
    assert not capsys.readouterr().err
    line(schubert.Progress("paths", 1000, 2000, 2))
    line(schubert.Progress("paths", 1000, 2000, 2.1))
    line.erase()
    shown = "schubert: 1,000 of 2,000 paths, 2 s"
    assert capsys.readouterr().err == f"\r{shown}\r{' ' * len(shown)}\r"


def test_four_threads_get_the_answers_that_they_get_alone():
    shared, together = Problem.random(3, 3, field="real"), threading.Barrier(4)

    def work(seed):
        proved = schubert.solve(Problem.random(3, 2, seed=seed), certify=True, digits=30)
        laws = schubert.place(random_plant(4, 2, 2), [-1, -2, -3, -4], seed=seed).laws
        planes = [schubert.solve(problem, seed=seed).planes for problem in (shared, Problem.random(4, 3, seed=seed))]
        return [proved.words.tolist(), *(law.matrix.tolist() for law in laws), *(x.tobytes() for x in planes)]

    with ThreadPoolExecutor(4) as pool:
        at_once = list(pool.map(lambda seed: (together.wait(), work(seed))[1], range(4)))
    assert at_once == [work(seed) for seed in range(4)]


def test_the_wheel_loads_no_arb_or_flint_of_the_systems():
    assert schubert.solve(Problem.random(2, 2), digits=100).complete
    with open("/proc/self/maps") as maps:
        loaded = {line.split()[-1] for line in maps if "flint" in line}
    assert loaded and all(path.startswith(os.path.dirname(schubert.__file__)) for path in loaded)


def test_each_structure_is_laid_out_as_in_the_header(checkout):
    checks = []
    for name, kind in vars(_library).items():
        if isinstance(kind, type) and ctypes.Structure in kind.__bases__:
            struct = "schubert" + re.sub("([A-Z])", r"_\1", name).lower()
            checks.append(f"sizeof({struct}) == {ctypes.sizeof(kind)}")
            checks += [f"offsetof({struct}, {field}) == {getattr(kind, field).offset}" for field, _ in kind._fields_]
    assert len(checks) > 50
    source = "".join(f'_Static_assert({check}, "{check}");\n' for check in checks)
    header = checkout / "libs/front/schubert/schubert.h"
    subprocess.run(["cc", "-fsyntax-only", "-include", header, "-xc", "-"], input=source, text=True, check=True)
