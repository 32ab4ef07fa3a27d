"""What holds for all clients: they refit after a reload, and print no name that reorders a line."""

import json
import signal
import subprocess

import pytest
from lcdd import Bridge, greet, widget
from rig import until, until_equal

NAME = "a\u202eb\u2066c\u2028é"


def start_daemon(rig, size):
    return rig.daemon(f"[lcd]\nsize = {size}", simulate=True)


def resize(rig, daemon, size):
    rig.config.write_text(f"[lcd]\nsize = {size}")
    daemon.process.send_signal(signal.SIGHUP)
    until(lambda: "{cols}x{rows}".format(**daemon.call("daemon.status")["lcd"]) == size, daemon.log)


@pytest.mark.parametrize("name", ["runner", "invaders"])
def test_a_game_looks_after_a_reload_as_if_it_had_started_at_that_size(rig, name):
    def title_place():
        return [line.find(name.upper()) for line in daemon.lines()]

    daemon = start_daemon(rig, "16x2")
    rig.start(f"slcdc-{name}", stdin=subprocess.DEVNULL)
    until(lambda: max(title_place()) >= 0, daemon.lines)
    small = title_place()
    resize(rig, daemon, "20x4")
    until(lambda: max(title_place()) > max(small), daemon.lines)
    resize(rig, daemon, "16x2")
    until_equal(title_place, small)


def test_the_bridge_refits_after_a_reload(rig):
    daemon = start_daemon(rig, "16x2")
    greet(rig, Bridge(rig)).do("screen_add s", *widget("w", "string", "1 1 0123456789abcdefghij"))
    assert daemon.lines()[0] == "0123456789abcdef"
    resize(rig, daemon, "20x4")
    until_equal(daemon.lines, ["0123456789abcdefghij", "", "", ""])


def test_the_viewer_refits_after_a_reload(rig):
    daemon = start_daemon(rig, "20x4")
    daemon.call("lcd.write", lines=["0123456789abcdefghij"])
    viewer = rig.start("slcdc-client", "watch", stdout=subprocess.PIPE, text=True)
    assert "|0123456789abcdefghij|\n" in viewer.stdout
    resize(rig, daemon, "16x2")
    assert "|0123456789abcdef|\n" in viewer.stdout


def test_a_name_is_printed_without_what_reorders_the_line(rig, sim):
    sim.call("screen.open", name=NAME)
    assert rig.cli("screens").stdout.endswith(" a???b???c???é\n")
    assert '"a???b???c???éx"' in rig.cli("close", NAME + "x", expect=1).stderr
    for arguments in ["screens", "--json"], ["call", "screen.list"]:
        printed = rig.cli(*arguments).stdout
        assert r"a\u202Eb\u2066c\u2028é" in printed
        assert json.loads(printed)["screens"][0]["name"] == NAME
