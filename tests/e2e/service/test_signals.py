"""Signals, and slcdc-client doctor."""

import json

import pytest
from actions import reload
from rig import BOARDS, text_of, until


def test_a_reload_moves_the_screens_to_another_board(rig):
    rig.chip(port="1-1", rows=1)
    new = rig.chip(port="1-2", link="slcdc5", cols=20, rows=4, score_data_bits=5,
                   lcd_parity="odd", score_parity="odd")
    daemon = rig.daemon("[device]\nport = 1-1\n[lcd]\nsize = 16x1")
    daemon.call("screen.open", name="game")
    daemon.call("lcd.mode", font="5x10")
    daemon.call("lcd.write", lines=["twenty columns wide!"])
    daemon.call("score.set", value=12)
    daemon.call("display.watch", pixels=True)
    reload(rig, daemon,
           "[device]\nport = 1-2\n[lcd]\nlink = slcdc5\nsize = 20x4\n[score]\ndata_bits = 5")
    daemon.call("display.sync")
    glass = new.look()
    assert text_of(glass) == ["twenty columns wide!", "", "", ""]
    assert (glass["digits"][:3], glass["tall_font"], glass["faults"]) == ([2, 1, 0x1F], False, 0)

    # An LCD with two lines ignores the 5x10 bit, so a font that was kept shows only in the glyphs.
    shapes = [[number] * 8 for number in range(1, 9)]
    for number, rows in enumerate(shapes):
        daemon.call("glyph.define", name=f"g{number}", rows=rows)
        daemon.call("lcd.write", row=1, col=number, text=[{"glyph": f"g{number}"}])
    daemon.call("display.sync")
    glass = new.look()
    assert [glass["glyph_memory"][8 * code:][:8] for code in glass["codes"][1][:8]] == shapes


def test_a_reload_for_the_same_board_does_not_blank_it(rig):
    chip, daemon = rig.board(config="refresh = 0")
    rig.cli("write", "steady", "--wait")
    before = chip.look()
    reload(rig, daemon, "[lcd]\nrefresh = 0.02")
    until(lambda: daemon.counter("refreshes") > 3)
    after = chip.look()
    assert (after["blankings"], after["opens"]) == (before["blankings"], before["opens"])


def test_a_bad_file_leaves_the_old_configuration_in_force(rig, sim):
    reload(rig, sim, "[lcd]\nsize = 20x4\nrom = b", expect="stays in force")
    assert f"{rig.config}:3: rom must be" in sim.log()
    assert sim.lines() == ["", ""]


@pytest.mark.parametrize("link", BOARDS)
def test_sigterm_ends_on_a_whole_frame_with_the_pins_at_rest(rig, link):
    chip, daemon = rig.board(link, "refresh = 0.02", sticky=True)
    daemon.call("display.sync")
    rig.cli("marquee", "--speed", "50", "àáâãèéêëìíîòóôõ")
    daemon.call("lcd.write", row=1, text="last words")
    daemon.stop()
    glass = chip.look()
    assert (text_of(glass)[1], glass["fault_messages"], glass["bit_mode"]) == ("last words", [], 4)
    if link.startswith("parallel"):
        assert glass["pins"] & 0x20 == 0  # E low
    elif "address" in BOARDS[link]:
        assert glass["pins"] & 0x03 == 0x03  # the bus is free
    else:
        assert glass["pins"] & 0x0E == 0x06  # SCLK low, both selects high


def verdicts(rig, expect):
    checks = json.loads(rig.cli("doctor", "--json", "--for", "1ms", expect=expect).stdout)["checks"]
    return [check["check"] for check in checks], checks[-1]["detail"]


def test_the_doctor_stops_at_the_first_thing_that_is_wrong(rig):
    steps, cure = verdicts(rig, 3)
    assert steps == ["socket"] and "systemctl start slcdcd" in cure
    chip, daemon = rig.chip(plugged=False), rig.daemon("[lcd]\nrefresh = 0")
    steps, cure = verdicts(rig, 4)
    assert steps == ["socket", "device"] and "no FT232H" in cure
    chip.plug()
    daemon.until_state("ready")
    chip.command("hold", low=0x08)
    steps, cure = verdicts(rig, 4)
    assert steps[-2:] == ["rate", "pins"] and "ADBUS3 (sclk) is stuck low" in cure
    chip.command("hold")
    daemon.until_state("ready")
    assert verdicts(rig, 0)[0] == ["socket", "device", "rate", "pins", "pattern"]
