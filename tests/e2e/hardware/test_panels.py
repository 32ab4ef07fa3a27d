"""Panel sizes, controllers, ROMs and frame layouts, from a command to the virtual board's glass."""

import pytest
from games import press, start, until_shown
from lcdd import Bridge, greet, widget
from faults import VARIANTS, Site
from rig import text_of, until, until_equal


@pytest.mark.parametrize("name", VARIANTS)
def test_a_variant_shows_its_picture_and_survives_a_cut_and_a_loss_of_power(rig, name):
    site = Site(rig, **VARIANTS[name], sticky=True)
    site.refresh()
    assert site.chip.look()["faults"] == 0
    site.unplug(27)
    site.replug(own_power=True)
    site.upset("power_loss", 0)
    assert site.seen() != site.wanted
    site.refresh()
    assert site.seen() == site.wanted


@pytest.mark.parametrize("rom, text, codes, font_table", [
    ("a00", "ä", [0xE1], 0),
    ("cyrillic", "Счёт", [0x43, 0xC0, 0xB5, 0xBF], 2),
    ("st7066-0b", "Åñ°", [0x8F, 0x9B, 0xB2], 3),
    ("ascii", "aä|", [0x61, "slot", "slot"], 0),
])
def test_a_ws0010_is_switched_to_the_rom(rig, rom, text, codes, font_table):
    chip, daemon = rig.board("parallel4", f"controller = ws0010\nrom = {rom}", ws0010=True,
                             clear_ns=6_200_000)
    rig.cli("write", text, "--wait")
    glass = chip.look()
    assert ["slot" if code < 8 else code for code in glass["codes"][0][:len(codes)]] == codes
    assert (glass["on"], glass["font_table"], glass["faults"]) == (True, font_table, 0)
    assert daemon.call("daemon.status")["lcd"]["rom"] == rom


def test_a_ws0010_stays_dark_when_taken_for_an_hd44780(rig):
    chip, _ = rig.board("parallel4", ws0010=True)
    rig.cli("write", "dark", "--wait")
    assert (text_of(chip.look())[0], chip.look()["on"]) == ("dark", False)


def daemon_with(rig, size):
    return rig.daemon(f"[lcd]\nlink = parallel4\nsize = {size}", simulate=True)


@pytest.mark.parametrize("size, prompt", [("12x2", "Press"), ("40x4", "Any key runs")])
def test_the_games_fit_the_panel(rig, size, prompt):
    daemon = daemon_with(rig, size)
    start(rig, daemon, "runner")
    until_shown(daemon, prompt)
    start(rig, daemon, "invaders")
    press(daemon, "#")
    until(lambda: all(line[2:3] == ":" for line in daemon.lines()), daemon.lines)


def test_invaders_runs_on_a_panel_with_no_room_for_its_field(rig):
    daemon = daemon_with(rig, "2x1")
    rig.start("slcdc-invaders")
    until_equal(daemon.lines, ["IN"])
    press(daemon, "#", "7")
    until_equal(daemon.lines, ["\ufffc7"])


@pytest.mark.parametrize("cols, rows", [(6, 1), (40, 4)])
def test_the_bridge_reaches_the_last_cell(rig, cols, rows):
    daemon = daemon_with(rig, f"{cols}x{rows}")
    greet(rig, Bridge(rig)).do("screen_add s", *widget("w", "string", f"{cols} {rows} xy"))
    until_equal(lambda: daemon.lines()[-1], "x".rjust(cols))
