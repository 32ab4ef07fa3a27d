"""Digit modules on the virtual chip: their configuration, their pins and what they show."""

import re
import signal
import subprocess

import pytest
from rig import FIGURES, MODULE_PINS, MODULES, figures_of, request, text_of, until, until_equal

ONE, TWO, THREE, FOUR, FIVE, SIX = FIGURES[1:7]
POINT = 0x80


def assert_sound(chip, daemon):
    assert chip.look()["fault_messages"] == []
    assert daemon.device()["state"] == "ready" and daemon.counter("opens") == 1


@pytest.mark.parametrize("link, module", MODULE_PINS)
def test_a_module_needs_only_its_name(rig, link, module):
    chip, daemon = rig.module_board(module, link)
    rig.cli("write", "Score")
    rig.cli("score", "1230", "--wait")
    glass = chip.look()
    assert (figures_of(glass), glass["score_brightness"]) == ("1230", 127)
    assert (text_of(glass)[0] == "Score") == (link != "none")
    assert daemon.lines()[0] == "Score"
    assert_sound(chip, daemon)


@pytest.mark.parametrize("module", MODULES)
def test_on_a_chip_that_is_twice_as_fast(rig, module):
    chip, daemon = rig.module_board(module, speed=2)
    rig.cli("score", "1230", "--wait")
    assert figures_of(chip.look()) == "1230" and chip.look()["fault_messages"] == []


@pytest.mark.parametrize("module, config, order", [
    ("tm1637", "digits = 6", [2, 1, 0, 5, 4, 3]),
    ("tm1637", "order = 0, 1, 2, 3, 4, 5", [0, 1, 2, 3, 4, 5]),
    ("max7219", "digits = 6", [5, 4, 3, 2, 1, 0]),
    ("ht16k33", "digits = 6\naddress = 0x75", [0, 1, 2, 3, 4, 5]),
])
def test_six_digits_and_a_point_come_in_order(rig, module, config, order):
    chip, _ = rig.module_board(module, config=config, score_order=order, score_colon=False,
                               score_address=0x75)
    rig.cli("score", "--text", "1234.56", "--wait")
    assert chip.look()["segments"][:6] == [SIX, FIVE, FOUR | POINT, THREE, TWO, ONE]


@pytest.mark.parametrize("module", ["tm1637", "ht16k33"])
def test_a_clock_module_lights_its_colon(rig, module):
    chip, _ = rig.module_board(module)
    rig.cli("score", "--text", "12:34", "--wait")
    glass = chip.look()
    assert glass["colon"] and glass["segments"][:4] == [FOUR, THREE, TWO, ONE]


@pytest.mark.parametrize("module", ["tm1637", "ht16k33"])
def test_a_flipped_clock_keeps_its_colon(rig, module):
    chip, _ = rig.module_board(module, config="flip = yes")
    rig.cli("score", "17:34", "--wait")
    glass = chip.look()
    assert glass["colon"] and glass["segments"][:4] == [0x30, 0x38, 0x79, 0x74]


def test_a_flipped_point_stays_between_its_digits(rig):
    """Upside down, the point of the 7 is at its top left, and so after the 1."""
    chip, _ = rig.module_board("max7219", config="flip = yes")
    rig.cli("score", "1.7", "--wait")
    assert chip.look()["segments"] == [0] * 6 + [0x30, 0x38 | POINT]


def test_a_tm1637_with_points_needs_no_setting_either(rig):
    chip, _ = rig.module_board("tm1637", score_colon=False)
    rig.cli("score", "-1.5", "--wait")
    assert chip.look()["segments"][:4] == [FIVE, ONE | POINT, 0x40, 0]


@pytest.mark.parametrize("module, steps", [("max7219", 16), ("tm1637", 8), ("ht16k33", 16)])
def test_a_reload_dims_without_a_restart(rig, module, steps):
    chip, daemon = rig.module_board(module, config="brightness = 100")
    daemon.call("display.sync")
    assert chip.look()["score_brightness"] == 255
    rig.config.write_text(rig.config.read_text().replace("100", "1"))
    daemon.process.send_signal(signal.SIGHUP)
    until_equal(lambda: chip.look()["score_brightness"], 256 // steps - 1)
    assert_sound(chip, daemon)


@pytest.mark.parametrize("name, pin, level", [("score_clk", 4, "low"), ("score_clk", 4, "high"),
                                              ("score_dio", 5, "low"), ("score_dio", 5, "high")])
def test_a_short_shows_through_slow_edges(rig, name, pin, level):
    chip, daemon = rig.module_board("tm1637")
    rig.cli("score", "1", "--wait")
    chip.command("hold", **{level: 1 << pin})
    daemon.call("score.set", value=2)
    daemon.until_state("fault")
    assert daemon.device()["reason"].startswith(f"ADBUS{pin} ({name}) is stuck {level};")
    chip.command("hold")
    until_equal(lambda: figures_of(chip.look()), "2")


def test_large_capacitors_are_named_as_a_cause_and_a_setting_cures_them(rig):
    chip, daemon = rig.module_board("tm1637", score_edge_ns=60_000)
    daemon.until_state("fault")
    reason = daemon.device()["reason"]
    assert "capacitors" in reason and chip.look()["faults"] > 0
    daemon.stop()
    chip.unplug()
    chip.plug()
    daemon = rig.daemon("[score]\nlink = tm1637\n" + re.search(r"set (level_us = \d+)", reason)[1])
    rig.cli("score", "1230", "--wait")
    assert figures_of(chip.look()) == "1230"
    assert_sound(chip, daemon)


@pytest.mark.parametrize("link", ["none", "slcdc9", "pcf8574"])
def test_a_max7219_latches_no_stray_word_when_the_chip_is_opened(rig, link):
    chip, daemon = rig.module_board("max7219", link, starts_low=True)
    daemon.call("display.sync")
    assert chip.look()["fault_messages"] == []
    assert chip.look()["pins"] >> MODULE_PINS[link, "max7219"]["score_select"] & 1


@pytest.mark.parametrize("module", MODULES)
def test_both_games_play_on_a_module_alone(rig, module):
    def press(*keys):
        daemon.rpc.ask([request("input.send", {"key": key}, id=1) for key in keys])

    def spins():
        seen.add(tuple(chip.look()["segments"][:4]))
        return {(pair,) * 4 for pair in (0x03, 0x21, 0x30, 0x18, 0x0C)} <= seen

    chip, daemon = rig.module_board(module, "none")
    seen = set()
    invaders = rig.start("slcdc-invaders", "--seed", "7", stdin=subprocess.DEVNULL)
    until(spins, lambda: seen)
    press("#", "8", "#")
    until_equal(lambda: figures_of(chip.look()), "9")
    invaders.kill()
    rig.start("slcdc-runner", stdin=subprocess.DEVNULL)
    until(lambda: "RUNNER" in daemon.lines()[0])
    press("fire")
    until(lambda: figures_of(chip.look()) in list("1234567"))
    assert_sound(chip, daemon)


@pytest.mark.parametrize("module", MODULES)
def test_the_simulator_has_the_module(rig, module):
    daemon = rig.daemon(f"[lcd]\nlink = none\n[score]\nlink = {module}", simulate=True)
    rig.cli("write", "Score")
    rig.cli("score", "1230", "--wait")
    assert (daemon.lines()[0], daemon.call("display.get")["score"]) == ("Score", 1230)
    assert daemon.counter("timing_faults") == 0


def test_doctor_speaks_only_of_the_displays_that_there_are(rig):
    rig.module_board("tm1637", "none")
    advice = rig.cli("doctor", "--for", "0.01s").stdout
    assert "should show 1234," in advice and "order = " in advice
    assert "LCD" not in advice and "row" not in advice


def test_a_pin_may_be_written_as_it_is_labelled(rig):
    config = ("[score]\nlink = max7219\n[pins]\nsdx = D4\nsclk = ad6\nscore_select = ADBUS7\n"
              "[buttons]\nfire = AD5")
    done = rig.run("slcdcd", *rig.daemon_arguments(config), "--check-config")
    assert done.stdout.endswith("with 8 digits on max7219\n  sdx is ADBUS4\n"
                                "  score_select is ADBUS7\n  sclk is ADBUS6\n")


@pytest.mark.parametrize("config, line, cause", [
    ("tm1637\n[lcd]\nlink = parallel8", 2, "leaves one at most; choose an LCD link with fewer"),
    ("max7219\n[lcd]\nlink = parallel4", 2, "max7219 cannot be set: it needs three pins"),
    ("tm1637\n[lcd]\nlink = parallel4\nsize = 40x4", 2, "it needs two pins"),
    ("tm1637\n[pins]\nscore_dio = D1", 4, "lcd_select (by default) and score_dio are both on"),
    ("tm1637\n[buttons]\nfire = D5", 4, "score_dio and the button fire are both on ADBUS5"),
    *((f"tm1637\n[pins]\nscore_dio = {pin}", 4, "score_dio must be an ADBUS number from 0 to 7")
      for pin in ("D8", "C4", "ACBUS4", "D", "D-0", "D4x")),
    ("tm1637\ndigits = 8", 3, "tm1637 drives 4 to 6 digits, not 8"),
    ("max7219\ndigits = 3", 3, 'digits must be from 4 to 8, not "3"'),
    ("tm1637\norder = 0 1 2 6", 3, "tm1637 has the places 0 to 5, and no 6"),
    ("max7219\norder = 0 1 1 2", 3, "order has the place 1 twice"),
    ("max7219\ndigits = 6\norder = 0 1 2 3", 4, "order has 4 places for 6 digits; give one"),
    ("max7219\norder = reversed", 3, "order must be the chip's place for each of 4 to 8 digits"),
    ("max7219\ndigits = 4\ncolon = yes", 4, "there can be no colon: modules with this chip"),
    ("tm1637\ndigits = 6\ncolon = yes", 4, "only a module of four digits has one; set colon = no"),
    ("ht16k33\norder = 0123\ncolon = yes", 4, "order gives its place, 2, to a digit"),
    ("tm1637\nbrightness = 0", 3, "brightness must be a percentage from 1 to 100"),
    ("ht16k33\naddress = 0x27", 3, "address must be from 0x70 to 0x77"),
    ("tm1637\naddress = 0x70", 3, "address has no meaning for link = tm1637; remove it"),
    ("max7219\nlevel_us = 50", 3, "level_us has no meaning for link = max7219"),
    ("tm1637\nlevel_us = 5", 3, "level_us must be microseconds from 10 to 500"),
    ("max7219\nparity = odd", 3, "parity has no meaning for link = max7219"),
    ("ssc\nbrightness = 20", 3, "brightness has no meaning for link = ssc"),
    ("tm1637\n[device]\nsample_rate = 250000", 4, "sample_rate is too low for tm1637: set 1000000"),
    ("none\n[lcd]\nlink = none", 2, "there is no display"),
])
def test_a_wrong_module_names_file_line_and_cure(rig, config, line, cause):
    complaint = rig.failed_start(f"[score]\nlink = {config}")
    assert f"{rig.config}:{line}: " in complaint and cause in complaint
