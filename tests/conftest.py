"""Fixtures that every test may use, and the closing line."""

import pytest

pytest.register_assert_rewrite("rig", "faults", "actions", "games", "scenario")
from rig import Rig  # noqa: E402


@pytest.fixture
def rig():
    with Rig() as made:
        yield made


@pytest.fixture
def sim(rig):
    """A running daemon on the simulator."""
    return rig.daemon(simulate=True)


def pytest_unconfigure(config):
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter and not hasattr(config, "workerinput"):
        passed, failed, errors, skipped = (
            len(reporter.stats.get(kind, [])) for kind in ("passed", "failed", "error", "skipped")
        )
        print(f"{passed} passed, {failed + errors} failed, {skipped} skipped")
