"""Sleep and brightness. The light is judged by what the virtual board makes of its pins."""

import json
import subprocess

import pytest
from actions import reload
from hand import KEYPAD, KEYPAD_PINS, KNOB, KNOB_PINS, Hand, taps
from rig import BOARDS, MODULE_PINS, MODULES, SERIAL_PINS, RpcError, text_of, until, until_equal
from saved_state import start, state_of
from vcd import read_vcd
from vchip import chip_clock_ns

PANEL = "[lcd]\nlink = pcf8574\n[score]\nlink = tm1637\n" + KNOB
BACKLIGHT_PIN = "[pins]\nbacklight = 4\n"
NO_DIGITS = "[score]\nlink = none\n"
LIT, DARK = (True, True), (False, False)


class Panel:
    """A backpack LCD, a TM1637 and a knob, with a daemon that has a state file."""

    def __init__(self, rig, config=""):
        self.rig, self.config = rig, PANEL + config
        self.chip = rig.chip(**{**BOARDS["pcf8574"], **MODULES["tm1637"],
                                "pins": {**MODULE_PINS["pcf8574", "tm1637"], **KNOB_PINS}},
                             link="pcf8574", score_link="tm1637")
        self.start()

    def start(self):
        self.daemon = start(self.rig, self.config)
        self.hand, self.call = Hand(self.chip, self.daemon), self.daemon.call

    def restart(self):
        self.daemon.stop()
        self.start()

    def look(self):
        self.call("display.sync")
        glass = self.chip.look()
        assert glass["fault_messages"] == []
        return glass

    def light(self):
        """Whether the backlight and the digits are on."""
        glass = self.look()
        return glass["backlight"], glass["score_on"]

    def brightness(self):
        glass = self.look()
        return glass["score_brightness"] if glass["score_on"] else 0

    def listener(self):
        client = self.rig.connect()
        client.call("screen.open", name="menu")
        client.call("input.listen")
        return client


def seconds_to_darken(panel, begin, meanwhile=lambda: None):
    """Calls `begin`, sees the light go on, and calls `meanwhile` until it is off again."""
    began_ns = chip_clock_ns()
    begin()
    until_equal(panel.light, LIT)
    until(lambda: (meanwhile(), panel.light())[1] == DARK)
    return (chip_clock_ns() - began_ns) / 1e9


def test_sleep_lasts_until_wake_whatever_is_drawn_or_opened(rig):
    panel = Panel(rig)
    rig.cli("score", "12")
    assert panel.light() == LIT
    assert rig.cli("sleep", "--wait").stderr == ""
    assert panel.light() == DARK
    rig.cli("write", "--screen", "song", "--priority", "foreground", "Song")
    for command in "backlight on", "display on", "score on", "score 34", "brightness 100":
        rig.cli(*command.split(), *["--screen", "song"] * ("brightness" not in command))
    assert panel.light() == DARK and panel.call("display.get")["asleep"]
    rig.cli("wake")
    assert panel.light() == LIT and text_of(panel.look()) == ["Song", ""]
    assert not panel.call("display.get")["asleep"]


def test_sleep_survives_a_restart_a_reload_and_an_unplug(rig):
    panel = Panel(rig)
    rig.cli("sleep")
    panel.restart()
    assert panel.light() == DARK
    reload(rig, panel.daemon, f"{PANEL}[sleep]\nafter = 1h\n[screens]\nstate = {state_of(rig)}")
    assert panel.light() == DARK
    panel.chip.unplug()
    panel.daemon.until_state("absent")
    panel.chip.plug()
    panel.daemon.until_state("ready")
    assert panel.light() == DARK
    rig.cli("wake")
    panel.restart()
    assert panel.light() == LIT


def test_a_reload_that_changes_the_time_does_not_wake_the_display(rig):
    panel = Panel(rig, "[sleep]\nafter = 100ms")
    until_equal(panel.light, DARK)
    reload(rig, panel.daemon, rig.config.read_text().replace("100ms", "1h"))
    assert panel.light() == DARK
    rig.cli("key", "up")
    assert panel.light() == LIT


def test_the_backlight_does_not_flash_at_the_start_of_a_sleeping_daemon(rig):
    rig.chip(pins=dict(SERIAL_PINS, backlight=4))
    daemon = start(rig, BACKLIGHT_PIN)
    rig.cli("sleep")
    daemon.stop()
    trace = rig.folder / "pins.vcd"
    daemon = rig.daemon(rig.config.read_text(), "--trace", trace)
    daemon.call("display.sync")
    daemon.stop()
    before_bit_bang_mode, *driven = read_vcd(trace)
    assert {levels["backlight"] for _, levels in driven} == {0}


def test_an_oled_goes_off(rig):
    chip, _ = rig.board("parallel4", "controller = ws0010", ws0010=True)
    rig.cli("write", "Burn-in")
    rig.cli("sleep", "--wait")
    assert not chip.look()["on"]
    rig.cli("wake", "--wait")
    assert chip.look()["on"] and text_of(chip.look()) == ["Burn-in", ""]


def test_a_clock_does_not_keep_the_light_on(rig):
    panel = Panel(rig, "[sleep]\nafter = 500ms")
    assert seconds_to_darken(
        panel, lambda: panel.call("display.wake"),
        lambda: panel.call("lcd.write", lines=[str(chip_clock_ns())])) >= 0.499


def test_wake_for_a_time_ends_in_sleep_again(rig):
    panel = Panel(rig)
    rig.cli("sleep", "--wait")
    assert seconds_to_darken(panel, lambda: rig.cli("wake", "--for", "600ms")) >= 0.599


def test_without_after_activity_wakes_for_30_seconds(rig):
    panel = Panel(rig)
    rig.cli("sleep")
    rig.cli("key", "up")
    panel.call("display.wake", **{"for": 0.001})
    assert panel.light() == LIT
    assert "awake for now, then asleep until wake" in rig.cli("status").stdout


def test_an_alert_is_lit_for_as_long_as_it_lasts(rig):
    panel = Panel(rig, "[sleep]\nafter = 100ms")
    until_equal(panel.light, DARK)
    assert seconds_to_darken(panel, lambda: rig.cli("notify", "Disk", "--for", "900ms")) >= 0.899


def test_sleep_darkens_an_alert_but_a_new_one_wakes(rig):
    panel = Panel(rig, "[sleep]\nafter = 500ms")
    rig.cli("write", "--screen", "disk", "--priority", "alert", "Disk full")
    rig.cli("sleep")
    rig.cli("write", "--screen", "disk", "--priority", "alert", "Still full")
    assert panel.light() == DARK
    seconds_to_darken(panel, lambda: rig.cli("notify", "Door", "--for", "100ms"))


@pytest.mark.parametrize("alert_is_newer", [True, False])
def test_an_alert_that_is_resumed_after_a_restart_leaves_the_light_as_it_was(rig, alert_is_newer):
    panel = Panel(rig)
    rig.cli("sleep")
    rig.start("slcdc-client", "confirm", "Fire?", "--priority", "alert")
    until(lambda: "Fire" in panel.daemon.lines()[0])
    if not alert_is_newer:
        rig.cli("sleep")
    panel.restart()
    until(lambda: "Fire" in panel.daemon.lines()[0])
    assert panel.light() == (LIT if alert_is_newer else DARK)


def test_an_alert_that_replaces_another_is_new(rig):
    panel = Panel(rig)
    for _ in range(2):
        rig.cli("sleep")
        assert panel.light() == DARK
        rig.cli("notify", "Volume", "--for", "1h", "--and", "bar", "--row", "1", "60")
        assert panel.light() == LIT


def test_a_new_dialog_wakes_the_display_but_not_again_after_a_restart(rig):
    panel = Panel(rig)
    rig.cli("sleep")
    dialog = rig.start("slcdc-client", "confirm", "Wipe disk?")
    until_equal(panel.light, LIT)
    rig.cli("sleep")
    panel.restart()
    until(lambda: "Wipe" in panel.daemon.lines()[0])
    assert panel.light() == DARK
    rig.cli("key", "enter")
    assert panel.light() == LIT and "Wipe" in panel.daemon.lines()[0] and dialog.poll() is None


def test_a_game_in_play_is_activity_unless_it_is_covered(rig):
    panel = Panel(rig)
    game = panel.listener()
    game.call("lcd.write", text="Game")
    rig.cli("write", "--screen", "cover", "--priority", "foreground", "Cover")
    rig.cli("sleep")
    game.call("screen.hold")
    assert panel.light() == DARK
    rig.cli("close", "cover")
    game.call("screen.hold")
    assert panel.light() == LIT


@pytest.mark.parametrize("wake", [Hand.press, lambda hand: hand.turn(1), None],
                         ids=["press", "turn", "sent"])
def test_the_waking_key_and_its_release_go_to_no_program(rig, wake):
    panel = Panel(rig)
    menu, grabber = panel.listener(), rig.connect()
    grabber.call("input.grab", keys=["enter"], hold=0.001)
    rig.cli("sleep", "--wait")
    wake(panel.hand) if wake else rig.cli("key", "enter")
    until_equal(panel.light, LIT)
    panel.hand.turn(-1)
    assert taps(menu, 1) == ["up"]
    grabber.call("display.sync")
    assert grabber.events == []


def test_a_key_that_went_down_before_the_sleep_is_still_released(rig):
    panel = Panel(rig)
    menu = panel.listener()
    panel.call("input.send", key="fire", pressed=True)
    rig.cli("sleep")
    panel.call("input.send", key="fire", pressed=False)
    assert taps(menu, 1) == ["fire"] and panel.light() == DARK


@pytest.mark.parametrize("section, pins, move", [
    (KNOB, KNOB_PINS, lambda hand: hand.turn(1)),
    (KEYPAD, KEYPAD_PINS, lambda hand: hand.type("5")),
    ("[buttons]\ncycle = 7", {}, Hand.press)], ids=["knob", "keypad", "button"])
def test_each_input_wakes_although_no_program_listens(rig, section, pins, move):
    chip = rig.chip(pins=dict(SERIAL_PINS, backlight=4, **pins))
    daemon = rig.daemon(BACKLIGHT_PIN + section)
    rig.cli("sleep", "--wait")
    assert not chip.look()["backlight"]
    move(Hand(chip, daemon))
    until(lambda: chip.look()["backlight"])


def test_brightness_is_stored_and_sleep_never_brightens(rig):
    """A TM1637 has eight steps, which the model reports as 31, 63 and so on to 255."""
    panel = Panel(rig, "[sleep]\nbrightness = 25")
    rig.cli("brightness", "100%")
    panel.restart()
    assert panel.brightness() == 255 and "brightness set to 100%" in rig.cli("status").stdout
    rig.cli("sleep")
    assert panel.brightness() == 63 and panel.light() == (False, True)
    for percent, expected in ("10", 31), ("0", 0):
        rig.cli("brightness", percent)
        assert panel.brightness() == expected


def test_a_brightness_that_is_edited_in_the_file_replaces_the_stored_one(rig):
    panel = Panel(rig)
    rig.cli("brightness", "100")
    reload(rig, panel.daemon, PANEL)
    assert panel.brightness() == 255
    reload(rig, panel.daemon, PANEL.replace("tm1637", "tm1637\nbrightness = 25"))
    assert panel.brightness() == 63


@pytest.mark.parametrize("percent", ["101", "-1", "half", "2.5", ""])
def test_a_wrong_brightness_is_named(rig, sim, percent):
    assert "a percentage from 0 to 100" in rig.cli("brightness", percent, expect=2).stderr


def test_digits_that_cannot_be_dimmed_say_so(rig, sim):
    assert "only a digit module can be dimmed" in rig.cli("brightness", "20", expect=1).stderr


def test_every_view_shows_the_sleep(rig):
    rig.daemon(BACKLIGHT_PIN + "[sleep]\nafter = 1m", simulate=True)
    rig.cli("write", "Night")
    assert "display   awake; sleeps after 60 s" in rig.cli("status").stdout
    assert "(" not in rig.cli("show").stdout
    watch = rig.start("slcdc-client", "watch", stdout=subprocess.PIPE, text=True)
    assert watch.stdout.readline()
    rig.cli("sleep")
    assert "(asleep)\n" in iter(watch.stdout.readline, "")
    assert rig.cli("show").stdout.endswith("(asleep)\n")
    assert json.loads(rig.cli("show", "--json").stdout)["asleep"]
    assert "display   asleep until wake" in rig.cli("status").stdout
    rig.cli("snapshot", picture := rig.folder / "night.svg")
    assert "<title>Night (asleep)</title>" in picture.read_text()
    rig.cli("wake")
    rig.cli("backlight", "off")
    assert rig.cli("show").stdout.endswith("(backlight off)\n")


@pytest.mark.parametrize("board", [NO_DIGITS + "[sleep]\n", "[sleep]\nbrightness = 10\n"])
def test_a_board_that_cannot_go_dark_says_so_and_loses_no_key(rig, board):
    state_of(rig).write_text('{"format":2,"display":{"sleep":true},"screens":[]}')
    daemon = start(rig, board + "after = 100ms", simulate=True)
    with pytest.raises(RpcError, match="nothing on this board can go dark"):
        daemon.call("display.sleep")
    for text in daemon.log(), rig.run("slcdcd", "--check-config", "--config", rig.config).stderr:
        assert '"after" in [sleep] has no effect, because nothing on this board can go dark' in text
    daemon.call("screen.open", name="game")
    daemon.call("input.listen")
    rig.cli("key", "up")
    assert taps(daemon.rpc, 1) == ["up"] and not daemon.call("display.get")["asleep"]


def test_sleep_warns_if_only_the_digits_go_dark(rig):
    chip, _ = rig.board()
    assert "only the digits go dark" in rig.cli("sleep", "--wait").stderr
    assert not chip.look()["score_on"] and chip.look()["on"]
