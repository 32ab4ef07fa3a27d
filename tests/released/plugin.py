"""A pytest plugin that points the release's tests at the present programs, as lists.py says.

The modules conftest, lcdd and rig are the release's.
"""

import glob
import os
import re
import types

import pytest
from conftest import pytest_unconfigure, rig, sim  # noqa: F401 - pytest finds them here

import lcdd
from lists import EXCEPTED, NO_PROMISE, OF_CLIENTS
from rig import SOURCE

CACHE = SOURCE.parent
LCDPROC = CACHE.parent / "lcdproc"
TEST_IDS = pytest.StashKey()


def id_of(node):
    return f"{node.path.name}::{node.name}"


def matches(pattern, test_id):
    return re.fullmatch(".*".join(map(re.escape, pattern.split("*"))), test_id)


def is_among(patterns, node):
    return any(matches(pattern, id_of(node)) for pattern in patterns)


def is_a_promise(item):
    runs_a_program = "rig" in item.fixturenames or not item.path.is_relative_to(SOURCE)
    return runs_a_program and not is_among(NO_PROMISE, item)


def pytest_configure():
    """The release looks for LCDproc among the installed packages."""
    if LCDPROC.exists():
        lcdd.PROGRAM = str(LCDPROC / "usr/sbin/LCDd")
        lcdd.glob = types.SimpleNamespace(glob=lambda pattern: glob.glob(f"{LCDPROC}{pattern}"))
        os.environ["PATH"] = f"{LCDPROC}/usr/bin:{os.environ['PATH']}"


@pytest.fixture(autouse=True)
def clients(request, monkeypatch):
    """Whose clients the test runs. The daemon and the library are always the present ones."""
    monkeypatch.setattr("rig.BUILD", CACHE / "mixes" / request.param)
    if "rig" in request.fixturenames:
        request.getfixturevalue("rig").env["PERL5LIB"] = str(LCDPROC / "usr/share/perl5")


def pytest_generate_tests(metafunc):
    is_of_clients = is_among(OF_CLIENTS, metafunc.definition)
    metafunc.parametrize("clients", ["present"] + ["released"] * is_of_clients, indirect=True)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    """Comes before -k has made its choice."""
    items[:] = [item for item in items if is_a_promise(item)]
    config.stash[TEST_IDS] = [id_of(item) for item in items]
    for item in items:
        for pattern, reason in EXCEPTED.items():
            if matches(pattern, id_of(item)):
                item.add_marker(pytest.mark.xfail(reason=reason, strict=True))
