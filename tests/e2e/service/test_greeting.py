"""The greeting and the farewell."""

import pytest
from actions import reload
from saved_state import names, start, state_of
from rig import text_of


def test_the_greeting_is_no_screen(rig):
    daemon = start(rig, screens='greeting = "Olá; #1\\nready to show"', simulate=True)
    assert daemon.lines() == ["Olá; #1", "ready to show"] and names(daemon) == []
    daemon.call("screen.open", name="any", priority="background")
    assert daemon.lines() == ["", ""]
    daemon.call("screen.close")
    reload(rig, daemon, "[lcd]\nsize = 8x2\n[screens]\ngreeting = slcdcd is ready")
    assert daemon.lines() == ["slcdcd", "is ready"]
    assert "takes effect at the next start" in daemon.log()
    daemon.stop()
    assert not state_of(rig).exists()


@pytest.mark.parametrize("line, left", [
    ("", "Score"), ("farewell = none", "Score"), ("farewell = Off now", "Off now"),
    ('farewell = ""', "")])
def test_the_farewell_stays_on_the_glass_and_is_not_saved(rig, line, left):
    chip, daemon = rig.chip(), start(rig, screens=line)
    rig.cli("write", "Score", "--wait")
    daemon.stop()
    assert text_of(chip.look()) == [left, ""]
    assert start(rig).lines() == ["Score", ""]


def test_a_greeting_must_be_utf8(rig):
    assert ":2: greeting must be text in UTF-8" in rig.failed_start(b"[screens]\ngreeting = Ol\xe1")
