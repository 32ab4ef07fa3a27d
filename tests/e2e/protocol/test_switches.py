"""A screen covers only what it has drawn, so a switch hides nothing."""

import json

import pytest
from rig import figures_of, text_of, until
from saved_state import start, state_of

BOARD = "[lcd]\nlink = pcf8574\n[score]\nlink = tm1637\n"
LIT = ("Song", True, "12")


@pytest.fixture
def daemon(rig):
    """With a song and a score on a screen of their own."""
    started = start(rig, BOARD, simulate=True)
    rig.cli("row", "0", "Song", "--screen", "music")
    rig.cli("score", "12", "--screen", "music")
    return started


def look(daemon):
    picture = daemon.call("display.get")
    return picture["lines"][0].rstrip(), picture["backlight"], picture["digits"].strip()


def restart(rig, screens=""):
    rig.daemons[-1].stop()
    return start(rig, BOARD, screens, simulate=True)


SWITCHES = [("backlight", ("Song", False, "12")), ("display", ("", True, "12")),
            ("score", ("Song", True, ""))]


def test_the_pins_show_the_song_with_each_switch_applied(rig):
    chip, _ = rig.module_board("tm1637", "pcf8574")
    rig.cli("row", "0", "Song", "--screen", "music")
    rig.cli("score", "12", "--screen", "music")
    for word, is_on in ("off", False), ("on", True):
        for switch, _ in SWITCHES:
            rig.cli(switch, word, "--wait")
        glass = chip.look()
        assert (text_of(glass)[0], glass["backlight"], glass["on"]) == ("Song", is_on, is_on)
        assert figures_of(glass) == ("12" if is_on else None)


@pytest.mark.parametrize("switch, dark", SWITCHES)
def test_a_switch_changes_one_thing_also_across_a_restart(rig, daemon, switch, dark):
    rig.cli(switch, "off")
    assert look(daemon) == look(restart(rig)) == dark
    rig.cli(switch, "on")
    assert look(rig.daemons[-1]) == look(restart(rig)) == LIT
    rig.cli("row", "0", "Next", "--screen", "music")
    rig.cli("score", "13", "--screen", "music")
    assert look(rig.daemons[-1]) == ("Next", True, "13")


@pytest.mark.parametrize("switch, dark", SWITCHES)
def test_on_undoes_an_off_below_and_other_switches_do_not(rig, daemon, switch, dark):
    rig.cli(switch, "off", "--screen", "music")
    for other, _ in SWITCHES:
        if other != switch:
            rig.cli(other, "on")
    assert look(daemon) == dark
    rig.cli(switch, "on")
    assert look(daemon) == LIT


def test_the_switches_of_several_screens_add_up_and_the_upper_wins(rig, daemon):
    rig.cli("backlight", "off", "--screen", "night")
    rig.cli("score", "off", "--screen", "night")
    rig.cli("score", "on")
    assert look(daemon) == ("Song", False, "12")
    rig.cli("backlight", "on", "--screen", "night")
    assert look(daemon) == LIT


def test_new_digits_of_a_covered_screen_show_through_a_switch(rig, daemon):
    rig.cli("write", "Cover", "--screen", "cover")
    rig.cli("score", "on")
    assert look(daemon) == ("Cover", True, "12")
    daemon.call("screen.switch", name="music")
    for value in 13, 14:
        daemon.call("score.set", value=value)
        assert look(daemon) == ("Cover", True, str(value))


def test_settings_hide_nothing_and_a_cursor_only_while_it_shows(rig, daemon):
    for command in ["home"], ["shift", "left"], ["autoshift", "on"], ["cursor", "off"]:
        rig.cli(*command)
    daemon.call("glyph.define", name="dot", rows=[4])
    assert look(daemon) == LIT
    rig.cli("cursor", "blink")
    assert look(daemon)[0] == ""
    rig.cli("cursor", "off")
    assert look(daemon) == look(daemon := restart(rig)) == LIT
    daemon.call("lcd.write", lines=[[{"glyph": "dot"}]])
    assert look(daemon)[0] == "\ufffc"


@pytest.mark.parametrize("command, text", [(["clear"], ""), (["write", "Mine"], "Mine")])
def test_a_screen_that_has_drawn_or_was_cleared_covers(rig, daemon, command, text):
    rig.cli("backlight", "off")
    rig.cli(*command)
    assert look(daemon) == look(restart(rig)) == (text, False, "12")


def test_an_alert_has_its_own_light(rig, daemon):
    rig.cli("backlight", "off")
    rig.cli("notify", "Door", "--for", "1m")
    assert look(daemon) == ("Door", True, "12")


def test_the_greeting_shows_through_a_switch(rig):
    daemon = start(rig, BOARD, "greeting = Ready", simulate=True)
    rig.cli("backlight", "off")
    assert look(daemon)[:2] == ("Ready", False)


def test_pages_rotate_below_a_switch_which_takes_no_turn(rig):
    daemon = start(rig, BOARD, "rotate = 0.1", simulate=True)
    for page in "ab":
        rig.cli("write", page, "--screen", page)
    rig.cli("backlight", "off")

    def shows(page):
        text, is_lit, _ = look(daemon)
        assert text and not is_lit
        return text == page

    for page in "abab":
        until(lambda: shows(page))
    daemon = restart(rig, "rotate = 0.1")
    for page in "aba":
        until(lambda: shows(page))


def test_cycle_passes_over_a_switch_and_keys_go_through_it(rig, daemon):
    game = rig.connect()
    game.call("screen.open", name="game")
    game.call("lcd.write", text="Game")
    game.call("input.listen")
    rig.cli("backlight", "off")
    for text in "Song", "Game":
        rig.cli("key", "cycle")
        assert look(daemon)[:2] == (text, False)
    assert daemon.call("input.send", key="a")["taken"]
    game.call("display.sync")
    assert [event["method"] for event in game.events] == [
        "screen.shown", "screen.hidden", "screen.shown", "input.key", "input.key"]


def test_a_file_of_format_1_shows_what_it_showed_and_takes_switches(rig, daemon):
    """That format cannot tell a cleared screen from one with switches, so a blank one covers."""
    rig.cli("clear", "--screen", "blank")
    daemon.stop()
    state_of(rig).write_text(json.dumps({**json.loads(state_of(rig).read_text()), "format": 1}))
    daemon = start(rig, BOARD, simulate=True)
    assert look(daemon) == ("", True, "12")
    rig.cli("close", "blank")
    rig.cli("backlight", "off")
    assert look(daemon) == look(restart(rig)) == ("Song", False, "12")


@pytest.mark.parametrize("switch", [switch for switch, _ in SWITCHES])
def test_the_help_says_one_screen_and_points_to_sleep(rig, switch):
    text = rig.cli(switch, "--help").stdout
    assert "apply to your screen" in text and '"sleep"' in text
