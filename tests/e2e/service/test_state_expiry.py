"""A saved screen's time runs on while the daemon is away, whatever the wall clock does."""

import json
import time

import pytest
from saved_state import names, preload, start, state_of
from rig import until_equal


def test_expiry_goes_by_the_wall_clock(rig):
    daemon, before_ms = start(rig), time.time() * 1000
    for name in "over", "soon", "far":
        rig.cli("write", "--screen", name, "--for", "1h", name)
    daemon.stop()
    state = json.loads(state_of(rig).read_text())
    now_ms = int(time.time() * 1000)
    for screen, left_ms in zip(state["screens"], (-1, 500, 10 ** 12)):
        assert before_ms - 2 <= screen["expires_ms"] - 3600_000 <= now_ms + 2
        screen["expires_ms"] = now_ms + left_ms
    state_of(rig).write_text(json.dumps(state))
    daemon = start(rig)
    assert "over" not in names(daemon)
    until_equal(lambda: names(daemon), ["far"])
    daemon.stop()
    [far] = json.loads(state_of(rig).read_text())["screens"]
    assert far["expires_ms"] <= (time.time() + 86400) * 1000 + 2


def start_with_clock(rig, shift_s):
    rig.usb_env["CLOCK_SHIFT_S"] = str(shift_s)
    return start(rig)


def seconds_left(rig, shift_s):
    [screen] = json.loads(state_of(rig).read_text())["screens"]
    return screen["expires_ms"] / 1000 - time.time() - shift_s


@pytest.mark.parametrize("shift_s", [-60, -3600, -10 ** 9])
def test_a_clock_that_is_behind_gives_a_screen_no_more_time(rig, shift_s):
    """The second run uses up 400 of the 500 seconds, and has no reason to write the file."""
    preload(rig, "shifted-clock")
    daemon = start(rig)
    rig.cli("write", "--for", "500s", "Soon over")
    daemon.stop()
    start_with_clock(rig, 400).stop()
    daemon = start_with_clock(rig, shift_s)
    assert daemon.lines()[0] == "Soon over"
    daemon.stop()
    assert 50 < seconds_left(rig, shift_s) <= 100


@pytest.mark.parametrize("shift_s, left", [(0, ["timed", "plain"]), (-3600, ["plain"])])
def test_after_a_crash_a_clock_that_is_behind_ends_the_timed_screens(rig, shift_s, left):
    preload(rig, "shifted-clock")
    daemon = start(rig)
    rig.cli("write", "--screen", "plain", "Stays")
    rig.cli("write", "--screen", "timed", "--for", "500s", "Soon over")
    daemon.stop()
    daemon = start(rig)
    names(daemon)
    daemon.kill()
    assert names(start_with_clock(rig, shift_s)) == left
