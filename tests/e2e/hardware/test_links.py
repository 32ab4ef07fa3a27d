"""Every link and every feature of the displays, as read from the pins of the virtual chip."""

import pytest
from rig import BOARDS, digits_of, text_of, until, until_equal

HEART = [".....", ".#.#.", "#####", "#####", ".###.", "..#.."]
every_link = pytest.mark.parametrize("link", BOARDS)


def after(rig, chip, *command):
    rig.cli(*command, "--wait")
    glass = chip.look()
    assert glass["fault_messages"] == []
    return glass


@every_link
@pytest.mark.parametrize("speed", [1, 2])
def test_one_line_of_configuration_moves_the_same_client(rig, link, speed):
    chip, _ = rig.board(link, sticky=True, speed=speed)
    if "pins" in BOARDS[link]:
        assert "no score display" in rig.cli("score", "1230", expect=1).stderr
    else:
        assert digits_of(after(rig, chip, "score", "1230")) == "1230"
    assert text_of(after(rig, chip, "write", "Score", "below")) == ["Score", "below"]


@every_link
def test_cursor_glyph_and_switch(rig, link):
    chip, _ = rig.board(link, "refresh = 0")
    glass = after(rig, chip, "cursor", "both", "--row", "1", "--col", "3")
    cursor = [glass[key] for key in ("cursor_row", "cursor_col", "underline", "blink")]
    assert cursor == [1, 3, 1, 1]
    glass = after(rig, chip, "glyph", "heart", *HEART, "--at-cursor")
    slot = glass["codes"][1][3]
    assert glass["glyph_memory"][8 * slot:][:8] == [0, 10, 31, 31, 14, 4, 0, 0]
    assert glass["cursor_col"] == 4
    glass = after(rig, chip, "glyph", "heart", "31", "0x11", "0b101", "00010")
    assert glass["glyph_memory"][8 * glass["codes"][1][3]:][:5] == [31, 17, 5, 2, 0]
    assert after(rig, chip, "home")["cursor_col"] == 0
    assert not after(rig, chip, "cursor", "off")["underline"]
    assert not after(rig, chip, "display", "off")["on"]
    assert after(rig, chip, "display", "on")["on"]


@pytest.mark.parametrize("size, split", [("8x1", 0), ("16x1", 0), ("16x1", 1), ("20x2", 0),
                                         ("40x2", 0), ("16x4", 0), ("20x4", 0)])
def test_every_panel_fills_to_its_corners(rig, size, split):
    cols, rows = map(int, size.split("x"))
    chip, _ = rig.board(config=f"size = {size}\nsplit = {split}", cols=cols, rows=rows,
                        split=bool(split))
    lines = [bytes(range(48 + row, 48 + row + cols)).decode() for row in range(rows)]
    assert text_of(after(rig, chip, "write", *lines)) == lines


def test_the_window_shifts_over_40_columns(rig, sim):
    rig.cli("write", "0123456789abcdefghijklmnopqrstuvwxyzABCD", "x")
    rig.cli("shift", "left", "10")
    assert sim.lines() == ["abcdefghijklmnop", ""]
    rig.cli("shift", "right", "12")
    assert sim.lines() == ["CD0123456789abcd", "  x"]
    rig.cli("home")
    assert sim.lines() == ["0123456789abcdef", "x"]


def test_entry_direction_and_autoshift(rig, sim):
    rig.cli("direction", "left")
    rig.cli("write", "--col", "5", "abc")
    assert sim.lines() == ["   cba", ""]
    rig.cli("direction", "right")
    rig.cli("clear")
    rig.cli("autoshift", "on")
    rig.cli("write", "--col", "16", "ticker")
    assert sim.lines() == ["ticker".rjust(16), ""]
    rig.cli("write", "whole", "lines")
    assert sim.lines() == ["whole", "lines"]


def test_the_tall_font_has_glyphs_of_eleven_rows(rig):
    chip, _ = rig.board(config="size = 16x1", rows=1)
    rig.cli("font", "5x10")
    rig.cli("glyph", "other", "1", "--col", "1")
    glass = after(rig, chip, "glyph", "tall", *map(str, range(1, 12)), "--col", "0")
    assert glass["tall_font"]
    assert glass["glyph_memory"][glass["codes"][0][0] // 2 * 16:][:11] == list(range(1, 12))


def test_the_backlight_is_a_spare_pin(rig):
    chip, _ = rig.board("parallel4", "[pins]\nbacklight = 7",
                        pins=dict(BOARDS["parallel4"]["pins"], backlight=7))
    assert not after(rig, chip, "backlight", "off")["backlight"]
    assert after(rig, chip, "backlight", "on")["backlight"]


@pytest.mark.parametrize("link, command, cause", [
    ("slcdc9", "font 5x10", "one unsplit line"),
    ("slcdc9", "backlight off", "has no pin"),
    ("pmodcls", "cursor blink", "only with the underline"),
    ("parallel8", "score spin", "no score display"),
])
def test_what_a_board_cannot_do_is_refused(rig, link, command, cause):
    rig.daemon(f"[lcd]\nlink = {link}", simulate=True)
    assert cause in rig.cli(*command.split(), expect=1).stderr


@pytest.mark.parametrize("command, cause", [
    ("glyph g 32", "row 0 is neither"),
    ("glyph g ##### ####", "row 1 is neither"),
    ("glyph g 1 2 3 4 5 6 7 8 9", "1 to 8 rows"),
    ("glyph g 1 --fallback ab", "one character"),
    ("glyph g --fallback a", "goes with the glyph's pixels"),
    ("glyph missing", "has not defined"),
    ("digit 6 1", "from 0 to 5"),
    ("digit 0 F", "a to e"),
    ("cursor --row 2", "from 0 to 1"),
    ("shift up", "left|right"),
])
def test_wrong_arguments_name_the_cause(rig, sim, command, cause):
    assert cause in rig.cli(*command.split(), expect=2).stderr


def test_a_deleted_glyph_leaves_a_blank(rig, sim):
    sim.call("glyph.define", name="a", rows=HEART)
    sim.call("lcd.write", lines=[["<", {"glyph": "a"}, ">"]])
    assert sim.lines()[0] == "<\ufffc>"
    sim.call("glyph.delete", name="a")
    sim.call("glyph.define", name="b", rows=HEART)
    assert sim.lines()[0] == "< >"


def test_text_never_reaches_a_pmodcls_as_an_escape_sequence(rig):
    chip, daemon = rig.board("pmodcls")
    daemon.call("lcd.write", lines=["\x1b[0w", "\x9b1a\x01"])
    daemon.call("display.sync")
    assert text_of(chip.look()) == ["[0w", "1a"]


def test_the_score_switches_blinks_and_spins_after_its_client_has_gone(rig):
    chip, _ = rig.board(sticky=True)
    rig.cli("score", "42")
    assert digits_of(after(rig, chip, "digit", "5", "7")) == "7   42"
    assert digits_of(after(rig, chip, "score", "off")) is None
    assert digits_of(after(rig, chip, "score", "on")) == "7   42"
    rig.cli("score", "blink")
    for phase in None, "7   42", None:
        until_equal(lambda: digits_of(chip.look()), phase)
    rig.cli("score", "spin")
    for pair in "abcde":
        until_equal(lambda: digits_of(chip.look()), pair * 6)
    assert digits_of(after(rig, chip, "score", "5")) == "5"


def test_the_5_bit_score_has_hex_digits_and_a_travelling_minus(rig):
    chip, _ = rig.board(config="[score]\ndata_bits = 5", score_data_bits=5, score_parity="odd")
    rig.cli("digit", "1", "-")
    assert after(rig, chip, "digit", "0", "F")["digits"] == [0x0F, 0x10] + [0x1F] * 4
    rig.cli("score", "spin")
    until(lambda: chip.look()["digits"][4] == 0x10)
