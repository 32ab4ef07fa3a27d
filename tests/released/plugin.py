"""A pytest plugin that points the release's tests at the present programs, as lists.py says.

The modules conftest and rig are the release's.
"""

import functools
import importlib.util
import re
import sys

import pytest
from conftest import pytest_unconfigure, rig, sim  # noqa: F401 - pytest finds them here

import slcdc
from lists import EXCEPTED, NO_PROMISE, OF_CLIENTS
from rig import SOURCE

CACHE = SOURCE.parent
ERRORS = slcdc.Error.__module__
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


@functools.cache
def released_module():
    """The release's Python module. `import slcdc` gives the present one."""
    spec = importlib.util.spec_from_file_location("released", CACHE / "released/slcdc/__init__.py")
    sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules[spec.name])
    return sys.modules[spec.name]


@pytest.fixture(autouse=True)
def clients(request, monkeypatch):
    """Whose clients the test runs. The daemon and the library are always the present ones."""
    monkeypatch.setattr("rig.BUILD", CACHE / "mixes" / request.param)
    if request.node.get_closest_marker("xfail"):
        monkeypatch.setattr("rig.PATIENCE_S", 3)  # What it waits for will never come.
    if request.param == "released" and request.path.name.startswith("test_python"):
        monkeypatch.setattr(request.module, "slcdc", released_module())


def pytest_generate_tests(metafunc):
    is_of_clients = is_among(OF_CLIENTS, metafunc.definition)
    metafunc.parametrize("clients", ["present"] + ["released"] * is_of_clients, indirect=True)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    """Comes before -k has made its choice."""
    items[:] = [item for item in items if is_a_promise(item)]
    config.stash[TEST_IDS] = [id_of(item) for item in items]
    for item in items:
        params = item.callspec.params
        for name, value in params.items():
            if params["clients"] == "released" and getattr(value, "__module__", "") == ERRORS:
                params[name] = getattr(released_module(), value.__name__)
        for pattern, reason in EXCEPTED.items():
            if matches(pattern, id_of(item)):
                item.add_marker(pytest.mark.xfail(reason=reason, strict=True))
