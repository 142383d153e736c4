import gc
import os
import shutil
import sys
from dataclasses import dataclass
from json import loads
from pathlib import Path

import pytest
from hypothesis import HealthCheck, is_hypothesis_test, settings

from handlers.cli.main import main

SHARED = Path(__file__).resolve().parents[2] / "shared"

settings.register_profile(
    "seeded", derandomize=True, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


def pytest_configure():
    gc.set_threshold(20_000)  # as the kunren command has it


@pytest.hookimpl(tryfirst=True)  # before -m selects
def pytest_collection_modifyitems(items):
    """A test is slow if it needs Chromium, PostgreSQL, Hypothesis or the command as a process.

    Mark by hand a test that takes about a second or more, or a module that adds up to several.
    """
    for item in items:
        parameters = item.callspec.params if hasattr(item, "callspec") else {}
        if (
            {"chromium", "spawn"} & set(item.fixturenames)
            or parameters.get("database_url") == "postgresql"
            or is_hypothesis_test(item.function)
        ):
            item.add_marker(pytest.mark.slow)


def pytest_collection_finish():
    """What has been imported is there to stay, so no collection need search it for garbage."""
    gc.freeze()


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("CI") and reporter and reporter.stats.get("skipped"):
        reporter.write_line("\nCI allows no skipped test.")
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


@pytest.fixture(autouse=True)
def _clean_environment(monkeypatch, tmp_path):
    """No test sees the developer's proxy, tokens or database."""
    for name in list(os.environ):
        upper = name.upper()
        if upper.endswith("_PROXY") or upper.startswith(("SLACK_", "KUNREN_")):
            monkeypatch.delenv(name)
    monkeypatch.setenv("DATABASE_URL", f"sqlite:///{tmp_path / 'kunren.db'}")


@pytest.fixture(scope="session")
def shared():
    """The folder of source documents and public data, which lies beside the checkout."""
    if not SHARED.is_dir():
        pytest.skip("the source documents are not in ../shared")
    return SHARED


@pytest.fixture(scope="session")
def chromium():
    found = shutil.which("chromium") or shutil.which("chromium-browser")
    if not found:
        pytest.skip("Chromium is not on PATH")
    return found


@dataclass
class Result:
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return loads(self.out)


@pytest.fixture
def kunren(monkeypatch, capsys):
    """Run the command line in this process."""

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["kunren", *map(str, arguments)])
        capsys.readouterr()
        with pytest.raises(SystemExit) as stopped:
            main()
        return Result(stopped.value.code or 0, *capsys.readouterr())

    return run


@pytest.fixture
async def harness(tmp_path):
    """Call `start` on it. No message or form of the test may break Slack's limits."""
    # Imported here, since xdist starts no worker until it has loaded this file itself.
    from tests.support.harness import Harness

    harness = Harness(f"sqlite:///{tmp_path / 'kunren.db'}")
    async with harness.stack:
        yield harness
        assert not hasattr(harness, "room") or harness.room.violations == []
