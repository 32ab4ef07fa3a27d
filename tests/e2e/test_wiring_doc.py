"""The configurations that docs/wiring.md gives to paste."""

import re

import pytest

from rig import BOARDS, SOURCE

PAGE = (SOURCE / "docs/wiring.md").read_text(encoding="utf-8")
CONFIGS = re.findall(r"^```ini\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL)


def link_of(config):
    return re.search(r"^link = (\w+)", config, re.MULTILINE)[1]


def test_every_link_has_a_configuration():
    assert set(map(link_of, CONFIGS)) == {*BOARDS, "none"}


@pytest.mark.parametrize("config", CONFIGS, ids=link_of)
def test_a_pasted_configuration_shows_text(rig, config):
    daemon = rig.daemon(config, simulate=True)
    rig.cli("write", "Wired", "--wait")
    assert daemon.lines()[0] == "Wired"
    assert daemon.call("daemon.status")["lcd"]["link"] == link_of(config)
    assert daemon.counter("timing_faults") == 0
