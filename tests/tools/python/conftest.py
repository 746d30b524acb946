"""An answer that is incomplete fails its test, unless the test expects the warning."""

from pathlib import Path

import pytest


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "error::schubert.IncompleteWarning")
    config.addinivalue_line("filterwarnings", "error::pytest.PytestUnraisableExceptionWarning")


@pytest.fixture
def checkout():
    return Path(__file__).absolute().parents[3]


def pytest_terminal_summary(terminalreporter):
    """Marks each case as GoogleTest does, for ./run test to count."""
    for outcome, mark in ("passed", "      OK"), ("skipped", " SKIPPED"), ("failed", " FAILED "):
        for report in terminalreporter.stats.get(outcome, []):
            terminalreporter.line(f"[ {mark} ] {report.nodeid} ({getattr(report, 'duration', 0):.2f} s)")
