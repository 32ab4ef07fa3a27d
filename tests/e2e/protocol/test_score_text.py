"""Text and raw segments on the score display, and numbers that are longer than it."""

import re

import pytest
from actions import reload
from rig import RpcError, digits_of, until, until_equal
from tmux import Terminal
from viewer import RED, block_points, watch

SSC4, SSC5 = "", "[score]\ndata_bits = 5"
EIGHT, CLOCK, BOTH = (f"[lcd]\nlink = none\n[score]\nlink = {link}\n"
                      for link in ("max7219", "tm1637\ncolon = yes", "ht16k33"))
EITHER = "[lcd]\nlink = none\n[score]\nlink = tm1637\n"


def shown(daemon):
    daemon.call("display.sync")
    return daemon.call("display.get", pixels=True)


def test_leading_zeros_reach_the_glass(rig):
    chip, daemon = rig.board()
    rig.cli("score", "--text", "0042", "--wait")
    assert digits_of(chip.look()) == "0042"
    rig.cli("score", "0042", "--wait")
    assert digits_of(chip.look()) == "42"


@pytest.mark.parametrize("config, cases", [
    (SSC4, [(["--text", "7  "], "   7  "), (["--text", ""], "      ")]),
    (SSC5, [(["-75"], "   -75"), (["--text", "\u22123"], "    -3"),
            (["--text", "Face"], "  Face")]),
    (EIGHT, [(["12345678"], "12345678"), (["--add", "1"], "12345679"), (["-7.5"], "     -7.5"),
             (["1:02:03"], "   1.02.03"), (["--text", "8." * 8], "8." * 8)]),
    (CLOCK, [(["12:30"], "12:30"), (["--text", "21°C"], "21°C"), (["--text", "SOS"], " SOS")]),
    (BOTH, [(["9:30"], " 9:30"), (["-.5"], "  -.5"), (["--text", "1..2"], " 1. .2")]),
    (EITHER, [(["12:30"], "12:30"), (["-7.5"], " -7.5"), (["12.30"], "12.30")]),
    (EITHER + "flip = yes", [(["12:30"], "12:30"), (["-7.5"], " -7.5"), (["1.234"], "1.234")]),
], ids=["ssc4", "ssc5", "eight", "clock", "both", "either", "flipped"])
def test_a_display_shows_what_it_can(rig, config, cases):
    daemon = rig.daemon(config, simulate=True)
    for arguments, digits in cases:
        rig.cli("score", *arguments)
        assert shown(daemon)["digits"] == digits
        assert rig.cli("show").stdout.endswith(f"[{digits}]\n")


@pytest.mark.parametrize("config, cases", [
    (SSC4, [(["-7"], 'has the minus "-", which this display cannot show'),
            (["7.5"], "the score needs a point, but this display has none"),
            (["12:30"], "needs a colon, but this display has none"),
            (["--text", "Err"], 'has "E"'),
            (["--text", "\033[1m"], 'has "U+001B"'),
            (["--text", "0" * 70], "needs 70 digits, but this display has 6"),
            (["Err"], "without --text"), (["1.2.3"], "without --text"),
            (["1000000"], "from 0 to 999999\n")]),
    (EIGHT, [(["100000000"], "from 0 to 99999999\n"),
             (["--text", "5%"], 'has "%", which seven segments cannot show')]),
    (CLOCK, [(["-7.5"], "set colon = no"), (["123:4"], "only before its last two digits"),
             (["100:00"], "needs 5 digits, but this display has 4"),
             (["--text", "100:00"], "colon cannot scroll"), (["1000000.5"], "at most 999999\n"),
             (["--add", "1", "--blink-colon"], "no colon to blink"), (["nan"], "without --text")]),
], ids=["ssc4", "eight", "clock"])
def test_the_rest_is_refused_by_name_and_changes_nothing(rig, config, cases):
    daemon = rig.daemon(config, simulate=True)
    rig.cli("score", "5")
    for arguments, complaint in cases:
        assert complaint in rig.cli("score", *arguments, expect=2).stderr
    assert shown(daemon)["score"] == 5


@pytest.mark.parametrize("config, cases", [
    (EITHER, {"9.875": "9.875", "10.125": "10.13", "11.250": "11.25", "-10.25": "-10.3",
              "21.4375": "21.44", "+21.5": " 21.5", "9.9996": "10.00", "999.96": "1000",
              "-999.4": "-999", "-0.0004": "0.000", ".12345": "0.123", "0012.345": "12.35",
              "1e-2": " 0.01", "1.5E3": "1500", "0." + "3" * 80: "0.333", "-1000": "----",
              "-999.5": "----", "9999.5": "----", "123456.7": "----", "-1e400": "----"}),
    (EIGHT, {"11.250": "   11.250", "3.14159265358": "3.1415927", "-12345678": "-" * 8}),
], ids=["four", "eight"])
def test_a_number_is_rounded_to_fit_or_shows_dashes(rig, config, cases):
    daemon = rig.daemon(config, simulate=True)
    for number, digits in cases.items():
        warning = rig.cli("score", number).stderr
        assert (number, shown(daemon)["digits"]) == (number, digits)
        assert ("does not fit" in warning) == digits.startswith("--")


@pytest.mark.parametrize("config, cases", [
    (EITHER, {"9.875 10.125 11.250": "11.25", "5 1000000": "----", "5 1e7": "----",
              "5 " + "9" * 90: "----", "5 1000000.5": "----", "59:59 100:00": "----",
              "5 -nan": "----", "1000000 7": "   7"}),
    (CLOCK, {"5 21.5": "  22"}),
    (SSC4, {"5 -7": " " * 6}),
], ids=["four", "no points", "no minus"])
def test_a_followed_reading_is_never_stale(rig, config, cases):
    daemon = rig.daemon(config, simulate=True)
    for readings, digits in cases.items():
        done = rig.cli("score", "--follow", input=readings.replace(" ", "\n").encode())
        assert (readings, shown(daemon)["digits"]) == (readings, digits)
        assert done.stderr.count("\n") == (digits != "11.25")


def test_a_number_is_rounded_again_for_another_display(rig):
    daemon = rig.daemon(EITHER, simulate=True)
    rig.cli("score", "21.4375")
    reload(rig, daemon, EIGHT)
    assert shown(daemon)["digits"] == "  21.4375"
    reload(rig, daemon, EITHER)
    rig.cli("digit", "0", "9")
    assert shown(daemon)["digits"] == "21.49"


def test_the_protocol_refuses_a_long_text_unless_asked_to_fit_it(rig):
    daemon = rig.daemon(EITHER, simulate=True)
    for fit in {}, {"fit": "round"}:
        with pytest.raises(RpcError, match="needs 5 digits"):
            daemon.call("score.text", text="HELLO", **fit)


def test_a_long_text_scrolls_and_every_letter_has_a_shape(rig):
    daemon = rig.daemon(EITHER, simulate=True)
    rig.cli("score", "--text", "OK")
    assert shown(daemon)["segments"] == [0, 0, 0x3F, 0x75]
    rig.cli("score", "--text", "mvWX")
    assert shown(daemon)["segments"] == [0x15, 0x1C, 0x2A, 0x76]
    assert rig.cli("score", "--text", "192.168.1.20").stderr == ""
    until(lambda: shown(daemon)["digits"] == "92.16")


def test_the_colons_blink_while_the_digits_stand_still(rig):
    def look():
        view = shown(daemon)
        seen.add((view["digits"], view["lines"][0]))
        return len(seen) == 2

    daemon = rig.daemon("[score]\nlink = tm1637\n", simulate=True)
    rig.cli("big", "00:05")
    lit = shown(daemon)["lines"][0]
    rig.cli("big", "00:05", "--blink-colon")
    rig.cli("score", "00:05", "--blink-colon")
    seen = set()
    until(look)
    assert seen == {("00:05", lit), ("0005", lit.replace("·", " "))}


def test_ssc_takes_the_masks_of_its_characters_only(sim):
    sim.call("score.segments", segments=[0x66, 0x5B])
    for params, complaint in [
            (dict(segments=[0x49]), "has the mask 73"), (dict(segments=[0x86]), "needs a point"),
            (dict(segments=[], colon=True), "has none"), (dict(segments=[0] * 20), "20 digits"),
            *((dict(segments=[mask]), "from 0 to 255") for mask in (256, -1, 0.5, "1"))]:
        with pytest.raises(RpcError, match=complaint):
            sim.call("score.segments", **params)
    assert shown(sim)["score"] == 42


def test_a_followed_text_passes_over_what_cannot_be_shown(rig, sim):
    warnings = rig.cli("score", "--text", "--follow", input=b"007\n1.5\nW\n").stderr
    assert shown(sim)["digits"] == "   007"
    assert warnings.count("\n") == 1 and "the score needs a point" in warnings


def test_a_score_outlives_a_display_that_cannot_show_it(rig):
    daemon = rig.daemon(SSC5, simulate=True)
    rig.cli("score", "-75")
    reload(rig, daemon, SSC4)
    assert shown(daemon)["digits"] == " " * 6
    reload(rig, daemon, SSC5)
    assert shown(daemon)["digits"] == "   -75"


def test_marks_and_masks_light_their_segments(rig):
    daemon = rig.daemon(BOTH, simulate=True)
    for method, params, segments, colon in [
            ("score.text", dict(text="-7.5"), [0, 0x40, 0x87, 0x6D], False),
            ("score.text", dict(text="12:30"), [0x06, 0x5B, 0x4F, 0x3F], True),
            ("score.digit", dict(position=2, value="H"), [0x06, 0x76, 0x4F, 0x3F], True),
            ("score.segments", dict(segments=[0xC9], colon=True), [0, 0, 0, 0xC9], True),
            ("score.segments", dict(segments=[1, 2, 4, 8]), [1, 2, 4, 8], False)]:
        daemon.call(method, **params)
        view = shown(daemon)
        assert (view["segments"], view["colon"], view["score"]) == (segments, colon, None)


def test_a_number_that_is_too_long_is_kept_and_shows_as_dashes(rig):
    daemon = rig.daemon(CLOCK, simulate=True)
    assert daemon.call("score.set", value=9999) == {}
    assert daemon.call("score.add", value=1) == {"value": 10000, "overflow": True}
    assert (shown(daemon)["digits"], shown(daemon)["score"]) == ("----", None)
    assert "does not fit" in rig.cli("score", "999999").stderr
    assert daemon.call("score.add", value=-999957) == {"value": 42}
    for value, digits in ("0", "  42"), ("1", "----"), (" ", "  42"):
        daemon.call("score.digit", position=5, value=value)
        assert shown(daemon)["digits"] == digits


def test_the_spinner_and_the_doctor_use_as_many_digits_as_there_are(rig):
    daemon = rig.daemon(EIGHT, simulate=True)
    rig.cli("score", "spin")
    until(lambda: shown(daemon)["digits"] == "c" * 8)
    assert "the score 12345678" in rig.cli("doctor", "--for", "1ms").stdout


def test_watch_and_snapshot_draw_points_and_the_colon(rig):
    rig.daemon(BOTH, simulate=True)
    terminal = Terminal(rig)
    watch(terminal)
    rig.cli("score", "--text", ".:  ", "--wait")
    until_equal(lambda: block_points(terminal, RED), {(8, 0), (8, 4), (0, 6)})
    lit = re.search("id='segments'[^>]* d='([^']*)'", rig.cli("snapshot", "-").stdout)[1]
    assert lit.count("M") == 3


def test_a_missing_lcd_is_drawn_only_while_it_has_text(rig):
    rig.daemon(CLOCK, simulate=True)
    rig.cli("score", "12:30", "--wait")
    assert rig.cli("show").stdout == "[12:30]\n"
    assert "id='pixels'" not in rig.cli("snapshot", "-").stdout
    assert "lcd       none\nscore     tm1637, 4 digits, colon\n" in rig.cli("status").stdout
    rig.cli("write", "Hi", "--wait")
    assert "|Hi " in rig.cli("show").stdout and "id='pixels'" in rig.cli("snapshot", "-").stdout
